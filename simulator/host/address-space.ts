import { STOP_SIGNALS } from "./signals";

const NO_GUARD_PAGES = "--disable-wasm-trap-handler";

function canReserve(): boolean {
  try {
    new WebAssembly.Memory({ initial: 1, maximum: 1 });
    return true;
  } catch {
    return false;
  }
}

/**
 * V8 reserves 10 GB of address space around the CPU core's memory, which a shared server's `ulimit -v` refuses.
 * There the command starts again, with the Node flag that does without; anywhere else this just calls `work`.
 */
export async function withAddressSpace(work: () => Promise<void> | void): Promise<void> {
  if (canReserve() || process.execArgv.includes(NO_GUARD_PAGES)) return work();
  const { spawn } = await import("node:child_process");
  const args = [NO_GUARD_PAGES, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: "inherit" });
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
  process.exitCode = await new Promise<number>((resolve) => child.on("exit", (code) => resolve(code ?? 1)));
}
