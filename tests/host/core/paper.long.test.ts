import { describe, expect, it } from "vitest";
import { loadCore } from "../../../host/core/modules.js";
import { loadScenario } from "../../../host/scenarios/file.js";
import { simulateLoaded } from "../../../host/scenarios/simulate.js";
import { Random } from "../../../host/support/random.js";
import { bewasModel, bfplsModel } from "./paper-model.js";
import { distance } from "./support.js";

/** Gives the model the node's actions and gains, and returns the widest L1 gap between their probabilities. */
function widestGap(settings, model, slots) {
  const node = loadCore("portable").open({ ...settings, seed: 5, rewardRange: [-8, 8] });
  const random = new Random(11);
  let widest = 0;
  for (let slot = 0; slot < slots; slot++) {
    const action = node.select();
    const gain = (action + random.uniform()) / node.actions;
    node.feedback(16 * gain - 8);
    model.learn(action, gain);
    widest = Math.max(widest, distance(node.probabilities(), model.chances));
  }
  return widest;
}

describe.each([
  [2, 2],
  [3, 2],
  [5, 3],
])("bewas on %i channels and %i levels stays within 2e-3 of the model", (channels, levels) => {
  const size = channels * levels;
  const long = size < 10 ? 100_000 : 30_000;

  it.each([
    ["a horizon so short that γ is 1", 5, 0, 200],
    ["a short horizon", 1000, 0, 1000],
    ["a short horizon, run far past it", 1000, 0, 10_000],
    ["a long horizon", long, 0, long],
    ["no horizon, as printed", 0, 0, 5000],
    ["no horizon, with the anytime option", 0, 1, 20_000],
  ])("with %s", (_, horizon, bewasAnytime, slots) => {
    const settings = { strategy: "bewas", channels, levels, horizon, options: { bewasAnytime } };
    expect(widestGap(settings, bewasModel(size, horizon, bewasAnytime === 1), slots)).toBeLessThan(2e-3);
  });
});

describe("bfpls stays within 2e-3 of the model", () => {
  it.each([
    [2, 5000, 0, 5000],
    [4, 10_000, 0, 10_000],
    [4, 5000, 1, 5000],
    [4, 0, 0, 3000],
    [6, 3000, 0, 3000],
    [15, 500, 0, 500],
  ])("at %i actions, with horizon %i and printed sign %i", (channels, horizon, bfplsPrintedSign, slots) => {
    const settings = { strategy: "bfpls", channels, horizon, options: { bfplsPrintedSign } };
    expect(widestGap(settings, bfplsModel(channels, horizon, bfplsPrintedSign ? -1 : 1), slots)).toBeLessThan(2e-3);
  });
});

describe("on the paper's two-pair network", () => {
  it.each([
    ["adaptive", 5000],
    ["bewas", 200_000],
    ["bfpls", 100_000],
  ])("%s settles on (C1, P2) and (C2, P2)", async (strategy, slots) => {
    const loaded = await loadScenario("two-pairs");
    const { results } = await simulateLoaded(loaded, { strategies: [strategy], slots, runs: 1, seed: 1 });
    const { channelIds, links } = loaded.network;
    for (const [user, { favourite }] of results[0].links.entries()) {
      expect(favourite.channel).toBe(channelIds[user]);
      expect(favourite.powerDbm).toBeCloseTo(links[user].powersDbm[1]);
      expect(favourite.share).toBeGreaterThan(0.5);
    }
  });
});
