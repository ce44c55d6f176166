// Running outside programs: compilers and emulators.

import { execFile, spawnSync } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

const TOOL_TIMEOUT_MS = 20 * 60_000;
const MAX_OUTPUT_BYTES = 2 ** 27;

/** An outside program failed. The message holds what it printed. */
export class ToolError extends Error {
  override readonly name: string = "ToolError";
}

/** The first line of a program's `--version`, or undefined if it is not on the PATH. */
export function toolVersion(command: string): string | undefined {
  const { status, stdout } = spawnSync(command, ["--version"], { encoding: "utf8" });
  return status === 0 ? stdout.split("\n")[0].trim() : undefined;
}

/** Runs a program in a folder and returns its stdout. */
export function runTool(command: string, args: readonly string[], folder: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(
      command,
      args,
      { cwd: folder, timeout: TOOL_TIMEOUT_MS, maxBuffer: MAX_OUTPUT_BYTES },
      (error, stdout, stderr) => {
        if (error === null) return resolve(stdout);
        const printed = `${stderr}${stdout}`.trim();
        reject(
          new ToolError(`${command} failed (${error.signal ?? error.code})${printed === "" ? "" : `:\n${printed}`}`),
        );
      },
    );
  });
}

/** Lends a job an empty folder, and removes it however the job ends. */
export async function inScratchFolder<T>(job: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "airbandit-"));
  try {
    return await job(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
