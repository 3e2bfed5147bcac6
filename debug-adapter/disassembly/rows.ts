import { vectorsOf } from "../../simulator/chip/catalogue";
import { ADDRESS_SPACE } from "../../simulator/images/image";
import { disassembleAt, type Names } from "../../simulator/isa/disassembler";
import { hexDigits, hexLiteral } from "../../simulator/isa/notation";
import { OPCODES } from "../../simulator/isa/opcodes";
import type { Simulation } from "../simulation";

export interface Row {
  readonly address: number;
  readonly size: number;
  readonly isData: boolean;
}

const ENDS_FLOW = /^(RETI?|[ALS]?JMP)$/;
const DATA_PER_ROW = 4;

const sizeAt = (code: Uint8Array, address: number): number => OPCODES[code[address]]?.bytes ?? 1;

/** Where rows are sure to begin. The first claim on a byte wins. */
class Claims {
  readonly rows = new Map<number, Row>();
  readonly taken = new Uint8Array(ADDRESS_SPACE);

  constructor(private readonly code: Uint8Array) {}

  isFree(address: number, size: number): boolean {
    for (let at = address; at < address + size; at++) if (this.taken[at] !== 0) return false;
    return true;
  }

  claim(address: number, size = sizeAt(this.code, address), isData = false): boolean {
    if (!this.isFree(address, size)) return false;
    this.taken.fill(1, address, address + size);
    this.rows.set(address, { address, size, isData });
    return true;
  }

  /** Follows the program's jumps and calls. */
  trace(entry: number): void {
    for (const pending = [entry]; pending.length > 0;) {
      const address = pending.pop()!;
      if (!this.claim(address)) continue;
      const { opcode, size, target } = disassembleAt(this.code, address);
      if (target !== undefined) pending.push(target);
      if (opcode && !ENDS_FLOW.test(opcode.mnemonic)) pending.push(address + size);
    }
  }
}

/**
 * Cuts all of program memory into rows. Instructions cannot be read backwards, so this starts from what is known:
 * `entry`, the source's lines, and what the vectors lead to. The rest is read straight through.
 */
export function rowsOf({ machine, program, board }: Simulation, entry: number): Row[] {
  const { code } = machine.chip.memory;
  const claims = new Claims(code);
  if (program.lines.length > 0) claims.claim(entry);
  for (const { address, size, kind } of program.lines) {
    if (kind === "instruction") claims.claim(address);
    else
      for (let at = 0; at < size; at += DATA_PER_ROW)
        claims.claim(address + at, Math.min(DATA_PER_ROW, size - at), true);
  }
  for (const start of [entry, 0, ...vectorsOf(board.chip)]) claims.trace(start);

  const rows: Row[] = [];
  for (let address = 0; address < ADDRESS_SPACE; address += rows.at(-1)!.size) {
    const size = sizeAt(code, address);
    const fits = claims.isFree(address, size);
    rows.push(claims.rows.get(address) ?? { address, size: fits ? size : 1, isData: !fits });
  }
  return rows;
}

/** The program's names for addresses. Of several for one address it takes one that `text` has, and else the first. */
export function namesOf({ program, board }: Simulation, text = ""): Required<Names> {
  const names = { code: new Map<number, string>(), data: new Map<number, string>(), bit: new Map<number, string>() };
  const words = new Set(text.toUpperCase().match(/[\w?]+/g));
  const symbols = [...program.symbols.values()].reverse();
  const written = symbols.filter(({ name }) => words.has(name.toUpperCase()));
  for (const { name, kind, usedAs, value } of [...symbols, ...written]) {
    const space = usedAs ?? kind;
    if (space === "code" || space === "data" || space === "bit") names[space].set(value, name);
  }
  return { sfrs: board.chip.sfrs, labels: names.code, variables: names.data, bits: names.bit };
}

export const digitsOf = (bytes: readonly number[]): string => bytes.map((byte) => hexDigits(byte)).join(" ");

export function bytesOfRow(code: Uint8Array, { address, size }: Row): number[] {
  return [...code.subarray(address, address + size)];
}

export function textOfRow(code: Uint8Array, row: Row, names: Names): string {
  if (!row.isData) return disassembleAt(code, row.address, names).text;
  return `DB ${bytesOfRow(code, row)
    .map((byte) => hexLiteral(byte))
    .join(",")}`;
}
