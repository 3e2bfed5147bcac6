/**
 * Templates are assembly with `{{value}}`, `#if [!]value`, `#else`, `#each list`, `#end` and `#include template`.
 * Blank lines part them into paragraphs, each of which goes into a program whole or not at all, so none runs on into
 * the next. `#vector address handler` in a paragraph asks for a jump at that vector, and `DATA ?` for free RAM.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface Values {
  readonly [name: string]: string | number | boolean | undefined | readonly Values[];
}

export interface Paragraph {
  readonly lines: readonly string[];
  readonly defines: readonly string[];
  /** Every name in its code. */
  readonly mentions: readonly string[];
}

/** A character for private use, which no template has. */
const OWN_MARK = "\u{e000}";
const NAME = new RegExp(`(?<!${OWN_MARK})\\b[A-Z][A-Z0-9_]*\\b`, "g");

/** The value for a name from the user's program, which is left as it is even if the template has one like it. */
export const programsOwn = (name: string): string => OWN_MARK + name;

/** A line of a paragraph as it goes into a program that has other names for some of the template's. */
export function renamed(line: string, names: ReadonlyMap<string, string>): string {
  return line.replace(NAME, (name) => names.get(name) ?? name).replaceAll(OWN_MARK, "");
}

const templates = new Map<string, string[]>();

/** The build copies the folder to beside the bundle. */
function linesOf(template: string): string[] {
  let lines = templates.get(template);
  if (!lines) {
    const text = readFileSync(join(__dirname, "templates", `${template}.asm`), "utf8");
    templates.set(template, (lines = text.trimEnd().split(/\r?\n/)));
  }
  return lines;
}

/** The two branches of the block that opens at `start`, and the index of its `#end`. */
function blockAt(lines: readonly string[], start: number): [body: string[], otherwise: string[], end: number] {
  let middle: number | undefined;
  for (let index = start, depth = 0; index < lines.length; index++) {
    if (/^#(if|each) /.test(lines[index])) depth++;
    else if (lines[index] === "#else" && depth === 1) middle = index;
    else if (lines[index] === "#end" && --depth === 0) {
      return [lines.slice(start + 1, middle ?? index), lines.slice((middle ?? index) + 1, index), index];
    }
  }
  throw new Error(`${lines[start]} has no #end.`);
}

function fill(line: string, values: Values): string {
  return line.replace(/\{\{(\w+)\}\}/g, (_, name: string) => {
    const value = values[name];
    if (typeof value !== "string" && typeof value !== "number") throw new Error(`There is no value for ${line}`);
    return String(value);
  });
}

function expand(lines: readonly string[], values: Values): string[] {
  const output: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [, directive, not, name] = /^#(if|each|include) (!?)(\S+)$/.exec(lines[index]) ?? [];
    if (directive === undefined) output.push(fill(lines[index], values));
    else if (directive === "include") output.push(...expand(linesOf(name), values));
    else {
      const [body, otherwise, end] = blockAt(lines, index);
      const value = values[name];
      const isSet = Boolean(typeof value === "object" ? value.length : value);
      if (directive === "if") output.push(...expand(isSet === (not === "") ? body : otherwise, values));
      else for (const item of value as readonly Values[]) output.push(...expand(body, { ...values, ...item }));
      index = end;
    }
  }
  return output;
}

export function render(template: string, values: Values): Paragraph[] {
  const paragraphs = expand(linesOf(template), values).join("\n").trim().split(/\n\n+/);
  return paragraphs.map((text) => ({
    lines: text.split("\n"),
    defines: text.match(/^\w+/gm) ?? [],
    mentions: text.replace(/;.*/g, "").match(NAME) ?? [],
  }));
}
