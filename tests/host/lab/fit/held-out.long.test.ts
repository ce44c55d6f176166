// adaptive on networks that neither its design nor its constants have seen.

import { describe, expect, it } from "vitest";
import { drawNetwork, findFamilies } from "../../../../host/lab/fit/families.js";
import { runTrial } from "../../../../host/lab/fit/trial.js";
import { compare } from "../../../../host/radio/comparison.js";
import { findStrategy } from "../../../../host/radio/strategies.js";
import { draftScenario, loadScenario } from "../../../../host/scenarios/file.js";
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
  // The aim is a quarter, which these few networks cannot tell from a little more.
  it("has under 0.3 of the best plain bandit's regret", async () => {
    const [adaptive, ...bandits] = await meanScores(["band-sinr", "band-ack"], 3, ["adaptive", ...PLAIN_BANDITS]);
    expect(adaptive).toBeLessThan(0.3 * Math.min(...bandits));
  });

  it.each(["crowded-sinr", "crowded-ack"])("earns what best responses in turn do, in %s", async (family) => {
    const [shortfall] = await meanScores([family], 400, ["adaptive"]);
    expect(shortfall).toBeLessThanOrEqual(0);
  });
});

describe("adaptive with more to go on", () => {
  it("earns no less from readings than from ACKs alone, beside Wi-Fi", async () => {
    const [[withReadings], [withAcks]] = [
      await meanScores(["wifi-sinr"], 20, ["adaptive"]),
      await meanScores(["wifi-sinr"], 20, ["adaptive"], { feedback: "ack" }),
    ];
    expect(withReadings).toBeLessThanOrEqual(withAcks);
  });
});

describe("adaptive with 16 links on 4 channels, and ACKs", () => {
  it.each([0, 1, 2, 3])("settles, in network %i", async (index) => {
    const seed = FIRST_SEED + index;
    const drawn = await drawNetwork(findFamilies(["crowded-ack"])[0], seed);
    const { network } = await loadScenario({ ...drawn, channels: 4, links: 16 });
    const switches = [];
    const create = (context) => {
      const policy = findStrategy("adaptive").create(context);
      const channels = [];
      const select = () => {
        const action = policy.select();
        channels.push(Math.floor(action / context.levels));
        if (channels.length > 2000) switches.push(Number(channels.at(-1) !== channels.at(-2)));
        return action;
      };
      return { select, feedback: (...told) => policy.feedback(...told), close: () => policy.close() };
    };
    compare(network, { strategies: [{ name: "watched", create }], slots: 4000, runs: 1, seed });
    expect(mean(switches)).toBeLessThan(0.1);
  });
});

describe("adaptive on links with rates", () => {
  it("falls at most 4% short of the best action, and in no family over a point behind a rival", async () => {
    const shortfalls = [];
    for (const { name } of findFamilies(["link"])) {
      const [adaptive, ...rivals] = await meanScores([name], 20, ["adaptive", "adr", "thompson-factored"]);
      // A LoRaWAN server has its readings whatever the device is told.
      rivals.push(...(await meanScores([name], 20, ["adr"], { feedback: "sinr" })));
      expect.soft(adaptive, name).toBeLessThanOrEqual(Math.min(...rivals) + 1);
      shortfalls.push(adaptive);
    }
    expect(mean(shortfalls)).toBeLessThanOrEqual(4);
  });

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
