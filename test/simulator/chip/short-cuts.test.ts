import assert from "node:assert/strict";
import { DEFAULT_BOARD } from "../../../simulator/board/board";
import { Machine } from "../../../simulator/machine/machine";
import { boot } from "../../support/boot";
import { meddlingProgram } from "./random-programs";
import { seededRandom } from "./random-stream";

const SEEDS = Number(process.env.LAB51_SEEDS ?? 60);

/** A single step ends the core's countdown, so the devices do all the work themselves. */
function agreesWithSingleSteps(make: () => Machine, cycles: number, note: string) {
  const [flatOut, probed, stepped] = [make(), make(), make()];
  probed.chip.memory.writeWatch.fill(0x01, 0, 0x200);
  probed.chip.cpu.probe = { ignoresDevices: () => true, accessed: () => probed.cycles % 61 || probed.chip.halt() };
  for (const until of [cycles / 2, cycles]) {
    flatOut.run(until);
    while (probed.cycles < until) probed.run(until);
    while (stepped.cycles < until) stepped.step();
    assert.deepEqual(flatOut.snapshot(), stepped.snapshot(), note);
    assert.deepEqual(probed.snapshot(), stepped.snapshot(), `${note}, probed`);
  }
  return flatOut;
}

const picker = (random) => (list) => list[random(list.length)];
const lines = (count: number, line: () => string) => Array.from({ length: count }, line).join("\n");

function timerProgram(random) {
  const pick = picker(random);
  const meddle = () =>
    pick([
      `MOV ${pick(["TL0", "TL1"])},#${random(256)}`,
      `MOV ${pick(["TH0", "TH1"])},#${255 - pick([0, 0, 1, random(256)])}`,
      `${pick(["SETB", "SETB", "CLR", "CPL"])} ${pick(["TR0", "TR1", "TF0", "TF1", "TF2", "EA", "PT1"])}`,
      `ADD A,${pick(["TL0", "TL1", "TH0", "TH1", "TCON"])}`,
      `INC ${pick(["TL0", "TH1"])}`,
      `MOV R7,#${1 + random(pick([5, 255]))}\nDJNZ R7,$`,
      random(8) ? "MUL AB" : "SETB EA\nORL PCON,#1",
    ]);
  const handler = (vector) => `ORG ${vector}\nCLR TF2\n${pick(["NOP", "MOV TH0,#255", "CPL TR1", "ADD A,TL1"])}\nRETI`;
  return `LJMP main\n${[0x0b, 0x1b, 0x2b].map(handler).join("\n")}
main: MOV TMOD,#${(random(3) << 4) | random(3)}\nMOV IE,#10101010B
MOV RCAP2H,#255\nMOV TH2,#255\nMOV RCAP2L,#${random(200)}\nSETB TR2
again: ${lines(40, meddle)}\nLJMP again`;
}

function serialProgram(random) {
  const pick = picker(random);
  const clock = pick([
    `MOV TMOD,#20H\nMOV TH1,#-${1 + random(3)}\nMOV TL1,TH1\nSETB TR1`,
    `MOV RCAP2H,#255\nMOV RCAP2L,#-${1 + random(12)}\nMOV TH2,#255\nMOV TL2,RCAP2L\nMOV T2CON,#34H`,
  ]);
  const upset = () =>
    pick([
      "ADD A,P3",
      "CLR P3.1\nSETB P3.1",
      "MOV SBUF,A",
      "CLR TR1\nSETB TR1",
      "XRL PCON,#80H",
      "CPL P1.0",
      "CPL P3.2",
    ]);
  const wait = () => `MOV R7,#${1 + random(200)}\nDJNZ R7,$`;
  const send = () => `MOV SBUF,#${random(256)}\n${random(4) ? "" : `${wait()}\n${upset()}`}\nJNB TI,$\nCLR TI\nCPL TB8`;
  return `${clock}\nMOV PCON,#${random(2) << 7}\nMOV SCON,#${(1 + random(3)) << 6}\nagain: ${lines(10, send)}\nLJMP again`;
}

function pinProgram(random) {
  const pick = picker(random);
  const meddle = () =>
    pick([
      `${pick(["SETB", "CLR", "CPL"])} ${pick(["P3.2", "P3.3"])}`,
      `${pick(["SETB", "CLR", "CPL"])} ${pick(["P3.2", "P3.3", "P3.7", "IT0", "IT1", "IE0", "EX0", "EX1", "PX1"])}`,
      `MOV P3,#${random(256) | 3}`,
      `JBC ${pick(["P3.2", "IE1"])},$+4\nINC A`,
      `ADD A,${pick(["TCON", "P3", "TL0"])}`,
      pick(["NOP", "MUL AB"]),
    ]);
  const handler = (vector) => `ORG ${vector}\nINC R${vector >> 4}\n${pick(["SETB", "CPL"])} P3.${2 + random(2)}\nRETI`;
  return `LJMP main\n${[0x03, 0x13].map(handler).join("\n")}
main: MOV TMOD,#${pick([1, 1, 9])}\nSETB TR0\nSETB EA\nagain: ${lines(40, meddle)}\nLJMP again`;
}

describe("the core's short cuts", () => {
  it("leave timers, flags and sleep as the devices would", () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const source = timerProgram(seededRandom(seed));
      agreesWithSingleSteps(() => boot(source), 6000, `timer seed ${seed}`);
      const image = meddlingProgram(seededRandom(seed));
      agreesWithSingleSteps(() => new Machine(DEFAULT_BOARD, image), 2000, `meddling seed ${seed}`);
    }
  });

  it("sample INT0 and INT1 as the devices would, also for a trap that looks", () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seededRandom(seed);
      const source = pinProgram(random);
      const parts = [{ id: "lamp", type: "led", pin: picker(random)(["P1.0", "P1.0", "P3.3", "P3.7"]) }];
      const held = picker(random)([undefined, undefined, undefined, 0, 1]);
      const traps = Array.from({ length: 8 }, () => 0x20 + random(80));
      const seen = [];
      const make = () => {
        const machine = boot(source, { parts }).force("P3.2", held);
        const looks = (seen[seen.length] = []);
        machine.chip.traps.add(traps, () => looks.push([machine.cycles, machine.read("TCON")]));
        return machine;
      };
      agreesWithSingleSteps(make, 2000, `seed ${seed}`);
      assert.deepEqual(seen[0], seen[2]);
    }
  });

  it("give the terminal what the edges of TXD would, whatever comes between", () => {
    let received = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seededRandom(seed);
      const source = serialProgram(random);
      const baud = picker(random)([undefined, undefined, 9600, 9200, 10_000, 28_800, 57_600, 60_000]);
      const parts = [
        { id: "host", type: "terminal", baud },
        { id: "lamp", type: "led", pin: random(6) ? "P1.0" : "P3.1" },
      ];
      const machine = agreesWithSingleSteps(() => boot(source, { parts }), 12_000, `seed ${seed}`);
      received += machine.terminal.view().received;
    }
    assert.ok(received > 10 * SEEDS, `${received} bytes`);
  });

  it("spare the edges of frames that only the terminal sees", () => {
    const machine = boot("MOV SCON,#80H\nagain: MOV SBUF,#'U'\nJNB TI,$\nCLR TI\nSJMP again");
    const { burst } = machine.chip.serial.transmitter;
    const { reader } = burst;
    let whole = 0;
    burst.reader = {
      wouldRead: (...args) => reader.wouldRead(...args),
      read: (bytes, ...rest) => ((whole += bytes.length), reader.read(bytes, ...rest)),
    };
    const text = machine.runFor(6000).terminal.textSince();
    assert.match(text, /^U{90,}$/);
    assert.ok(whole >= text.length - 2, `${whole} of ${text.length}`);
  });
});
