/** What the core does between instructions: polls the interrupts, calls a vector, sleeps, and plans how far to run. */
import { EA, IE, IP, PCON, TCON } from "../../isa/sfrs";
import { IDL, PD } from "../context";
import { NONE, POLLING_DELAY } from "../interrupt-state";
import { LAYOUT } from "../memory";
import { CORE_FUNCTIONS } from "./core-interface";
import type { Datapath } from "./datapath";
import { left, LOAD, LOCAL_COUNT, pc, rawSfr, STORE, word, x, y, z } from "./locals";
import {
  awaitOverflow,
  deadline,
  enableBitOf,
  forEachLine,
  horizon,
  indexOfLine,
  raiseTimedFlag,
  reportsDevices,
  isFree,
  lineAt,
  stopCountdown,
  system,
} from "./service";
import type { Code } from "./wasm/code";
import { choose, when } from "./wasm/control";
import type { WasmFunction } from "./wasm/module";
import { lowerTo, raiseTo, realLocal } from "./wasm/reals";
import { byteAt, local } from "./wasm/values";

const VECTORING_CYCLES = 2;

/** V8 swaps in its optimised code only between calls, so the countdown must end now and then. */
const LONGEST_COUNTDOWN = 1 << 14;

const [offset, chosen, bestRank] = [x, y, z];
const [goesOn, rank, requests] = [0, 1, 2].map((offset) => local(LOCAL_COUNT + offset));
const [now, next, servableAt] = [3, 4, 5].map((offset) => realLocal(LOCAL_COUNT + offset));

const line = lineAt(offset);
const vector = line.byte("vector");
const flag = line.byte("selfClearingFlag");
const edgeBit = line.byte("edgeBit");
const enableBit = enableBitOf(line);
const isHigh = rawSfr(IP).and(enableBit).differs(0);

const flags = rawSfr(line.byte("register"));

const isEnabled = rawSfr(IE).and(enableBit.or(EA)).equals(enableBit.or(EA));
const endsPowerDown = line.byte("endsPowerDown").and(rawSfr(TCON).and(edgeBit).isZero());
const isClocked = rawSfr(PCON).and(PD).isZero().or(endsPowerDown);
const outranksService = isFree("high").and(isFree("low").or(isHigh));

/** The most urgent request is the one with the lowest rank: high priority first, then by vector. */
const weighRequest: Code = [
  servableAt.set(line.real("from").plus(POLLING_DELAY)),
  [raiseTo(servableAt, system("blockedAt").plus(1)), raiseTo(servableAt, now)],
  when(
    servableAt.lessThan(line.real("until").plus(POLLING_DELAY)),
    when(now.lessThan(servableAt), lowerTo(next, servableAt), [
      rank.set(vector.plus(choose(isHigh, 0, 0x100))),
      when(rank.lessThan(bestRank), [bestRank.set(rank), chosen.set(offset)]),
    ]),
  ),
];

/** The call to the vector outlasts the samples that still show the flag. */
const clearFlag: Code = [
  [flags.set(flags.and(flag.xor(0xff))), line.real("until").set(0), word("requests").set(requests.xor(enableBit))],
  [awaitOverflow(line, now), lowerTo(next, line.real("raiseAt"))],
];

const isAsleep = rawSfr(PCON).and(IDL | PD);
const awake = rawSfr(PCON).and(~(IDL | PD));
const isWakingWatched = isAsleep.and(byteAt(LAYOUT.sfrWatched, PCON));

/** Runs, or sleeps, to the next moment at which a poll could find something. */
const plan: Code = [
  when(isAsleep.isZero(), [lowerTo(next, now.plus(LONGEST_COUNTDOWN)), left.set(next.minus(now).toInt())]),
  deadline.set(next),
];

const serve = (cpu: Datapath): Code => [
  offset.set(chosen),
  when(isHigh, system("high").set(indexOfLine(offset)), system("low").set(indexOfLine(offset))),
  line.real("calls").set(line.real("calls").plus(1)),
  when(flag.differs(0).and(rawSfr(TCON).and(edgeBit).equals(edgeBit)), clearFlag),
  when(isWakingWatched, cpu.host("writeSfr", PCON, awake), [rawSfr(PCON).set(awake), plan]),
  [left.set(left.minus(VECTORING_CYCLES)), chosen.set(pc), cpu.call(vector)],
  cpu.trace(() => [STORE, cpu.host("interrupted", pc, chosen), when(reportsDevices, [stopCountdown, goesOn.set(0)])]),
];

/**
 * Gives 0 when the host must take over: at the horizon, to consider a translation, and after a flag or a vector that
 * a probe must hear of.
 */
export function poll(cpu: Datapath): WasmFunction {
  const eachLine = [
    when(line.real("raiseAt").atMost(now), [raiseTimedFlag(line), when(reportsDevices, goesOn.set(0))]),
    lowerTo(next, line.real("raiseAt")),
    when(now.lessThan(line.real("until").plus(POLLING_DELAY)), [
      requests.set(requests.or(enableBit)),
      when(isEnabled, when(isClocked.and(outranksService), weighRequest)),
    ]),
  ];
  const body = [
    [LOAD, stopCountdown, now.set(deadline), next.set(horizon)],
    when(now.lessThan(next).and(word("untilReview").moreThan(-1)), [
      [goesOn.set(1), chosen.set(NONE), bestRank.set(0x200)],
      [forEachLine(offset, eachLine), word("requests").set(requests)],
      when(goesOn, when(chosen.equals(NONE), plan, serve(cpu))),
    ]),
    [STORE, goesOn.code],
  ];
  return { ...CORE_FUNCTIONS.poll, locals: LOCAL_COUNT + 3, reals: 3, body };
}
