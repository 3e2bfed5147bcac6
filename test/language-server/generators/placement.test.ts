import assert from "node:assert/strict";
import fc from "fast-check";
import { boot } from "../../support/boot";
import { assertQuiet, fill, fix, holds, refusalOf, start } from "./support";

const BOARD = { chip: "AT89C51", clock: "11.0592MHz" };
const SEND = " LCALL SERIAL_INIT\n MOV A,#'!'\n LCALL SERIAL_SEND\n";

function run(text, board = BOARD, cycles = 40_000) {
  const session = start(text, board);
  session.runFor(cycles);
  assertQuiet(session);
  return session;
}

const sent = (session) => session.machine.part("terminal").textSince();

describe("where generated code goes", () => {
  const SHAPES = {
    "no END": `${SEND} SJMP $`,
    "a last instruction that falls through": `${SEND} END\n`,
    "a label on END": `${SEND} SJMP DONE\nDONE: END\n`,
    "a label above END": `${SEND} SJMP DONE\nDONE:\n END\n`,
    "text after END": `${SEND} SJMP $\n END\nNotes on the lab.\n`,
    "a Ctrl-Z": `${SEND} SJMP $\n\x1a`,
    "a table last": `${SEND} SJMP $\n ORG 300H\n DB 1,2\n END\n`,
    "a table at the end of memory": `${SEND} SJMP $\n ORG 0FFEH\n DB 1,2\n END\n`,
    "an ORG just ahead": ` LJMP MAIN\n ORG 100H\nMAIN:${SEND} SJMP $\n ORG 0FEH\n DB 1\n END\n`,
    "a vector last": ` LJMP MAIN\n ORG 30H\nMAIN:${SEND} SJMP $\n ORG 3\n RETI\n END\n`,
    "a data segment last": `${SEND} SJMP $\n DSEG AT 30H\nX: DS 2\n END\n`,
    "a data segment last, and no END": `${SEND} DSEG AT 30H\nX: DS 2`,
    "CSEG AT": ` CSEG AT 0\n LJMP MAIN\n CSEG AT 40H\nMAIN:${SEND} SJMP $\n END\n`,
    "relocatable segments": `P SEGMENT CODE\nV SEGMENT DATA\n CSEG AT 0\n LJMP MAIN\n RSEG P\nMAIN:${SEND} RSEG V\nX: DS 1\n END\n`,
    "a macro last": `HALT MACRO\n SJMP $\n ENDM\n${SEND} HALT\n END\n`,
    "a jump at 0 with no ORG after it": ` ORG 0\n SJMP MAIN\nMAIN:${SEND} SJMP $\n END\n`,
    "a label at 0": `START:\n${SEND} SJMP $\n END\n`,
  };
  for (const [shape, source] of Object.entries(SHAPES)) {
    it(`fits a program with ${shape}`, () => {
      assert.equal(sent(run(fix(fix(source, BOARD, "SERIAL_SEND"), BOARD, "SERIAL_INIT"))), "!");
      const text = fill(source, BOARD, "serial", { interrupts: "yes" }).text;
      assert.equal(sent(run(fill(text, BOARD, "timer").text)), "!");
    });
  }

  it("only adds lines, with the file's line endings and indentation", () => {
    const source = `\tORG\t0\n${SEND.replace(/^ /gm, "\t")}\tSJMP\t$\n`.replaceAll("\n", "\r\n");
    const text = fix(`${source}\tEND\r\n`, BOARD, "SERIAL_INIT", "SERIAL_SEND");
    assert.ok(text.startsWith(source) && text.endsWith("\r\n\tEND\r\n"));
    assert.doesNotMatch(text, /[^\r]\n|^ /m);
    assert.match(text, /^\tMOV\tSBUF,A\r$/m);
  });

  it("goes at the cursor between routines, and else before END", () => {
    const source = " LCALL MINE\n\n SJMP $\n\nMINE: MOV DPTR,#TABLE\n RET\nTABLE: DB 1\n\n DB 2\n END\n";
    const isAtCursor = (line) => {
      const { text } = fill(source, BOARD, "delay", {}, { line });
      return text.indexOf("DELAY_10MS:") < text.indexOf(" DB 2");
    };
    assert.deepEqual([1, 3, 7].map(isAtCursor), [false, true, false]);
  });

  it("refuses, with the reason, a program that has no room", () => {
    const tick = " LCALL TIMER0_INIT\n SJMP $\n";
    for (const [source, reason] of [
      [` LJMP MAIN\n ORG 0BH\n RETI\n ORG 30H\nMAIN:${tick}`, /has a handler for this interrupt in line 3/],
      [
        ` LJMP MAIN\n ORG 3\n${" NOP\n".repeat(9)} RETI\n ORG 30H\nMAIN:${tick}`,
        /lies over the interrupt vector at 000BH/,
      ],
      [` LJMP MAIN\n RETI\nMAIN:${" NOP\n".repeat(9)}${tick}`, /lies over the interrupt vector at 000BH/],
      [` LJMP 5\n NOP\n NOP\n${" NOP\n".repeat(9)}${tick}`, /lies over the interrupt vector at 000BH/],
      [` LJMP MAIN\n ORG 30H\nMAIN:${tick} DS 4030\n`, /does not fit.*4 KB/],
    ]) {
      assert.match(refusalOf(() => fix(source, BOARD, "TIMER0_INIT")).message, reason);
    }
  });
});

describe("what generated code shares with a program", () => {
  const LCD = {
    id: "lcd",
    type: "lcd",
    data: ["P1.0", "P1.1", "P1.2", "P1.3"],
    rs: "P1.4",
    e: "P1.5",
    strictTiming: true,
  };
  const bus = (scl, sda) => ({ scl, sda, strictTiming: true });

  it("takes fixes in any order, with each routine once", () => {
    const parts = [
      LCD,
      { id: "store", type: "AT24C02", ...bus("P1.6", "P1.7") },
      { id: "clock", type: "DS1307", ...bus("P1.6", "P1.7"), time: "2031-12-24 18:30:00" },
      { id: "digits", type: "seven-segment", segments: "P0", digits: ["P2.0", "P2.1"] },
    ];
    const board = { ...BOARD, chip: "AT89C52", parts };
    const source = `
      LCALL TIMER0_INIT\n LCALL SEG_INIT\n LCALL SERIAL_INIT\n LCALL LCD_INIT\n LCALL INT0_INIT\n LCALL RTC_READ
      MOV A,RTC_HOURS\n MOV DPTR,#5\n LCALL EEPROM_WRITE\n CLR A\n LCALL EEPROM_READ\n LCALL LCD_2DIGITS
      MOV B,#0\n LCALL SEG_2DIGITS\n MOV DPTR,#TEXT\n LCALL LCD_PRINT\n LCALL SERIAL_PRINT\n LCALL DELAY_5MS\n SJMP $
TEXT: DB ' h',0\n END\n`;
    const names = source.match(/(?<=LCALL )\w+/g);
    holds(
      { order: fc.shuffledSubarray(names, { minLength: names.length }), each: fc.nat(names.length) },
      6,
      (given) => {
        let text = source;
        const missing = (name) => !text.includes(`\n${name}:`);
        for (const name of given.order.slice(0, given.each)) if (missing(name)) text = fix(text, board, name);
        if (names.some(missing)) text = fix(text, board, ...names.filter(missing));
        assert.doesNotMatch(text, /_\d+\b/);
        const session = run(text, board, 150_000);
        const view = (id) => session.machine.part(id).view();
        assert.deepEqual([view("lcd").lines[0].trim(), view("digits").text, sent(session)], ["18 h", "18", " h"]);
        assert.equal(session.value("TIMER0_TICKS"), 16);
      },
    );
  });

  it("keeps clear of the program's names, and finds its own again", () => {
    const board = { ...BOARD, parts: [LCD] };
    const source = `LCD_E EQU 5\nLCD_WRITE MACRO\n ENDM\n LCALL LCD_INIT\n MOV DPTR,#TEXT\n LCALL LCD_PRINT\n SJMP $
lcd_char: RET\nDelay_5ms: RET\nTEXT: DB 'ok',0\n END`;
    const text = fix(fix(source, board, "LCD_INIT"), board, "LCD_PRINT");
    assert.deepEqual(text.match(/^\w+_\d\b/gm).sort(), ["DELAY_5MS_2", "LCD_CHAR_2", "LCD_E_2", "LCD_WRITE_2"]);
    assert.equal(run(text, board, 60_000).machine.part("lcd").view().lines[0].trim(), "ok");
  });

  it("gives parts on two I2C buses routines of their own", () => {
    const parts = [
      { id: "store", type: "AT24C02", ...bus("P1.6", "P1.7") },
      { id: "clock", type: "DS1307", ...bus("P2.0", "P2.1"), time: "2031-12-24 18:30:00" },
    ];
    const board = { ...BOARD, parts };
    const source = " LCALL RTC_READ\n MOV A,RTC_DAY\n LCALL EEPROM_WRITE\n CLR A\n LCALL EEPROM_READ\n SJMP $\n";
    const text = ["EEPROM_WRITE", "RTC_READ", "EEPROM_READ"].reduce((text, name) => fix(text, board, name), source);
    assert.equal(run(text, board).value("A"), 0x24);
  });

  it("makes a later routine with the options of the earlier ones", () => {
    const first = fill(`${SEND} SJMP $\n`, BOARD, "serial", { interrupts: "yes" }, { only: ["SERIAL_INIT"] }).text;
    const text = fix(first, BOARD, "SERIAL_SEND");
    assert.match(text, /SERIAL_SEND: queues/);
    assert.equal(sent(run(text)), "!");
  });

  it("leaves the serial set-up to a program that has its own", () => {
    const source =
      " MOV TMOD,#20H\n MOV TH1,#-13\n MOV SCON,#52H\n SETB TR1\n MOV A,#'!'\n LCALL SERIAL_SEND\n SJMP $\n";
    const board = { ...BOARD, clock: "12MHz" };
    assert.equal(sent(run(fix(source, board, "SERIAL_SEND"), board)), "!");
  });

  it("finds RAM that is clear of variables, buffers, banks and the stack", () => {
    const board = { ...BOARD, parts: [{ id: "clock", type: "DS1307", scl: "P1.0", sda: "P1.1" }] };
    const placeIn = (head) =>
      boot(fix(`${head}\n LCALL RTC_READ\n SJMP $\n`, board, "RTC_READ"), board).address("RTC_TIME");
    assert.equal(placeIn(""), 0x79);
    assert.equal(placeIn(" MOV SP,#5FH"), 0x59);
    assert.equal(placeIn(" MOV SP,#2FH\n DSEG AT 70H\n DS 16\n CSEG"), 0x29);
    assert.equal(placeIn("X EQU 7AH\n MOV 75H,A"), 0x6e);
    assert.equal(placeIn(" MOV R1,#6CH"), 0x65);
    assert.match(refusalOf(() => placeIn(" DSEG AT 28H\n DS 58H\n CSEG")).message, /needs 7 bytes in a row/);
  });

  it("refuses a stack that is a byte too small, and works with one that just fits", () => {
    const board = { ...BOARD, parts: [{ id: "store", type: "AT24C02", ...bus("P1.6", "P1.7") }] };
    const withRoom = (size) => fix(` MOV SP,#${0x7f - size}\n LCALL EEPROM_WRITE\n SJMP $\n`, board, "EEPROM_WRITE");
    const needed = Number(/need (\d+) bytes of stack.*end of RAM/.exec(refusalOf(() => withRoom(4)).message)[1]);
    assert.ok(needed < 15, "MOV SP,#70H is common");
    const session = start(withRoom(needed), board);
    session.assign("iram[7FH]", 0xee);
    session.runFor(20_000);
    assertQuiet(session);
    assert.notEqual(session.value("iram[7FH]"), 0xee);
    refusalOf(() => withRoom(needed - 1));
    const source = " MOV 0CH,A\n LCALL EEPROM_WRITE\n SJMP $\n";
    assert.match(refusalOf(() => fix(source, board, "EEPROM_WRITE")).message, /4 before the variable at 0CH/);
  });

  it("spares the one timer that a missing SERIAL_INIT will need", () => {
    const board = {
      chip: "8052",
      clock: "12MHz",
      parts: [{ id: "d", type: "seven-segment", segments: "P0", digits: ["P2.0"] }],
    };
    const source = ` SETB TR0\n LCALL SEG_INIT\n${SEND} SJMP $\n`;
    assert.equal(sent(run(fix(fix(source, board, "SEG_INIT"), board, "SERIAL_INIT", "SERIAL_SEND"), board)), "!");
  });

  it("offers in the form the timer and the input whose routines the program lacks", () => {
    const source = " LCALL TIMER1_INIT\n LCALL INT1_INIT\n SJMP $\n";
    assert.equal(fill(source, BOARD, "timer").ask.answers.timer, "1");
    assert.equal(fill(source.replace("TIMER1", "TIMER0"), BOARD, "timer").ask.answers.timer, "0");
    assert.equal(fill(source, BOARD, "external-interrupt").ask.answers.input, "1");
  });

  it("takes a timer that the program leaves free, and tells of a MOV TMOD", () => {
    const source = " MOV TMOD,#01H\n SETB TR0\n SJMP $\n";
    const { ask, notes, text } = fill(source, BOARD, "timer");
    assert.equal(ask.answers.timer, "1");
    assert.match(notes.join(), /whole of TMOD in line 1/);
    assert.match(text, /sets the whole of TMOD/);
    const longHandler = ` LJMP MAIN\n ORG 3\n${" NOP\n".repeat(9)} RETI\n ORG 30H\nMAIN: SJMP $\n`;
    assert.equal(fill(longHandler, BOARD, "timer").ask.answers.timer, "1");
    assert.equal(fill(source, { ...BOARD, chip: "8052" }, "serial").ask.answers.timer, "2");
  });
});
