/** Expressions and variables that hold 32-bit integers. What is known beforehand is worked out beforehand. */
import { signed, unsigned, type Code } from "./code";

export type Value = Int | number;

export function push(value: Value): Code {
  return typeof value === "number" ? [0x41, signed(value)] : value.code;
}

export function knownValue(value: Value): number | undefined {
  return typeof value === "number" ? value : value.known;
}

const FOLDS: Partial<Record<number, (a: number, b: number) => number>> = {
  0x46: (a, b) => Number(a === b),
  0x6a: (a, b) => (a + b) | 0,
  0x71: (a, b) => a & b,
  0x72: (a, b) => a | b,
  0x73: (a, b) => a ^ b,
  0x74: (a, b) => a << b,
  0x76: (a, b) => (a >>> b) | 0,
};

/** An expression. It is evaluated again wherever it is used; keep it in a Variable to evaluate it once. */
// prettier-ignore
export class Int {
  constructor(readonly code: Code, readonly known?: number) {}

  plus(other: Value): Int { return this.binary(0x6a, other); }
  minus(other: Value): Int { return this.binary(0x6b, other); }
  times(other: Value): Int { return this.binary(0x6c, other); }
  over(other: Value): Int { return this.binary(0x6e, other); }
  modulo(other: Value): Int { return this.binary(0x70, other); }
  and(other: Value): Int { return this.binary(0x71, other); }
  or(other: Value): Int { return this.binary(0x72, other); }
  xor(other: Value): Int { return this.binary(0x73, other); }
  shl(other: Value): Int { return this.binary(0x74, other); }
  shr(other: Value): Int { return this.binary(0x76, other); }
  equals(other: Value): Int { return this.binary(0x46, other); }
  differs(other: Value): Int { return this.binary(0x47, other); }
  lessThan(other: Value): Int { return this.binary(0x48, other); }
  moreThan(other: Value): Int { return this.binary(0x4a, other); }
  /** Compares without sign, so a negative number is never below a positive one. */
  below(other: Value): Int { return this.binary(0x49, other); }
  isZero(): Int { return new Int([this.code, 0x45]); }
  countOnes(): Int { return new Int([this.code, 0x69]); }
  signedByte(): Int { return this.known === undefined ? new Int([this.code, 0xc0]) : int((this.known << 24) >> 24); }

  private binary(opcode: number, other: Value): Int {
    const known = this.known === undefined ? undefined : knownValue(other);
    const folded = known === undefined ? undefined : FOLDS[opcode]?.(this.known!, known);
    return folded === undefined ? new Int([this.code, push(other), opcode]) : int(folded);
  }
}

/** Something that can be read, by using it as an expression, and set. */
export class Variable extends Int {
  constructor(
    read: Int,
    readonly set: (value: Value) => Code,
  ) {
    super(read.code, read.known);
  }
}

export function int(value: Value): Int {
  return typeof value === "number" ? new Int(push(value), value) : value;
}

/** A function's parameters are its first locals. */
export function local(index: number): Variable {
  return new Variable(new Int([0x20, index]), (value) => [push(value), 0x21, index]);
}

function inMemory(load: number, store: number, base: number, offset: Value): Variable {
  const [start, place] = [push(offset), unsigned(base)];
  return new Variable(new Int([start, load, 0, place]), (value) => [start, push(value), store, 0, place]);
}

/** A byte of memory. Setting it keeps the low eight bits. */
export function byteAt(base: number, index: Value = 0): Variable {
  return inMemory(0x2d, 0x3a, base, index);
}

export function wordAt(base: number, offset: Value = 0): Variable {
  return inMemory(0x28, 0x36, base, offset);
}

/** Runs `before`, evaluates `value`, runs `after`, and gives the value. */
export function around(before: Code, value: Int, after: Code = []): Int {
  return new Int([before, value.code, after]);
}

export function discard(value: Int): Code {
  return [value.code, 0x1a];
}
