/** Through the protocol, against the real process: how fast a session runs, how soon it answers, and what a blinking LED costs. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Adapter } from "../debug-adapter/adapter";
import { LAB51 } from "../support/cli";
import { verdict } from "./verdict";
import { WORKLOADS } from "./workloads/workloads";

const LEAST_SPEED = 0.25;
const MAX_ANSWER_MILLISECONDS = 50;
const MAX_PERCENT_OF_A_CORE = 3;
const ROUNDS = 20;

const BLINK = join(__dirname, "../../examples/blink.asm");
const BUSY = `
        SJMP MAIN
        ORG 0BH
        INC 30H
        RETI
MAIN:   MOV TMOD,#2
        MOV IE,#82H
        SETB TR0
LOOP:   ACALL COUNT
        CPL P1.0
        SJMP LOOP
COUNT:  MOVX A,@DPTR
        INC A
        MOVX @DPTR,A
        INC DPTR
        RET`;

/** Loaded into a process: its share of a core from its third second for twenty more. */
const METER = `
setTimeout(() => {
  const [used, start] = [process.cpuUsage(), performance.now()];
  setTimeout(() => {
    const { user, system } = process.cpuUsage(used);
    require("node:fs").writeFileSync(__dirname + "/percent", String((user + system) / 10 / (performance.now() - start)));
  }, 20_000);
}, 3000);`;

/** From the request until the stop and its call stack have arrived. */
async function answerTime(adapter, command, args = {}) {
  const start = performance.now();
  await adapter.move(command, args);
  return performance.now() - start;
}

async function measureAnswers(name, program) {
  const adapter = await new Adapter({ "main.asm": BUSY }).load({ program, speed: "max" });
  await adapter.ask("configurationDone");
  await adapter.event("lab51/status", ({ seconds }) => seconds >= 60);
  const times = { pause: [], "step back": [], "step back one instruction": [] };
  for (let round = 0; round < ROUNDS; round++) {
    times.pause.push(await answerTime(adapter, "pause"));
    times["step back"].push(await answerTime(adapter, "stepBack"));
    times["step back one instruction"].push(await answerTime(adapter, "stepBack", { granularity: "instruction" }));
    await adapter.ask("continue");
    await sleep(30 + round);
  }
  await adapter.close();
  for (const [what, all] of Object.entries(times)) {
    const [median, worst] = [all.sort((a, b) => a - b)[ROUNDS / 2], all.at(-1)];
    const figures = `median ${median.toFixed(1)} ms, worst of ${ROUNDS} ${worst.toFixed(1)} ms`;
    verdict(`${name}, after a simulated minute: ${what}: ${figures}`, worst <= MAX_ANSWER_MILLISECONDS);
  }
}

/** A new session, from its first instruction to a breakpoint at the end, beside the whole of `lab51 run`. */
async function compareSpeed({ name, done, result }) {
  const program = join(__dirname, "workloads", `${name}.hex`);
  const [plain, debugged] = [[], []];
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    assert.equal(spawnSync(process.execPath, [LAB51, "run", program, "--until", `${done}`]).status, 0);
    plain.push(performance.now() - start);
    const adapter = await new Adapter().load({ program, speed: "max" });
    await adapter.ask("setInstructionBreakpoints", {
      breakpoints: [{ instructionReference: `0x${done.toString(16)}` }],
    });
    debugged.push(await answerTime(adapter, "configurationDone"));
    assert.equal(parseInt(await adapter.value("iram[70H]"), 16), result[0]);
    await adapter.close();
  }
  const [ours, session] = [plain, debugged].map((times) => times.sort((a, b) => a - b)[2]);
  const times = `lab51 run ${ours.toFixed(0)} ms, with history and checks ${session.toFixed(0)} ms`;
  verdict(`${name}: ${times}: ${(ours / session).toFixed(2)} of the speed`, ours / session >= LEAST_SPEED);
}

async function measureBlinking() {
  const adapter = await new Adapter({ "meter.cjs": METER }, ["--require", "./meter.cjs"]).load({ program: BLINK });
  await adapter.ask("configurationDone");
  await adapter.showPanels(["board"]);
  const { reached } = await adapter.event("lab51/status", ({ seconds }) => seconds >= 24);
  const percent = Number(readFileSync(adapter.path("percent"), "utf8"));
  await adapter.close();
  verdict(
    `blink at ${reached.toFixed(3)} of real time, with the Board panel: ${percent.toFixed(1)}% of a core`,
    percent < MAX_PERCENT_OF_A_CORE,
  );
}

function measureBlinkingCommand() {
  const folder = mkdtempSync(join(tmpdir(), "lab51-bench-"));
  writeFileSync(join(folder, "meter.cjs"), METER);
  spawnSync(process.execPath, ["--require", "./meter.cjs", LAB51, "run", BLINK, "--realtime", "--for", "24s"], {
    cwd: folder,
  });
  const percent = Number(readFileSync(join(folder, "percent"), "utf8"));
  rmSync(folder, { recursive: true });
  verdict(`blink with lab51 run --realtime: ${percent.toFixed(1)}% of a core`, percent < MAX_PERCENT_OF_A_CORE);
}

async function main() {
  for (const workload of WORKLOADS) await compareSpeed(workload);
  await measureAnswers("blink", BLINK);
  await measureAnswers("calls, interrupts and external RAM", "main.asm");
  await measureBlinking();
  measureBlinkingCommand();
}

void main();
