/** Each limit, at it and just past it, through the three commands with a cap on their memory and time. Needs `sh`. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { Editor } from "../language-server/editor";
import { CASES, WRONG_EITHER_WAY } from "./limit-cases";
import { verdict } from "./verdict";

const MOST_MEGABYTES = 1536;
const MOST_SECONDS = 60;

const METER = `process.on("exit", () => require("node:fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)));`;

function start(command, args, cwd) {
  const script = join(__dirname, `../../dist/${command}.js`);
  const capped = `ulimit -d ${MOST_MEGABYTES * 1024}; ulimit -c 0; exec "$@"`;
  const words = ["-c", capped, "sh", process.execPath, "--require", "./meter.cjs", script, ...args];
  return spawn("sh", words, { cwd, timeout: MOST_SECONDS * 1000, killSignal: "SIGKILL" });
}

/** Each gives the errors that the user would see; none when the project is taken. */
const DOORS = {
  async lab51(child) {
    let errors = "";
    child.stdin.end();
    child.stdout.resume();
    child.stderr.on("data", (text) => (errors += text));
    const [code] = await once(child, "close");
    if (code === null) throw new Error("killed");
    return code === 0 ? "" : errors;
  },
  async "lab51-dap"(child, { folder }, program, test) {
    const client = new DebugClient("", "", "lab51");
    client["connect"](child.stdout, child.stdin);
    await client.initializeRequest();
    const refusal = await client.send("launch", { cwd: folder, program, test, speed: "max" }).then(() => "", String);
    if (refusal || !test) return refusal;
    // A step's fault is told when the test comes to it.
    const ending = Promise.race([once(client, "stopped"), once(client, "terminated")]);
    await client.configurationDoneRequest();
    const [{ body }] = await ending;
    return body?.reason === "exception" ? body.text : "";
  },
  async "lab51-lsp"(child, editor) {
    await editor.start({ streams: { input: child.stdin, output: child.stdout } });
    await editor.show("main.asm").diagnostics("main.asm", Array.isArray, MOST_SECONDS * 1000);
    // Those of an include may follow.
    await editor.ask("foldingRange");
    const errors = editor.published.flatMap(({ diagnostics }) => diagnostics.map(({ message }) => message));
    return errors.join("\n");
  },
};

async function attempt(command, files) {
  const editor = new Editor();
  for (const [name, text] of Object.entries({ ...files, "meter.cjs": METER })) editor.write(name, text);
  const [program] = Object.keys(files);
  const test = files["main.lab51.json"] && { file: "main.lab51.json", name: "t" };
  const args = command !== "lab51" ? [] : test ? ["test"] : ["run", program, "--for", "1ms"];
  const began = performance.now();
  const child = start(command, args, editor.folder);
  child.stdin.on("error", () => {});
  const closed = once(child, "close");
  const crash = closed.then(([, signal]) => (signal ? Promise.reject(new Error(signal)) : new Promise(() => {})));
  try {
    const errors = await Promise.race([DOORS[command](child, editor, program, test), crash]);
    const seconds = (performance.now() - began) / 1000;
    child.stdin.end();
    await closed;
    return {
      errors,
      cost: `${seconds.toFixed(1)} s, ${(+readFileSync(join(editor.folder, "peak"), "utf8") / 1024).toFixed(0)} MB`,
    };
  } catch (error) {
    child.kill("SIGKILL");
    return { errors: undefined, cost: String(error) };
  } finally {
    editor.connection?.dispose();
    rmSync(editor.folder, { recursive: true });
  }
}

async function main([wanted = ""]) {
  for (const entry of [...CASES, ...WRONG_EITHER_WAY]) {
    const [name, limit, make] = entry;
    if (!name.includes(wanted)) continue;
    const [atLimit, pastLimit] = [make(0), make(1)];
    const isEdited = "main.asm" in atLimit && !("main.lab51.json" in atLimit);
    for (const command of Object.keys(DOORS).filter((command) => isEdited || command !== "lab51-lsp")) {
      const [at, past] = [await attempt(command, atLimit), await attempt(command, pastLimit)];
      const isTaken = WRONG_EITHER_WAY.includes(entry) ? at.errors && !limit.test(at.errors) : at.errors === "";
      const isMet = isTaken && limit.test(past.errors);
      verdict(`${name.padEnd(36)}${command.padEnd(11)}at: ${at.cost.padEnd(18)}past: ${past.cost}`, isMet);
      if (!isMet) console.log([at, past].map(({ errors }) => `    ${errors?.slice(0, 200)}`).join("\n"));
    }
  }
}

void main(process.argv.slice(2));
