// adaptive on networks that neither its design nor its constants have seen.

import { describe, expect, it } from "vitest";
import { drawNetwork, findFamilies } from "../../../../host/lab/fit/families.js";
import { runTrial } from "../../../../host/lab/fit/trial.js";
import { draftScenario } from "../../../../host/scenarios/file.js";
import { simulate } from "../../../../host/scenarios/simulate.js";
import { mean } from "../../../../host/support/statistics.js";
import { PLAIN_BANDITS } from "../contest/support.js";

const FIRST_SEED = 5001;

/** By strategy: its mean score on the families. `change` is laid over each network. */
async function meanScores(patterns, networks, strategies, change = {}) {
  const entrants = strategies.map((source) => ({ source, constants: [] }));
  const scores = [];
  for (const family of findFamilies(patterns)) {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + networks; seed++) {
      const scenario = { ...(await drawNetwork(family, seed)), ...change };
      scores.push(await runTrial({ scenario, measure: family.measure, entrants, seed }));
    }
  }
  return strategies.map((_, index) => mean(scores.map((row) => row[index])));
}

describe("adaptive in shared bands", () => {
  it("has under a quarter of the best plain bandit's regret", async () => {
    const [adaptive, ...bandits] = await meanScores(["band-sinr", "band-ack"], 3, ["adaptive", ...PLAIN_BANDITS]);
    expect(adaptive).toBeLessThan(Math.min(...bandits) / 4);
  });

  it.each(["crowded-sinr", "crowded-ack"])("earns as much as best responses in turn, in %s", async (family) => {
    const [shortfall] = await meanScores([family], 20, ["adaptive"]);
    expect(shortfall).toBeLessThanOrEqual(0);
  });
});

describe("adaptive on links with rates", () => {
  it.each(findFamilies(["link"]).map(({ name }) => name))(
    "is near the best action and its rivals, in %s",
    async (family) => {
      const [adaptive, ...rivals] = await meanScores([family], 8, ["adaptive", "adr", "thompson-factored"]);
      // A LoRaWAN server has its readings whatever the device is told.
      rivals.push(...(await meanScores([family], 8, ["adr"], { feedback: "sinr" })));
      expect(adaptive).toBeLessThanOrEqual(4);
      expect(adaptive).toBeLessThanOrEqual(Math.min(...rivals) + 1);
    },
  );

  it.each(["sinr", "ack"])(
    "beats ADR in delivery and energy with 100 nodes round a gateway, with %s",
    async (feedback) => {
      const run = async (strategy, change) => {
        const { input } = await draftScenario("lora-gateway");
        const settings = { strategies: [strategy], runs: 1, seed: FIRST_SEED };
        return (await simulate({ ...input, layoutSeed: FIRST_SEED, ...change }, settings)).results[0];
      };
      const [adaptive, adr] = [await run("adaptive", { feedback }), await run("adr", {})];
      expect(adaptive.deliveryRatio).toBeGreaterThan(adr.deliveryRatio);
      expect(adaptive.energyPerDeliveryUj).toBeLessThan(adr.energyPerDeliveryUj);
      const slowest = ({ links }) => links.filter(({ favourite }) => favourite.rate === "SF12").length;
      // The farthest nodes need SF12. A spiral would bring in the others, and make the end of the run its worst part.
      expect(slowest(adaptive)).toBeLessThanOrEqual(slowest(adr));
      expect(adaptive.lateUtility).toBeGreaterThan(0.98 * adaptive.meanUtility);
    },
  );
});
