import assert from "node:assert/strict";
import { assemble } from "../../../../simulator/assembler/assemble";
import { inspectBoard } from "../../../../simulator/board/editing/inspect";
import { newBoardFor } from "../../../../simulator/board/editing/new-board";

const programOf = (text) => assemble({ file: "a.asm", text });

function isExpanded(program) {
  const { problems, reading } = inspectBoard(newBoardFor(program), "");
  assert.deepEqual([problems, reading.board.chip.name, reading.board.hz], [[], "8052", 11_059_200]);
  return reading.board.externalRam !== undefined;
}

describe("a new board", () => {
  it("is a single chip for a program that fits the 8052, finished or not", () => {
    for (const text of ["", " LCALL LATER", " PUSH ACC\n DB 0E0H", " ORG 1FFFH\n NOP"])
      assert.equal(isExpanded(programOf(text)), false, text);
  });

  it("keeps the external memories for a program that may use them", () => {
    for (const text of [" MOVX A,@R0", " MOVX @DPTR,A", " ORG 2000H\n NOP"])
      assert.equal(isExpanded(programOf(text)), true, text);
    assert.equal(isExpanded({ ...programOf(" NOP"), lines: [] }), true, "a hex file");
  });
});
