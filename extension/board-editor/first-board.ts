import { EXPANDED_BOARD, newBoardFor } from "../../simulator/board/editing/new-board";
import { loadProgram } from "../../simulator/host/programs";
import { UserError } from "../../simulator/problem";
import { assemblerOptionsFor } from "../debug/configurations";
import { documentOf } from "../shared/documents";

/** The text of a board for a program that has had none. */
export function firstBoardFor(program: string): string {
  const openText = (file: string): string | undefined => documentOf(file)?.getText();
  try {
    return newBoardFor(loadProgram(program, { ...assemblerOptionsFor(program), openText }).program);
  } catch (error) {
    if (error instanceof UserError) return EXPANDED_BOARD;
    throw error;
  }
}
