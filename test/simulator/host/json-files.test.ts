import assert from "node:assert/strict";
import { encode } from "iconv-lite";
import { loadBoardFor } from "../../../simulator/host/boards";
import { loadSuite } from "../../../simulator/host/firmware-tests";
import { useFolder } from "./folder";

const boardWith = (id) => `// Плата\r\n{ "parts": [\r\n  { "id": "${id}", "type": "led", "pin": "P1.0" }] }\r\n`;
const testsWith = (name, rest = "") => `{ ${rest}"tests": [{ "name": "${name}", "steps": [{ "run": "1s" }] }] }\r\n`;
const placesOf = ({ warnings }) => warnings.map(({ file, line, column }) => [file, line, column]);

describe("boards and test files as Windows editors save them", () => {
  const file = useFolder();

  for (const page of ["utf8", "utf16le", "utf16be"]) {
    it(`are read in ${page}, with a byte-order mark and a Ctrl-Z`, () => {
      file("a.board.json", encode(`${boardWith("лампа")}\x1a`, page, { addBOM: true }));
      const suite = loadSuite(file("a.lab51.json", encode(`${testsWith("горит")}\x1a\0`, page, { addBOM: true })));
      assert.deepEqual([suite.board.board.parts[0].id, suite.tests.tests[0].name], ["лампа", "горит"]);
      assert.deepEqual(suite.warnings, []);
    });
  }

  it("may have comments in a legacy code page", () => {
    file("a.board.json", encode(boardWith("lamp"), "cp1251"));
    assert.deepEqual(loadBoardFor(file("a.asm")).warnings, []);
  });

  it("get a warning on their first text in a legacy code page", () => {
    const board = file("a.board.json", encode(boardWith("лампа"), "cp1251"));
    const tests = file("a.lab51.json", encode(testsWith("Zähler"), "cp1252"));
    const suite = loadSuite(tests);
    assert.equal(suite.tests.tests[0].name, "Zähler");
    assert.deepEqual(placesOf(suite), [
      [tests, 1, 23],
      [board, 3, 11],
    ]);
    assert.match(suite.warnings[0].message, /Save it as UTF-8/);
  });

  it("name the code page beside an error that it causes", () => {
    // The second byte of 表 is a backslash.
    for (const text of [testsWith("表示"), testsWith("t", '"board": "あ.board.json", ')]) {
      assert.throws(() => loadSuite(file("a.lab51.json", encode(text, "cp932"))), /error: .*\n.*not in UTF-8/);
    }
  });
});
