/** The core's side of the countdown and of the interrupt system, which instructions and the poll both change. */
import { IE } from "../../isa/sfrs";
import { NEVER } from "../clock";
import { LINE, LINE_BYTE, LINE_SIZE, NONE, SYSTEM, SYSTEM_SIZE } from "../interrupt-state";
import { LAYOUT, TIME } from "../memory";
import { left, rawSfr, word } from "./locals";
import type { Code } from "./wasm/code";
import { when, whileDo } from "./wasm/control";
import { lowerTo, real, realAt, Real, type RealVariable } from "./wasm/reals";
import { byteAt, int, type Int, type Variable } from "./wasm/values";

export const DOUBLE = 8;

export interface Line {
  real(name: keyof typeof LINE): RealVariable;
  byte(name: keyof typeof LINE_BYTE): Int;
}

export const system = (name: keyof typeof SYSTEM): RealVariable => realAt(LAYOUT.interrupts + DOUBLE * SYSTEM[name]);
export const deadline = realAt(LAYOUT.times + DOUBLE * TIME.deadline);
export const horizon = realAt(LAYOUT.times + DOUBLE * TIME.horizon);
export const reportsDevices: Int = word("reportsDevices");
export const present = deadline.minus(real(left));

const LINES = LAYOUT.interrupts + DOUBLE * SYSTEM_SIZE;
const LINE_BYTES = DOUBLE * LINE_SIZE;

/** The core knows a line by the offset of its record. */
export function lineAt(offset: Int): Line {
  return {
    real: (name) => realAt(LINES + DOUBLE * LINE[name], offset),
    byte: (name) => byteAt(LINES + DOUBLE * LINE.bytes + LINE_BYTE[name], offset),
  };
}

export const enableBitOf = (line: Line): Int => int(1).shl(line.byte("vector").shr(3));
export const indexOfLine = (offset: Int): Real => real(offset.over(LINE_BYTES));

/** The records end with one that has no vector. */
export function forEachLine(offset: Variable, body: Code): Code {
  return [offset.set(0), whileDo(lineAt(offset).byte("vector"), [body, offset.set(offset.plus(LINE_BYTES))])];
}

export const isFree = (level: "low" | "high"): Int => system(level).lessThan(0);

/** Makes the present the end of the countdown, so that the core polls before its next instruction. */
export const stopCountdown: Code = [deadline.set(present), left.set(0)];

export function pollBy(time: Real): Code {
  // `time` may depend on the present, so it is worked out before either half of that changes.
  return when(time.lessThan(deadline), deadline.set(new Real([time.code, left.set(time.minus(present).toInt())])));
}

/** After RETI or a write to IE or IP a poll is refused, and the next may find what had to wait. */
export const blockPoll: Code = [
  system("blockedAt").set(present),
  when(word("requests").and(rawSfr(IE)), stopCountdown),
];

/** RETI. */
export const endService: Code = [when(isFree("high"), system("low").set(NONE), system("high").set(NONE)), blockPoll];

/** The request may stand already, through another flag or a write by the program. */
export function raiseTimedFlag(line: Line): Code {
  const flags = rawSfr(line.byte("register"));
  const sampledAt = line.real("raiseAt").minus(real(line.byte("lead")));
  return [
    flags.set(flags.or(line.byte("timedFlag"))),
    when(line.real("until").equals(NEVER), lowerTo(line.real("from"), sampledAt), line.real("from").set(sampledAt)),
    [line.real("until").set(NEVER), line.real("raiseAt").set(NEVER)],
  ];
}

/** The line's flags may have changed, too late for the sample of the cycle that has just ended. */
export function sampleRequest(line: Line): Code {
  const [from, until, requests] = [line.real("from"), line.real("until"), word("requests")];
  const begin = [
    [from.set(present), until.set(NEVER), requests.set(requests.or(enableBitOf(line)))],
    when(rawSfr(IE).and(enableBitOf(line)), pollBy(present.plus(1))),
  ];
  return when(
    rawSfr(line.byte("register")).and(line.byte("requestingFlags")),
    when(until.lessThan(NEVER), begin),
    when(until.equals(NEVER), until.set(present)),
  );
}

/** A timer's flag has been cleared, so its next overflow will set it again. */
export function awaitOverflow(line: Line, now: Real): Code {
  const [at, period] = [line.real("overflowAt"), line.real("period")];
  return when(real(0).lessThan(period), [
    when(at.atMost(now), at.set(at.plus(now.minus(at).over(period).floor().plus(1).times(period)))),
    line.real("raiseAt").set(at),
  ]);
}
