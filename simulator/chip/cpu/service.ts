/** The core's side of the countdown and of the interrupts in service, which instructions and the poll both change. */
import { NONE, SYSTEM } from "../interrupt-state";
import { LAYOUT, TIME } from "../memory";
import { left } from "./locals";
import type { Code } from "./wasm/code";
import { when } from "./wasm/control";
import { real, realAt, type RealVariable } from "./wasm/reals";
import type { Int } from "./wasm/values";

export const DOUBLE = 8;

export const system = (name: keyof typeof SYSTEM): RealVariable => realAt(LAYOUT.interrupts + DOUBLE * SYSTEM[name]);
export const deadline = realAt(LAYOUT.times + DOUBLE * TIME.deadline);

export const isFree = (level: "low" | "high"): Int => system(level).lessThan(0);

/** Makes the present the end of the countdown, so that the core polls before its next instruction. */
export const stopCountdown: Code = [deadline.set(deadline.minus(real(left))), left.set(0)];

/** RETI. */
export const endService: Code = [
  when(isFree("high"), system("low").set(NONE), system("high").set(NONE)),
  stopCountdown,
  system("blockedAt").set(deadline),
];
