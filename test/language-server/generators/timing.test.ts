import assert from "node:assert/strict";
import fc from "fast-check";
import { Refusal } from "../../../language-server/generators/generator";
import { boot } from "../../support/boot";
import { Bench, boardOf, fill, fix, holds, oneOf, setups, yesNo } from "./support";

const timersOf = ({ chip }) => (/52$/.test(chip) ? 3 : 2);

describe("generated delays", () => {
  it("take the cycles asked for, and change nothing", () => {
    const edges = [4, 5, 12, 13, 14, 521, 529, 530, 531, 131_599, 131_607, 131_608, 131_609];
    const counts = fc.array(
      fc.oneof(oneOf(...edges), fc.integer({ min: 4, max: 700 }), fc.integer({ min: 4, max: 300_000 })),
      {
        minLength: 6,
        maxLength: 6,
      },
    );
    holds({ setup: setups(), counts, time: fc.integer({ min: 48, max: 30_000 }) }, 10, ({ setup, counts, time }) => {
      const expected = Object.fromEntries(counts.map((cycles) => [`DELAY_${cycles}CYCLES`, cycles]));
      expected[`DELAY_${time}US`] = Math.ceil((time * setup.hz) / 12e6);
      const names = Object.keys(expected);
      const bench = new Bench(setup, boardOf(setup), names, (text) => fix(text, boardOf(setup), ...names));
      assert.deepEqual(Object.fromEntries(names.map((name) => [name, bench.call(name)])), expected);
    });
  });

  it("stay exact with four counters", () => {
    const machine = boot(fix(" LCALL DELAY_35S\nDONE: SJMP $\n", { clock: "12MHz" }, "DELAY_35S"), { clock: "12MHz" });
    assert.equal(machine.runTo("DONE", "36s").cycles, 35_000_000);
  });
});

describe("a generated periodic interrupt", () => {
  it("keeps its period without drift, on each timer", () => {
    const cycles = fc.oneof(oneOf(60, 256, 257, 65_536, 100_000), fc.integer({ min: 60, max: 65_536 }));
    holds({ setup: setups(), timer: fc.nat(2), cycles, urgent: yesNo }, 16, ({ setup, cycles, urgent, ...given }) => {
      const timer = given.timer % timersOf(setup);
      const [init, stop] = [`TIMER${timer}_INIT`, `TIMER${timer}_STOP`];
      const board = boardOf(setup);
      const complete = (text) =>
        fill(text, board, "timer", { timer: String(timer), period: `${cycles}cycles`, urgent }).text;
      const data = `ON_TIMER${timer}: CPL ${setup.pins[0]}\n MOV DPTR,#1\n MOV B,#2\n CPL C\n RET`;
      const bench = new Bench(setup, board, [init, stop], complete, { data, ownPins: [setup.pins[0]] });
      const edges = bench.machine.recordEdges(setup.pins[0]);
      bench.call(init);
      bench.idle(6 * cycles + 100);
      bench.call(stop);
      bench.idle(cycles);
      // The handler starts a cycle later when the overflow comes in the first half of the idle loop's jump.
      const errors = edges.map(([cycle], tick) => cycle - edges[0][0] - tick * cycles);
      assert.ok(edges.length >= 6 && errors.every((error) => Math.abs(error) <= 1), `${errors}`);
      assert.equal(bench.session.value(`TIMER${timer}_TICKS`), edges.length);
      assert.equal(bench.session.value(`PT${timer}`), Number(urgent === "yes"));
    });
  });

  it("makes up the ticks that a slow handler of another interrupt has held back", () => {
    const board = { clock: "12MHz" };
    const source = " LCALL TIMER0_INIT\n LCALL INT0_INIT\n SETB IE0\n SJMP $\nON_INT0: LJMP DELAY_25MS\n";
    const machine = boot(fix(source, board, "TIMER0_INIT", "INT0_INIT", "DELAY_25MS"), board);
    machine.runFor("45ms");
    assert.equal(machine.read(machine.address("TIMER0_TICKS")), 4);
  });

  it("calls a routine of the program's that is named like its own handler", () => {
    const source = " LCALL TIMER0_INIT\n SJMP $\nTIMER0_ISR: INC 30H\n RET\n";
    const machine = boot(fill(source, {}, "timer", { call: "TIMER0_ISR" }).text, {});
    machine.runFor("35ms");
    assert.equal(machine.read(0x30), 3);
  });
});

describe("a generated external interrupt", () => {
  it("comes once for an edge, and again and again for a level", () => {
    holds({ setup: setups(), input: fc.nat(1), trigger: oneOf("edge", "level") }, 8, ({ setup, input, trigger }) => {
      const [pin, init, stop] = [`P3.${2 + input}`, `INT${input}_INIT`, `INT${input}_STOP`];
      const board = boardOf(setup, { id: "key", type: "button", pin });
      const complete = (text) => fill(text, board, "external-interrupt", { input: String(input), trigger }).text;
      const bench = new Bench(setup, board, [init, stop], complete);
      const countAfterPress = () => {
        for (const pressed of [true, false]) {
          bench.machine.gesture("key", { pressed });
          bench.idle(200);
        }
        return bench.session.value(`INT${input}_COUNT`);
      };
      bench.call(init);
      const count = countAfterPress();
      assert.ok(trigger === "edge" ? count === 1 : count > 5, `${count}`);
      bench.call(stop);
      assert.equal(countAfterPress(), count);
    });
  });
});

describe("the generated serial driver", () => {
  const ROUTINES = ["SERIAL_INIT", "SERIAL_SEND", "SERIAL_PRINT", "SERIAL_RECEIVE", "SERIAL_READY"];
  const TEXT = "The quick brown fox";
  const extras = { data: `TEXT: DB '${TEXT}',0`, ownPins: ["P3.0", "P3.1"] };

  it("talks to a terminal at the rate asked for, or offers one that works", () => {
    const sample = {
      setup: setups(),
      mode: oneOf("1", "1", "2", "3"),
      baud: oneOf(1200, 2400, 4800, 9600, 19200, 31250),
      timer: fc.nat(1),
      interrupts: yesNo,
      divisor: oneOf("32", "64"),
    };
    holds(sample, 24, ({ setup, mode, interrupts, divisor, ...given }) => {
      const timer = String(1 + (given.timer % (timersOf(setup) - 1)));
      let options = { mode, interrupts, divisor, timer, baud: String(given.baud) };
      try {
        fill(" SJMP $", boardOf(setup), "serial", options);
      } catch (error) {
        assert.ok(error instanceof Refusal);
        options = { ...options, ...error.remedy.options };
      }
      const baud = mode === "2" ? setup.hz / Number(divisor) : Number(options.baud);
      // A terminal with a rate of its own takes 8 data bits.
      const board = boardOf(setup, {
        id: "host",
        type: "terminal",
        strictTiming: true,
        ...(mode === "1" ? { baud } : {}),
      });
      const bench = new Bench(setup, board, ROUTINES, (text) => fill(text, board, "serial", options).text, extras);
      const frames = (count) => Math.ceil((count * setup.hz) / baud) + 100 * count;
      bench.call("SERIAL_INIT");
      assert.ok(Math.abs(bench.view("host").chipBaud / baud - 1) <= 0.026);
      bench.call("SERIAL_SEND", { A: 0x3e });
      bench.call("SERIAL_PRINT", { DPTR: bench.session.value("TEXT") });
      bench.idle(frames(10));
      assert.equal(bench.machine.part("host").textSince(), `>${TEXT}`);

      assert.equal(bench.get("SERIAL_READY")[1], 0);
      const typed = interrupts === "yes" && baud < setup.hz / 100 ? "12345678" : "1";
      bench.machine.gesture("host", { send: typed });
      bench.idle(frames(9));
      assert.equal(bench.get("SERIAL_READY")[1], 1);
      assert.equal(String.fromCharCode(...[...typed].map(() => bench.get("SERIAL_RECEIVE")[0])), typed);
      assert.equal(bench.get("SERIAL_READY")[1], 0);
    });
  });

  it("sends a parity bit", () => {
    holds({ setup: setups(), ninth: oneOf("even", "odd"), interrupts: yesNo }, 4, ({ setup, ninth, interrupts }) => {
      const complete = (text) => fill(text, boardOf(setup), "serial", { mode: "2", ninth, interrupts }).text;
      const bench = new Bench(setup, boardOf(setup), ROUTINES, complete, extras);
      bench.call("SERIAL_INIT");
      const bits = [0x07, 0x03].map(
        (A) => (bench.call("SERIAL_SEND", { A }), bench.idle(200), bench.session.value("TB8")),
      );
      assert.deepEqual(bits, ninth === "even" ? [1, 0] : [0, 1]);
    });
  });

  it("shifts eight bits each way in mode 0", () => {
    holds({ setup: setups() }, 2, ({ setup }) => {
      const complete = (text) => fill(text, boardOf(setup), "serial", { mode: "0" }).text;
      const bench = new Bench(setup, boardOf(setup), ROUTINES.slice(0, -1), complete, extras);
      bench.call("SERIAL_INIT");
      const [data, clocks] = extras.ownPins.map((pin) => bench.machine.recordEdges(pin));
      bench.call("SERIAL_SEND", { A: 0xaa });
      assert.deepEqual([data.length, clocks.length], [8, 16]);
      bench.machine.force("P3.0", 0);
      assert.deepEqual([bench.get("SERIAL_RECEIVE")[0], clocks.length], [0, 32]);
    });
  });
});
