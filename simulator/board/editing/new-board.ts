import type { Program } from "../../images/program";
import { OPCODES } from "../../isa/opcodes";
import { DEFAULT_BOARD } from "../board";
import { formatFrequency } from "../units";

function textOf(chip?: string): string {
  const clock = formatFrequency(DEFAULT_BOARD.hz).replace(" ", "");
  return `${JSON.stringify({ version: 1, chip, clock, parts: [] }, null, 2)}\n`;
}

export const SINGLE_CHIP_BOARD = textOf(DEFAULT_BOARD.chip.name);

/** It names no chip, and so has the default board's external memories. */
export const EXPANDED_BOARD = textOf();

function mayNeedExternalMemory({ image, lines }: Program): boolean {
  const end = image.ranges().at(-1)?.end ?? 0;
  // A hex or binary file does not tell its instructions from its data.
  if (lines.length === 0) return end > 0;
  return (
    end > DEFAULT_BOARD.chip.romSize ||
    lines.some(({ kind, address }) => kind === "instruction" && OPCODES[image.bytes[address]]?.mnemonic === "MOVX")
  );
}

/** The text of the simplest board on which a program runs as it did on the default one. */
export function newBoardFor(program: Program): string {
  return mayNeedExternalMemory(program) ? EXPANDED_BOARD : SINGLE_CHIP_BOARD;
}
