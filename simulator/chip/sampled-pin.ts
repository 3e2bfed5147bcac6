import type { Alarm } from "./clock";
import type { ChipContext } from "./context";
import { maskOf, type Pin } from "./pin-names";
import type { PinWatch } from "./pins";

/** An input that the chip samples once a machine cycle, at S5P2. A change is known when that cycle ends. */
export class SampledPin {
  private readonly state;
  private readonly watch: PinWatch;
  private readonly sampling: Alarm;

  constructor(
    private readonly context: ChipContext,
    private readonly pin: Pin,
    /** Called after each sample that may differ from the last; `fell` is a 1 followed by a 0. */
    sampled: (high: boolean, fell: boolean) => void,
    private readonly sample: Uint8Array = new Uint8Array(1),
  ) {
    const { store, clock, pins } = context;
    this.state = store.add({ enabled: false, sample: sample.fill(1) });
    this.watch = pins.watch(0, () => this.resample());
    this.sampling = clock.alarm(() => {
      const wasHigh = this.high;
      sample[0] = Number(pins.isHigh(pin));
      if (this.state.enabled) sampled(this.high, wasHigh && !this.high);
    });
  }

  /** The last sample. */
  get high(): boolean {
    return this.sample[0] !== 0;
  }

  /** A pin that no peripheral needs costs nothing to toggle. */
  enable(enabled: boolean): void {
    if (enabled === this.state.enabled) return;
    this.state.enabled = enabled;
    this.sample[0] = Number(this.context.pins.isHigh(this.pin));
    this.watch.setMask(enabled ? maskOf(this.pin) : 0);
  }

  resample(): void {
    if (!this.sampling.isSet()) this.sampling.set(this.context.clock.now + 1);
  }
}
