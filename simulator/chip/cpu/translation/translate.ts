import { MEMORY_PAGES, type Memory } from "../../memory";
import { ALL_FUNCTIONS } from "../core-interface";
import { dispatcher, entryOf } from "../dispatcher";
import type { Code } from "../wasm/code";
import { call, when } from "../wasm/control";
import { encodeModule } from "../wasm/module";
import type { Int } from "../wasm/values";
import { Region } from "./region";
import { StepMaker } from "./steps";

/** V8's time to optimise a function grows faster than its length. */
const MOST_REGION_INSTRUCTIONS = 400;

export interface Translation {
  /** A module that imports ALL_FUNCTIONS, and exports a `run` to use in place of the core's. */
  readonly binary: Uint8Array<ArrayBuffer>;
  /** What `Memory.entries` must hold, by address. */
  readonly entries: ReadonlyMap<number, number>;
}

/** Turns the instructions at `addresses`, in rising order, into WebAssembly. */
export function translate(addresses: readonly number[], memory: Memory, traced: boolean): Translation {
  const size = Math.ceil(addresses.length / Math.ceil(addresses.length / MOST_REGION_INSTRUCTIONS));
  const maker = new StepMaker(memory, traced);
  const regions: Region[] = [];
  for (let start = 0; start < addresses.length; start += size) {
    regions.push(new Region(addresses.slice(start, start + size), maker));
  }
  const targets = new Set(regions.flatMap((region) => region.targets));
  const entries = new Map<number, number>();
  const firsts: number[] = [];
  const functions = regions.map((region) => {
    firsts.push(entries.size + 1);
    const built = region.build(targets, entries.size + 1);
    for (const { address, reach } of region.blocks) entries.set(address, entryOf(entries.size + 1, reach));
    return built;
  });
  const runBlock = (number: Int, index = 0): Code => {
    const run = call(ALL_FUNCTIONS.length + index);
    return index + 1 < firsts.length ? when(number.below(firsts[index + 1]), run, runBlock(number, index + 1)) : run;
  };
  return { binary: encodeModule(MEMORY_PAGES, ALL_FUNCTIONS, [...functions, dispatcher(runBlock)]), entries };
}
