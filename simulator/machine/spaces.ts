import { hasCodeAt } from "../board/board";
import type { Chip } from "../chip/chip";
import type { Contents } from "../chip/contents";
import { contains } from "../chip/external-bus";
import { hex } from "../isa/notation";
import { byteOfBit } from "../isa/sfrs";
import { UserError } from "../problem";

/** `direct` is what a direct address reaches: lower RAM, then the SFRs. A `bit` is 0 or 1. */
export type Space = "code" | "iram" | "direct" | "xram" | "bit";

interface Access {
  readonly title: string;
  has(chip: Chip, address: number): boolean;
  peek(chip: Chip, address: number): number;
  poke(chip: Chip, address: number, value: number): void;
}

const direct: Access = {
  title: "direct address",
  has: (_, address) => address < 0x100,
  peek: (chip, address) => (address < 0x80 ? chip.memory.iram[address] : chip.registers.peek(address)),
  poke(chip, address, value) {
    if (address < 0x80) chip.memory.iram[address] = value;
    else chip.registers.write(address, value);
  },
};

const SPACES: Record<Space, Access> = {
  direct,
  code: {
    title: "program memory at",
    has: (chip, address) => hasCodeAt(chip.setup, address),
    peek: (chip, address) => chip.memory.code[address],
    poke(chip, address, value) {
      chip.memory.code[address] = value;
      chip.cpu.core.suspect();
    },
  },
  iram: {
    title: "internal RAM at",
    has: (chip, address) => address < chip.setup.chip.ramSize,
    peek: (chip, address) => chip.memory.iram[address],
    poke: (chip, address, value) => (chip.memory.iram[address] = value),
  },
  xram: {
    title: "external RAM at",
    has: (chip, address) => contains(chip.setup.externalRam, address),
    peek: (chip, address) => chip.memory.xram[address],
    poke: (chip, address, value) => (chip.memory.xram[address] = value),
  },
  bit: {
    title: "bit",
    has: (_, bit) => bit < 0x100,
    peek: (chip, bit) => (direct.peek(chip, byteOfBit(bit)) >> (bit & 7)) & 1,
    poke(chip, bit, value) {
      const address = byteOfBit(bit);
      const mask = 1 << (bit & 7);
      const old = address < 0x80 ? chip.memory.iram[address] : chip.registers.latch(address);
      direct.poke(chip, address, value ? old | mask : old & ~mask);
    },
  },
};

export function exists(chip: Chip, space: Space, address: number): boolean {
  return Number.isInteger(address) && address >= 0 && SPACES[space].has(chip, address);
}

/** What the program would read, a port's pins included; FFH where there is no memory. Looking changes nothing. */
export function peek(chip: Chip, space: Space, address: number): number {
  return exists(chip, space, address) ? SPACES[space].peek(chip, address) : 0xff;
}

/** Writes as the program would. It refuses, and changes nothing, when any of the addresses does not exist. */
export function poke(chip: Chip, space: Space, start: number, bytes: readonly number[]): void {
  const missing = bytes.findIndex((_, offset) => !exists(chip, space, start + offset));
  if (missing >= 0) throw new UserError(`This board has no ${SPACES[space].title} ${hex(start + missing)}.`);
  bytes.forEach((value, offset) => SPACES[space].poke(chip, start + offset, value & 0xff));
}

export function bytesOf(contents: Contents): Uint8Array {
  return Uint8Array.from({ length: contents.size }, (_, address) => contents.peek(address));
}

/** Like `poke`, for an EEPROM or a clock. */
export function pokeContents(
  all: ReadonlyMap<string, Contents>,
  id: string,
  start: number,
  bytes: readonly number[],
): void {
  const contents = all.get(id);
  if (!contents) throw new UserError(`The board has no EEPROM or clock ${JSON.stringify(id)}.`);
  if (!Number.isInteger(start) || start < 0 || start + bytes.length > contents.size) {
    throw new UserError(`The addresses of ${JSON.stringify(id)} run from 00H to ${hex(contents.size - 1)}.`);
  }
  bytes.forEach((value, offset) => contents.poke(start + offset, value & 0xff));
}
