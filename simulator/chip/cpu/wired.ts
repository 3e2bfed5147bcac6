/** Access to an SFR that a device is wired to. The core does without the host where it can. */
import { ACC, IE, IP, P3, PCON, PSW, SBUF, SCON, TCON } from "../../isa/sfrs";
import { NEVER } from "../clock";
import { LAYOUT, SFR_KIND } from "../memory";
import { TF, TR } from "../timers/counter-state";
import { CORE_FUNCTIONS } from "./core-interface";
import { movesOnlyIntPins, sampleIntPins } from "./int-pins";
import { askHost, left, pinsOf, rawSfr, RESUME, word } from "./locals";
import { isCountRegister, PlainTimer } from "./plain-timers";
import { addFrame, burstTakesFrame } from "./serial-burst";
import * as service from "./service";
import type { Code } from "./wasm/code";
import { choose, leave, when } from "./wasm/control";
import type { WasmFunction } from "./wasm/module";
import { realLocal } from "./wasm/reals";
import { byteAt, discard, local, type Int, type Value } from "./wasm/values";

const { forEachLine, present, reportsDevices, stopCountdown } = service;

export const withParity = (psw: Int, a: Int): Int => psw.and(0xfe).or(a.countOnes().and(1));

const isOfKind = (sfr: Int, kinds: Value): Int => byteAt(LAYOUT.sfrKind, sfr).and(kinds);
const wakesDevice = (sfr: Int, value: Int): Int => rawSfr(sfr).xor(value).and(byteAt(LAYOUT.sfrWatched, sfr));

/** At the end of the countdown a flag or an alarm may be due. */
const mayBeBehind = left.lessThan(1);

/** Reads what is stored, unless a device must be asked. */
export function readStored(sfr: Int, fromLatch: Int, otherwise: Int, isBehind: Value = mayBeBehind): Int {
  const kinds = choose(fromLatch, SFR_KIND.computed, SFR_KIND.computed | SFR_KIND.stale | SFR_KIND.heard);
  return choose(isOfKind(sfr, kinds).or(isBehind).isZero(), choose(fromLatch, rawSfr(sfr), pinsOf(sfr)), otherwise);
}

/** Stores a value, unless more must come of it. */
export function writeStored(sfr: Int, value: Int, otherwise: Code): Code {
  const hasEffects = isOfKind(sfr, SFR_KIND.strobed | SFR_KIND.polled).or(wakesDevice(sfr, value));
  return when(hasEffects.or(mayBeBehind).isZero(), rawSfr(sfr).set(value), otherwise);
}

// `left` is local 2 here as everywhere.
const [sfr, argument, timerIndex, offset, count] = [0, 1, 3, 4, 5].map(local);
const LOCALS = { locals: 4, reals: 2 };
const timer = new PlainTimer(timerIndex, { count, beyond: realLocal(6), overflows: realLocal(7) });
const line = service.lineAt(offset);

/** Only the host can ring an alarm, or tell a probe that a flag has been set. */
function catchUp(leaveToHost: Code): Code {
  const raiseFlags = forEachLine(offset, when(line.real("raiseAt").atMost(present), service.raiseTimedFlag(line)));
  const needsHost = service.horizon.atMost(present).or(reportsDevices);
  return [RESUME, when(mayBeBehind, when(needsHost, leaveToHost, raiseFlags))];
}

export function readWired(): WasmFunction {
  const fromHost = askHost("readSfr", sfr, argument);
  const body = [
    when(sfr.equals(PSW), [withParity(rawSfr(PSW), rawSfr(ACC)).code, leave]),
    [catchUp([fromHost.code, leave]), timerIndex.set(sfr.and(1))],
    choose(isCountRegister(sfr).and(timer.isPlain), timer.read(sfr), readStored(sfr, argument, fromHost, 0)).code,
  ];
  return { ...CORE_FUNCTIONS.readWired, ...LOCALS, body };
}

const isTimedFlagClear = rawSfr(sfr).and(line.byte("timedFlag")).isZero();

/** What InterruptLine.afterWrite does. */
const sampleFlags: Code = forEachLine(
  offset,
  when(line.byte("register").equals(sfr), [
    service.sampleRequest(line),
    when(isTimedFlagClear.and(line.real("raiseAt").equals(NEVER)), [
      service.awaitOverflow(line, present),
      service.pollBy(line.real("raiseAt")),
    ]),
  ]),
);

export function writeWired(traced: boolean): WasmFunction {
  const store = rawSfr(sfr).set(argument);
  const done = [word("cyclesLeft").set(left), leave];
  const toHost = [discard(askHost("writeSfr", sfr, argument)), leave];

  const changed = rawSfr(sfr).xor(argument);
  const isSwitch = sfr.equals(TCON).and(changed.equals(TR[0]).or(changed.equals(TR[1])));
  const timersFlag = choose(timerIndex, TF[1], TF[0]);
  const isTimersLine = line.byte("register").equals(TCON).and(line.byte("timedFlag").equals(timersFlag));
  const toTimer = [
    timerIndex.set(choose(isSwitch, changed.equals(TR[1]), sfr.and(1))),
    when(timer.isPlain, forEachLine(offset, when(isTimersLine, [timer.reload(store, line), done]))),
  ];

  const toBurst = forEachLine(offset, when(line.byte("register").equals(SCON), [addFrame(argument, line), done]));

  const toIntPins = [store, sampleIntPins(offset, count), done];

  const isIeOrIp = sfr.equals(IE).or(sfr.equals(IP));
  const toPoll = when(isIeOrIp, service.blockPoll, when(sfr.equals(PCON), stopCountdown, sampleFlags));
  const body = [
    catchUp(toHost),
    when(isCountRegister(sfr).or(isSwitch), toTimer),
    when(sfr.equals(SBUF), when(burstTakesFrame, toBurst)),
    // A probe may halt the chip after any write.
    traced ? [] : when(sfr.equals(P3), when(movesOnlyIntPins(wakesDevice(sfr, argument)), toIntPins)),
    when(isOfKind(sfr, SFR_KIND.strobed).or(wakesDevice(sfr, argument)), toHost),
    when(sfr.equals(PCON).and(reportsDevices), toHost),
    [store, when(isOfKind(sfr, SFR_KIND.polled), toPoll), done],
  ];
  return { ...CORE_FUNCTIONS.writeWired, ...LOCALS, body };
}
