// Sizes and instruction counts on the Cortex-M4F are repeatable, so exports are held to limits and to a budget.
// After a change that is meant to move them: UPDATE_BUDGET=1 npx vitest run tests/targets/budget.test.ts

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compileForArm } from "../../host/firmware/export/arm.js";
import { countRun, recordRun } from "../../host/lab/bench/arm-bench.js";
import { LinkWorkload } from "../../host/lab/bench/link-workload.js";
import { armReplayer } from "../../host/lab/bench/replay.js";
import { FEEDBACK_KINDS, Workload } from "../../host/lab/bench/workload.js";
import { airbandit, scratchFolder } from "../support/cli.js";
import { exportTo, mustRun, STRATEGY_NAMES } from "../support/exports.js";

const scratch = scratchFolder();
const KIB = 1024;
const SLOTS = 5000;
const BUDGET_FILE = new URL("budget.json", import.meta.url);
/** How far a figure may rise, or fall, before the budget has to be looked at. */
const SLACK = { above: 1.03, below: 0.85 };

/** Nothing arrives for a fifth of the time, and besides a quarter of all packets are lost, whatever the action. */
class HarshWorkload extends Workload {
  sinrDb(slot, action) {
    return slot % 1000 >= 800 || Math.imul(slot, 0x9e3779b1) >>> 30 === 0 ? -30 : super.sinrDb(slot, action);
  }
}

async function build(settings, processor = "m4f") {
  const folder = join(scratch, JSON.stringify(settings).replace(/\W/g, ""));
  const core = await exportTo(folder, settings);
  return { folder, core, ...(await compileForArm(folder, processor)) };
}

/** For each kind of feedback. */
async function costs(core, replay, workload, horizon = 0) {
  const all = [];
  for (const kind of FEEDBACK_KINDS) {
    all.push({ kind, ...(await countRun(recordRun(core, workload, kind, horizon), replay)).instructions });
  }
  return all;
}

describe("a slot, for every kind of feedback", () => {
  test.each([
    ["adaptive", "4x4", 0, 4000, 40_000],
    ["adaptive", "16x4", 0, 6000, 40_000],
    ["adaptive", "37x4", 0, 8000, 40_000],
    ["adaptive", "8x4x6", 0, 12_000, 40_000],
    ["adaptive", "8x2", 0, 20_000, 40_000],
    ["adaptive", "16x1", 0, 20_000, 40_000],
    ["adaptive", "1x16", 0, 20_000, 40_000],
    ["bewas", "4x4", 0, 10_000, 64_000],
    ["bewas", "16x1", SLOTS, 10_000, 64_000],
  ])(
    "of %s at %s, horizon %i, takes %i instructions and never %i",
    async (strategy, size, horizon, meanLimit, worstLimit) => {
      const [channels, levels, rates = 1] = size.split("x").map(Number);
      const { core, folder } = await build({ channels, levels, rates, strategies: [strategy] });
      const replay = await armReplayer(folder, "m4f");
      const workloads = {
        capped: new Workload(core, SLOTS, "capped"),
        log: new Workload(core, SLOTS, "log"),
        delivery: new Workload(core, SLOTS, "delivery"),
        harsh: new HarshWorkload(core, SLOTS),
      };
      for (const [name, workload] of Object.entries(workloads)) {
        for (const { kind, mean, worst } of await costs(core, replay, workload, horizon)) {
          expect.soft(mean, `mean, ${name}, ${kind}`).toBeLessThanOrEqual(meanLimit);
          expect.soft(worst, `worst, ${name}, ${kind}`).toBeLessThanOrEqual(worstLimit);
        }
      }
    },
  );

  test("of a sender at 16x4 takes at most 1,500 more", async () => {
    const { core, folder } = await build({ channels: 16, levels: 4, fresh: true });
    const replay = await armReplayer(folder, "m4f");
    const alone = await costs(core, replay, new Workload(core, SLOTS, "delivery"));
    const linked = await costs(core, replay, new LinkWorkload(core, SLOTS, "delivery"));
    for (const [index, { kind, mean, worst }] of linked.entries()) {
      expect.soft(mean - alone[index].mean, kind).toBeLessThanOrEqual(1500);
      expect.soft(worst, kind).toBeLessThanOrEqual(40_000);
    }
  });
});

describe("flash at -Os", () => {
  test("is at most 14 KiB for a fresh adaptive with no rates or link", async () => {
    const { smallFlashBytes } = await build({ fresh: true, hasRates: false, link: false });
    expect(smallFlashBytes).toBeLessThanOrEqual(14 * KIB);
  });

  test("is at most 22 KiB with both, and RAM 4 KiB at 8x4x6", async () => {
    const { smallFlashBytes, ramBytes } = await build({ channels: 8, rates: 6, fresh: true });
    expect.soft(smallFlashBytes).toBeLessThanOrEqual(22 * KIB);
    expect.soft(ramBytes).toBeLessThanOrEqual(4 * KIB);
  });

  test.each(["m4f", "m0"])(
    "is at most 3 KiB for a receiver alone on the %s, with no floating point",
    async (processor) => {
      const { folder, smallFlashBytes } = await build({ channels: 64, rates: 6, receiverOnly: true }, processor);
      expect(smallFlashBytes).toBeLessThanOrEqual(3 * KIB);
      const code = mustRun("arm-none-eabi-objdump", ["-d", `${processor}-small.elf`], { cwd: folder });
      expect(code).toContain("airbandit_receiver_listen");
      expect(code).not.toMatch(/\tv[a-z]+[.\t]|__aeabi_(f|\w+2f)/);
    },
  );
});

describe("the budget", () => {
  let measured = {};

  beforeAll(() => {
    const { status, stdout, stderr } = airbandit(["bench", "--actions", "16", "--only", "arm", "--json"]);
    expect(status, stderr).toBe(0);
    const figures = JSON.parse(stdout).results.map(({ strategy, memoryBytes, moduleBytes, arm }) => {
      const { flashBytes, smallFlashBytes, stackBytes, instructions } = arm;
      const most = (figure) => Math.max(...Object.values(instructions).map((cost) => cost[figure]));
      const counts = { meanInstructions: most("mean"), worstInstructions: most("worst") };
      return [strategy, { memoryBytes, moduleBytes, flashBytes, smallFlashBytes, stackBytes, ...counts }];
    });
    measured = Object.fromEntries(figures);
    if (process.env.UPDATE_BUDGET) writeFileSync(BUDGET_FILE, `${JSON.stringify(measured, null, 2)}\n`);
  });

  test.each(STRATEGY_NAMES)("holds %s", (strategy) => {
    const budget = JSON.parse(readFileSync(BUDGET_FILE, "utf8"))[strategy];
    for (const [figure, value] of Object.entries(measured[strategy])) {
      const hint = `${figure}; docs/benchmarks.md says how to refresh the budget`;
      expect.soft(value, hint).toBeLessThanOrEqual(budget[figure] * SLACK.above);
      expect.soft(value, hint).toBeGreaterThanOrEqual(budget[figure] * SLACK.below);
    }
  });
});
