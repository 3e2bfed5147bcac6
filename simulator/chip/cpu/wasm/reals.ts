/** Doubles. The core keeps times in them, as they outgrow 32 bits. */
import { unsigned, type Code } from "./code";
import { when } from "./control";
import { Int, push, type Value } from "./values";

type RealValue = Real | number;

function pushReal(value: RealValue): Code {
  if (typeof value !== "number") return value.code;
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setFloat64(0, value, true);
  return [0x44, ...new Uint8Array(bytes.buffer)];
}

// prettier-ignore
export class Real {
  constructor(readonly code: Code) {}

  plus(other: RealValue): Real { return new Real(this.binary(0xa0, other)); }
  minus(other: RealValue): Real { return new Real(this.binary(0xa1, other)); }
  times(other: RealValue): Real { return new Real(this.binary(0xa2, other)); }
  over(other: RealValue): Real { return new Real(this.binary(0xa3, other)); }
  floor(): Real { return new Real([this.code, 0x9c]); }
  lessThan(other: RealValue): Int { return new Int(this.binary(0x63, other)); }
  atMost(other: RealValue): Int { return new Int(this.binary(0x65, other)); }
  equals(other: RealValue): Int { return new Int(this.binary(0x61, other)); }
  toInt(): Int { return new Int([this.code, 0xaa]); }

  private binary(opcode: number, other: RealValue): Code { return [this.code, pushReal(other), opcode]; }
}

export class RealVariable extends Real {
  constructor(
    read: Code,
    readonly set: (value: RealValue) => Code,
  ) {
    super(read);
  }
}

/** WebAssembly's own minimum and maximum are slow, as they must mind NaN. */
export const lowerTo = (place: RealVariable, limit: Real): Code => when(limit.lessThan(place), place.set(limit));
export const raiseTo = (place: RealVariable, limit: Real): Code => when(place.lessThan(limit), place.set(limit));

export function real(value: Value): Real {
  return new Real([push(value), 0xb7]);
}

/** A function's doubles are numbered after its integer locals. */
export function realLocal(index: number): RealVariable {
  return new RealVariable([0x20, index], (value) => [pushReal(value), 0x21, index]);
}

export function realAt(base: number, offset: Value = 0): RealVariable {
  const place = [3, unsigned(base)];
  return new RealVariable([push(offset), 0x2b, place], (value) => [push(offset), pushReal(value), 0x39, place]);
}
