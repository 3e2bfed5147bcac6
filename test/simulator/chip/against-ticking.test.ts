import assert from "node:assert/strict";
import { DEFAULT_BOARD } from "../../../simulator/board/board";
import { Image } from "../../../simulator/images/image";
import { Machine } from "../../../simulator/machine/machine";
import { COMPARED, meddlingProgram } from "./random-programs";
import { seededRandom } from "./random-stream";
import { TickingChip } from "./ticking-chip";

describe("timers, serial port and interrupts", () => {
  it("agree with a model that ticks in every cycle, on random programs run in random slices", () => {
    const machine = new Machine(DEFAULT_BOARD, new Image());
    for (let seed = 1; seed <= 250; seed++) {
      const random = seededRandom(seed);
      const image = meddlingProgram(random);
      machine.chip.memory.code.set(image.bytes);
      machine.powerCycle();
      const model = new TickingChip(image.bytes);
      const longest = seed % 2 ? 1 : 200;
      while (model.cycles < 2000) {
        for (let steps = random(longest); steps >= 0; steps--) model.step();
        machine.run(model.cycles);
        const ours = [machine.cycles, machine.pc, ...COMPARED.map((address) => machine.peek("direct", address))];
        const expected = [model.cycles, model.pc, ...COMPARED.map((address) => model.read(address))];
        assert.equal(ours.join(), expected.join(), `seed ${seed}`);
      }
    }
  });
});
