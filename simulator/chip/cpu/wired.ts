/** Access to an SFR that a device is wired to. The core does without the host where it can. */
import { ACC, PSW } from "../../isa/sfrs";
import { LAYOUT, SFR_KIND } from "../memory";
import { CORE_FUNCTIONS } from "./core-interface";
import { askHost, rawSfr, word } from "./locals";
import type { Code } from "./wasm/code";
import { choose, when } from "./wasm/control";
import type { WasmFunction } from "./wasm/module";
import { byteAt, discard, local, type Int, type Value } from "./wasm/values";

export const withParity = (psw: Int, a: Int): Int => psw.and(0xfe).or(a.countOnes().and(1));

/** At the end of the countdown an alarm may be due, and only the host can ring it. */
const needsHost = (sfr: Int, left: Int, kind: number): Int =>
  left.lessThan(1).or(byteAt(LAYOUT.sfrKind, sfr).and(kind));

export function readUnlessWanted(sfr: Int, fromLatch: Int, left: Int, otherwise: Int): Int {
  const pins = rawSfr(sfr).and(byteAt(LAYOUT.sfrPass, sfr)).or(byteAt(LAYOUT.sfrLift, sfr));
  return choose(needsHost(sfr, left, SFR_KIND.computed).isZero(), choose(fromLatch, rawSfr(sfr), pins), otherwise);
}

export function writeUnlessWanted(sfr: Int, value: Value, left: Int, otherwise: Code): Code {
  const wakesDevice = rawSfr(sfr).xor(value).and(byteAt(LAYOUT.sfrWatched, sfr));
  return when(needsHost(sfr, left, SFR_KIND.strobed).or(wakesDevice).isZero(), rawSfr(sfr).set(value), otherwise);
}

const [sfr, argument] = [local(0), local(1)];

export function readWired(): WasmFunction {
  const value = readUnlessWanted(sfr, argument, word("cyclesLeft"), askHost("readSfr", sfr, argument));
  const body = choose(sfr.equals(PSW), withParity(rawSfr(PSW), rawSfr(ACC)), value).code;
  return { ...CORE_FUNCTIONS.readWired, locals: 0, body };
}

export function writeWired(): WasmFunction {
  const body = writeUnlessWanted(sfr, argument, word("cyclesLeft"), discard(askHost("writeSfr", sfr, argument)));
  return { ...CORE_FUNCTIONS.writeWired, locals: 0, body };
}
