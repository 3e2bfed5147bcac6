import { TCON, TH0, TL0, TMOD } from "../../isa/sfrs";
import type { ChipContext, Peripheral } from "../context";
import type { InterruptLine } from "../interrupts";
import { COUNT_PINS, INT_PINS, maskOf } from "../pin-names";
import type { PinWatch } from "../pins";
import type { SampledPin } from "../sampled-pin";
import { countInput } from "./count-input";
import { Counter } from "./counter";
import { COUNTER, COUNTER_SIZE, SIZE_IN_MODE, TF, TR } from "./counter-state";

/** Each timer's half of TMOD. */
const GATE = 0x08;
const C_T = 0x04;
const MODE = 0x03;

/**
 * Timer 0 or timer 1. Pins: T0 and INT0, or T1 and INT1.
 * Mode 3 stops timer 1, and splits timer 0: TH0 then counts cycles on its own with TR1 and TF1, while timer 1 runs
 * without either.
 */
export class Timer implements Peripheral {
  readonly counter: Counter;
  /** TH0 in mode 3. */
  private readonly splitHalf?: Counter;
  private readonly state;
  private readonly sfr: Uint8Array;
  private readonly exists: boolean;
  private readonly tl: number;
  private readonly th: number;
  private readonly countPin: SampledPin;
  private readonly gatePin: PinWatch;

  constructor(
    private readonly context: ChipContext,
    private readonly index: 0 | 1,
    private readonly lines: readonly InterruptLine[],
  ) {
    const { store, memory, registers, pins } = context;
    this.state = store.add({ mode: 0, clocksSerial: false });
    this.sfr = registers.values;
    this.tl = TL0 + index;
    this.th = TH0 + index;
    this.exists = registers.has(this.tl);
    const overflowed = (): void => {
      lines[index].raise();
      this.counter.wakeAtOverflow(true);
    };
    this.counter = new Counter(
      context,
      overflowed,
      memory.counters.subarray(index * COUNTER_SIZE).subarray(0, COUNTER_SIZE),
    );
    if (index === 0) this.splitHalf = new Counter(context);
    this.countPin = countInput(context, COUNT_PINS[index], () => {
      if (this.isRunning() && this.control() & C_T) this.counter.pulse();
    });
    this.gatePin = pins.watch(0, () => this.reconfigure());

    registers.compute(this.tl, () => this.low());
    registers.compute(this.th, () => this.high());
    for (const address of [this.tl, this.th]) {
      registers.intercept(address, (value) => {
        this.storeCount();
        this.sfr[address] = value;
        this.load();
      });
    }
    for (const counter of [this.counter, this.splitHalf]) counter?.onRetime(() => this.planFlags());
    registers.watch(TMOD, 0xff, () => this.reconfigure());
    registers.watch(TCON, TR[index], () => this.reconfigure());
    if (index === 0) registers.watch(TCON, TR[1], () => this.isSplit() && this.reconfigure());
  }

  /** Whether it would count a cycle, or an edge on its pin. */
  isRunning(): boolean {
    const { index } = this;
    const control = this.control();
    const switchedOn = index === 1 && this.isSplit() ? true : (this.sfr[TCON] & TR[index]) !== 0;
    const gateOpen = !(control & GATE) || this.context.pins.isHigh(INT_PINS[index]);
    return this.exists && switchedOn && gateOpen && !(index === 1 && (control & MODE) === 3);
  }

  /** From now until a reset, the serial port must hear of each change to the timer. */
  clockSerialPort(): void {
    this.state.clocksSerial = true;
    this.counter.record[COUNTER.isPlain] = 0;
  }

  reset(): void {
    this.state.clocksSerial = false;
    this.counter.reset();
    this.splitHalf?.reset();
    this.load();
  }

  private control(): number {
    return this.sfr[TMOD] >> (4 * this.index);
  }

  private isSplit(): boolean {
    return (this.sfr[TMOD] & MODE) === 3;
  }

  private count(): number {
    return SIZE_IN_MODE[this.state.mode] - this.counter.remaining();
  }

  private low(): number {
    return this.state.mode === 0 ? (this.sfr[this.tl] & 0xe0) | (this.count() & 0x1f) : this.count() & 0xff;
  }

  private high(): number {
    const { mode } = this.state;
    if (mode < 2) return this.count() >> (mode === 0 ? 5 : 8);
    return mode === 3 && this.splitHalf ? 0x100 - this.splitHalf.remaining() : this.sfr[this.th];
  }

  private storeCount(): void {
    this.sfr[this.tl] = this.low();
    this.sfr[this.th] = this.high();
  }

  private reconfigure(): void {
    this.storeCount();
    this.load();
  }

  /** Starts counting afresh from what the registers say. */
  private load(): void {
    const { sfr, index, state } = this;
    const control = this.control();
    const mode = control & MODE;
    const wasSplit = state.mode === 3;
    state.mode = mode;
    const isPlain = this.exists && !(control & (GATE | C_T)) && mode < 3 && !this.isSplit() && !state.clocksSerial;
    this.counter.record[COUNTER.isPlain] = Number(isPlain);
    this.gatePin.setMask(control & GATE ? maskOf(INT_PINS[index]) : 0);
    this.countPin.enable((control & C_T) !== 0);

    const [low, high] = [sfr[this.tl], sfr[this.th]];
    const size = SIZE_IN_MODE[mode];
    const count = mode === 0 ? (high << 5) | (low & 0x1f) : mode === 1 ? (high << 8) | low : low;
    // Timer 1 makes the slowest baud rates with a reload in its interrupt handler.
    this.counter.measurePeriod(index === 1 && mode < 2);
    this.counter.load(size - count, mode === 2 ? size - high : size, this.isRunning() && !(control & C_T) ? 1 : 0);
    if (mode === 3 || wasSplit) this.splitHalf?.load(0x100 - high, 0x100, mode === 3 && sfr[TCON] & TR[1] ? 1 : 0);
  }

  /** The core sets the flag of a timer that counts the clock. One that counts a pin is woken at each overflow. */
  private planFlags(): void {
    const { counter, splitHalf, index } = this;
    const ownsFlag = index === 0 || !this.isSplit();
    counter.wakeAtOverflow(ownsFlag && (this.control() & C_T) !== 0);
    if (ownsFlag) counter.raiseAtOverflows(this.lines[index]);
    if (this.isSplit()) splitHalf?.raiseAtOverflows(this.lines[1]);
  }
}

export function createTimers(context: ChipContext): [Timer, Timer] {
  const lines = TF.map((flags, index) =>
    context.interrupts.add({
      name: `Timer ${index}`,
      vector: 0x0b + 0x10 * index,
      register: TCON,
      flags,
      clearsItself: true,
      timedFlag: flags,
    }),
  );
  return [new Timer(context, 0, lines), new Timer(context, 1, lines)];
}
