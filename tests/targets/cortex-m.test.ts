import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROCESSORS } from "../../host/firmware/export/arm.js";
import { estimateNeeds } from "../../host/firmware/export/export.js";
import { armReplayer } from "../../host/lab/bench/replay.js";
import { airbandit, ROOT, scratchFolder } from "../support/cli.js";
import { exportTo, mustRun } from "../support/exports.js";

const scratch = scratchFolder();
const MAKEFILE = join(ROOT, "ports/cortex-m/Makefile");

test.each(["mps2-an386", "microbit"])("the example learns, and resumes after a reset, on %s", (board) => {
  const output = mustRun("make", ["-f", MAKEFILE, "run", `BOARD=${board}`], { cwd: scratch });
  expect(output).not.toContain("warning");
  expect(output).toMatch(/No snapshot.*Saved.*Reset\nRestored.*The same 500 choices/s);
  // Blind hopping would deliver a quarter.
  expect(Number(/slots 900 to 999: (\d+)/.exec(output)[1])).toBeGreaterThan(75);
});

test("a copy of the example builds with a user's own export", async () => {
  const copy = join(scratch, "copy");
  cpSync(join(ROOT, "ports/cortex-m"), copy, { recursive: true });
  await exportTo(join(copy, "radio"), { channels: 3, levels: 2, strategies: ["berts"] });
  expect(mustRun("make", ["run", "CORE=radio", "CFLAGS=-Os"], { cwd: copy })).toContain("The same 500 choices");
});

test.each([["adaptive"], ["adaptive", "bewas", "bfpls", "berts"]])(
  "export measures flash, and its estimate is within a fifth of that (%s ...)",
  (...strategies) => {
    const out = join(scratch, strategies.join("-"));
    const { stdout } = airbandit([
      "export",
      "--channels",
      "8",
      "--strategy",
      strategies.join(),
      "--out",
      out,
      "--json",
    ]);
    const module = readFileSync(join(out, "airbandit.wasm"));
    const { targets } = JSON.parse(stdout);
    expect(targets.map(({ measured }) => measured)).toEqual([true, true]);
    for (const { processor, flashBytes } of targets) {
      expect(Math.abs(estimateNeeds({ module }, processor).flashBytes / flashBytes - 1)).toBeLessThan(0.2);
    }
  },
);

test.each(["m4f", "m0"])("the counter counts a known run of instructions exactly, on the %s", async (processor) => {
  const folder = join(scratch, `counter-${processor}`);
  mkdirSync(folder);
  await exportTo(folder);
  const source = readFileSync(join(folder, "airbandit.c"), "utf8");
  const countWith = async (nops) => {
    const sled = `$&\n  __asm__ volatile(".rept ${nops}\\n nop\\n .endr");`;
    writeFileSync(join(folder, "sled.c"), source.replace("int32_t airbandit_abi_version(void) {", sled));
    const flags = [...PROCESSORS[processor].flags, "-O2", "-c", "sled.c", "-o", `${processor}.o`];
    mustRun("arm-none-eabi-gcc", flags, { cwd: folder });
    return (await (await armReplayer(folder, processor))([{ name: "abi_version", args: [] }])).instructions[0];
  };
  const bare = await countWith(0);
  expect(bare).toBeGreaterThanOrEqual(3);
  expect(bare).toBeLessThanOrEqual(6);
  expect(Math.abs((await countWith(500)) - bare - 500)).toBeLessThanOrEqual(1);
});
