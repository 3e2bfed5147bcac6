import assert from "node:assert/strict";
import fc from "fast-check";
import { CHIPS } from "../../../simulator/chip/catalogue";
import { UserError } from "../../../simulator/problem";
import { boot } from "../../support/boot";
import { chaos } from "../chip/random-programs";

describe("machine", () => {
  const anyChaos = [fc.nat(CHIPS.length - 1), fc.nat()] as const;

  it("runs the same however it is sliced, traced, trapped or watched", () => {
    fc.assert(
      fc.property(...anyChaos, fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 }), (chip, seed, slices) => {
        const [whole, sliced] = [chaos(chip, seed), chaos(chip, seed)];
        whole.run(20_000);
        sliced.chip.cpu.probe = { accessed: () => sliced.chip.halt() };
        sliced.chip.memory.writeWatch.fill(0x01, 0x188, 0x190);
        sliced.chip.pins.observe(() => {});
        sliced.chip.traps.add([0x33, 0x90, 0x123], () => sliced.chip.halt());
        for (let index = 0; sliced.cycles < 20_000; index++) {
          sliced.run(Math.min(20_000, sliced.cycles + slices[index % slices.length]));
          for (const { address } of sliced.board.chip.sfrs) sliced.peek("direct", address);
        }
        assert.deepEqual(sliced.snapshot(), whole.snapshot());
      }),
      { seed: 51, numRuns: Number(process.env.LAB51_SEEDS ?? 60) },
    );
  });

  it("comes back to the same state after a restore, with the inputs replayed", () => {
    fc.assert(
      fc.property(...anyChaos, (chip, seed) => {
        const machine = chaos(chip, seed);
        machine.run(3000);
        const earlier = machine.snapshot();
        machine.run(4000);
        machine.apply({ kind: "pulse", pin: 26, level: 0, cycles: 40 });
        machine.apply({ kind: "part", id: "terminal", gesture: { send: "hi" } });
        machine.run(6000);
        machine.apply({ kind: "write", space: "iram", address: 7, bytes: [3] });
        machine.run(12_000);
        const later = machine.snapshot();
        machine.restore(earlier);
        assert.deepEqual(machine.snapshot(), earlier);
        machine.run(12_000);
        assert.deepEqual(machine.snapshot(), later);
      }),
      { seed: 52, numRuns: Number(process.env.LAB51_SEEDS ?? 40) },
    );
  });

  it("drops the recorded future when there is input in the past", () => {
    const machine = boot("SJMP $");
    const start = machine.snapshot();
    machine.runFor(100).apply({ kind: "write", space: "iram", address: 0x30, bytes: [1] });
    machine.restore(start);
    machine.apply({ kind: "write", space: "iram", address: 0x31, bytes: [2] });
    machine.runFor(200);
    assert.deepEqual([machine.read(0x30), machine.read(0x31)], [0, 2]);
  });

  it("refuses a write that runs past the memory, and changes nothing", () => {
    const machine = boot("NOP", { chip: "8051" });
    const before = machine.snapshot();
    assert.throws(() => machine.apply({ kind: "write", space: "iram", address: 0x7f, bytes: [1, 2] }), UserError);
    assert.deepEqual(machine.snapshot(), before);
  });

  it("springs a trap once for each arrival, and goes on from it", () => {
    const machine = boot("again: INC R0\nSJMP again");
    const arrivals = [];
    machine.chip.traps.add([0], () => {
      arrivals.push(machine.cycles);
      machine.chip.halt();
    });
    assert.deepEqual(
      [machine.run(100), machine.run(100), machine.run(100), arrivals],
      [false, false, false, [0, 3, 6]],
    );
  });

  it("counts instructions and taken jumps while it is traced, in skipped loops too", () => {
    const machine = boot("MOV R7,#200\nDJNZ R7,$\nJC $\nSJMP $");
    machine.chip.cpu.probe = {};
    const { executed, taken } = machine.runFor(1 + 400 + 2 + 1000).chip.memory;
    assert.deepEqual(
      [0, 2, 4, 6].map((address) => [executed[address], taken[address]]),
      [
        [1, 0],
        [200, 199],
        [1, 0],
        [500, 500],
      ],
    );
  });

  it("carries on from an edited PC", () => {
    const machine = boot("SJMP $\nelsewhere: INC R0\nSJMP $").runFor(10);
    machine.apply({ kind: "jump", address: machine.address("elsewhere") });
    assert.equal(machine.runFor(10).read(0), 1);
  });
});
