import { firstNonAsciiText } from "../board/json-file";
import { FileError, type Problem } from "../problem";
import { readBytes } from "./files";
import { decodeUnicode } from "./unicode";

const NOT_UNICODE =
  "The file is not in UTF-8, so this text is read as Latin-1 (Western European) and may be garbled. Save it as UTF-8.";

export interface ParsedFile<Value> {
  readonly value: Value;
  readonly warnings: readonly Problem[];
}

/**
 * Reads a board or a test file. Nothing tells which legacy code page a file is in, so text in one gets a warning.
 * That goes with the errors too, which it may have caused: half of a Shift JIS character can be a backslash.
 */
export function readJsonFile<Value>(file: string, parse: (text: string) => Value): ParsedFile<Value> {
  const bytes = readBytes(file);
  const unicode = decodeUnicode(bytes);
  const text = unicode ?? bytes.toString("latin1");
  const place = unicode === undefined ? firstNonAsciiText(text) : undefined;
  const warnings: Problem[] = place ? [{ file, ...place, severity: "warning", message: NOT_UNICODE }] : [];
  try {
    return { value: parse(text), warnings };
  } catch (error) {
    throw error instanceof FileError ? new FileError([...error.problems, ...warnings]) : error;
  }
}
