import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { nashGap } from "../../../../host/lab/reproduce/berts-round.js";
import { equilibriumChance } from "../../../../host/lab/reproduce/evidence.js";
import { regretTesting } from "../../../../host/lab/reproduce/printed-berts.js";
import { runTrial } from "../../../../host/lab/reproduce/trial.js";
import { loadScenario } from "../../../../host/scenarios/file.js";
import { simulate } from "../../../../host/scenarios/simulate.js";
import { mean } from "../../../../host/support/statistics.js";
import { airbandit, scratchFolder } from "../../../support/cli.js";

const cwd = scratchFolder();
const { scenario } = await loadScenario("two-pairs");

describe("on the two pairs", () => {
  const results = { bfpls: [], bewas: [] };
  beforeAll(async () => {
    for (const [strategy, horizons] of Object.entries({ bfpls: [1e3, 1e4, 1e5], bewas: [1e3, 1e4, 1e5, 1e6] })) {
      for (const slots of horizons)
        results[strategy].push(await runTrial({ scenario, strategy, slots, seed: 1, equilibrium: true }));
    }
  }, 300_000);

  test("bfpls passes 0.88 at 10^5 slots, ahead of bewas, which passes 0.93 at 10^6", () => {
    expect(equilibriumChance(results.bfpls[2])).toBeGreaterThan(0.88);
    expect(equilibriumChance(results.bfpls[2])).toBeGreaterThan(equilibriumChance(results.bewas[2]));
    expect(equilibriumChance(results.bewas[3])).toBeGreaterThan(0.93);
  });

  test.each(["bfpls", "bewas"])("%s's distance to the correlated equilibria falls with the horizon", (strategy) => {
    const distances = results[strategy].map(({ distance }) => distance);
    for (let at = 1; at < distances.length; at++) expect(distances[at]).toBeLessThan(distances[at - 1]);
    expect(distances.at(-1)).toBeLessThan(distances[0] / 2);
  });
});

describe("BERTS", () => {
  const options = { bertsPeriodSlots: 80 };

  test("its mixed strategies are read back from the core", async () => {
    const keeping = { ...options, bertsThreshold: 1, bertsRedrawChance: 0 };
    const trial = (own) =>
      runTrial({ scenario: { ...scenario, options: own }, strategy: "berts", slots: 8000, seed: 1 });
    const [user] = (await trial(keeping)).berts.users;
    expect(user).toMatchObject({ foundInPeriod: 1, keptPeriods: 100, keptShare: 1 });
    expect(user.mixture.reduce((sum, chance) => sum + chance)).toBeCloseTo(1, 5);
    expect((await trial({ ...keeping, bertsRedrawChance: 1 })).berts.users[0].keptPeriods).toBe(1);
  });

  test("the host's model with the sign corrected earns what the core does", async () => {
    const model = { name: "model", create: (context) => regretTesting(1, context) };
    const { results } = await simulate(
      { ...scenario, options },
      { strategies: ["berts", model], slots: 8000, runs: 60 },
    );
    const gap = Math.abs(results[0].meanUtility - results[1].meanUtility);
    expect(gap).toBeLessThan(2 * mean(results.map((result) => result.meanUtilityCi95)));
    expect(results[1].meanUtility).toBeGreaterThan(4);
  });

  test("the Nash gap of matching pennies is 0 only at even chances", () => {
    const payoffs = (player, profile, out) =>
      out.fill(player === 0 ? -1 : 1).fill(player === 0 ? 1 : -1, profile[1 - player], profile[1 - player] + 1);
    const gap = (first) => nashGap({ actions: [2, 2], payoffs }, [first, [0.5, 0.5]]);
    expect([gap([0.5, 0.5]), gap([1, 0])]).toEqual([0, 1]);
  });
});

test("reproduce --quick draws every figure, and judges by its own numbers", () => {
  const { status, stdout, stderr } = airbandit(["reproduce", "--quick", "--json", "--charts", "figures"], { cwd });
  expect(status, stderr).toBe(0);
  expect(stderr).not.toMatch(/warn/i);
  const { claims, measurements } = JSON.parse(stdout);
  const held = Object.fromEntries(claims.map((claim) => [claim.id, claim.held]));
  // The last of these holds in a full run, and must not in one so short.
  expect(held).toMatchObject({
    "two-pairs-equilibrium": true,
    "unique-equilibrium": false,
    "bewas-mixed-strategies": false,
  });
  expect(measurements.filter((each) => each.scenario === "five-pairs").map((each) => each.strategy)).toContain(
    "adaptive",
  );
  const figures = [
    "two-pairs-reward",
    "bewas-user-1",
    "bewas-user-2",
    "bfpls-user-1",
    "bfpls-user-2",
    "berts-periods",
    "five-pairs-reward",
  ];
  expect(readdirSync(join(cwd, "figures"))).toEqual(
    expect.arrayContaining(figures.flatMap((name) => [`${name}.svg`, `${name}.csv`])),
  );
  expect(readFileSync(join(cwd, "reproduction-quick.html"), "utf8")).not.toMatch(/NaN|undefined/);
});
