import assert from "node:assert/strict";
import { DEFAULT_BOARD } from "../../../simulator/board/board";
import { CHIPS } from "../../../simulator/chip/catalogue";
import { Image } from "../../../simulator/images/image";
import { Machine } from "../../../simulator/machine/machine";
import { boot } from "../../support/boot";
import { chaos, meddlingProgram } from "./random-programs";
import { randomStream, seededRandom } from "./random-stream";

const SEEDS = Number(process.env.LAB51_SEEDS ?? 12);
const EAGER = { visits: 1, fixedCost: 0, cost: 0, most: 3000 };
const NEVER = { visits: 1, fixedCost: Infinity, cost: 0, most: 3000 };

const isTranslated = ({ chip }: Machine) => chip.memory.entries.some(Boolean);

/** Gives a list of all that the probe hears, with the time and the instruction. */
function listen(machine: Machine, seed: number) {
  const { cpu, memory } = machine.chip;
  const random = seededRandom(seed);
  const heard = [];
  for (const table of [memory.readWatch, memory.writeWatch, memory.pushWatch]) {
    for (let count = 0; count < 60; count++) table[random(0x200)] = random(256);
  }
  const note = (name) => [name, (...args) => void heard.push([name, machine.cycles, cpu.instruction, ...args].join())];
  cpu.probe = Object.fromEntries(["accessed", "pushed", "called", "interrupted", "returned"].map(note));
  cpu.probe.ignoresDevices = () => seed % 4 === 1;
  return heard;
}

/** Runs a program interpreted and translated, side by side in random slices. Odd seeds run traced. */
function inLockstep(make: () => Machine, cycles: number, seed: number) {
  const [interpreted, translated] = [make(), make()];
  const heard = [interpreted, translated].map((machine) => {
    const events = seed % 2 ? listen(machine, seed) : [];
    const start = machine.snapshot();
    machine.chip.cpu.core.heat.follow(NEVER);
    machine.run(cycles);
    machine.restore(start);
    return events;
  });
  const { core } = translated.chip.cpu;
  core.heat.follow(EAGER);
  const random = seededRandom(seed);
  while (interpreted.cycles < cycles) {
    const until = Math.min(cycles, interpreted.cycles + 1 + random(cycles / 10));
    for (const machine of [interpreted, translated]) machine.run(until);
    core.heat.follow(NEVER);
    assert.deepEqual(translated.snapshot(), interpreted.snapshot(), `seed ${seed}`);
  }
  assert.deepEqual(heard[1], heard[0]);
  for (const table of ["executed", "taken"]) {
    assert.deepEqual(translated.chip.memory[table], interpreted.chip.memory[table]);
  }
  assert.ok(!isTranslated(interpreted));
  assert.ok(isTranslated(translated));
  return translated;
}

function busy(source: string) {
  const machine = boot(source);
  machine.chip.cpu.core.heat.follow(EAGER);
  machine.runFor(300).runFor(300);
  assert.ok(isTranslated(machine));
  return machine;
}

describe("translated code", () => {
  it("runs every opcode as the interpreter does", () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const { image } = randomStream(seed);
      const { chip } = inLockstep(() => new Machine(DEFAULT_BOARD, image), 2500, seed);
      assert.equal(chip.memory.code[chip.cpu.pc], 0x80, "the stream has reached its SJMP $");
    }
  });

  it("meets timers, interrupts and pins as the interpreter does", () => {
    for (let seed = 0; seed < 2 * SEEDS; seed++) {
      const image = meddlingProgram(seededRandom(seed));
      inLockstep(() => new Machine(DEFAULT_BOARD, image), 5000, seed);
      inLockstep(() => chaos(seed % CHIPS.length, seed), 10_000, seed);
    }
  });

  it("runs random bytes as the interpreter does, with jumps into the middle of instructions", () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seededRandom(seed);
      const image = new Image();
      for (let address = 0; address < 0x10000; address++) image.set(address, random(256));
      inLockstep(() => new Machine(DEFAULT_BOARD, image), 3000, seed);
    }
  });

  it("is made for a busy loop, and not for a short run", () => {
    const machine = boot("again: INC R0\nINC R1\nSJMP again");
    assert.ok(!isTranslated(machine.runFor(10_000)));
    assert.ok(isTranslated(machine.runFor(1_000_000)));
  });

  it("is seldom made again when the busy code is too long for one", () => {
    const machine = boot(`again: ${"INC R0\n".repeat(100)}SJMP again`);
    const { heat } = machine.chip.cpu.core;
    heat.follow({ visits: 1, fixedCost: 100, cost: 10, most: 40 });
    const review = heat.review.bind(heat);
    let translations = 0;
    heat.review = (traced) => {
      const addresses = review(traced);
      if (addresses) translations++;
      return addresses;
    };
    machine.runFor(1_000_000);
    assert.ok(translations > 1 && translations < 10, `${translations} translations`);
  });

  it("follows an edit of program memory, and the way back from it", () => {
    const machine = busy("again: MOV 30H,#1\nNOP\nSJMP again");
    const before = machine.snapshot();
    machine.apply({ kind: "write", space: "code", address: 2, bytes: [2] });
    assert.equal(machine.runFor(300).runFor(300).read(0x30), 2);
    machine.restore(before);
    machine.apply({ kind: "write", space: "iram", address: 0x30, bytes: [0] });
    assert.equal(machine.runFor(300).read(0x30), 1);
  });

  it("stops at a trap that is set later, at each arrival", () => {
    const machine = busy("again: INC R0\nmiddle: INC R1\nSJMP again");
    let arrivals = 0;
    machine.runTo("middle", 10);
    machine.chip.traps.add([machine.address("middle")], () => arrivals++);
    machine.runFor(4000);
    assert.equal(arrivals, 999);
  });

  it("tells a probe that is attached later", () => {
    const machine = busy("again: ACALL routine\nSJMP again\nroutine: RET");
    let calls = 0;
    machine.chip.cpu.probe = { called: () => calls++ };
    machine.runFor(600);
    assert.equal(calls, 100);
  });
});
