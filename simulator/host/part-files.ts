import * as fs from "node:fs";
import type { ContentsFile } from "../board/part-types/eeprom-fields";
import { Image } from "../images/image";
import { formatHex } from "../images/intel-hex";
import { hex } from "../isa/notation";
import { CHIP_EEPROM, type Machine } from "../machine/machine";
import { bytesOf } from "../machine/spaces";
import { PC_TIME } from "../parts/i2c/calendar";
import { FileError, type Problem } from "../problem";
import { fileError, writeFileAtomically } from "./files";
import { pathBeside } from "./find-files";
import { imageFormatOf, readImage } from "./programs";

interface NamedFile {
  readonly id: string;
  readonly file: string;
  readonly save: boolean;
}

function filesOf({ board, contents }: Machine, boardFile: string | undefined): NamedFile[] {
  return [{ id: CHIP_EEPROM, config: board.eeprom ?? {} }, ...board.parts].flatMap(({ id, config }) => {
    const { file, save } = config as ContentsFile;
    if (file === undefined || !contents.has(id)) return [];
    return [{ id, save, file: pathBeside(boardFile ?? ".", file) }];
  });
}

/** Gives a new machine what its board wants from the host: EEPROM files and the time. Throws a FileError. */
export function loadPartFiles(machine: Machine, boardFile: string | undefined, now = new Date()): void {
  for (const { id, file, save } of filesOf(machine, boardFile)) {
    if (save && !fs.existsSync(file)) continue;
    const { size } = machine.contents.get(id)!;
    const image = readImage(file);
    const end = image.ranges().at(-1)?.end ?? 0;
    if (end > size) {
      throw fileError(
        file,
        `The file reaches address ${hex(end - 1)}, but ${JSON.stringify(id)} ends at ${hex(size - 1)}.`,
      );
    }
    machine.apply({ kind: "contents", id, address: 0, bytes: [...image.bytes.subarray(0, size)] });
  }
  const time = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  for (const { id, config } of machine.board.parts) {
    if ("time" in config && config.time === PC_TIME) machine.apply({ kind: "part", id, gesture: { time } });
  }
}

/** Writes the EEPROMs whose `save` is set, where they differ from their files. One failure does not stop the rest. */
export function savePartFiles(machine: Machine, boardFile: string | undefined): void {
  const problems: Problem[] = [];
  for (const { id, file } of filesOf(machine, boardFile).filter(({ save }) => save)) {
    try {
      saveContents(file, bytesOf(machine.contents.get(id)!));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length > 0) throw new FileError(problems);
}

function saveContents(file: string, bytes: Uint8Array): void {
  const saved = fs.existsSync(file) ? readImage(file) : new Image();
  if (bytes.every((byte, address) => byte === saved.bytes[address])) return;
  const image = new Image();
  bytes.forEach((byte, address) => image.set(address, byte));
  writeFileAtomically(file, imageFormatOf(file) === "hex" ? formatHex(image) : bytes);
}
