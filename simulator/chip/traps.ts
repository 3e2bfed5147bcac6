import type { Memory } from "./memory";

interface Trap {
  readonly addresses: ReadonlySet<number>;
  readonly reached: (address: number) => void;
}

/** Calls made just before the instructions at chosen addresses. They cost nothing elsewhere, and are in no snapshot. */
export class Traps {
  private traps: readonly Trap[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly added: () => void,
  ) {}

  /** `reached` may look at anything, and may halt the chip, which then stops short of the instruction. */
  add(addresses: Iterable<number>, reached: (address: number) => void): { remove(): void } {
    const trap = { addresses: new Set(addresses), reached };
    this.traps = [...this.traps, trap];
    this.mark(trap);
    this.added();
    return {
      remove: () => {
        this.traps = this.traps.filter((other) => other !== trap);
        this.mark(trap);
      },
    };
  }

  isSet(address: number): boolean {
    return this.memory.traps[address] !== 0;
  }

  spring(address: number): void {
    for (const trap of this.traps) if (trap.addresses.has(address)) trap.reached(address);
  }

  private mark({ addresses }: Trap): void {
    for (const address of addresses) {
      this.memory.traps[address] = this.traps.some((trap) => trap.addresses.has(address)) ? 1 : 0;
    }
  }
}
