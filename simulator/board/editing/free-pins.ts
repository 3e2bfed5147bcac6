import { GND, maskOf, RXD_PIN, TXD_PIN, type Pin } from "../../chip/pin-names";

/** Port 1 has no other duties, and port 3 has the most. */
const PORT_ORDER = [1, 2, 0, 3];
const SERIAL_PINS = maskOf(RXD_PIN) | maskOf(TXD_PIN);

/** Hands out the pins for new wiring: free ones if there are any, side by side if they can be. */
export class FreePins {
  private readonly pins: Pin[];
  private readonly loads = new Array<number>(GND).fill(0);

  /** `present` is the mask of the chip's pins. */
  constructor(present: number, used: readonly Pin[]) {
    const all = PORT_ORDER.flatMap((port) => Array.from({ length: 8 }, (_, bit) => 8 * port + bit));
    this.pins = all.filter((pin) => maskOf(pin) & present);
    for (const pin of this.pins) if (maskOf(pin) & SERIAL_PINS) this.loads[pin] = 0.5;
    for (const pin of used) if (pin < GND) this.loads[pin]++;
  }

  /** `avoided` are pins that the same part already has. */
  take(count: number, avoided: readonly Pin[] = []): Pin[] {
    const cost = (pin: Pin): number => this.loads[pin] + (avoided.includes(pin) ? Infinity : 0);
    const starts = this.pins.filter((pin) => pin % Math.min(8, 2 ** Math.ceil(Math.log2(count))) === 0);
    const runs = starts.map((start) => Array.from({ length: count }, (_, step) => start + step));
    const free = runs.filter((run) => run.every((pin) => this.pins.includes(pin) && cost(pin) === 0));
    // A port that is partly taken is filled first, to leave whole ports for the parts that want one.
    // Not so port 3, where a key on INT0 would draw the next part onto the timers' pins, RD and WR.
    const isBroken = ([first]: Pin[]): boolean =>
      first >> 3 !== 3 && this.loads.some((load, pin) => load >= 1 && pin >> 3 === first >> 3);
    const taken =
      free.find(isBroken) ?? free[0] ?? this.pins.toSorted((a, b) => cost(a) - cost(b) || 0).slice(0, count);
    for (const pin of taken) this.loads[pin]++;
    return taken;
  }
}
