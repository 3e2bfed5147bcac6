/** The debugger's speed beside a plain run, how soon it answers after a simulated minute, and its history's size. */
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { DEFAULT_BOARD } from "../../simulator/board/board";
import { readImage } from "../../simulator/host/programs";
import { Machine } from "../../simulator/machine/machine";
import { debug, TestDebugger } from "../support/debug";
import { verdict } from "./verdict";

const MAX_ANSWER_MILLISECONDS = 50;
const MAX_HISTORY_MEGABYTES = 256;

const SLICE = 20_000;
/** Each workload is still at work after this many cycles. */
const WORKLOAD_CYCLES = 20_000_000;
const MINUTE_AT_33_MHZ = 165_000_000;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** Other programs add to the time on the wall, and V8's own threads to the processor's, so the lesser is the truer. */
function milliseconds(work) {
  const [before, start] = [process.cpuUsage(), performance.now()];
  work();
  const { user, system } = process.cpuUsage(before);
  return Math.min((user + system) / 1000, performance.now() - start);
}

function megabytesInUse() {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

function workload(name) {
  return { image: readImage(join(__dirname, "workloads", `${name}.hex`)), symbols: new Map(), lines: [] };
}

function run(session, cycles) {
  if (session.attempt({ kind: "continue" }, cycles, SLICE)) throw new Error("The run stopped.");
}

/** The engines alone, with V8 warm. The `session` benchmark compares a whole session with `lab51 run`. */
function compareSpeed(name) {
  const program = workload(name);
  const best = (prepare) => Math.min(...Array.from({ length: 5 }, () => milliseconds(prepare())));
  const plain = best(() => {
    const machine = new Machine(DEFAULT_BOARD, program.image);
    return () => machine.run(WORKLOAD_CYCLES);
  });
  const debugged = best(() => {
    const session = new TestDebugger(DEFAULT_BOARD, program);
    return () => run(session, WORKLOAD_CYCLES);
  });
  const times = `plain ${plain.toFixed(0)} ms, with history and checks ${debugged.toFixed(0)} ms`;
  console.log(`${name}: ${times}: ${(plain / debugged).toFixed(2)} of the speed`);
}

/** Changes every page of external RAM between any two snapshots, and toggles a pin and sends a byte now and then. */
const RESTLESS = `
        MOV TMOD,#20H
        MOV TH1,#-36
        MOV SCON,#42H
        SETB TR1
LOOP:   ACALL SCRIBBLE
        JNB TI,LOOP
        CPL P1.0
        CLR TI
        MOV SBUF,A
        SJMP LOOP
SCRIBBLE:
        MOVX A,@DPTR
        INC A
        MOVX @DPTR,A
        INC DPH
        MOV R7,#50
        DJNZ R7,$
        RET`;

function measureHistory() {
  const before = megabytesInUse();
  const session = debug(RESTLESS, {
    clock: "33MHz",
    externalRam: { start: "0000H", size: "64KB" },
    parts: [{ id: "lamp", type: "led", pin: "P1.0" }],
  });
  run(session, MINUTE_AT_33_MHZ);
  const answer = (what, work) => {
    const slowest = Math.max(...Array.from({ length: 20 }, () => milliseconds(work)));
    verdict(`${what} after a minute at 33 MHz: at most ${slowest.toFixed(1)} ms`, slowest <= MAX_ANSWER_MILLISECONDS);
  };
  answer("a slice and a pause", () => session.runFor(SLICE));
  answer("step back by line", () => session.do("step-back"));
  answer("step back by instruction", () => session.do("step-back", { by: "instruction" }));
  for (let minutes = 1; minutes <= 9; minutes *= 3) {
    run(session, minutes * MINUTE_AT_33_MHZ - session.machine.cycles);
    const size = megabytesInUse() - before;
    const reach = (session.machine.cycles - session.history.start) / MINUTE_AT_33_MHZ;
    const line = `history after ${minutes} min: reaches back ${reach.toFixed(1)} min in ${size.toFixed(0)} MB`;
    verdict(line, size <= MAX_HISTORY_MEGABYTES && reach >= 1);
  }
  const back = milliseconds(() => session.do("go-to-cycle", { cycle: session.machine.cycles - MINUTE_AT_33_MHZ }));
  console.log(`going back a whole minute: ${back.toFixed(0)} ms`);
}

for (const name of ["compute", "interrupts", "pins"]) compareSpeed(name);
measureHistory();
