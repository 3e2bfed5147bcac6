/** What the core does between instructions: polls the interrupts, calls a vector, sleeps, and plans how far to run. */
import { IE, IP, PCON, TCON } from "../../isa/sfrs";
import { NEVER } from "../clock";
import { IDL, PD } from "../context";
import { NONE, POLLING_DELAY } from "../interrupt-state";
import { LAYOUT, TIME } from "../memory";
import { CORE_FUNCTIONS } from "./core-interface";
import type { Datapath } from "./datapath";
import { left, LOAD, LOCAL_COUNT, pc, rawSfr, STORE, word, x, y, z } from "./locals";
import { awaitOverflow, deadline, DOUBLE, forEachLine, isFree, lineAt, stopCountdown, system } from "./service";
import type { Code } from "./wasm/code";
import { choose, when } from "./wasm/control";
import type { WasmFunction } from "./wasm/module";
import { lowerTo, raiseTo, real, realAt, realLocal } from "./wasm/reals";
import { byteAt, int, local } from "./wasm/values";

const EA = 0x80;
const VECTORING_CYCLES = 2;

const horizon = realAt(LAYOUT.times + DOUBLE * TIME.horizon);

const [index, chosen, bestRank] = [x, y, z];
const [goesOn, rank, requests] = [0, 1, 2].map((offset) => local(LOCAL_COUNT + offset));
const [now, next, servableAt] = [3, 4, 5].map((offset) => realLocal(LOCAL_COUNT + offset));

const line = lineAt(index);
const vector = line("vector").toInt();
const flag = line("selfClearingFlag").toInt();
const edgeBit = line("edgeBit").toInt();
const enableBit = int(1).shl(vector.shr(3));
const isHigh = rawSfr(IP).and(enableBit).differs(0);

const flags = rawSfr(line("register").toInt());
const sampledAt = line("raiseAt").minus(line("lead"));

/** The request may stand already, through another flag or a write by the program. */
const raiseTimedFlag: Code = [
  flags.set(flags.or(line("timedFlag").toInt())),
  when(line("until").equals(NEVER), lowerTo(line("from"), sampledAt), line("from").set(sampledAt)),
  [line("until").set(NEVER), line("raiseAt").set(NEVER)],
];

const isEnabled = rawSfr(IE).and(enableBit.or(EA)).equals(enableBit.or(EA));
const endsPowerDown = line("endsPowerDown").toInt().and(rawSfr(TCON).and(edgeBit).isZero());
const isClocked = rawSfr(PCON).and(PD).isZero().or(endsPowerDown);
const outranksService = isFree("high").and(isFree("low").or(isHigh));

/** The most urgent request is the one with the lowest rank: high priority first, then by vector. */
const weighRequest: Code = [
  servableAt.set(line("from").plus(POLLING_DELAY)),
  [raiseTo(servableAt, system("blockedAt").plus(1)), raiseTo(servableAt, now)],
  when(
    servableAt.lessThan(line("until").plus(POLLING_DELAY)),
    when(now.lessThan(servableAt), lowerTo(next, servableAt), [
      rank.set(vector.plus(choose(isHigh, 0, 0x100))),
      when(rank.lessThan(bestRank), [bestRank.set(rank), chosen.set(index)]),
    ]),
  ),
];

/** The call to the vector outlasts the samples that still show the flag. */
const clearFlag: Code = [flags.set(flags.and(flag.xor(0xff))), line("until").set(0), awaitOverflow(line, now)];

const isAsleep = rawSfr(PCON).and(IDL | PD);

const awake = rawSfr(PCON).and(~(IDL | PD));
const wakesDevice = isAsleep.and(byteAt(LAYOUT.sfrWatched, PCON));

const serve = (cpu: Datapath): Code => [
  index.set(chosen),
  when(isHigh, system("high").set(real(index)), system("low").set(real(index))),
  line("calls").set(line("calls").plus(1)),
  when(flag.differs(0).and(rawSfr(TCON).and(edgeBit).equals(edgeBit)), clearFlag),
  when(isAsleep, when(wakesDevice, cpu.host("writeSfr", PCON, awake), rawSfr(PCON).set(awake))),
  [left.set(left.minus(VECTORING_CYCLES)), chosen.set(pc), cpu.call(vector)],
  cpu.trace(() => [STORE, cpu.host("interrupted", pc, chosen), goesOn.set(0)]),
];

/** Runs, or sleeps, to the next moment at which a poll could find something. */
const plan: Code = [deadline.set(next), when(isAsleep.isZero(), left.set(next.minus(now).toInt()))];

/** Gives 0 when the host must take over: at the horizon, and for the probe's sake after a flag or a vector. */
export function poll(cpu: Datapath): WasmFunction {
  const eachLine = [
    when(line("raiseAt").atMost(now), [raiseTimedFlag, cpu.trace(() => goesOn.set(0))]),
    lowerTo(next, line("raiseAt")),
    when(now.lessThan(line("until").plus(POLLING_DELAY)), [
      requests.set(requests.or(enableBit)),
      when(isEnabled, when(isClocked.and(outranksService), weighRequest)),
    ]),
  ];
  const body = [
    [LOAD, stopCountdown, now.set(deadline), next.set(horizon)],
    when(now.lessThan(next), [
      [goesOn.set(1), chosen.set(NONE), bestRank.set(0x200)],
      [forEachLine(index, eachLine), word("requests").set(requests)],
      when(goesOn, when(chosen.equals(NONE), plan, serve(cpu))),
    ]),
    [STORE, goesOn.code],
  ];
  return { ...CORE_FUNCTIONS.poll, locals: LOCAL_COUNT + 3, reals: 3, body };
}
