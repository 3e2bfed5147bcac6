/** A source in a legacy code page that is open in an editor, which may have decoded it in any page at all. */
import { isUtf8 } from "node:buffer";
import type { Encoding } from "../assembler/assembly";
import { isAscii } from "../assembler/literals";
import { type Decoded, decodeLegacy, DOUBLE_BYTE, encoderOf, iconv } from "./code-pages";

// prettier-ignore
const SINGLE_BYTE = [
  "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp1258", "cp874",
  "cp437", "cp850", "cp852", "cp866", "koi8-r", "iso-8859-2", "iso-8859-5", "iso-8859-15", "macroman", "latin1",
];

/** The editor's text of a legacy file, with the encoding that gives its characters the bytes that they have on disk. */
export function matchEditorText(saved: Buffer, editorText: string): Decoded {
  const lines = saved.toString("latin1").split(/\r\n?|\n/);
  const savedLines = lines.filter((line) => !isAscii(line)).map((line) => Buffer.from(line, "latin1"));
  const { encoding } = decodeLegacy(saved);
  const page = editorPage(savedLines, editorText);
  if (page === undefined) return { text: editorText, encoding };
  const [text, encode] = page === "utf8" ? restoreLostBytes(savedLines, editorText) : [editorText, encoderOf(page)];
  return { text, encoding: { ...encoding, encode } };
}

const SAMPLE_LINES = 200;

/** The page in which the most of the saved text reads as the editor shows it. */
function editorPage(savedLines: readonly Buffer[], editorText: string): string | undefined {
  const words = (text: string): string[] => text.match(/[\u0080-\uffff]+/g) ?? [];
  const shown = new Set(words(editorText));
  const sample = Buffer.concat(savedLines.slice(0, SAMPLE_LINES).flatMap((line) => [line, Buffer.from("\n")]));
  let best: string | undefined;
  let bestShare = 0;
  for (const page of ["utf8", ...DOUBLE_BYTE, ...SINGLE_BYTE]) {
    const saved = words(iconv().decode(sample, page));
    const share = saved.filter((word) => shown.has(word)).length / saved.length;
    if (share > bestShare) [best, bestShare] = [page, share];
    if (share === 1) break;
  }
  return best;
}

const FIRST_STAND_IN = 0xe000;

/**
 * An editor that took the file for UTF-8 shows U+FFFD for the bytes that it could not read. On each line that is as it was
 * saved, a private-use character that remembers those bytes takes the place of each, so the columns stay the editor's.
 */
function restoreLostBytes(savedLines: Buffer[], editorText: string): [text: string, encode: Encoding["encode"]] {
  const originals = new Map<string, Buffer[]>();
  for (const line of savedLines) {
    const shown = line.toString("utf8");
    if (!originals.has(shown)) originals.set(shown, []);
    originals.get(shown)!.push(line);
  }
  const lost: Buffer[] = [];
  const standIns = new Map<string, string>();
  const text = editorText.replace(/[^\r\n]+/g, (line) => {
    const bytes = originals.get(line)?.shift();
    if (!bytes) return line;
    let at = 0;
    return line.replace(/[^]/gu, (character) => {
      let size = Buffer.byteLength(character);
      if (character === "\ufffd") {
        size = 1;
        while (at + size < bytes.length && bytes.toString("utf8", at, at + size + 1) === "\ufffd") size++;
      }
      const piece = bytes.subarray(at, (at += size));
      if (isUtf8(piece)) return character;
      const key = piece.toString("hex");
      if (!standIns.has(key)) standIns.set(key, String.fromCharCode(FIRST_STAND_IN + lost.push(piece) - 1));
      return standIns.get(key)!;
    });
  });
  const bytesOf = (character: string): Buffer =>
    lost[character.charCodeAt(0) - FIRST_STAND_IN] ?? Buffer.from(character);
  return [text, (piece) => Buffer.concat([...piece].map(bytesOf))];
}
