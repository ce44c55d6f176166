import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { shapleyInternalRegret } from "../../../../host/lab/contest/shapley.js";
import { findStrategy } from "../../../../host/radio/strategies.js";
import { DATA_DIR } from "../../../support/cli.js";
import { jsonOf, PLAIN_BANDITS } from "./support.js";

function expectAdaptiveToWin({ scenarios, groups }) {
  for (const { name, meanScores } of groups) {
    const { adaptive, ...others } = meanScores;
    expect(adaptive, name).toBeLessThan(Math.min(...Object.values(others)));
    expect(adaptive, name).toBeLessThan(0.5 * Math.min(...PLAIN_BANDITS.map((bandit) => others[bandit])));
  }
  const ideal = scenarios.filter(({ group }) => group === "ideal");
  expect(ideal.filter(({ scores }) => scores.adaptive > 5 + Math.min(...Object.values(scores)))).toEqual([]);
}

describe("airbandit contest", () => {
  it("has adaptive lead each set, halve the plain bandits' best, and never trail by 5 points on ideal radios", () => {
    const result = jsonOf("contest", "ideal", "hardware", "--runs", "1", "--seed", "900");
    expect(result.scenarios.length).toBeGreaterThan(30);
    expectAdaptiveToWin(result);
  });

  it.skipIf(DATA_DIR === undefined)("has it do the same on a real trace", () => {
    const result = jsonOf("contest", "office", "--trace", join(DATA_DIR, "grenoble.k7.gz"), "--runs", "1");
    expect(result.scenarios.map(({ name }) => name)).toEqual(["office", "grenoble-capped", "grenoble-ack"]);
    expectAdaptiveToWin({ ...result, scenarios: result.scenarios.slice(1) });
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
