import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { shapleyInternalRegret } from "../../../../host/lab/contest/shapley.js";
import { BANDIT_BASELINES, findStrategy } from "../../../../host/radio/strategies.js";
import { airbandit, DATA_DIR, scratchFolder } from "../../../support/cli.js";

const BANDITS = BANDIT_BASELINES.map(({ name }) => name);
const folder = scratchFolder();

function contest(...args) {
  const { status, stdout, stderr } = airbandit(["contest", ...args, "--json"]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function expectAdaptiveToWin({ scenarios, meanScores }) {
  expect(meanScores.adaptive).toBeLessThan(0.5 * Math.min(...BANDITS.map((name) => meanScores[name])));
  const behind = scenarios.filter(({ scores }) => scores.adaptive > 5 + Math.min(...Object.values(scores)));
  expect(behind).toEqual([]);
}

describe("airbandit contest", () => {
  it("has adaptive halve the best bandit's score, and never trail by 5 points", { timeout: 600_000 }, () => {
    const result = contest("--runs", "1", "--seed", "900");
    expect(result.scenarios.length).toBeGreaterThan(20);
    expectAdaptiveToWin(result);
  });

  it.skipIf(DATA_DIR === undefined)("has it do the same on a real trace", () => {
    const result = contest("office", "--trace", join(DATA_DIR, "grenoble.k7.gz"), "--runs", "1");
    expect(result.scenarios.map(({ name }) => name)).toEqual(["office", "grenoble-capped", "grenoble-ack"]);
    expectAdaptiveToWin({ ...result, scenarios: result.scenarios.slice(1) });
  });

  it("scores uniform play 100, and prints a table", () => {
    const { stdout } = airbandit(["contest", "two-pairs", "--strategy", "uniform,fixed", "--slots", "200"]);
    expect(stdout).toMatch(/^two-pairs +100\.0 +0\.0$/m);
  });

  it.each([
    ["links: [{ strategy: fixed }]\nchannels: 2\npowersDbm: [0]", "a link has a strategy of its own"],
    ["links: 1\nchannels: 1\npowersDbm: [0]", "nothing to score"],
  ])("refuses a scenario that cannot be scored", (text, cause) => {
    writeFileSync(join(folder, "odd.yaml"), text);
    const { status, stderr } = airbandit(["contest", join(folder, "odd.yaml"), "--strategy", "fixed", "--slots", "50"]);
    expect(stderr).toContain(cause);
    expect(status).toBe(2);
  });
});

describe("Shapley's game", () => {
  const regretOf = (name, slots) =>
    [1, 2, 3].reduce((sum, seed) => sum + shapleyInternalRegret(findStrategy(name), slots, seed), 0) / 3;

  it("has adaptive's internal regret fall toward zero", () => {
    const [early, middle, late] = [1e3, 1e4, 3e5].map((slots) => regretOf("adaptive", slots));
    expect(middle).toBeLessThan(early);
    expect(late).toBeLessThan(Math.min(middle, 0.01));
  });

  it("leaves a learner of external regret alone with internal regret", () => {
    expect(regretOf("exp3", 1e5)).toBeGreaterThan(0.05);
  });
});
