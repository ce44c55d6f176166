// The limit that `ulimit -v` puts on a process, as many clusters do.

import { existsSync, readFileSync } from "node:fs";

/** The room for a worker thread's machine code. V8 reserves 512 MB unless told. */
export const WORKER_CODE_MB = 64;
/** That, with the thread's stack, its malloc arena and a heap of ordinary size. */
const WORKER_BYTES = 320 * 2 ** 20;

/** Only Linux enforces the limit, and only it has these files. */
function numberIn(file: string, pattern: RegExp): number | undefined {
  const found = existsSync(file) ? pattern.exec(readFileSync(file, "utf8")) : null;
  return found === null ? undefined : Number(found[1]);
}

/** Infinity if there is none. */
export function addressLimitBytes(): number {
  return numberIn("/proc/self/limits", /^Max address space +(\d+)/m) ?? Number.POSITIVE_INFINITY;
}

/** V8 ends the whole process if a thread finds no room, so no more than this may be started. It is at least 1. */
export function workersThatFit(): number {
  const usedBytes = 1024 * (numberIn("/proc/self/status", /^VmSize:\s+(\d+) kB/m) ?? 0);
  return Math.max(1, Math.floor((addressLimitBytes() - usedBytes) / WORKER_BYTES));
}
