/** The locals and the words of memory that all functions of the core use alike. */
import { LAYOUT, WORD } from "../memory";
import { functionIndex, type CoreHost } from "./core-interface";
import type { Code } from "./wasm/code";
import { call } from "./wasm/control";
import { byteAt, Int, local, wordAt, type Value, type Variable } from "./wasm/values";

/** The address of the next instruction. */
export const pc = local(0);
/** The address of this instruction. */
export const here = local(1);
/** Cycles to the next poll, with this instruction's already taken off. */
export const left = local(2);
/** Scratch for an instruction's own use. */
export const [x, y, z] = [local(3), local(4), local(5)];
/** Scratch for one access. */
export const [address, stored, bitNumber, bitValue] = [local(6), local(7), local(8), local(9)];
export const LOCAL_COUNT = 10;

export const word = (name: keyof typeof WORD): Variable => wordAt(LAYOUT.words + 4 * WORD[name]);
export const rawSfr = (at: Value): Variable => byteAt(LAYOUT.sfr, at);
/** A port's pins, or any other SFR as it is stored. */
export const pinsOf = (at: Value): Int => rawSfr(at).and(byteAt(LAYOUT.sfrPass, at)).or(byteAt(LAYOUT.sfrLift, at));

/** Around a call out of a function, which reads the time from `left` and may bring the next poll forward. */
export const SAVE: Code = [word("cyclesLeft").set(left), word("instruction").set(here)];
export const RESUME: Code = left.set(word("cyclesLeft"));

/** At the start and the end of a function. */
export const LOAD: Code = [pc.set(word("pc")), here.set(word("instruction")), RESUME];
export const STORE: Code = [word("pc").set(pc), SAVE];

/** The countdown must be in memory. */
export function askHost(name: keyof CoreHost, a: Value = 0, b: Value = 0, c: Value = 0): Int {
  return new Int(call(functionIndex(name), a, b, c));
}
