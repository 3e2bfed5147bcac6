/** What the core does between instructions: polls the interrupts, calls a vector, sleeps, and plans how far to run. */
import { IE, IP, PCON, TCON } from "../../isa/sfrs";
import { NEVER } from "../clock";
import { IDL, PD } from "../context";
import { LINE, LINE_SIZE, NONE, POLLING_DELAY, SYSTEM_SIZE } from "../interrupt-state";
import { LAYOUT, TIME } from "../memory";
import { CORE_FUNCTIONS } from "./core-interface";
import type { Datapath } from "./datapath";
import { left, LOAD, LOCAL_COUNT, pc, rawSfr, STORE, x, y, z } from "./locals";
import { deadline, DOUBLE, isFree, stopCountdown, system } from "./service";
import type { Code } from "./wasm/code";
import { choose, when, whileDo } from "./wasm/control";
import type { WasmFunction } from "./wasm/module";
import { real, realAt, realLocal, type RealVariable } from "./wasm/reals";
import { int, local } from "./wasm/values";

const EA = 0x80;
const VECTORING_CYCLES = 2;

const horizon = realAt(LAYOUT.times + DOUBLE * TIME.horizon);

const [index, chosen, bestRank] = [x, y, z];
const [goesOn, rank] = [local(LOCAL_COUNT), local(LOCAL_COUNT + 1)];
const [now, next, servableAt] = [2, 3, 4].map((offset) => realLocal(LOCAL_COUNT + offset));

/** A field of the line at `index`. */
const line = (name: keyof typeof LINE): RealVariable =>
  realAt(LAYOUT.interrupts + DOUBLE * (SYSTEM_SIZE + LINE[name]), index.times(DOUBLE * LINE_SIZE));

const vector = line("vector").toInt();
const flag = line("selfClearingFlag").toInt();
const edgeBit = line("edgeBit").toInt();
const enableBit = int(1).shl(vector.shr(3));
const isHigh = rawSfr(IP).and(enableBit).differs(0);

/** A timer's overflow sets its flag in time for the sample of that cycle. */
const raiseTimerFlag: Code = [
  rawSfr(TCON).set(rawSfr(TCON).or(flag)),
  [line("from").set(line("raiseAt").minus(1)), line("until").set(NEVER), line("raiseAt").set(NEVER)],
];

const isEnabled = rawSfr(IE).and(enableBit.or(EA)).equals(enableBit.or(EA));
const endsPowerDown = line("endsPowerDown").toInt().and(rawSfr(TCON).and(edgeBit).isZero());
const isClocked = rawSfr(PCON).and(PD).isZero().or(endsPowerDown);
const outranksService = isFree("high").and(isFree("low").or(isHigh));

/** The most urgent request is the one with the lowest rank: high priority first, then by vector. */
const weighRequest: Code = [
  servableAt.set(line("from").plus(POLLING_DELAY).max(system("blockedAt").plus(1)).max(now)),
  when(
    servableAt.lessThan(line("until").plus(POLLING_DELAY)),
    when(now.lessThan(servableAt), next.set(next.min(servableAt)), [
      rank.set(vector.plus(choose(isHigh, 0, 0x100))),
      when(rank.lessThan(bestRank), [bestRank.set(rank), chosen.set(index)]),
    ]),
  ),
];

const periodsPassed = now.minus(line("overflowAt")).over(line("period")).floor().plus(1).max(0);

/** The call to the vector outlasts the samples that still show the flag. */
const clearFlag: Code = [
  [rawSfr(TCON).set(rawSfr(TCON).and(flag.xor(0xff))), line("until").set(0)],
  when(real(0).lessThan(line("period")), [
    line("overflowAt").set(line("overflowAt").plus(periodsPassed.times(line("period")))),
    line("raiseAt").set(line("overflowAt")),
  ]),
];

const isAsleep = rawSfr(PCON).and(IDL | PD);

const serve = (cpu: Datapath): Code => [
  index.set(chosen),
  when(isHigh, system("high").set(real(index)), system("low").set(real(index))),
  line("calls").set(line("calls").plus(1)),
  when(flag.differs(0).and(rawSfr(TCON).and(edgeBit).equals(edgeBit)), clearFlag),
  when(isAsleep, cpu.host("writeSfr", PCON, rawSfr(PCON).and(~(IDL | PD)))),
  [left.set(left.minus(VECTORING_CYCLES)), chosen.set(pc), cpu.call(vector)],
  cpu.trace(() => [STORE, cpu.host("interrupted", pc, chosen), goesOn.set(0)]),
];

/** Runs, or sleeps, to the next moment at which a poll could find something. */
const plan: Code = [deadline.set(next), when(isAsleep.isZero(), left.set(next.minus(now).toInt()))];

/** Gives 0 when the host must take over: at the horizon, and for the probe's sake after a flag or a vector. */
export function poll(cpu: Datapath): WasmFunction {
  const eachLine = [
    when(line("raiseAt").atMost(now), [raiseTimerFlag, cpu.trace(() => goesOn.set(0))]),
    next.set(next.min(line("raiseAt"))),
    when(
      now.lessThan(line("until").plus(POLLING_DELAY)),
      when(isEnabled.and(isClocked).and(outranksService), weighRequest),
    ),
  ];
  const body = [
    [LOAD, stopCountdown, now.set(deadline), next.set(horizon)],
    when(now.lessThan(next), [
      [goesOn.set(1), chosen.set(NONE), bestRank.set(0x200)],
      whileDo(index.lessThan(system("lineCount").toInt()), [eachLine, index.set(index.plus(1))]),
      when(goesOn, when(chosen.equals(NONE), plan, serve(cpu))),
    ]),
    [STORE, goesOn.code],
  ];
  return { ...CORE_FUNCTIONS.poll, locals: LOCAL_COUNT + 2, reals: 3, body };
}
