import { createScanner, findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } from "jsonc-parser";
import type { Node, ParseError } from "jsonc-parser";
import type * as z from "zod";
import { FileError, type Problem } from "../problem";

export type JsonPath = readonly (string | number)[];

export interface JsonProblem extends Problem {
  /** The value at fault, which the file may lack. */
  readonly path?: JsonPath;
}

const DEEPEST = 256;
const MOST_PROBLEMS = 100;
const LONGEST_MESSAGE = 600;

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not JSON. Names and text go in straight double quotes, as in "P1.0".',
  PropertyNameExpected: "A name in double quotes is missing here.",
  ValueExpected: "A value is missing here.",
  ColonExpected: "A colon is missing here.",
  CommaExpected: "A comma is missing before this.",
  CloseBraceExpected: "A closing } is missing.",
  CloseBracketExpected: "A closing ] is missing.",
  EndOfFileExpected: "There is more text after the closing brace.",
  UnexpectedEndOfComment: "This comment has no closing */.",
  UnexpectedEndOfString: "This text has no closing quote.",
  InvalidEscapeCharacter: "A backslash in text is written twice, as \\\\.",
};

const KINDS: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
};

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const last = issue.path?.at(-1);
  const subject = typeof last === "string" ? JSON.stringify(last) : "This";
  if (issue.input === undefined) return `${subject} is missing.`;
  switch (issue.code) {
    case "invalid_type":
      return `${subject} must be ${KINDS[issue.expected] ?? issue.expected}.`;
    case "invalid_value":
      return `${subject} must be ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}.`;
    case "unrecognized_keys": {
      const names = Object.keys((issue.inst as z.ZodObject).shape).filter((name) => name !== "$schema");
      return `The settings are ${names.join(", ")}.`;
    }
    case "too_small":
    case "too_big": {
      const bound = issue.code === "too_small" ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
      if (issue.origin === "string" && issue.minimum === 1) return `${subject} must not be empty.`;
      if (issue.origin === "array") return `${subject} must have ${bound} entries.`;
      return issue.origin === "string" ? `${subject} must have ${bound} characters.` : `${subject} must be ${bound}.`;
    }
    default:
      return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

type Place = Pick<Problem, "line" | "column" | "length">;

function placeOf(text: string, offset: number, length: number): Place {
  const lineBreaks = /\r\n?|\n/g;
  let [line, lineStart] = [1, 0];
  while (lineBreaks.test(text) && lineBreaks.lastIndex <= offset) [line, lineStart] = [line + 1, lineBreaks.lastIndex];
  return { line, column: offset - lineStart + 1, length };
}

/** The first text in quotes that has a character beyond ASCII. Comments do not count. */
export function firstNonAsciiText(text: string): Place | undefined {
  const scanner = createScanner(text, true);
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const [offset, length] = [scanner.getTokenOffset(), scanner.getTokenLength()];
    if (/^".*[^\0-\x7f]/.test(text.slice(offset, offset + length))) return placeOf(text, offset, length);
  }
  return undefined;
}

/** A JSON file that may have comments and trailing commas. It collects problems, each on the value at fault. */
export class JsonFile {
  readonly problems: JsonProblem[] = [];
  readonly value: unknown;
  private readonly text: string;
  private readonly root: Node;

  /** Throws a FileError when the text is not JSON. */
  constructor(
    written: string,
    readonly file: string,
  ) {
    // DOS editors and `copy` end a file with Ctrl-Z.
    const [text] = written.split("\x1a", 1);
    this.text = text;
    this.checkDepth();
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true });
    if (errors.length > 0 || !root) {
      // Later errors mostly follow from the first.
      const { error, offset, length } = errors[0];
      const message = text.trim() === "" ? "The file is empty." : SYNTAX_ERRORS[printParseErrorCode(error)];
      throw new FileError([this.problemAt(offset, length, message ?? "This is not a valid JSON value.")]);
    }
    this.root = root;
    this.value = getNodeValue(root);
    this.checkRepeatedNames(root);
  }

  /** Checks the value at `path` against a schema. Gives undefined, and reports why, when it does not fit. */
  read<T>(schema: z.ZodType<T>, value: unknown, path: JsonPath = []): T | undefined {
    const result = schema.safeParse(value, { error: describeIssue });
    for (const issue of result.error?.issues ?? []) {
      const place = [...path, ...(issue.path as JsonPath)];
      if (issue.code !== "unrecognized_keys") this.report(place, issue.message);
      else
        for (const key of issue.keys)
          this.reportName([...place, key], `There is no setting ${JSON.stringify(key)} here. ${issue.message}`);
    }
    return result.data;
  }

  /** A path that the file lacks is reported on the nearest value around it. */
  report(path: JsonPath, message: string, severity: Problem["severity"] = "error"): void {
    if (this.problems.length < MOST_PROBLEMS) this.reportOn(this.nodeAt(path), message, severity, path);
  }

  throwIfBroken(): void {
    if (!this.problems.some(({ severity }) => severity === "error")) return;
    throw new FileError(this.problems.toSorted((a, b) => a.line! - b.line! || a.column! - b.column!));
  }

  private reportName(path: JsonPath, message: string): void {
    if (this.problems.length >= MOST_PROBLEMS) return;
    const node = this.nodeAt(path);
    this.reportOn(node.parent?.children?.[0] ?? node, message, "error", path);
  }

  private reportOn({ offset, length }: Node, message: string, severity: Problem["severity"], path?: JsonPath): void {
    // A message quotes the value, which may be as long as the file.
    const half = LONGEST_MESSAGE / 2;
    const short = message.length > LONGEST_MESSAGE ? `${message.slice(0, half)}…${message.slice(-half)}` : message;
    this.problems.push({ ...this.problemAt(offset, length, short), severity, path });
  }

  private nodeAt(path: JsonPath): Node {
    return path.length === 0 ? this.root : (findNodeAtLocation(this.root, [...path]) ?? this.nodeAt(path.slice(0, -1)));
  }

  private problemAt(offset: number, length: number, message: string): Problem {
    return { file: this.file, ...placeOf(this.text, offset, length), severity: "error", message };
  }

  /** The parser recurses, so this comes first. */
  private checkDepth(): void {
    const scanner = createScanner(this.text, true);
    for (let depth = 0; scanner.getPosition() < this.text.length;) {
      scanner.scan();
      const first = this.text[scanner.getTokenOffset()];
      if (first === "{" || first === "[") depth++;
      else if ((first === "}" || first === "]") && depth > 0) depth--;
      if (depth > DEEPEST) {
        throw new FileError([this.problemAt(scanner.getTokenOffset(), 1, `JSON may nest ${DEEPEST} levels at most.`)]);
      }
    }
  }

  private checkRepeatedNames(node: Node): void {
    const names = new Set<unknown>();
    for (const child of node.children ?? []) {
      const name = child.type === "property" ? child.children?.[0] : undefined;
      if (name && names.has(name.value) && this.problems.length < MOST_PROBLEMS) {
        this.reportOn(name, `${JSON.stringify(name.value)} is given twice.`, "error");
      }
      names.add(name?.value);
      this.checkRepeatedNames(child);
    }
  }
}
