// Running under `ulimit -v`. Node reserves 10 GB of addresses for each WebAssembly memory, unless it starts with a flag.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { addressLimitBytes } from "../support/address-space.js";
import { InputError } from "../support/errors.js";

const FLAG = "--disable-wasm-trap-handler";
const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How V8 ends a process that has run out of memory. */
const OUT_OF_MEMORY: readonly (string | null)[] = ["SIGABRT", "SIGTRAP", "SIGILL"];

export function needsRelaunch(): boolean {
  const hasFlag = [...process.execArgv, process.env.NODE_OPTIONS ?? ""].some((words) => words.includes(FLAG));
  return Number.isFinite(addressLimitBytes()) && !hasFlag && process.allowedNodeEnvironmentFlags.has(FLAG);
}

function limitError(): InputError {
  const gigabytes = (addressLimitBytes() / 2 ** 30).toFixed(1);
  const wayOut = process.allowedNodeEnvironmentFlags.has(FLAG) ? "ask for less at once" : "use Node 20.15 or later";
  return new InputError(`out of memory under the ${gigabytes} GB limit of ulimit -v; raise the limit, or ${wayOut}`);
}

/** The error, in other words if the limit caused it. */
export function blamedOnLimit(error: unknown): unknown {
  const isRefusedMemory = error instanceof Error && /out of memory|allocat/i.test(error.message);
  return isRefusedMemory && !(error instanceof InputError) && Number.isFinite(addressLimitBytes())
    ? limitError()
    : error;
}

/** Runs this command again in a Node that has the flag, and ends as that one does. */
export async function relaunch(): Promise<void> {
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: "inherit" });
  for (const name of PASSED_ON) process.on(name, () => child.kill(name));
  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
  if (OUT_OF_MEMORY.includes(signal)) throw limitError();
  for (const name of PASSED_ON) process.removeAllListeners(name);
  if (signal !== null) process.kill(process.pid, signal);
  process.exitCode = status ?? 1;
}
