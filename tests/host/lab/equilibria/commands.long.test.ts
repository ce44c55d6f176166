import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { payoffsOf } from "../../../../host/radio/game/game.js";
import { StageGame } from "../../../../host/radio/game/stage-game.js";
import { loadScenario } from "../../../../host/scenarios/file.js";
import { airbandit, scratchFolder } from "../../../support/cli.js";

const folder = scratchFolder();
const SMALL = { links: 2, channels: 2, powersDbm: [0], slots: 200, propagation: { model: "randomIntervals" } };
const CROWD = { ...SMALL, links: 16, channels: 3, noiseDbm: -10 };

function saved(name, scenario) {
  const path = join(folder, `${name}.json`);
  writeFileSync(path, JSON.stringify(scenario));
  return path;
}

function json(...args) {
  const { status, stdout, stderr } = airbandit([...args, "--json"]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe("equilibria", () => {
  test("finds the two pairs' one equilibrium", () => {
    const { optimum, pureNash, correlated, priceOfAnarchy } = json("equilibria", "two-pairs");
    const actions = [1, 2].map((channel) => ({ channel, powerDbm: 6.9897 }));
    expect(optimum).toMatchObject({ actions, isExact: true, welfare: expect.closeTo(10.42, 2) });
    expect(pureNash).toMatchObject({ isComplete: true, count: 1, equilibria: [{ actions }] });
    expect(correlated.worst.support).toEqual([{ probability: 1, actions }]);
    expect(priceOfAnarchy.correlated.ratio).toBeCloseTo(1, 9);
  });

  test("prints every part for the five pairs", () => {
    const { stdout } = airbandit(["equilibria", "five-pairs"]);
    expect(stdout).toMatch(/Optimum \(exact.*Pure Nash equilibria: 3.*Best correlated.*Worst correlated.*1\.236/s);
  });

  test("gives a loss in place of a ratio when welfare is negative", () => {
    const path = saved("noisy", { ...SMALL, noiseDbm: 20, utility: { shape: "log" } });
    const { optimum, priceOfAnarchy, notes } = json("equilibria", path);
    expect(optimum.welfare).toBeLessThan(0);
    expect(priceOfAnarchy.pureNash).toMatchObject({ ratio: null, loss: expect.any(Number) });
    expect(notes.join()).toContain("not positive");
  });

  test("says what it could not do for a large game", () => {
    const { stdout, status } = airbandit(["equilibria", saved("crowd", { ...CROWD, links: 30 })]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Optimum \(a lower bound.*found by search.*at least.*No correlated equilibria were computed/s,
    );
  });
});

describe("simulate", () => {
  test("labels an optimum that was only searched for", () => {
    const args = ["simulate", saved("crowd", { ...CROWD, links: 30 }), "--strategy", "optimum"];
    expect(airbandit(args).stdout).toContain("optimum (lower bound)");
    expect(json("simulate", saved("small", SMALL), "--strategy", "optimum").results[0].isLowerBound).toBeUndefined();
  });

  test("--equilibrium measures uniform play and the optimum on the two pairs", () => {
    const { results } = json(
      "simulate",
      "two-pairs",
      "--strategy",
      "uniform,optimum",
      "--slots",
      "5000",
      "--equilibrium",
    );
    const [uniform, optimum] = results.map((result) => result.equilibrium);
    expect(uniform.distance).toBeCloseTo(2 * (1 - 1 / 16), 1);
    expect(uniform.jointDistribution).toHaveLength(16);
    expect(uniform.overTime.map(({ slot }) => slot)).toEqual([10, 20, 50, 100, 200, 500, 1000, 2000, 5000]);
    expect(optimum).toMatchObject({ epsilon: 0, distance: 0, jointDistribution: [{ share: 1 }] });
  });

  test("--equilibrium's ε is that of the joint distribution that it prints", async () => {
    const scenario = { ...SMALL, links: 3, utility: { form: "stationary" }, noiseDbm: -10 };
    const args = [
      "simulate",
      saved("steady", scenario),
      "--strategy",
      "epsilon-greedy",
      "--runs",
      "1",
      "--equilibrium",
    ];
    const { epsilon, jointDistribution } = json(...args).results[0].equilibrium;
    const game = new StageGame((await loadScenario(scenario)).network, 1);
    const gains = Array(6).fill(0);
    for (const { share, actions } of jointDistribution) {
      const profile = Int32Array.from(actions, ({ channel }) => channel - 1);
      for (const [link, action] of profile.entries()) {
        const gain = payoffsOf(game, profile.with(link, 1 - action))[link] - payoffsOf(game, profile)[link];
        gains[2 * link + action] += share * gain;
      }
    }
    expect(epsilon).toBeGreaterThan(0);
    expect(epsilon).toBeCloseTo(Math.max(...gains), 9);
  });

  test("--equilibrium measures the distance once where the program is slow", () => {
    const propagation = { model: "randomIntervals", ownGainLinear: [0.5, 0.55] };
    const path = saved("wide", { ...SMALL, channels: 15, propagation, noiseDbm: -20, utility: { shape: "log" } });
    const { results, notes } = json("simulate", path, "--strategy", "optimum", "--runs", "2", "--equilibrium");
    expect(results[0].equilibrium.overTime.filter(({ distance }) => distance !== null)).toHaveLength(1);
    expect(results[0].equilibrium.distance).toBeCloseTo(0, 6);
    expect(notes.join()).toContain("after the last slot only");
  });

  test.each([
    ["a large game", CROWD, "too many for the linear program"],
    ["links that are sometimes idle", { ...SMALL, links: [{}, { dutyCycle: 0.5 }] }, "no joint action"],
  ])("--equilibrium gives ε alone for %s, and says why", (_, scenario, why) => {
    const { results, notes } = json("simulate", saved("other", scenario), "--strategy", "uniform", "--equilibrium");
    expect(results[0].equilibrium).toMatchObject({ distance: null, jointDistribution: null });
    expect(results[0].equilibrium.epsilon).toBeGreaterThan(0);
    expect(notes.join()).toContain(why);
  });
});
