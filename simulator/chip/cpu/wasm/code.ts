/**
 * Just enough of the WebAssembly binary format to write the CPU core as typed expressions.
 * The numbers in this folder are opcodes from chapter 5 of the WebAssembly specification.
 */

/** A place to branch to: the start of a loop, or the end of a block. */
export type Label = object;

/** Bytes, nested freely. A function gives bytes that depend on the blocks around it, whose labels it may add to. */
export type Code = number | readonly Code[] | ((enclosing: (Label | undefined)[]) => Code);

export const I32 = 0x7f;
export const F64 = 0x7c;
export const END = 0x0b;

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

export function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

export function flatten(code: Code, bytes: number[] = [], enclosing: (Label | undefined)[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else if (typeof code === "function") flatten(code(enclosing), bytes, enclosing);
  else {
    for (let index = 0; index < code.length; index++) {
      const part = code[index];
      if (typeof part === "number") bytes.push(part);
      else flatten(part, bytes, enclosing);
    }
  }
  return bytes;
}
