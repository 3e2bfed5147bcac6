/** Finding the files that a user names, in a project that may have been written on Windows. */
import * as fs from "node:fs";
import * as path from "node:path";

function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statsOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statsOf(file)?.isDirectory() ?? false;

/** The path of the first of these names that a folder has, in that letter case or else in any. */
export function entryNamed(folder: string, ...names: string[]): string | undefined {
  let entries: string[];
  try {
    entries = fs.readdirSync(folder);
  } catch {
    return undefined;
  }
  for (const name of names) {
    const entry = entries.includes(name) ? name : entries.find((entry) => entry.toLowerCase() === name.toLowerCase());
    if (entry !== undefined) return path.join(folder, entry);
  }
  return undefined;
}

/** A path that a board or a test file gives, from that file's folder and with either slash. */
export function pathBeside(file: string, name: string): string {
  return path.resolve(path.dirname(file), name.replaceAll("\\", "/"));
}
