import { LAYOUT } from "../memory";
import { functionIndex } from "./core-interface";
import { word } from "./locals";
import type { Code } from "./wasm/code";
import { block, branch, branchIf, call, loop, when } from "./wasm/control";
import type { WasmFunction } from "./wasm/module";
import { byteAt, Int, local, wordAt } from "./wasm/values";

/** What `Memory.entries` holds for a block, whose number counts from 1. It may run with more than `reach` cycles left. */
export const entryOf = (number: number, reach: number): number => (number << 8) | reach;
export const blockAt = (address: Int): Int => wordAt(LAYOUT.entries, address.shl(2)).shr(8);
const reachAt = (address: Int): Int => byteAt(LAYOUT.entries, address.shl(2));

/** Runs to the horizon, or up to an instruction that has a trap. `runBlock` is given the number of a block. */
export function dispatcher(runBlock?: (number: Int) => Code): WasmFunction {
  const [start, end] = [{}, {}];
  const [pc, left, number] = [word("pc"), word("cyclesLeft"), local(0)];
  const round = [
    when(left.lessThan(1), [branchIf(new Int(call(functionIndex("poll"))), start), branch(end)]),
    branchIf(byteAt(LAYOUT.traps, pc), end),
    runBlock
      ? [number.set(blockAt(pc)), when(number, when(left.moreThan(reachAt(pc)), [runBlock(number), branch(start)]))]
      : [],
    [call(functionIndex("interpret")), branch(start)],
  ];
  return { name: "run", parameters: 0, returns: false, locals: 1, body: block(end, loop(start, round)) };
}
