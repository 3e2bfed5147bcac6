/** Sources in legacy code pages. Whatever page is guessed, a string's bytes come out as they are in the file. */
import type Iconv from "iconv-lite";
import type { Encoding } from "../assembler/assembly";

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

export const DOUBLE_BYTE = ["cp936", "cp950", "cp932", "cp949"];

/** Loaded on first use: most files never need it, and includes are read synchronously. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const iconv = (): typeof Iconv => require("iconv-lite") as typeof Iconv;

const SAMPLE_BYTES = 256 * 1024;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/**
 * East Asian text has its high bytes in pairs. In Latin text they stand alone among ASCII letters; in Cyrillic and Greek
 * text they lie from C0H up, and half the words have an odd number. `raw` has one character for each byte.
 */
function looksDoubleByte(raw: string): boolean {
  const alone = count(raw, /(?<![\x80-\xff][@-~]?)[\x80-\xff](?![@-~]?[\x80-\xff])/g);
  const unpaired = count(raw.replace(/[\x81-\xfe][@-~\x80-\xfe]/g, ""), /[\x80-\xff]/g);
  const high = count(raw, /[\x80-\xff]/g);
  return /[\x81-\xbf]/.test(raw) && alone * 2 < high && unpaired * 8 < count(raw, /[\x80-\xff]+/g);
}

export const encoderOf = (page: string) => (text: string) => iconv().encode(text, page);

/** Decodes with the first page that gives back the very same bytes. Latin-1 always does. */
export function decodeLegacy(bytes: Buffer): Decoded {
  const raw = bytes.toString("latin1");
  const doubleByte = looksDoubleByte(raw.slice(raw.search(/[\x80-\xff]/)).slice(0, SAMPLE_BYTES));
  const isExact = (page: string): boolean => {
    const text = iconv().decode(bytes, page);
    return !text.includes("\ufffd") && iconv().encode(text, page).equals(bytes);
  };
  const page = (doubleByte ? DOUBLE_BYTE : ["cp1252"]).find(isExact) ?? "latin1";
  const isKatakana = (byte: number): boolean => page === "cp932" && byte >= 0xa0 && byte < 0xe0;
  const isLeadByte = (byte: number): boolean => doubleByte && byte > 0x80 && !isKatakana(byte);
  return { text: iconv().decode(bytes, page), encoding: { encode: encoderOf(page), isLeadByte } };
}
