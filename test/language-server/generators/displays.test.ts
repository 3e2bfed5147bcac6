import assert from "node:assert/strict";
import fc from "fast-check";
import { Bench, boardOf, fill, holds, oneOf, setups, yesNo } from "./support";

const word = fc.integer({ min: 0, max: 0xffff });
const digitsOf = (value, count) => value.toString(16).toUpperCase().padStart(count, "0");

describe("the generated LCD driver", () => {
  const ROUTINES = "INIT PRINT CHAR 2DIGITS 4DIGITS CLEAR LOCATE CURSOR_ON CURSOR_OFF DISPLAY_ON DISPLAY_OFF COMMAND"
    .split(" ")
    .map((name) => `LCD_${name}`);
  const sample = {
    setup: setups(),
    size: oneOf([16, 1], [16, 2], [16, 4], [20, 4], [20, 2], [40, 2]),
    bus: oneOf(4, 8, 4, 8, "i2c"),
    wait: oneOf("busy", "timed", "tied"),
  };

  function lcdBench({ setup, size: [columns, rows], bus, wait }, options) {
    const [rs, rw, e] = setup.pins.slice(8);
    const wiring =
      bus === "i2c"
        ? { type: "lcd-i2c", scl: rs, sda: e, address: setup.bank }
        : { type: "lcd", data: setup.pins.slice(0, bus), rs, e, rw: wait === "tied" ? "GND" : rw };
    const board = boardOf(setup, { id: "lcd", columns, rows, strictTiming: true, ...wiring });
    const complete = (text) => fill(text, board, "lcd", { ...options, ...(wait === "tied" ? {} : { wait }) }).text;
    const bench = new Bench(setup, board, ROUTINES, complete, { data: "TEXT: DB 'Hello, 8051',0" });
    bench.call("LCD_INIT");
    return bench;
  }

  it("shows text and numbers at any place, on any wiring and clock", () => {
    holds({ ...sample, number: word, row: fc.nat(3), column: fc.nat(9), cursor: yesNo }, 24, (given) => {
      const { size, number, column, cursor } = given;
      const [columns, rows] = size;
      const row = given.row % rows;
      const bench = lcdBench(given, { cursor });
      const screen = (...texts) => Array.from({ length: rows }, (_, line) => (texts[line] ?? "").padEnd(columns));
      bench.call("LCD_PRINT", { DPTR: bench.session.value("TEXT") });
      assert.deepEqual(bench.view("lcd").lines, screen("Hello, 8051"));
      assert.equal(bench.view("lcd").cursor?.underline ?? false, cursor === "yes");

      bench.call("LCD_CLEAR");
      bench.call("LCD_LOCATE", { A: row, B: column });
      bench.call("LCD_4DIGITS", { DPTR: number });
      bench.call("LCD_CHAR", { A: 0x3a });
      bench.call("LCD_2DIGITS", { A: number & 0xff });
      const expected = screen(
        ...Array(row),
        `${" ".repeat(column)}${digitsOf(number, 4)}:${digitsOf(number & 0xff, 2)}`,
      );
      assert.deepEqual(bench.view("lcd").lines, expected);

      bench.call("LCD_LOCATE", { A: row, B: column });
      bench.call("LCD_CURSOR_ON");
      assert.deepEqual(bench.view("lcd").cursor, { row, column, underline: true, block: false });
      bench.call("LCD_CURSOR_OFF");
      assert.equal(bench.view("lcd").cursor, undefined);
      bench.call("LCD_DISPLAY_OFF");
      assert.equal(bench.view("lcd").displayOn, false);
      bench.call("LCD_DISPLAY_ON");
      assert.deepEqual(bench.view("lcd").lines, expected);
    });
  });

  it("follows the cursor of a 16x1 in two halves through plain instructions", () => {
    holds({ ...sample, size: oneOf([16, 1]) }, 3, (given) => {
      const bench = lcdBench(given, {});
      const print = (A) => {
        bench.call("LCD_COMMAND", { A });
        bench.call("LCD_PRINT", { DPTR: bench.session.value("TEXT") });
        return bench.view("lcd").lines[0].trimEnd();
      };
      // 40H goes on in the character generator, so the screen stays as it is.
      assert.deepEqual([0x40, 0x80, 0x83, 0x01].map(print), ["", "Hello, 8051", "HelHello, 8051", "Hello, 8051"]);
    });
  });

  it("keeps to the entry mode after a clear, shifts, and blinks", () => {
    holds({ ...sample, size: oneOf([16, 2]), entry: oneOf("left", "right"), shift: yesNo }, 8, (given) => {
      const { entry, shift } = given;
      const bench = lcdBench(given, { entry, shift, blink: "yes" });
      bench.call("LCD_CLEAR");
      bench.call("LCD_LOCATE", { A: 0, B: 8 });
      bench.call("LCD_2DIGITS", { A: 0x12 });
      const expected = { "right no": [8, "12"], "right yes": [6, "12"], "left no": [7, "21"], "left yes": [9, "21"] };
      const [column, text] = expected[`${entry} ${shift}`];
      assert.equal(bench.view("lcd").lines[0].trimEnd(), " ".repeat(column) + text);
      const blocks = [0, 1].map(() => (bench.idle("380ms"), bench.view("lcd").cursor.block));
      assert.deepEqual(blocks.sort(), [false, true]);
    });
  });
});

describe("the generated seven-segment driver", () => {
  const ROUTINES = ["INIT", "PRINT", "DIGIT", "2DIGITS", "4DIGITS", "CLEAR"].map((name) => `SEG_${name}`);
  const level = oneOf("high", "low");

  /** The part's settings, and how many digits it has. */
  function wiringOf({ setup: { pins }, input, select, count, digitsActive }) {
    if (select === "static") {
      const width = input === "bcd" ? [4, 8, 8][count % 3] : pins.length > 16 ? [8, 16, 24][count % 3] : 8;
      return [{ [input]: pins.slice(0, width) }, width / (input === "bcd" ? 4 : 8)];
    }
    const shared = input === "bcd" ? { bcd: pins.slice(0, 4), dp: pins[4] } : { segments: pins.slice(0, 8) };
    if (select === "digits") return [{ ...shared, digits: pins.slice(8, 8 + count), digitsActive }, count];
    const enable = select === "enabled" ? { enable: pins[11], digitsActive } : {};
    return [{ ...shared, decoder: pins.slice(8, 11), digitCount: count, ...enable }, count];
  }

  it("shows messages and digits, static or multiplexed, by segments or BCD", () => {
    const sample = {
      setup: setups(),
      input: oneOf("segments", "bcd"),
      select: oneOf("static", "digits", "decoder", "enabled"),
      count: fc.integer({ min: 1, max: 7 }),
      segmentsActive: level,
      digitsActive: level,
      firstDigit: oneOf("left", "right"),
      timer: fc.nat(2),
      buffer: oneOf("auto", "24H"),
    };
    holds(sample, 32, (given) => {
      const { setup, input, select, segmentsActive, firstDigit, buffer } = given;
      const [wiring, count] = wiringOf(given);
      const board = boardOf(setup, { id: "digits", type: "seven-segment", segmentsActive, firstDigit, ...wiring });
      const timer = String(given.timer % (/52$/.test(setup.chip) ? 3 : 2));
      const complete = (text) => fill(text, board, "seven-segment", { timer, buffer }).text;
      const characters =
        input === "segments" ? ["H", "E.", "L", "P", "-"] : ["4", select === "static" ? "2" : "2.", " ", "7"];
      const bench = new Bench(setup, board, ROUTINES, complete, {
        data: `TEXT: DB '${characters.join("").toLowerCase()}',0`,
      });
      const shows = (texts) => {
        bench.idle("70ms");
        assert.equal(
          bench.view("digits").text,
          Array.from({ length: count }, (_, place) => texts[place] ?? " ").join(""),
        );
      };
      bench.call("SEG_INIT");
      bench.call("SEG_PRINT", { DPTR: bench.session.value("TEXT") });
      shows(characters);
      bench.call("SEG_CLEAR");
      shows([]);
      bench.call("SEG_DIGIT", { A: 0x39, B: 0 });
      bench.call("SEG_2DIGITS", { A: 0x80, B: 1 });
      bench.call("SEG_4DIGITS", { DPTR: 0x1356, B: 3 });
      shows([..."9801356"]);
      if (buffer !== "auto") assert.equal(bench.machine.read(0x24), input === "bcd" ? 9 : 0x6f);
      if (select !== "static") assert.equal(bench.session.value(`TR${timer}`), 1);
    });
  });
});
