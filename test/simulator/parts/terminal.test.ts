import assert from "node:assert/strict";
import { boot } from "../../support/boot";

/** 9600 baud. Timer 1 starts from 0, so its first overflow is late. */
const SERIAL = "MOV TMOD,#20H\nMOV TH1,#0FDH\nMOV SCON,#50H\nSETB TR1\n";
const GET = "JNB RI,$\nCLR RI\nMOV A,SBUF\n";
const PUT = "MOV SBUF,A\nJNB TI,$\nCLR TI\n";
const ECHO = `${SERIAL}again: ${GET}${PUT}SJMP again`;

function typed(source: string, text: string, terminal = {}) {
  const machine = boot(source, { parts: [{ id: "host", type: "terminal", ...terminal }] });
  return machine.gesture("host", { send: text }).runFor("2s");
}
const screen = (machine) => machine.terminal.textSince();

describe("terminal", () => {
  const everyByte = String.fromCharCode(...Array(256).keys());

  for (const terminal of [{}, { baud: 9600 }, { baud: 9800 }]) {
    it(`carries every byte both ways with ${JSON.stringify(terminal)}`, () => {
      const machine = typed(ECHO, everyByte, terminal);
      assert.deepEqual([screen(machine), machine.warningCodes()], [everyByte, []]);
    });
  }

  for (const terminal of [{}, { baud: 9600 }]) {
    it(`follows nine data bits with ${JSON.stringify(terminal)}`, () => {
      assert.equal(screen(typed(ECHO.replace("#50H", "#0D0H"), everyByte, terminal)), everyByte);
    });
  }

  it("follows Intel's 110 baud, for which the program reloads timer 1 in mode 1", () => {
    const handler = "SJMP main\nORG 1BH\nMOV TH1,#0FEH\nMOV TL1,#0EBH\nRETI\n";
    const source = `${handler}main: MOV TMOD,#10H\nMOV IE,#88H\nMOV SCON,#50H\nSETB TR1\nagain: ${GET}${PUT}SJMP again`;
    const machine = boot(source, { clock: "12MHz" });
    machine.gesture(machine.terminalId, { send: "slow" }).runFor("1s");
    assert.equal(screen(machine), "slow");
    assert.ok(Math.abs(machine.terminal.view().baud - 110) <= 1);
  });

  it("forgets the old baud rate when timer 1 changes mode", () => {
    const source = "MOV TMOD,#20H\nMOV TH1,#-3\nMOV SCON,#40H\nSETB TR1\nDJNZ R7,$\nMOV TMOD,#10H\nMOV TH1,#0\nSJMP $";
    // 11.0592 MHz / 12 / 32 / 65,536 is under one baud.
    assert.equal(boot(source).runFor(1000).terminal.view().chipBaud, 0);
  });

  it("garbles, and says why, when its rate is not the chip's", () => {
    const machine = typed(ECHO, "hello", { baud: 4800 });
    assert.notEqual(screen(machine), "hello");
    assert.match(machine.warnings[0].message, /terminal is at 4800 baud, but the chip is at 9600/);
  });

  it("ignores P3.1 as an ordinary pin", () => {
    assert.equal(screen(typed("again: CPL P3.1\nDJNZ R7,$\nSJMP again", "")), "");
  });

  it("decodes a software UART at a fixed rate", () => {
    // Each bit takes 2 + 1 + 44 x 2 + 3 + 2 = 96 cycles.
    const program =
      "MOV A,#'K'\nMOV R6,#10\nCLR C\nnext: MOV P3.1,C\nMOV R7,#44\nDJNZ R7,$\nNOP\nSETB C\nRRC A\nDJNZ R6,next\nSJMP $";
    assert.equal(screen(typed(program, "", { baud: 9600 })), "K");
  });

  const SLOW_ECHO = `${SERIAL}again: ${GET}${PUT.repeat(4)}SJMP again`;

  it("waits for a slow program, with one warning", () => {
    const machine = typed(SLOW_ECHO, "abcd");
    assert.deepEqual([screen(machine), machine.warningCodes()], ["aaaabbbbccccdddd", ["serial-overrun"]]);
  });

  it("lets a slow program lose bytes with strictTiming", () => {
    const machine = boot(SLOW_ECHO, { parts: [{ id: "host", type: "terminal", strictTiming: true }] }).runFor("1ms");
    assert.equal(screen(machine.gesture("host", { send: "abcd" }).runFor("1s")), "aaaabbbb");
  });

  it("lets the answer to a line end before it sends the next", () => {
    // After CR the program prints ten dots, and drops what arrives meanwhile.
    const answer = `CJNE A,#13,again\nMOV R6,#10\nMOV A,#'.'\ndot: ${PUT}CLR RI\nDJNZ R6,dot\n`;
    const machine = typed(`${SERIAL}again: ${GET}${PUT}${answer}SJMP again`, "a\rb\r");
    assert.equal(screen(machine), "a\r..........b\r..........");
  });

  it("holds a byte until a program that measures it looks at the pin", () => {
    const wait = "MOV R6,#200\nwait: DJNZ R7,$\nDJNZ R6,wait\n";
    const machine = typed(`MOV TMOD,#1\n${wait}JB RXD,$\nSETB TR0\nJNB RXD,$\nCLR TR0\nSJMP $`, " ", { baud: 9600 });
    // A space keeps the line low for the start bit and five more.
    assert.ok(Math.abs(machine.read("TH0") * 256 + machine.read("TL0") - 6 * 96) <= 2);
  });

  it("keeps a bounded scrollback", () => {
    const machine = boot(`ORL PCON,#80H\nMOV SCON,#80H\nagain: ${PUT}SJMP again`).runFor("10s");
    assert.ok(machine.terminal.view().received > 200_000);
    assert.ok(screen(machine).length <= 0x20000);
  });
});
