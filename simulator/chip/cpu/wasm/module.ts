import { END, F64, flatten, I32, unsigned, type Code } from "./code";

export interface Signature {
  readonly name: string;
  readonly parameters: number;
  readonly returns: boolean;
}

export interface WasmFunction extends Signature {
  readonly locals: number;
  readonly reals?: number;
  readonly body: Code;
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list(Array.from(name, (letter) => letter.charCodeAt(0)));

/** Puts the size of what `write` adds in front of it. LEB128 may be padded, so the size always takes four bytes. */
function writeSized(bytes: number[], write: () => void): void {
  const start = bytes.push(0, 0, 0, 0);
  write();
  const size = bytes.length - start;
  for (let index = 0; index < 4; index++) {
    bytes[start - 4 + index] = ((size >> (7 * index)) & 0x7f) | (index < 3 ? 0x80 : 0);
  }
}

function typeOf({ parameters, returns }: Signature): Code {
  return [0x60, list(new Array<number>(parameters).fill(I32)), list(returns ? [I32] : [])];
}

/** Imports `host.memory` and `imports`, and exports `functions`. `call` numbers the imports first. */
export function encodeModule(
  pages: number,
  imports: readonly Signature[],
  functions: readonly WasmFunction[],
): Uint8Array<ArrayBuffer> {
  const bytes = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const section = (id: number, items: readonly Code[]): void => {
    bytes.push(id);
    writeSized(bytes, () => flatten(list(items), bytes));
  };
  const memory = [text("host"), text("memory"), 0x02, 0x01, unsigned(pages), unsigned(pages)];
  const indexes = functions.map((_, index) => unsigned(imports.length + index));
  section(1, [...imports, ...functions].map(typeOf));
  section(2, [memory, ...imports.map(({ name }, index) => [text("host"), text(name), 0x00, index])]);
  section(3, indexes);
  section(
    7,
    functions.map(({ name }, index) => [text(name), 0x00, indexes[index]]),
  );
  bytes.push(10);
  writeSized(bytes, () => {
    flatten(unsigned(functions.length), bytes);
    for (const { locals, reals = 0, body } of functions) {
      writeSized(bytes, () => flatten([2, locals, I32, reals, F64, body, END], bytes));
    }
  });
  return new Uint8Array(bytes);
}
