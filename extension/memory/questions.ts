import { window } from "vscode";
import type { MemoryRange } from "../../debug-adapter/messages/debug";
import { extentOf, formatAddress, formatExtent, parsePlace, parseRange } from "../../simulator/machine/memory-map";
import type { MemoryMap } from "../../simulator/machine/memory-map";
import { UserError } from "../../simulator/problem";
import { asPlainText } from "../shared/notifications";

/** What the Memory panel has selected. */
export type Selected = Partial<MemoryRange>;

/** The user has pressed Escape. */
export class Cancelled extends Error {}

export async function answerTo<T>(question: Thenable<T | undefined>): Promise<T> {
  const answer = await question;
  if (answer === undefined) throw new Cancelled();
  return answer;
}

/** Asks until `parse`, which throws a UserError for a bad answer, is content. */
export async function ask<T>(title: string, prompt: string, value: string, parse: (text: string) => T): Promise<T> {
  const validateInput = (text: string): string | undefined => {
    try {
      parse(text);
      return undefined;
    } catch (error) {
      if (error instanceof UserError) return asPlainText(error.message);
      throw error;
    }
  };
  return parse(await answerTo(window.showInputBox({ title, prompt, value, validateInput, ignoreFocusOut: true })));
}

export async function askMemory(title: string, maps: readonly MemoryMap[], space?: string): Promise<MemoryMap> {
  const known = maps.find((map) => map.space === space);
  if (known) return known;
  const items = maps.map((map) => ({ label: map.title, description: formatExtent(map), map }));
  return (await answerTo(window.showQuickPick(items, { title, ignoreFocusOut: true }))).map;
}

export function askAddress(title: string, map: MemoryMap, start = extentOf(map).start): Promise<number> {
  return ask(title, "A hex address or a name", formatAddress(map, start), (text) => parsePlace(map, text));
}

/** Offers what is selected, or else the whole memory. */
export async function askRange(title: string, map: MemoryMap, { start, count = 1 }: Selected): Promise<MemoryRange> {
  const offered = start === undefined ? map.ranges[0] : { start, size: count };
  const value = [offered.start, offered.start + offered.size - 1].map((end) => formatAddress(map, end)).join("-");
  const prompt = "The first and the last address, in hex or by name";
  const range = await ask(`${title}: ${map.title}`, prompt, value, (text) => parseRange(map, text));
  return { space: map.space, start: range.start, count: range.size };
}
