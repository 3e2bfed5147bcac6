import { GND, maskOf, portPin } from "../../simulator/chip/pin-names";
import type { Machine } from "../../simulator/machine/machine";
import type { PinStates } from "../messages/panels-board";

/** A line stays marked this long after a burst, so that the eye catches a short one. */
const AFTERGLOW_MS = 150;

/** It has no leg, but it is a bit of what the program reads from P3. */
const COMPARATOR_OUTPUT = maskOf(portPin(3, 6));

/**
 * Finds the lines that change more than once between two looks, which sampling would miss or show as a false beat.
 * A watched line is slow to write, so each is watched only until its second change.
 */
export class PinActivity {
  /** Of the busy lines at the last `read`, those that the program moves, rather than a part or the serial port. */
  busyLatches = 0;
  private latches = 0;
  private movedLatches = 0;
  private once = 0;
  private twice = 0;
  private stopObserving?: () => void;
  private readonly busyUntil = new Float64Array(GND);

  constructor(private readonly machine: Machine) {}

  /** A paused machine shows its exact levels. */
  read(running: boolean): PinStates {
    const now = performance.now();
    let busy = 0;
    if (running) {
      for (let pin = 0; pin < GND; pin++) {
        if (this.twice & (1 << pin)) this.busyUntil[pin] = now + AFTERGLOW_MS;
        if (this.busyUntil[pin] > now) busy |= 1 << pin;
      }
      this.once = this.twice = 0;
      this.observe();
    } else this.rest();
    this.busyLatches = this.movedLatches &= busy;
    this.latches = this.machine.chip.pins.latches();
    const { chip, board } = this.machine;
    const present = board.chip.pins;
    const readable = present | (board.chip.comparator ? COMPARATOR_OUTPUT : 0);
    return {
      present,
      levels: chip.pins.levels() & readable & ~busy,
      floating: chip.pins.floating() & present & ~busy,
      busy: busy & readable,
    };
  }

  rest(): void {
    this.stopObserving?.();
    this.stopObserving = undefined;
    this.once = this.twice = 0;
    this.busyUntil.fill(0);
  }

  private observe(): void {
    const stopOld = this.stopObserving;
    this.stopObserving = this.machine.chip.pins.observe((_, changed) => this.note(changed), ~this.twice);
    stopOld?.();
  }

  private note(changed: number): void {
    this.movedLatches |= this.latches ^ this.machine.chip.pins.latches();
    const again = changed & this.once & ~this.twice;
    this.once |= changed;
    this.twice |= again;
    if (again) this.observe();
  }
}
