import { RCAP2H, RCAP2L, T2CON, T2MOD, TH2, TL2 } from "../../isa/sfrs";
import { NEVER } from "../clock";
import type { ChipContext, Peripheral } from "../context";
import type { InterruptLine } from "../interrupts";
import { maskOf, T2_PIN, T2EX_PIN } from "../pin-names";
import type { PinDriver } from "../pins";
import { SampledPin } from "../sampled-pin";
import { countInput } from "./count-input";
import { Counter } from "./counter";

const TF2 = 0x80;
const EXF2 = 0x40;
export const RCLK = 0x20;
export const TCLK = 0x10;
const EXEN2 = 0x08;
const TR2 = 0x04;
const C_T2 = 0x02;
const CP_RL2 = 0x01;

const T2OE = 0x02;
const DCEN = 0x01;

const SIZE = 0x10000;

/** TF2 is set at S2P2, and is polled in that same cycle: one sooner than every other flag. */
const TF2_LEAD = 2;

/** As a baud rate or clock generator the timer counts every state, at half the oscillator's frequency. */
export const STATES_PER_CYCLE = 6;

export type Timer2Mode = "capture" | "reload" | "up-down" | "baud" | "clock-out";

/** Timer 2 of the 8052. Pins: T2 (count input or clock output) and T2EX (capture, reload or direction). */
export class Timer2 implements Peripheral {
  readonly counter: Counter;
  private readonly state;
  private readonly sfr: Uint8Array;
  private readonly line: InterruptLine;
  private readonly countPin: SampledPin;
  private readonly t2ex: SampledPin;
  private readonly output: PinDriver;

  constructor(context: ChipContext) {
    const { store, registers, interrupts, pins } = context;
    // `toggles` is how many of the counter's overflows the clock output has answered.
    this.state = store.add({ down: false, outputHigh: true, toggles: 0 });
    this.sfr = registers.values;
    this.line = interrupts.add({
      name: "Timer 2",
      vector: 0x2b,
      register: T2CON,
      flags: TF2 | EXF2,
      requestingFlags: () => (this.mode() === "up-down" ? TF2 : TF2 | EXF2),
      timedFlag: TF2,
      lead: TF2_LEAD,
    });
    // The counter's alarm is made first and so rings first: T2EX must not reload away an overflow of the same cycle.
    this.counter = new Counter(context, () => this.overflowed());
    this.countPin = countInput(context, T2_PIN, () => {
      if (this.isRunning() && this.sfr[T2CON] & C_T2) this.counter.pulse();
    });
    this.t2ex = new SampledPin(context, T2EX_PIN, (_, fell) => this.t2exSampled(fell));
    this.output = pins.driver();

    registers.compute(TL2, () => this.count() & 0xff);
    registers.compute(TH2, () => this.count() >> 8);
    for (const address of [TL2, TH2, RCAP2L, RCAP2H]) {
      registers.intercept(address, (value) => {
        this.setPair(TL2, this.count());
        this.sfr[address] = value;
        this.load(this.pair(TL2));
      });
    }
    this.counter.onRetime(() => this.planOverflow());
    registers.watch(T2CON, 0xff & ~(TF2 | EXF2), () => this.load(this.count()));
    registers.watch(T2MOD, T2OE | DCEN, () => this.load(this.count()));
  }

  /** "baud" may drive the clock output as well. */
  mode(): Timer2Mode {
    if (this.sfr[T2CON] & (RCLK | TCLK)) return "baud";
    if (this.drivesClockOut()) return "clock-out";
    if (this.sfr[T2CON] & CP_RL2) return "capture";
    return this.sfr[T2MOD] & DCEN ? "up-down" : "reload";
  }

  isRunning(): boolean {
    return (this.sfr[T2CON] & TR2) !== 0;
  }

  reset(): void {
    this.counter.reset();
    this.load(0);
  }

  private drivesClockOut(): boolean {
    return (this.sfr[T2MOD] & T2OE) !== 0 && !(this.sfr[T2CON] & C_T2);
  }

  private isGenerator(): boolean {
    return this.mode() === "baud" || this.mode() === "clock-out";
  }

  private pair(low: number): number {
    return this.sfr[low] | (this.sfr[low + 1] << 8);
  }

  private setPair(low: number, value: number): void {
    this.sfr[low] = value;
    this.sfr[low + 1] = value >> 8;
  }

  /** Counting down, the timer underflows on the count after it equals RCAP2, and reloads FFFFH. */
  private count(): number {
    const remaining = this.counter.remaining();
    return this.state.down ? (this.pair(RCAP2L) + remaining - 1) % SIZE : SIZE - remaining;
  }

  private load(count: number): void {
    const { sfr, state } = this;
    const mode = this.mode();
    const reload = this.pair(RCAP2L);
    const countsPin = (sfr[T2CON] & C_T2) !== 0;
    this.countPin.enable(countsPin);
    this.t2ex.enable(mode === "up-down" || (sfr[T2CON] & EXEN2) !== 0);
    state.down = mode === "up-down" && !this.t2ex.high;
    this.counter.load(
      state.down ? ((count - reload + SIZE) % SIZE) + 1 : SIZE - count,
      mode === "capture" ? SIZE : SIZE - reload,
      !this.isRunning() || countsPin ? 0 : this.isGenerator() ? STATES_PER_CYCLE : 1,
    );
    state.toggles = this.counter.overflows();
    if (!this.drivesClockOut()) this.setOutput(true);
    this.line.afterWrite();
  }

  /** The core sets TF2 where nothing else comes of an overflow. */
  private planOverflow(): void {
    const setsFlag = !this.isGenerator();
    const isWoken = this.mode() === "up-down" || this.drivesClockOut() || (setsFlag && (this.sfr[T2CON] & C_T2) !== 0);
    this.counter.wakeAtOverflow(isWoken);
    if (setsFlag && !isWoken) this.counter.raiseAtOverflows(this.line);
    else this.line.repeat(NEVER, 0);
  }

  private overflowed(): void {
    if (this.mode() === "up-down") this.sfr[T2CON] ^= EXF2;
    if (!this.isGenerator()) this.line.raise(TF2, TF2_LEAD);
    if (this.drivesClockOut()) {
      for (; this.state.toggles < this.counter.overflows(); this.state.toggles++)
        this.setOutput(!this.state.outputHigh);
    }
    this.planOverflow();
  }

  private setOutput(high: boolean): void {
    this.state.outputHigh = high;
    this.output.drive(high ? 0 : maskOf(T2_PIN));
  }

  private t2exSampled(fell: boolean): void {
    const mode = this.mode();
    if (mode === "up-down") return this.load(this.count());
    if (!fell) return;
    if (mode === "capture") this.setPair(RCAP2L, this.count());
    if (mode === "reload") this.load(this.pair(RCAP2L));
    this.line.raise(EXF2);
  }
}
