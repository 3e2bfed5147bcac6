import { P3, SCON } from "../../isa/sfrs";
import { NEVER } from "../clock";
import type { ChipContext } from "../context";
import type { InterruptLine } from "../interrupts";
import { SFR_KIND } from "../memory";
import { maskOf, TXD_PIN } from "../pin-names";
import type { PinDriver } from "../pins";
import type { Counter } from "../timers/counter";
import { BaudClock, TICKS_PER_BIT } from "./baud-clock";
import { serialMode, TB8, TI } from "./scon";

/** A frame on TXD, from the time of its start bit. */
export interface Frame {
  start: number;
  cyclesPerBit: number;
  dataBits: 8 | 9;
  byte: number;
}

/** A part that watches TXD, never answers on a pin, and can take a frame whole in place of its edges. */
export interface FrameReader {
  /** Whether the frame's edges would give it the byte, and nothing else. */
  wouldRead(frame: Frame): boolean;
  /** Leaves it as those edges would. */
  read(frame: Frame): void;
}

/** Sends on TXD in modes 1 to 3. Bits start at rollovers of a free-running divide-by-16; TI comes with the stop bit. */
export class Transmitter {
  readonly baud: BaudClock;
  reader?: FrameReader;
  /** The frame whose edges are put off, and the tick and the time at which its start and stop bits begin. */
  private readonly deferred: Frame = { start: 0, cyclesPerBit: 0, dataBits: 8, byte: 0 };
  private firstTick = 0;
  private stopAt = 0;
  private readonly state;
  private readonly txd: PinDriver;

  constructor(
    private readonly context: ChipContext,
    sources: readonly Counter[],
    private readonly line: InterruptLine,
  ) {
    // The bits still to go, next one lowest. The stop bit is the highest 1, so 0 means idle.
    this.state = context.store.add({ frame: 0 });
    this.baud = new BaudClock(context, sources, (tick) => this.shiftOut(tick));
    this.txd = context.pins.driver();
  }

  isBusy(): boolean {
    return this.state.frame !== 0;
  }

  send(byte: number): void {
    const sfr = this.context.registers.values;
    const wasBusy = this.isBusy();
    const dataBits = serialMode(sfr) === 1 ? 8 : 9;
    const ninthAndStop = dataBits === 8 ? 0b01 : sfr[SCON] & TB8 ? 0b11 : 0b10;
    this.state.frame = (ninthAndStop << 9) | (byte << 1);
    this.firstTick = (Math.floor(this.baud.ticks() / TICKS_PER_BIT) + 1) * TICKS_PER_BIT;
    if (wasBusy || !this.defer(byte, dataBits)) this.baud.wakeAt(this.firstTick);
  }

  reset(): void {
    this.state.frame = 0;
    this.baud.wakeAt(NEVER);
    this.txd.drive(0);
  }

  /** Where only the reader could see the edges, they wait until anything but the core looks at the chip. */
  private defer(byte: number, dataBits: 8 | 9): boolean {
    const { baud, deferred, reader } = this;
    const { clock, memory, pins } = this.context;
    if (!reader || !clock.mayDefer || !baud.isEven() || !pins.isIdleWithOneWatcher(maskOf(TXD_PIN))) return false;
    deferred.start = baud.timeOf(this.firstTick);
    deferred.cyclesPerBit = baud.cyclesPerBit();
    deferred.dataBits = dataBits;
    deferred.byte = byte;
    if (!reader.wouldRead(deferred)) return false;
    this.stopAt = baud.timeOf(this.firstTick + (dataBits + 1) * TICKS_PER_BIT);
    this.line.repeat(this.stopAt, 0);
    memory.sfrKind[P3] |= SFR_KIND.stale;
    clock.defer(this.catchUp);
    return true;
  }

  /** A frame that has ended goes to the reader whole. One that has not goes out edge by edge after all. */
  private readonly catchUp = (quietUntil: number): void => {
    this.context.memory.sfrKind[P3] &= ~SFR_KIND.stale;
    if (this.stopAt <= quietUntil) {
      this.state.frame = 0;
      this.reader!.read(this.deferred);
    } else {
      this.line.cancel();
      this.baud.wakeAt(this.firstTick);
    }
  };

  private shiftOut(tick: number): void {
    const state = this.state;
    const level = state.frame & 1;
    let bits = 0;
    // Equal bits in a row make no edge, and go out together.
    do {
      state.frame >>= 1;
      bits++;
    } while (state.frame > 1 && (state.frame & 1) === level);
    this.txd.drive(level ? 0 : maskOf(TXD_PIN));
    if (state.frame === 0) this.line.raise(TI);
    else this.baud.wakeAt(tick + bits * TICKS_PER_BIT);
  }
}
