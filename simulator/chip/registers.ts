import { ACC, PSW, type SfrDefinition } from "../isa/sfrs";
import { SFR_KIND, type Memory } from "./memory";

interface Watcher {
  /** Undefined for every write. */
  readonly mask: number | undefined;
  readonly changed: () => void;
}

function parity(byte: number): number {
  const nibble = (byte ^ (byte >> 4)) & 0x0f;
  return (0x6996 >> nibble) & 1;
}

function perAddress<T>(): (T | undefined)[] {
  return new Array<T | undefined>(0x100).fill(undefined);
}

/**
 * The SFR space, and the wiring from each register to its devices.
 * An address that none claims is plain storage, and so is a register that this chip lacks, whoever claims it.
 */
export class Registers {
  /** The stored values, by address. A device that changes one here wakes nobody. */
  readonly values: Uint8Array;
  private readonly watchers = perAddress<Watcher[]>();
  private readonly readers = perAddress<() => number>();
  private readonly writers = perAddress<(value: number) => void>();
  private readonly readListeners = perAddress<() => void>();

  constructor(
    private readonly memory: Memory,
    private readonly definitions: readonly SfrDefinition[],
  ) {
    this.values = memory.sfr;
    this.compute(PSW, () => (this.values[PSW] & 0xfe) | parity(this.values[ACC]));
  }

  has(address: number): boolean {
    return this.definitions.some((sfr) => sfr.address === address);
  }

  /** What the program would read, with a port's pins. Looking changes nothing. */
  peek(address: number): number {
    return (this.latch(address) & this.memory.sfrPass[address]) | this.memory.sfrLift[address];
  }

  /** What a read-modify-write instruction would read, with a port's latch. */
  latch(address: number): number {
    const reader = this.readers[address];
    return reader ? reader() : this.values[address];
  }

  /** A read by the program. */
  read(address: number, fromLatch: boolean): number {
    if (fromLatch) return this.latch(address);
    const value = this.peek(address);
    this.readListeners[address]?.();
    return value;
  }

  /** A write by the program or the debugger. */
  write(address: number, value: number): void {
    const writer = this.writers[address];
    if (writer) writer(value);
    else this.change(address, value);
  }

  /** Stores a value and wakes the watchers, passing by any device that intercepts writes. */
  change(address: number, value: number): void {
    const changed = this.values[address] ^ value;
    this.values[address] = value;
    const watchers = this.watchers[address];
    if (!watchers) return;
    for (let index = 0; index < watchers.length; index++) {
      const { mask } = watchers[index];
      if (mask === undefined || mask & changed) watchers[index].changed();
    }
  }

  /** Calls back after a write that changes one of the `mask` bits. */
  watch(address: number, mask: number, changed: () => void): void {
    if (!this.has(address)) return;
    (this.watchers[address] ??= []).push({ mask, changed });
    this.memory.sfrKind[address] |= SFR_KIND.wired;
    this.memory.sfrWatched[address] |= mask;
  }

  /** Like `watch`, for what the core does by itself: see cpu/wired.ts. It calls back after any write by the host. */
  shadow(address: number, written: () => void): void {
    if (!this.has(address)) return;
    (this.watchers[address] ??= []).push({ mask: undefined, changed: written });
    this.memory.sfrKind[address] |= SFR_KIND.polled;
  }

  /** The register reads as whatever `reader`, which must change nothing, gives. */
  compute(address: number, reader: () => number): void {
    if (!this.has(address)) return;
    this.readers[address] = reader;
    this.memory.sfrKind[address] |= SFR_KIND.computed;
  }

  /** Every write goes to `writer` in place of the register. */
  intercept(address: number, writer: (value: number) => void): void {
    if (!this.has(address)) return;
    this.writers[address] = writer;
    this.memory.sfrKind[address] |= SFR_KIND.strobed;
  }

  /** Calls back after each read by the program other than read-modify-write. Undefined ends that. */
  onRead(address: number, listener: (() => void) | undefined): void {
    if (!this.has(address)) return;
    this.readListeners[address] = listener;
    if (listener) this.memory.sfrKind[address] |= SFR_KIND.heard;
    else this.memory.sfrKind[address] &= ~SFR_KIND.heard;
  }

  reset(): void {
    this.values.fill(0);
    for (const { address, reset } of this.definitions) this.values[address] = reset;
  }
}
