import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../setup/commands.mjs";

const read = (file) => readFileSync(join(ROOT, file), "utf8");
const proseOf = (file) => read(file).replace(/^ *```[^]*?^ *```/gm, "");
const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));

const PAGES = [
  "README.md",
  ...pagesIn("docs"),
  ...pagesIn("extension/media"),
  ...pagesIn("extension/media/walkthrough"),
];
const { commands, walkthroughs } = JSON.parse(read("package.json")).contributes;

/** As GitHub and VS Code's preview make them. */
function anchorsOf(file) {
  return [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function mentions(pattern, textOf = proseOf) {
  const found = PAGES.flatMap((page) => [...textOf(page).matchAll(pattern)].map(([, text]) => ({ page, text })));
  assert.ok(found.length > 0, `No page matches ${pattern}`);
  return found;
}

describe("the manual", () => {
  it("links only to files and headings that exist", () => {
    const withoutCode = (page) => proseOf(page).replace(/`[^`]*`/g, "");
    const broken = mentions(/\]\((?!\w+:)([^)\s]+)\)/g, withoutCode).filter(({ page, text }) => {
      const [path, anchor] = text.split("#");
      const file = path ? join(dirname(page), path) : page;
      return !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
    });
    assert.deepEqual(broken, []);
  });

  it("names only commands that exist", () => {
    const plain = (title) => title.replace(/\s+/g, " ").replace(/(\.\.\.| \(.*\))$/, "");
    const titles = commands.map(({ title }) => plain(title));
    const unknown = mentions(/\*\*Lab51:\s+([^*]+)\*\*/g).filter(({ text }) => !titles.includes(plain(text)));
    assert.deepEqual(unknown, []);
  });

  it("has a page and a real command for each step of the walkthrough", () => {
    for (const { description, media } of walkthroughs[0].steps) {
      assert.ok(existsSync(join(ROOT, media.markdown)), media.markdown);
      const [, id] = /\(command:(.+?)\)/.exec(description) ?? [];
      assert.ok(
        commands.some(({ command }) => command === id),
        description,
      );
    }
  });
});
