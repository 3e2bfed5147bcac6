import { OPCODES, type Opcode } from "../../isa/opcodes";
import { LAYOUT } from "../memory";
import { CORE_FUNCTIONS } from "./core-interface";
import type { Datapath } from "./datapath";
import { perform } from "./instructions";
import { here, left, LOAD, LOCAL_COUNT, pc, STORE, word } from "./locals";
import type { Code } from "./wasm/code";
import { block, branch, branchIf, loop, switchOn } from "./wasm/control";
import type { WasmFunction } from "./wasm/module";
import { byteAt, local, wordAt } from "./wasm/values";

const untilReview = local(LOCAL_COUNT);

/** Opcodes that differ only in a register number or a page share their code, which halves the time to compile it. */
function familyOf(opcode: Opcode | undefined): string {
  return opcode ? `${opcode.mnemonic} ${opcode.operands.join().replace(/R\d/, "R")}` : "";
}

/** An instruction reads and writes SFRs in its last cycle, so its cycles are counted before it acts. */
function execute(opcode: Opcode | undefined, cpu: Datapath): Code {
  const { bytes = 1, cycles = 1 } = opcode ?? {};
  return [pc.set(here.plus(bytes).and(0xffff)), left.set(left.minus(cycles)), perform(opcode, cpu)];
}

/** Runs one instruction, and more up to the end of the countdown, a trap or a translated block. */
export function interpret(cpu: Datapath): WasmFunction {
  const [start, executed] = [{}, {}];
  const families = new Map(OPCODES.map((opcode) => [familyOf(opcode), opcode]));
  const cases = new Map(
    [...families].map(([name, opcode]) => [name, { body: [execute(opcode, cpu), branch(executed)] }]),
  );
  const table = OPCODES.map((opcode) => cases.get(familyOf(opcode))!);
  const visits = wordAt(LAYOUT.visits, here.shl(2));
  const isMarked = byteAt(LAYOUT.traps, pc).or(wordAt(LAYOUT.entries, pc.shl(2)));
  const round = [
    [here.set(pc), cpu.count("executed")],
    [
      visits.set(visits.plus(1)),
      byteAt(LAYOUT.visitedPages, here.shr(8)).set(1),
      untilReview.set(untilReview.minus(1)),
    ],
    block(executed, switchOn(byteAt(LAYOUT.code, here), table, executed, [...cases.values()])),
    branchIf(left.moreThan(0).and(isMarked.isZero()), start),
  ];
  const body = [
    LOAD,
    untilReview.set(word("untilReview")),
    loop(start, round),
    word("untilReview").set(untilReview),
    STORE,
  ];
  return { ...CORE_FUNCTIONS.interpret, locals: LOCAL_COUNT + 1, body };
}
