import { NEVER, type Alarm } from "../clock";
import type { ChipContext } from "../context";
import type { Counter } from "../timers/counter";

export const TICKS_PER_BIT = 16;

/** Ticks at 16 times the baud rate, derived from the overflows of one of several counters. */
export class BaudClock {
  private readonly state;
  private readonly alarm: Alarm;

  constructor(
    { store, clock }: ChipContext,
    private readonly sources: readonly Counter[],
    reached: (tick: number) => void,
  ) {
    // The tick count is `offset` plus the source's overflows divided by `divisor`.
    this.state = store.add({ source: 0, divisor: 1, offset: 0, target: NEVER });
    this.alarm = clock.alarm(() => {
      const tick = this.state.target;
      this.state.target = NEVER;
      reached(tick);
    });
    for (const source of sources) source.onRetime(() => this.wakeAt(this.state.target));
  }

  ticks(): number {
    const { source, divisor, offset } = this.state;
    return offset + Math.floor(this.sources[source].overflows() / divisor);
  }

  /** Infinite while the source does not count the clock. */
  cyclesPerBit(): number {
    return TICKS_PER_BIT * this.state.divisor * this.sources[this.state.source].actualPeriod();
  }

  isSteady(): boolean {
    return this.sources[this.state.source].isSteady();
  }

  select(source: Counter, divisor: number): void {
    const ticks = this.ticks();
    this.state.source = this.sources.indexOf(source);
    this.state.divisor = divisor;
    this.state.offset += ticks - this.ticks();
    this.wakeAt(this.state.target);
  }

  /** Whether the source makes its ticks evenly, with no help from the program. */
  isEven(): boolean {
    const source = this.sources[this.state.source];
    return source.cyclesPerOverflow() !== NEVER && !source.isMeasured();
  }

  timeOf(tick: number): number {
    const { source, divisor, offset } = this.state;
    return this.sources[source].timeOfOverflow((tick - offset) * divisor);
  }

  wakeAt(tick: number): void {
    this.state.target = tick;
    this.alarm.set(tick === NEVER ? NEVER : this.timeOf(tick));
  }
}
