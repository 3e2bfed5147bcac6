import type { Signature } from "./wasm/module";

/** What the core asks of the chip around it. Flags travel as 0 or 1. */
export interface CoreHost {
  readSfr(address: number, fromLatch: number): number;
  writeSfr(address: number, value: number): void;
  readExternal(address: number): number;
  writeExternal(address: number, value: number): void;
  reservedOpcode(): void;
  /** Only the traced core calls the rest. */
  accessed(location: number, mask: number, isWrite: number): void;
  pushed(address: number): void;
  called(target: number): void;
  interrupted(vector: number, returnAddress: number): void;
  returned(target: number, isReti: number): void;
}

// prettier-ignore
const HOST_NAMES: readonly (keyof CoreHost)[] = [
  "readSfr", "writeSfr", "readExternal", "writeExternal", "reservedOpcode",
  "accessed", "pushed", "called", "interrupted", "returned",
];

/** They all take three numbers and give one, because V8 compiles a bridge for each signature at every start. */
export const HOST_FUNCTIONS: readonly Signature[] = HOST_NAMES.map((name) => ({ name, parameters: 3, returns: true }));

/** The core's own functions, which a translation imports. */
export const CORE_FUNCTIONS = {
  readWired: { name: "readWired", parameters: 2, returns: true },
  writeWired: { name: "writeWired", parameters: 2, returns: false },
  poll: { name: "poll", parameters: 0, returns: true },
  interpret: { name: "interpret", parameters: 0, returns: false },
} satisfies Record<string, Signature>;

export const ALL_FUNCTIONS: readonly Signature[] = [...HOST_FUNCTIONS, ...Object.values(CORE_FUNCTIONS)];

export function functionIndex(name: keyof CoreHost | keyof typeof CORE_FUNCTIONS): number {
  return ALL_FUNCTIONS.findIndex((signature) => signature.name === name);
}
