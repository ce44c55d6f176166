import { describe, expect, it } from "vitest";
import { ONE_RATE } from "../../../../host/radio/network.js";
import { BANDIT_BASELINES, findStrategy } from "../../../../host/radio/strategies.js";
import { simulate } from "../../../../host/scenarios/simulate.js";
import { Random } from "../../../../host/support/random.js";

const CONTEXT = {
  ...{ channels: 5, levels: 1, actions: 5, powersDbm: [0], supplyMw: [1], rates: ONE_RATE, horizon: 0, seed: 1 },
  ...{ feedback: "reward", utility: { shape: "delivery", pricePerMw: 0 }, rewardRange: [0, 1] },
};

/** The share of the last thousand slots that goes to the best of five coins. */
function bestShare(name, slots, bestAt) {
  const policy = findStrategy(name).create(CONTEXT);
  const random = new Random(2);
  let hits = 0;
  for (let slot = 0; slot < slots; slot++) {
    const action = policy.select();
    const isBest = action === bestAt(slot);
    policy.feedback(action, { reward: Number(random.uniform() < (isBest ? 0.8 : 0.3)) });
    if (isBest && slot >= slots - 1000) hits++;
  }
  return hits / 1000;
}

describe("the bandit baselines", () => {
  it.each(BANDIT_BASELINES.map(({ name }) => name))("%s finds the best of five coins", (name) => {
    expect(bestShare(name, 6000, () => 3)).toBeGreaterThan(0.85);
  });

  it.each(["epsilon-recency", "thompson-fading", "thompson-shared", "thompson-factored", "glr-klucb", "glr-shared"])(
    "%s follows a change",
    (name) => {
      expect(bestShare(name, 12_000, (slot) => (slot < 9000 ? 3 : 1))).toBeGreaterThan(0.8);
    },
  );
});

describe("what radios do today", () => {
  const jammed = {
    channels: 4,
    links: [{ txM: [0, 0], rxM: [10, 0] }],
    powersDbm: [-30, -10, 10],
    propagation: { model: "geometry", shadowingDb: 0, channelSpreadDb: 0 },
    interferers: [{ kind: "steady", channels: [1, 2, 4], receivedDbm: -50 }],
  };
  const linkUnder = async (strategy, more = {}) =>
    (await simulate({ ...jammed, ...more }, { strategies: [strategy], slots: 4000, runs: 1 })).results[0].links[0];

  it("fixed stays on its channel at full power", async () => {
    expect((await linkUnder("fixed")).favourite).toEqual({ channel: 1, powerDbm: 10, share: 1 });
  });

  it("hopping spreads evenly at full power", async () => {
    const link = await linkUnder("hopping");
    expect(link.favourite.share).toBeLessThan(0.28);
    expect(link.meanPowerMw).toBeCloseTo(10);
  });

  // The path loses 70 dB and the noise is -100 dBm, so -10 dBm gives 20 dB and -30 dBm gives 0 dB.
  it.each(["sinr", "ack"])("scan finds the quiet channel and the power that serves, with %s", async (feedback) => {
    const { favourite } = await linkUnder("scan", { feedback });
    expect(favourite).toMatchObject({ channel: 3, powerDbm: -10 });
    expect(favourite.share).toBeGreaterThan(0.9);
  });
});

// Published scores are measured against these, so they must not drift. The figures are those of version 0.1.0.
it.each([
  ["office", [16.687069183, 17.435024141, 16.100451442]],
  ["steady-ack", [3.441552, 3.564416, 3.778136]],
])("the baselines with one rate earn what they always have in %s", async (scenario, utilities) => {
  const strategies = ["epsilon-recency", "thompson-fading", "scan"];
  const { results } = await simulate(scenario, { strategies, slots: 500, runs: 1 });
  expect(results.map(({ meanUtility }) => meanUtility)).toEqual(utilities.map((utility) => expect.closeTo(utility, 8)));
});
