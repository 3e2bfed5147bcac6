import { SCON } from "../../isa/sfrs";
import { NEVER } from "../clock";
import type { ChipContext } from "../context";
import type { InterruptLine } from "../interrupts";
import { maskOf, TXD_PIN } from "../pin-names";
import type { PinDriver } from "../pins";
import type { Counter } from "../timers/counter";
import { BaudClock, TICKS_PER_BIT } from "./baud-clock";
import { Burst } from "./burst";
import { serialMode, TB8, TI } from "./scon";

/** Sends on TXD in modes 1 to 3. Bits start at rollovers of a free-running divide-by-16; TI comes with the stop bit. */
export class Transmitter {
  readonly baud: BaudClock;
  readonly burst: Burst;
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
    this.burst = new Burst(context, this.baud, line, (byte, scon, tick) => this.load(byte, scon, tick));
    this.txd = context.pins.driver();
  }

  isBusy(): boolean {
    return this.state.frame !== 0;
  }

  send(byte: number): void {
    const sfr = this.context.registers.values;
    const tick = (Math.floor(this.baud.ticks() / TICKS_PER_BIT) + 1) * TICKS_PER_BIT;
    if (this.isBusy() || !this.burst.begin(byte, serialMode(sfr) === 1 ? 8 : 9, tick)) this.load(byte, sfr[SCON], tick);
  }

  reset(): void {
    this.state.frame = 0;
    this.baud.wakeAt(NEVER);
    this.txd.drive(0);
  }

  private load(byte: number, scon: number, tick: number): void {
    const ninthAndStop = serialMode(this.context.registers.values) === 1 ? 0b01 : scon & TB8 ? 0b11 : 0b10;
    this.state.frame = (ninthAndStop << 9) | (byte << 1);
    this.baud.wakeAt(tick);
  }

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
