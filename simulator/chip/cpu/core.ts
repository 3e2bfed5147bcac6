import type { Memory } from "../memory";
import { coreBinary } from "./core-binary";
import type { CoreHost } from "./core-interface";
import { Heat } from "./translation/heat";
import { instructionAt } from "./translation/steps";
import { translate } from "./translation/translate";

type Run = () => void;

/** All machines share the compiled interpreter. */
const modules = new Map<boolean, WebAssembly.Module>();

interface Translated {
  readonly run: Run;
  readonly traced: boolean;
  /** By address: the bytes of each instruction, as they were. */
  readonly source: ReadonlyMap<number, number>;
}

/** Runs the program: in the interpreter at first, and its busy parts in translation. Both give the same run. */
export class Core {
  readonly heat: Heat;
  private readonly interpreters = new Map<boolean, WebAssembly.Exports>();
  private translated?: Translated;
  private isSuspect = false;

  constructor(
    private readonly memory: Memory,
    private readonly host: CoreHost,
  ) {
    this.heat = new Heat(memory);
  }

  /** Program memory or the traps may have changed. */
  suspect(): void {
    this.isSuspect = true;
  }

  /** Drops a translation that no longer holds, and makes one that has become worth while. */
  prepare(traced: boolean): void {
    if (this.translated && (this.translated.traced !== traced || (this.isSuspect && this.isOutdated()))) this.drop();
    this.isSuspect = false;
    const addresses = this.heat.review(traced);
    if (addresses) this.translate(addresses, traced);
  }

  /** Runs to the horizon, or up to an instruction that has a trap. */
  run(traced: boolean): void {
    (this.translated?.run ?? (this.interpreter(traced).run as Run))();
  }

  private interpreter(traced: boolean): WebAssembly.Exports {
    let exports = this.interpreters.get(traced);
    if (!exports) {
      const module = modules.get(traced) ?? new WebAssembly.Module(coreBinary(traced));
      modules.set(traced, module);
      this.interpreters.set(traced, (exports = this.instantiate(module)));
    }
    return exports;
  }

  private instantiate(module: WebAssembly.Module, imports: WebAssembly.Exports = {}): WebAssembly.Exports {
    return new WebAssembly.Instance(module, { host: { ...this.host, ...imports, memory: this.memory.block } }).exports;
  }

  private translate(addresses: readonly number[], traced: boolean): void {
    const { memory } = this;
    const { binary, entries } = translate(addresses, memory, traced);
    const run = this.instantiate(new WebAssembly.Module(binary), this.interpreter(traced)).run as Run;
    this.clearEntries();
    for (const [address, entry] of entries) memory.entries[address] = entry;
    this.translated = {
      run,
      traced,
      source: new Map(addresses.map((address) => [address, instructionAt(this.memory.code, address)])),
    };
  }

  private isOutdated(): boolean {
    for (const [address, bytes] of this.translated!.source) {
      if (this.memory.traps[address] || instructionAt(this.memory.code, address) !== bytes) return true;
    }
    return false;
  }

  private drop(): void {
    this.clearEntries();
    this.translated = undefined;
    this.heat.dropped();
  }

  private clearEntries(): void {
    for (const address of this.translated?.source.keys() ?? []) this.memory.entries[address] = 0;
  }
}
