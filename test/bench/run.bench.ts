/** `lab51 run` beside ucsim's `s51`, whole process, with the results of both checked. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { LAB51 } from "../support/cli";
import { dumpedBytes, reportedCycles, runS51 } from "../support/s51";
import { WORKLOADS } from "./workloads/workloads";

const LEAST_TIMES = 35;
const MOST_MEGABYTES = 150;
/** Before ucsim's run and again after it, as the machine's speed may drift. */
const OUR_RUNS = 5;

/** Makes the process tell its peak memory, in KB, as it leaves. */
const TELL_PEAK = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

function timed<T>(action: () => T): [T, number] {
  const start = performance.now();
  return [action(), (performance.now() - start) / 1000];
}

const rows = WORKLOADS.map(({ name, done, result, cycles }) => {
  const hex = join(__dirname, "workloads", `${name}.hex`);
  const ourRun = (...nodeFlags: string[]) =>
    spawnSync(process.execPath, [...nodeFlags, LAB51, "run", hex, "--until", `${done}`, "--json"], {
      encoding: "utf8",
    });

  const ourTimes = () =>
    Array.from({ length: OUR_RUNS }, () => {
      const [{ stdout }, seconds] = timed(ourRun);
      const report = JSON.parse(stdout);
      assert.deepEqual(report.iram.slice(0x70, 0x74), result);
      if (cycles) assert.equal(report.cycles, cycles);
      return seconds;
    });

  const before = ourTimes();
  const [output, theirs] = timed(() => runS51(hex, [`break ${done}`, "run", "dump /h iram 0x70 0x73", "state"]));
  assert.deepEqual([...dumpedBytes(output.split("dump /h")[1]).values()], result);
  if (cycles) assert.equal(reportedCycles(output), cycles);
  const ours = [...before, ...ourTimes()].sort((a, b) => a - b)[OUR_RUNS];
  const megabytes = Number(ourRun("--import", TELL_PEAK).stderr) / 1024;
  const met = theirs / ours >= LEAST_TIMES && megabytes < MOST_MEGABYTES;
  if (!met) process.exitCode = 1;
  return {
    workload: name,
    "s51 (s)": +theirs.toFixed(2),
    "lab51 (s, median)": +ours.toFixed(3),
    "times faster": Math.floor(theirs / ours),
    "peak (MB)": Math.ceil(megabytes),
    [`${LEAST_TIMES} times, under ${MOST_MEGABYTES} MB`]: met ? "met" : "MISSED",
  };
});

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
console.table(rows);
