/** The core's side of the countdown and of the interrupt system, which instructions and the poll both change. */
import { IE } from "../../isa/sfrs";
import { LINE, LINE_SIZE, NONE, SYSTEM, SYSTEM_SIZE } from "../interrupt-state";
import { LAYOUT, TIME } from "../memory";
import { left, rawSfr, word } from "./locals";
import type { Code } from "./wasm/code";
import { when, whileDo } from "./wasm/control";
import { real, realAt, type Real, type RealVariable } from "./wasm/reals";
import { int, type Int, type Value, type Variable } from "./wasm/values";

export const DOUBLE = 8;

export type Line = (name: keyof typeof LINE) => RealVariable;

export const system = (name: keyof typeof SYSTEM): RealVariable => realAt(LAYOUT.interrupts + DOUBLE * SYSTEM[name]);
export const deadline = realAt(LAYOUT.times + DOUBLE * TIME.deadline);
export const present = deadline.minus(real(left));

export function lineAt(index: Value): Line {
  const offset = int(index).times(DOUBLE * LINE_SIZE);
  return (name) => realAt(LAYOUT.interrupts + DOUBLE * (SYSTEM_SIZE + LINE[name]), offset);
}

export function forEachLine(index: Variable, body: Code): Code {
  return [index.set(0), whileDo(index.lessThan(system("lineCount").toInt()), [body, index.set(index.plus(1))])];
}

export const isFree = (level: "low" | "high"): Int => system(level).lessThan(0);

/** Makes the present the end of the countdown, so that the core polls before its next instruction. */
export const stopCountdown: Code = [deadline.set(present), left.set(0)];

export function pollBy(time: Real): Code {
  return when(time.lessThan(deadline), [left.set(time.minus(present).toInt()), deadline.set(time)]);
}

/** After RETI or a write to IE or IP a poll is refused, and the next may find what had to wait. */
export const blockPoll: Code = [
  system("blockedAt").set(present),
  when(word("requests").and(rawSfr(IE)), stopCountdown),
];

/** RETI. */
export const endService: Code = [when(isFree("high"), system("low").set(NONE), system("high").set(NONE)), blockPoll];

/** A timer's flag has been cleared, so its next overflow will set it again. */
export function awaitOverflow(line: Line, now: Real): Code {
  const [at, period] = [line("overflowAt"), line("period")];
  return when(real(0).lessThan(period), [
    when(at.atMost(now), at.set(at.plus(now.minus(at).over(period).floor().plus(1).times(period)))),
    line("raiseAt").set(at),
  ]);
}
