/** `lab51 run` beside ucsim's `s51`, whole process, with the results of both checked. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { loadProgram } from "../../simulator/host/programs";
import { formatHex } from "../../simulator/images/intel-hex";
import { LAB51 } from "../support/cli";
import { dumpedBytes, reportedCycles, runS51 } from "../support/s51";
import { WORKLOADS } from "./workloads/workloads";

const LEAST_TIMES = 35;
const MOST_MEGABYTES = 150;
/** Before ucsim's run and again after it, as the machine's speed may drift. */
const OUR_RUNS = 5;

/** Other kinds of program, which have no target. Each ends at DONE with its result in RAM 70H and 71H. */
const SOURCES = ["ticks", "waiting", "edges"];

/** Makes the process tell its peak memory, in KB, as it leaves. */
const TELL_PEAK = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

function timed<T>(action: () => T): [T, number] {
  const start = performance.now();
  return [action(), (performance.now() - start) / 1000];
}

function compare(name: string, hex: string, done: number, resultSize: number, cycles?: number) {
  const args = [LAB51, "run", hex, "--until", `${done}`, "--json"];
  const ourRun = (...nodeFlags: string[]) => spawnSync(process.execPath, [...nodeFlags, ...args], { encoding: "utf8" });
  const ourRuns = () => Array.from({ length: OUR_RUNS }, () => timed(ourRun));

  const before = ourRuns();
  const commands = [`break ${done}`, "run", `dump /h iram 0x70 ${0x6f + resultSize}`, "state"];
  const [output, theirs] = timed(() => runS51(hex, commands));
  const runs = [...before, ...ourRuns()];
  const result = [...dumpedBytes(output.split("dump /h")[1]).values()];
  for (const [{ stdout }] of runs) {
    const report = JSON.parse(stdout);
    assert.deepEqual(report.iram.slice(0x70, 0x70 + resultSize), result);
    if (cycles) assert.deepEqual([report.cycles, reportedCycles(output)], [cycles, cycles]);
  }
  const ours = runs.map(([, seconds]) => seconds).sort((a, b) => a - b)[OUR_RUNS];
  return {
    workload: name,
    "s51 (s)": +theirs.toFixed(2),
    "lab51 (s, median)": +ours.toFixed(3),
    "times faster": Math.floor(theirs / ours),
    "peak (MB)": Math.ceil(Number(ourRun("--import", TELL_PEAK).stderr) / 1024),
  };
}

const targeted = WORKLOADS.map(({ name, done, result, cycles }) => {
  const row = compare(name, join(__dirname, "workloads", `${name}.hex`), done, result.length, cycles);
  const met = row["times faster"] >= LEAST_TIMES && row["peak (MB)"] < MOST_MEGABYTES;
  if (!met) process.exitCode = 1;
  return { ...row, [`${LEAST_TIMES} times, under ${MOST_MEGABYTES} MB`]: met ? "met" : "MISSED" };
});

const folder = mkdtempSync(join(tmpdir(), "lab51-bench-"));
const others = SOURCES.map((name) => {
  const { image, symbols } = loadProgram(join(__dirname, "workloads", `${name}.asm`)).program;
  const hex = join(folder, `${name}.hex`);
  writeFileSync(hex, formatHex(image));
  return compare(name, hex, symbols.get("DONE").value, 2);
});
rmSync(folder, { recursive: true });

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
console.table([...targeted, ...others]);
