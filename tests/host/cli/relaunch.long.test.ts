import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { underLimit } from "../../support/address-limit.js";
import { airbandit, CLI, scratchFolder } from "../../support/cli.js";

const cwd = scratchFolder();
const SIMULATE = ["simulate", "two-pairs", "--slots", "100", "--runs", "1", "--json"];
const sweep = (workers) => [
  "sweep",
  "two-pairs",
  "--slots",
  "50",
  "--workers",
  workers,
  "--out",
  "a.csv",
  "--overwrite",
];

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  it.each([
    [8, SIMULATE],
    [2, SIMULATE],
    [16, sweep("2")],
    [3, sweep("40")],
  ])("of %i GB, %j gives what it gives with no limit", (gigabytes, args) => {
    const { stdout } = airbandit(
      args.map((word) => (word === "40" ? "1" : word)),
      { cwd },
    );
    expect(stdout).toContain("adaptive");
    expect(underLimit(gigabytes, [process.execPath, CLI, ...args], { cwd })).toMatchObject({ status: 0, stdout });
  });

  it("bad input keeps its message and its exit code", () => {
    const args = ["simulate", "--slots", "0"];
    const { stderr } = airbandit(args);
    expect(underLimit(8, [process.execPath, CLI, ...args])).toMatchObject({ status: 2, stderr });
  });

  it("running out of memory names the limit", () => {
    const { status, stderr } = underLimit(8, [process.execPath, "--wasm-max-mem-pages=0", CLI, ...SIMULATE]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("under the 8.0 GB limit of ulimit -v")]);
  });

  it("a signal stops the Node that does the work too", async () => {
    const args = ["sweep", "office", "--runs", "1000", "--workers", "1", "--out", "long.csv"];
    const child = spawn("sh", ["-c", 'ulimit -v 8000000 && exec "$@"', "sh", process.execPath, CLI, ...args], { cwd });
    // Its pipes close only when both processes have ended.
    const closed = once(child, "close");
    while (!existsSync(join(cwd, "long.csv.partial")) && child.exitCode === null) await setTimeout(10);
    child.kill("SIGTERM");
    expect(await closed).toEqual([null, "SIGTERM"]);
    expect(existsSync(join(cwd, "long.csv"))).toBe(false);
  });
});
