/** A write to SBUF that the core can add to the transmitter's burst by itself: see serial/burst.ts. */
import { SCON } from "../../isa/sfrs";
import { LAYOUT } from "../memory";
import { BURST } from "../serial/burst-state";
import { rawSfr } from "./locals";
import { DOUBLE, pollBy, present, type Line } from "./service";
import type { Code } from "./wasm/code";
import { real, realAt, type RealVariable } from "./wasm/reals";
import { byteAt, type Int } from "./wasm/values";

const field = (name: keyof typeof BURST): RealVariable => realAt(LAYOUT.burst + DOUBLE * BURST[name]);
const [count, start, startBefore, stopAt] = (["count", "start", "startBefore", "stopAt"] as const).map(field);
const cyclesPerBit = field("cyclesPerBit");

export const burstTakesFrame: Int = count.lessThan(field("room")).and(stopAt.atMost(present));

/** It starts with the next bit time. `line` is the serial port's. */
export function addFrame(byte: Int, line: Line): Code {
  const bitsSinceStart = present.minus(start).over(cyclesPerBit).floor().plus(1);
  return [
    [
      byteAt(LAYOUT.burstBytes, count.toInt()).set(byte),
      count.set(count.plus(1)),
      field("scon").set(real(rawSfr(SCON))),
    ],
    [startBefore.set(start), start.set(start.plus(bitsSinceStart.times(cyclesPerBit)))],
    [stopAt.set(stopAt.plus(start.minus(startBefore))), line.real("raiseAt").set(stopAt), pollBy(stopAt)],
  ];
}
