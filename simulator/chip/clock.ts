import type { StateStore } from "./state";

export const NEVER = Infinity;

export const CLOCKS_PER_CYCLE = 12;

const END = -1;

export interface Alarm {
  /** Rings once, at that cycle, in place of any earlier setting. NEVER switches it off. */
  set(cycle: number): void;
  isSet(): boolean;
}

/**
 * Simulated time in machine cycles, and the alarms that wake devices.
 * Time N is the moment between cycle N-1 and cycle N. Alarms due together ring in the order they were made.
 */
export class Clock {
  /** The CPU hands control back at the first instruction boundary at or after this time. */
  horizon = 0;
  /** True while the core runs and nothing looks at a device without `advanceTo` being called first. */
  mayDefer = false;
  private deferred?: (quietUntil: number) => void;
  private deferredAt = 0;
  private readonly state;
  private readonly handlers: (() => void)[] = [];

  constructor(
    store: StateStore,
    /** The oscillator's frequency. */
    readonly hz: number,
  ) {
    // The alarms that are set form a list in ringing order: `first`, then each one's `next`. `due` is the first's time.
    this.state = store.add({ now: 0, due: NEVER, first: END, times: [] as number[], next: [] as number[] });
  }

  get now(): number {
    return this.state.now;
  }

  get due(): number {
    return this.state.due;
  }

  /** How many machine cycles, unrounded, a time takes. */
  cyclesIn(seconds: number): number {
    return (seconds * this.hz) / CLOCKS_PER_CYCLE;
  }

  secondsIn(cycles: number): number {
    return (cycles * CLOCKS_PER_CYCLE) / this.hz;
  }

  alarm(ring: () => void): Alarm {
    const index = this.handlers.push(ring) - 1;
    this.state.times.push(NEVER);
    this.state.next.push(END);
    return { set: (cycle) => this.setAlarm(index, cycle), isSet: () => this.state.times[index] !== NEVER };
  }

  /** Brings the horizon forward, if need be. */
  yieldBy(cycle: number): void {
    if (cycle < this.horizon) this.horizon = cycle;
  }

  /**
   * While `mayDefer` holds, a device may leave its alarm unset. The next `advanceTo` sets `now` back to the time of this
   * call, and tells `catchUp` how far time goes before another alarm rings. That can set its alarm then, or skip to the
   * outcome.
   */
  defer(catchUp: (quietUntil: number) => void): void {
    this.deferred = catchUp;
    this.deferredAt = this.state.now;
  }

  /** Moves the time for one who looks at no device, and so lets them lag. Gives false where they must not. */
  glanceAt(cycle: number): boolean {
    if (!this.mayDefer || this.state.due <= cycle) return false;
    this.state.now = cycle;
    return true;
  }

  /** Rings the alarms on the way, each with `now` at its own time. */
  advanceTo(cycle: number): void {
    const { state, deferred } = this;
    if (deferred) {
      this.deferred = undefined;
      state.now = this.deferredAt;
      deferred(Math.min(cycle, state.due - 1));
    }
    while (state.due <= cycle) {
      const index = state.first;
      state.now = state.due;
      this.unlink(index);
      this.handlers[index]();
    }
    state.now = cycle;
  }

  private setAlarm(index: number, cycle: number): void {
    const state = this.state;
    const { times, next } = state;
    const time = Math.max(Math.ceil(cycle), state.now);
    if (time === times[index]) return;
    if (times[index] !== NEVER) this.unlink(index);
    if (time === NEVER) return;
    let before = END;
    let after = state.first;
    while (after !== END && (times[after] < time || (times[after] === time && after < index))) {
      before = after;
      after = next[after];
    }
    times[index] = time;
    next[index] = after;
    this.link(before, index);
    this.yieldBy(time);
  }

  private unlink(index: number): void {
    const { times, next, first } = this.state;
    let before = END;
    for (let at = first; at !== index; at = next[at]) before = at;
    this.link(before, next[index]);
    times[index] = NEVER;
    next[index] = END;
  }

  private link(before: number, after: number): void {
    const state = this.state;
    if (before !== END) state.next[before] = after;
    else {
      state.first = after;
      state.due = after === END ? NEVER : state.times[after];
    }
  }
}
