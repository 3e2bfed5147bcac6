import assert from "node:assert/strict";
import fs from "node:fs";
import { mock } from "node:test";
import { isSameFile, pathKey, readTextFile, writeFileAtomically } from "../../../simulator/host/files";
import { loadProgram } from "../../../simulator/host/programs";
import { dump } from "../assembler/support";
import { useFolder } from "./folder";

describe("files", () => {
  const file = useFolder();

  it("reads UTF-8 and UTF-16, with or without a mark", () => {
    const text = '{ "é": 1 }';
    for (const marked of [text, `\ufeff${text}`]) {
      const forms = [Buffer.from(marked), Buffer.from(marked, "utf16le"), Buffer.from(marked, "utf16le").swap16()];
      for (const bytes of forms) assert.equal(readTextFile(file("a.json", bytes)), text);
    }
  });

  it("says why a file cannot be read", () => {
    assert.throws(() => readTextFile(file("none")), /none: error: .*no such file/);
    assert.throws(() => readTextFile(file(".")), /folder, not a file/);
    fs.truncateSync(file("big", ""), 16 * 1024 * 1024 + 1);
    assert.throws(() => readTextFile(file("big")), /limit of 16 MB/);
  });

  it("replaces a file and leaves nothing else behind", () => {
    writeFileAtomically(file("a", "old"), "new");
    assert.throws(() => writeFileAtomically(file("none/a"), "new"), /Cannot write it/);
    assert.equal(readTextFile(file("a")), "new");
    assert.deepEqual(fs.readdirSync(file(".")), ["a"]);
  });

  it("waits for a file that another program holds open, and keeps the old one if that lasts", () => {
    const rename = fs.renameSync;
    let refusals = 2;
    const stub = mock.method(fs, "renameSync", (from, to) => {
      if (refusals-- > 0) throw Object.assign(new Error(), { code: "EPERM" });
      rename(from, to);
    });
    try {
      writeFileAtomically(file("a", "old"), "new");
      refusals = Infinity;
      assert.throws(() => writeFileAtomically(file("a"), "newer"), /another program has the file open/);
    } finally {
      stub.mock.restore();
    }
    assert.equal(readTextFile(file("a")), "new");
    assert.deepEqual(fs.readdirSync(file(".")), ["a"]);
  });

  it("compares and replaces files on a drive that has no real paths", () => {
    const stub = mock.method(fs.realpathSync, "native", () => {
      throw Object.assign(new Error(), { code: "EISDIR" });
    });
    try {
      assert.equal(isSameFile(file("a", "old"), file("b", "old")), false);
      writeFileAtomically(file("a"), "new");
    } finally {
      stub.mock.restore();
    }
    assert.equal(readTextFile(file("a")), "new");
  });

  it("gives two spellings of a path one key", () => {
    assert.equal(pathKey("c:/Lab/x/../Blink.asm", "win32"), pathKey("C:\\lab\\blink.ASM", "win32"));
    assert.notEqual(pathKey("/lab/Blink.asm", "linux"), pathKey("/lab/blink.asm", "linux"));
  });

  it("loads a source, a hex file and a binary file", () => {
    const files = [file("a.a51", "RET"), file("a.HEX", ":0100000022DD\n:00000001FF"), file("a.bin", Buffer.of(0x22))];
    const loaded = files.map((each) => loadProgram(each));
    for (const { program } of loaded) assert.equal(dump(program.image), "22");
    assert.deepEqual(
      loaded.map(({ sourceFiles }) => sourceFiles),
      [[files[0]], [], []],
    );
  });
});
