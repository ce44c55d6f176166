// Sizes and instruction counts on the Cortex-M4F are repeatable, so they are held to limits and to a budget.
// After a change that is meant to move them: UPDATE_BUDGET=1 npx vitest run tests/targets/budget.test.ts

import { readFileSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { sizeCore } from "../../host/firmware/export/sizing.js";
import { benchOnArm } from "../../host/lab/bench/arm-bench.js";
import { Workload } from "../../host/lab/bench/workload.js";
import { airbandit } from "../support/cli.js";
import { STRATEGY_NAMES } from "../support/exports.js";

const BUDGET_FILE = new URL("budget.json", import.meta.url);
/** How far a figure may rise, or fall, before the budget has to be looked at. */
const SLACK = { above: 1.03, below: 0.85 };

function heaviest({ instructions }) {
  const kinds = Object.values(instructions);
  return { mean: Math.max(...kinds.map(({ mean }) => mean)), worst: Math.max(...kinds.map(({ worst }) => worst)) };
}

describe("the limits at 16 actions", () => {
  const cases = [
    ["adaptive", 4, 4, 0, 20_000],
    ["adaptive", 8, 2, 0, 20_000],
    ["adaptive", 16, 1, 0, 20_000],
    ["adaptive", 1, 16, 0, 20_000],
    ["bewas", 4, 4, 0, 10_000],
    ["bewas", 16, 1, 10_000, 10_000],
  ];
  test.each(cases)("%s, %i x %i, horizon %i", async (strategy, channels, levels, horizon, meanLimit) => {
    const core = await sizeCore({ channels, levels, nodes: 1, strategies: [strategy] });
    const settings = { processor: "m4f", boundsChecks: true, horizon };
    const { mean, worst } = heaviest(await benchOnArm(core, new Workload(core, 10_000), settings));
    expect(mean).toBeLessThanOrEqual(meanLimit);
    expect(worst).toBeLessThanOrEqual(64_000);
  });
});

describe("the budget", () => {
  let measured = {};

  beforeAll(() => {
    const { status, stdout, stderr } = airbandit(["bench", "--actions", "16", "--only", "arm", "--json"]);
    expect(status, stderr).toBe(0);
    const figures = JSON.parse(stdout).results.map(({ strategy, memoryBytes, moduleBytes, arm }) => {
      const { mean: meanInstructions, worst: worstInstructions } = heaviest(arm);
      const { flashBytes, stackBytes } = arm;
      return [strategy, { memoryBytes, moduleBytes, flashBytes, stackBytes, meanInstructions, worstInstructions }];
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
