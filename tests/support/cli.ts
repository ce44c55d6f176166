import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli/main.js");

/** The folder of real measurements, when there is one. Tests that need it are skipped without it. */
export const DATA_DIR = process.env.AIRBANDIT_DATA;

/** Runs the built command. */
export function airbandit(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 1 << 28, ...options });
}

/** An empty folder that is removed after the file's tests. Call it at the top level of a test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "airbandit-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
