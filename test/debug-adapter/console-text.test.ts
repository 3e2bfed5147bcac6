import assert from "node:assert/strict";
import { ConsoleText } from "../../debug-adapter/running/console-text";

describe("serial output for the Debug Console", () => {
  it("breaks a line that never ends, however it arrives", () => {
    for (const size of [1, 7, 1200]) {
      const text = new ConsoleText();
      const chunks = "U".repeat(1200).match(new RegExp(`.{1,${size}}`, "g"));
      const lines = chunks
        .flatMap((chunk) => text.piecesOf(chunk, 0, true))
        .join("")
        .split("\n");
      assert.deepEqual(
        lines.map(({ length }) => length),
        [500, 500, 200],
      );
    }
  });

  it("takes a CR alone as the end of a line, but not one beside an LF", () => {
    const text = new ConsoleText();
    const pieces = ["a\r", "b\r", "\nc\n\rd"].flatMap((chunk) => text.piecesOf(chunk, 0, true));
    assert.equal(pieces.join(""), "a\r\nb\r\nc\n\rd");
  });

  it("holds an unfinished line while more is coming, for a second at most", () => {
    const text = new ConsoleText();
    const steps = [
      ["a", 0, []],
      ["b\n>", 900, ["ab\n"]],
      [" ", 1800, []],
      ["", 1850, ["> "]],
      [".", 5000, []],
      [".", 6000, [".."]],
    ];
    for (const [received, now, pieces] of steps) assert.deepEqual(text.piecesOf(received, now, false), pieces);
  });

  it("leaves other lines as they are, and sends the unfinished one apart", () => {
    const lines = `one\r\n${"U".repeat(500)}\n`;
    assert.deepEqual(new ConsoleText().piecesOf(`${lines}> `, 0, true), [lines, "> "]);
  });
});
