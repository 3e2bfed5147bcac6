import { OPCODES } from "../../../isa/opcodes";
import type { Memory } from "../../memory";
import { perform } from "../instructions";
import { flatten, type Code } from "../wasm/code";
import { KnownDatapath } from "./known-datapath";

const NEVER_RUNS_ON = /JMP|CALL|RET/;

/** One instruction in translation. */
export interface Step {
  readonly address: number;
  readonly next: number;
  readonly cycles: number;
  /** Whether the instruction at `next` can follow it. */
  readonly runsOn: boolean;
  readonly callsOut: boolean;
  readonly jumps: boolean;
  readonly target?: number;
  readonly code: Code;
}

/** The bytes of the instruction at an address, as one number. */
export function instructionAt(code: Uint8Array, address: number): number {
  let bytes = 0;
  for (let offset = 0; offset < (OPCODES[code[address]]?.bytes ?? 1); offset++) {
    bytes |= code[(address + offset) & 0xffff] << (8 * offset);
  }
  return bytes;
}

/** Translates single instructions. Most come out the same wherever they stand, and those are worked out once. */
export class StepMaker {
  private readonly known = new Map<number, Code>();

  constructor(
    private readonly memory: Memory,
    private readonly traced: boolean,
  ) {}

  stepAt(address: number, branchTo: (target?: number) => Code): Step {
    const { memory, traced } = this;
    const opcode = OPCODES[memory.code[address]];
    const next = (address + (opcode?.bytes ?? 1)) & 0xffff;
    const cpu = new KnownDatapath(traced, memory, address, next, branchTo);
    const key = instructionAt(memory.code, address);
    let code = this.known.get(key);
    if (code === undefined) {
      code = [cpu.count("executed"), perform(opcode, cpu)];
      const needsAddress = traced || cpu.jumps || cpu.callsOut || opcode?.operands.includes("@A+PC");
      if (!needsAddress) this.known.set(key, (code = flatten(code)));
    }
    const { callsOut, jumps, target } = cpu;
    const runsOn = !NEVER_RUNS_ON.test(opcode?.mnemonic ?? "");
    return { address, next, cycles: opcode?.cycles ?? 1, runsOn, callsOut, jumps, target, code };
  }
}
