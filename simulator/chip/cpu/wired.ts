/** Access to an SFR that a device is wired to. The core does without the host where it can. */
import { ACC, IE, IP, PCON, PSW, TCON } from "../../isa/sfrs";
import { NEVER } from "../clock";
import { LAYOUT, SFR_KIND } from "../memory";
import { TF, TR } from "../timers/counter-state";
import { CORE_FUNCTIONS } from "./core-interface";
import { askHost, left, rawSfr, RESUME, word } from "./locals";
import { isCountRegister, PlainTimer } from "./plain-timers";
import { awaitOverflow, blockPoll, forEachLine, lineAt, pollBy, present, stopCountdown } from "./service";
import type { Code } from "./wasm/code";
import { choose, leave, when } from "./wasm/control";
import type { WasmFunction } from "./wasm/module";
import { realLocal } from "./wasm/reals";
import { around, byteAt, discard, local, type Int, type Value } from "./wasm/values";

export const withParity = (psw: Int, a: Int): Int => psw.and(0xfe).or(a.countOnes().and(1));

/** At the end of the countdown an alarm may be due, and only the host can ring it. */
const needsHost = (sfr: Int, kinds: Value): Int => left.lessThan(1).or(byteAt(LAYOUT.sfrKind, sfr).and(kinds));
const wakesDevice = (sfr: Int, value: Int): Int => rawSfr(sfr).xor(value).and(byteAt(LAYOUT.sfrWatched, sfr));

export function readUnlessWanted(sfr: Int, fromLatch: Int, otherwise: Int): Int {
  const pins = rawSfr(sfr).and(byteAt(LAYOUT.sfrPass, sfr)).or(byteAt(LAYOUT.sfrLift, sfr));
  const kinds = choose(fromLatch, SFR_KIND.computed, SFR_KIND.computed | SFR_KIND.stale | SFR_KIND.heard);
  return choose(needsHost(sfr, kinds).isZero(), choose(fromLatch, rawSfr(sfr), pins), otherwise);
}

export function writeUnlessWanted(sfr: Int, value: Int, otherwise: Code): Code {
  const isWanted = needsHost(sfr, SFR_KIND.strobed | SFR_KIND.polled).or(wakesDevice(sfr, value));
  return when(isWanted.isZero(), rawSfr(sfr).set(value), otherwise);
}

// `left` is local 2 here as everywhere.
const [sfr, argument, timerIndex, index, count] = [0, 1, 3, 4, 5].map(local);
const LOCALS = { locals: 4, reals: 2 };
const timer = new PlainTimer(timerIndex, { count, beyond: realLocal(6), overflows: realLocal(7) });
const line = lineAt(index);

export function readWired(): WasmFunction {
  const isTimer = around(timerIndex.set(sfr.and(1)), isCountRegister(sfr).and(left.moreThan(0)).and(timer.isPlain));
  const other = readUnlessWanted(sfr, argument, askHost("readSfr", sfr, argument));
  const value = choose(sfr.equals(PSW), withParity(rawSfr(PSW), rawSfr(ACC)), choose(isTimer, timer.read(sfr), other));
  return { ...CORE_FUNCTIONS.readWired, ...LOCALS, body: [RESUME, value.code] };
}

const isRequesting = rawSfr(sfr).and(line("requestingFlags").toInt());
const wasRequesting = line("until").equals(NEVER);
const isTimedFlagClear = rawSfr(sfr).and(line("timedFlag").toInt()).isZero();

/** What InterruptLine.afterWrite does. */
const sampleFlags: Code = forEachLine(
  index,
  when(line("register").toInt().equals(sfr), [
    when(
      isRequesting,
      when(wasRequesting.isZero(), [line("from").set(present), line("until").set(NEVER), stopCountdown]),
      when(wasRequesting, line("until").set(present)),
    ),
    when(isTimedFlagClear.and(line("raiseAt").equals(NEVER)), [awaitOverflow(line, present), pollBy(line("raiseAt"))]),
  ]),
);

export function writeWired(traced: boolean): WasmFunction {
  const store = rawSfr(sfr).set(argument);
  const done = [word("cyclesLeft").set(left), leave];
  const changed = rawSfr(sfr).xor(argument);
  const isSwitch = sfr.equals(TCON).and(changed.equals(TR[0]).or(changed.equals(TR[1])));
  const isTimersLine = line("register")
    .equals(TCON)
    .and(
      line("timedFlag")
        .toInt()
        .equals(choose(timerIndex, TF[1], TF[0])),
    );
  const toTimer = when(isCountRegister(sfr).or(isSwitch).and(left.moreThan(0)), [
    timerIndex.set(choose(isSwitch, changed.equals(TR[1]), sfr.and(1))),
    when(timer.isPlain, forEachLine(index, when(isTimersLine, [timer.reload(store, line), done]))),
  ]);
  // A probe must hear when the chip has gone to sleep.
  const isForHost = needsHost(sfr, SFR_KIND.strobed)
    .or(wakesDevice(sfr, argument))
    .or(traced ? sfr.equals(PCON) : 0);
  const toPoll = when(sfr.equals(IE).or(sfr.equals(IP)), blockPoll, when(sfr.equals(PCON), stopCountdown, sampleFlags));
  const body = [
    [RESUME, toTimer],
    when(isForHost.isZero(), [store, when(byteAt(LAYOUT.sfrKind, sfr).and(SFR_KIND.polled), toPoll), done]),
    discard(askHost("writeSfr", sfr, argument)),
  ];
  return { ...CORE_FUNCTIONS.writeWired, ...LOCALS, body };
}
