import assert from "node:assert/strict";
import { ConsoleText } from "../../debug-adapter/running/console-text";

describe("serial output for the Debug Console", () => {
  it("breaks a line that never ends, however it arrives", () => {
    for (const size of [1, 7, 2500]) {
      const text = new ConsoleText();
      const chunks = "U".repeat(2500).match(new RegExp(`.{1,${size}}`, "g"));
      const lines = chunks
        .flatMap((chunk) => text.piecesOf(chunk))
        .join("")
        .split("\n");
      assert.deepEqual(
        lines.map(({ length }) => length),
        [1000, 1000, 500],
      );
    }
  });

  it("takes a CR alone as the end of a line, but not one beside an LF", () => {
    const text = new ConsoleText();
    const pieces = ["a\r", "b\r", "\nc\n\rd"].flatMap((chunk) => text.piecesOf(chunk));
    assert.equal(pieces.join(""), "a\r\nb\r\nc\n\rd");
  });

  it("leaves other lines as they are, and sends the unfinished one apart", () => {
    const lines = `one\r\n${"U".repeat(1000)}\n`;
    assert.deepEqual(new ConsoleText().piecesOf(`${lines}> `), [lines, "> "]);
  });
});
