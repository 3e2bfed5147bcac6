import { PCON } from "../../isa/sfrs";
import { NEVER, type Alarm, type Clock } from "../clock";
import { PD, type ChipContext } from "../context";
import type { InterruptLine } from "../interrupts";
import { COUNTER, COUNTER_SIZE } from "./counter-state";

/** Counts towards an overflow without ticking: it works out where it is when asked. It stands still in power-down. */
export class Counter {
  private readonly state;
  private readonly clock: Clock;
  private readonly alarm: Alarm;
  private readonly listeners: (() => void)[] = [];

  constructor(
    { store, clock, registers }: ChipContext,
    private readonly overflowed: () => void = () => {},
    readonly record: Float64Array = new Float64Array(COUNTER_SIZE),
  ) {
    record[COUNTER.remaining] = record[COUNTER.period] = 1;
    this.state = store.add({ record, powered: true, wakes: false, measured: false, measuredFrom: 0 });
    this.clock = clock;
    this.alarm = clock.alarm(() => this.ring());
    registers.watch(PCON, PD, () => {
      this.settle();
      this.state.powered = (registers.values[PCON] & PD) === 0;
      this.retime();
    });
  }

  /** Counts left to the next overflow: 1 when the next count overflows. */
  remaining(): number {
    return this.record[COUNTER.period] * this.overflowsSince() - this.countsBeyond();
  }

  /** How many overflows there have been since power-on. */
  overflows(): number {
    return this.record[COUNTER.overflows] + this.overflowsSince();
  }

  /** When `overflows()` reaches that number, if nothing changes. */
  timeOfOverflow(number: number): number {
    const { record } = this;
    const ahead = number - record[COUNTER.overflows] - 1;
    const counts = record[COUNTER.remaining] + ahead * record[COUNTER.period];
    return record[COUNTER.since] + (ahead < 0 ? 0 : Math.ceil(counts / this.rate()));
  }

  /** Infinite while it does not count the clock. */
  cyclesPerOverflow(): number {
    return this.record[COUNTER.period] / this.rate();
  }

  /** Like `cyclesPerOverflow`, with the program's reloads. */
  actualPeriod(): number {
    return this.state.measured && this.rate() > 0 && this.hasMeasured() ? this.lastGap() : this.cyclesPerOverflow();
  }

  /** Whether `actualPeriod` holds from now on. */
  isSteady(): boolean {
    return this.state.measured ? this.hasMeasured() : this.remaining() <= this.record[COUNTER.period];
  }

  /** Where the program does the reloading, only the time between overflows tells the period. */
  measurePeriod(on: boolean): void {
    if (on && !this.state.measured) this.state.measuredFrom = this.overflows();
    this.state.measured = on;
  }

  isMeasured(): boolean {
    return this.state.measured;
  }

  /** `period` is the counts from one overflow to the next, and `rate` the counts in a machine cycle. */
  load(remaining: number, period: number, rate: number): void {
    const { record } = this;
    this.settle();
    record[COUNTER.remaining] = remaining;
    record[COUNTER.period] = period;
    record[COUNTER.rate] = rate;
    this.retime();
  }

  /** One count from a pin. */
  pulse(): void {
    const { state, record } = this;
    if (!state.powered || --record[COUNTER.remaining] > 0) return;
    record[COUNTER.remaining] = record[COUNTER.period];
    record[COUNTER.overflows]++;
    this.retime();
    if (state.wakes) this.ring();
  }

  /** Asks for one call at the next overflow. */
  wakeAtOverflow(wakes: boolean): void {
    this.state.wakes = wakes;
    const rate = this.rate();
    this.alarm.set(wakes && rate > 0 ? this.clock.now + this.remaining() / rate : NEVER);
  }

  /** Has a line's flag set at each overflow that the clock makes. */
  raiseAtOverflows(line: InterruptLine): void {
    if (this.rate() > 0) line.repeat(this.timeOfOverflow(this.overflows() + 1), this.cyclesPerOverflow());
    else line.repeat(NEVER, 0);
  }

  /** Calls back whenever `timeOfOverflow` may have changed. */
  onRetime(listener: () => void): void {
    this.listeners.push(listener);
  }

  reset(): void {
    this.settle();
    this.state.powered = true;
  }

  private ring(): void {
    this.state.wakes = false;
    this.overflowed();
  }

  private hasMeasured(): boolean {
    return this.overflows() >= this.state.measuredFrom + 2;
  }

  private rate(): number {
    return this.state.powered ? this.record[COUNTER.rate] : 0;
  }

  /** Counts since the first overflow after `since`; negative before it. */
  private countsBeyond(): number {
    return (this.clock.now - this.record[COUNTER.since]) * this.rate() - this.record[COUNTER.remaining];
  }

  private overflowsSince(): number {
    const beyond = this.countsBeyond();
    return beyond < 0 ? 0 : Math.floor(beyond / this.record[COUNTER.period]) + 1;
  }

  private lastGap(): number {
    const overflows = this.overflowsSince();
    if (overflows === 0) return this.record[COUNTER.lastGap];
    if (overflows > 1) return this.cyclesPerOverflow();
    return this.timeOfOverflow(this.overflows()) - this.record[COUNTER.lastOverflow];
  }

  private settle(): void {
    const { record } = this;
    const remaining = this.remaining();
    const overflows = this.overflows();
    if (overflows > record[COUNTER.overflows]) {
      record[COUNTER.lastGap] = this.lastGap();
      record[COUNTER.lastOverflow] = this.timeOfOverflow(overflows);
    }
    record[COUNTER.remaining] = remaining;
    record[COUNTER.overflows] = overflows;
    record[COUNTER.since] = this.clock.now;
  }

  private retime(): void {
    this.wakeAtOverflow(this.state.wakes);
    for (const listener of this.listeners) listener();
  }
}
