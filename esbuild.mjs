/** Bundles the extension, the three commands and the panels into dist/. `--minify` makes the build that is shipped. */
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { require } from "tsx/cjs/api";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const minify = process.argv.includes("--minify");

/** Its tables are half of a bundle and few files need them, so it is a file of its own that is read on first use. */
const iconvApart = {
  name: "iconv-apart",
  setup: (build) => build.onResolve({ filter: /^iconv-lite$/ }, () => ({ path: "./iconv-lite.js", external: true })),
};

/** The CPU core is encoded here, once, and not at every start. */
const prebuiltCore = {
  name: "prebuilt-core",
  setup: (build) =>
    build.onLoad({ filter: /core-binary\.ts$/ }, ({ path }) => {
      const { coreBinary } = require(path, import.meta.url);
      const [plain, traced] = [false, true].map((isTraced) => Buffer.from(coreBinary(isTraced)).toString("base64"));
      return {
        contents: `export const coreBinary = (traced) => Buffer.from(traced ? "${traced}" : "${plain}", "base64");`,
      };
    }),
};

/** commander needs it only for subcommands that are programs of their own, and Node is slow to load it. */
const commanderAlone = {
  name: "commander-alone",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: "unused" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "module.exports = {};" }));
  },
};

// jsonc-parser's `main` is a UMD file whose imports a bundler cannot follow, so `module` comes first.
const NODE = {
  platform: "node",
  target: "node20",
  format: "cjs",
  mainFields: ["module", "main"],
  plugins: [iconvApart, prebuiltCore, commanderAlone],
};
const panels = readdirSync("webviews").filter((folder) => existsSync(`webviews/${folder}/main.ts`));

const BUNDLES = [
  { ...NODE, entries: { "iconv-lite": "node_modules/iconv-lite/lib/index.js" } },
  { ...NODE, entries: { extension: "extension/activate.ts" }, external: ["vscode"] },
  // start.ts runs this one as a script, where there is no import().
  {
    ...NODE,
    entries: { "lab51-main": "simulator/cli/main.ts" },
    supported: { "dynamic-import": false },
    banner: { js: "(function (require, __filename) {" },
    footer: { js: "})" },
  },
  {
    ...NODE,
    entries: {
      lab51: "simulator/cli/start.ts",
      "lab51-dap": "debug-adapter/main.ts",
      "lab51-lsp": "language-server/main.ts",
    },
    banner: { js: "#!/usr/bin/env node" },
  },
  {
    entries: Object.fromEntries(panels.map((panel) => [`webviews/${panel}`, `webviews/${panel}/main.ts`])),
    platform: "browser",
    target: "chrome128",
    format: "iife",
    loader: { ".ttf": "file" },
    assetNames: "webviews/[name]",
  },
];

/** Returns the files that have code in the output. */
async function bundle({ entries, ...options }) {
  const { metafile } = await build({
    ...options,
    entryPoints: entries,
    outdir: "dist",
    bundle: true,
    minify,
    sourcemap: !minify,
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
  });
  return Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
}

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

function writeNotices(inputs) {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const notices = [...new Set([...new Set(folders)].map(notice))].sort();
  const sections = ["Lab51 includes the following software.", ...notices];
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", sections.join(`\n\n${"-".repeat(80)}\n\n`) + "\n");
}

function writeSchemas() {
  const { boardJsonSchema } = require("./simulator/board/json-schema.ts", import.meta.url);
  const { testJsonSchema } = require("./simulator/machine/firmware-tests/test-file.ts", import.meta.url);
  writeFileSync("dist/board.schema.json", JSON.stringify(boardJsonSchema()));
  writeFileSync("dist/tests.schema.json", JSON.stringify(testJsonSchema()));
}

/** V8 keeps bytecode only for the functions that have run, so the command runs a little. See simulator/cli/start.ts. */
function keepBytecode() {
  // It is read as Latin-1, which is quickest. esbuild escapes other letters everywhere but in regular expressions.
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync("dist/lab51-main.js", readFileSync("dist/lab51-main.js", "utf8").replace(/[\x80-\uffff]/g, escaped));
  const args = ["dist/lab51.js", "run", "test/bench/workloads/interrupts.hex", "--for", "3s", "--json"];
  const env = { ...process.env, LAB51_KEEP_BYTECODE: "1" };
  execFileSync(process.execPath, args, { env, stdio: ["ignore", "ignore", "inherit"] });
}

rmSync("dist", { recursive: true, force: true });
const results = await Promise.allSettled(BUNDLES.map(bundle));
const failures = results.filter(({ status }) => status === "rejected").map(({ reason }) => reason);
// esbuild has printed its own errors, each with file and line.
for (const failure of failures) if (!failure.errors) throw failure;
if (failures.length > 0) process.exit(1);
writeNotices(results.flatMap(({ value }) => value));
cpSync("language-server/generators/templates", "dist/templates", { recursive: true });
writeSchemas();
keepBytecode();
// npm does this only when it makes the link, so a command would stop running after a rebuild under `npm link`.
for (const command of Object.values(JSON.parse(readFileSync("package.json", "utf8")).bin)) chmodSync(command, 0o755);
