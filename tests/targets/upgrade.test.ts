// Old firmware, rebuilt unchanged on a new export, with the bytes that release 0.1 saved.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SHAPE, TAUGHT_ACTION, TAUGHT_SHAPE } from "../host/core/fixtures/story.mjs";
import { ROOT, scratchFolder } from "../support/cli.js";
import { exportTo, mustRun, STRATEGY_NAMES } from "../support/exports.js";

const scratch = scratchFolder();

/** Builds the firmware. Returns a function that puts a fixture in its storage and wakes it twice. */
async function firmware(name, settings) {
  const cwd = join(scratch, name);
  await exportTo(cwd, settings);
  mustRun("gcc", ["-O1", "-I.", join(ROOT, "tests/targets/c/released-sleep.c"), "airbandit.c", "-o", "program"], {
    cwd,
  });
  return (fixture) => {
    const { snapshot } = JSON.parse(readFileSync(join(ROOT, `tests/host/core/fixtures/${fixture}-v1.json`), "utf8"));
    writeFileSync(join(cwd, "storage"), Buffer.from(snapshot, "base64"));
    return [0, 1].map(() => mustRun(join(cwd, "program"), ["storage"], { cwd }).trim());
  };
}

test.each(STRATEGY_NAMES)("%s wakes from format 1, and then from what it saved over that", async (strategy) => {
  const wake = await firmware(strategy, { ...SHAPE, strategies: [strategy] });
  expect(wake(strategy)).toEqual([expect.stringMatching(/^500 [0234]$/), expect.stringMatching(/^501 [0234]$/)]);
});

test("adaptive still knows its best channel, whatever its feedback was", async () => {
  const wake = await firmware("taught", TAUGHT_SHAPE);
  const best = Math.floor(TAUGHT_ACTION / TAUGHT_SHAPE.levels);
  for (const kind of ["sinr", "ack", "reward"]) expect(wake(`taught-${kind}`)[0], kind).toBe(`1000 ${best}`);
});

test("a fresh export refuses format 1", async () => {
  const wake = await firmware("fresh", { ...SHAPE, fresh: true });
  expect(wake("adaptive")[0]).toMatch(/^SNAPSHOT_/);
});
