// Rates, supply power and the utilities that use them.

import { describe, expect, it } from "vitest";
import { loadCore } from "../../../host/core/modules.js";
import { fieldsOf } from "./snapshot-layout.js";
import { EVERY_STRATEGY, expectDistribution, play, refusal } from "./support.js";

const RATES = [
  { minSinrDb: -20, airtime: 8 },
  { worth: 3, airtime: 0.5 },
];

/** The reward that the core makes of a slot, read back from the regrets of bewas. */
function rewardOf(node, action, give) {
  const regretNow = () => fieldsOf(node).regrets[node.actions * action + (action === 0 ? 1 : 0)];
  const before = regretNow();
  node.observe(action);
  give(node);
  return 32 * (before - regretNow()) - 16;
}

function meter(settings) {
  const kind = { strategy: "bewas", channels: 1, powersDbm: [0, 10], rates: RATES };
  return loadCore().open({ ...kind, rewardRange: [-16, 16], ...settings });
}

const sinr = (db) => (node) => node.feedbackSinr(db);
const ack = (delivered) => (node) => node.feedbackAck(delivered);
const lost = (node) => node.feedbackLost();

describe("the delivery utility", () => {
  const utility = { shape: "delivery", pricePerMw: 0.01 };

  it.each([
    ["an ACK", ack(true), 1],
    ["a weak reading", sinr(-30), 1],
    ["a strong reading", sinr(30), 1],
    ["no ACK", ack(false), 0],
    ["a loss", lost, 0],
  ])("makes worth * delivered - price * supply * airtime of %s", (_, give, delivered) => {
    const node = meter({ utility, supplyMw: [20, 50] });
    const rewards = [0, 1, 2, 3].map((action) => rewardOf(node, action, give));
    const expected = [delivered - 1.6, 3 * delivered - 0.1, delivered - 4, 3 * delivered - 0.25];
    expect(rewards).toEqual(expected.map((reward) => expect.closeTo(reward, 4)));
  });

  it("charges the radiated power until a supply is set, and the supply from then on", () => {
    const node = meter({ utility });
    expect(rewardOf(node, 2, lost)).toBeCloseTo(-0.8, 4);
    node.setSupply(1, 30);
    node.setPower(1, 20);
    expect(rewardOf(node, 2, lost)).toBeCloseTo(-2.4, 4);
  });
});

describe("a loss", () => {
  it.each(["log", "capped", "delivery"])("earns no more than a delivery under the %s utility", (shape) => {
    for (const [arrive, lostSinrDb] of [
      [sinr(-16), -10],
      [sinr(-3), -10],
      [sinr(20), -10],
      [ack(true), 10],
    ]) {
      const node = meter({ utility: { shape, capBits: 4, pricePerMw: 0.01 }, options: { lostSinrDb } });
      const delivered = rewardOf(node, 0, arrive);
      for (const miss of [lost, ack(false)]) expect(rewardOf(node, 0, miss)).toBeLessThan(delivered);
    }
  });

  it("stands for lostSinrDb while packets arrive above it", () => {
    const node = meter({ utility: { shape: "log" } });
    rewardOf(node, 0, sinr(-9));
    expect(rewardOf(node, 0, lost)).toBeCloseTo(Math.log2(0.1), 4);
  });
});

describe.each(EVERY_STRATEGY)("%s with rates", (strategy) => {
  const kind = { strategy, channels: 3, powersDbm: [0, 10], rates: RATES };

  it("keeps a rate barred on its channel alone, until it is allowed again", () => {
    const node = loadCore().open(kind);
    const barred = [node.actionOf(1, 0, 1), node.actionOf(1, 1, 1)];
    const favourBarred = (action) => Number(barred.includes(action));
    play(node, 300, favourBarred);
    node.limitRate(1, 1, false);
    expect(barred.map((action) => node.probability(action))).toEqual([0, 0]);
    expectDistribution(node.probabilities());
    const actions = play(node, 1000, (action) => node.rateOf(action));
    expect(actions.filter(favourBarred)).toEqual([]);
    expect(actions.some((action) => node.rateOf(action) === 1)).toBe(true);
    expect(refusal(() => node.limitRate(1, 0, false))).toBe("badRate");
    node.limitRate(1, 1, true);
    expect(play(node, 3000, favourBarred).some(favourBarred)).toBe(true);
  });

  it("carries on from a snapshot as if it had never stopped", () => {
    const node = loadCore().open({ ...kind, supplyMw: [20, 50], utility: { shape: "delivery", pricePerMw: 0.001 } });
    const run = (runner) =>
      Array.from({ length: 200 }, (_, slot) => {
        const action = runner.select();
        if ((slot + action) % 5 === 0) runner.feedbackLost();
        else runner.feedbackSinr(action - 10);
        return action;
      });
    node.limitRate(2, 0, false);
    run(node);
    const restored = loadCore("portable").restore(node.snapshot(), kind);
    expect(run(restored)).toEqual(run(node));
    expect(restored.snapshot()).toEqual(node.snapshot());
  });
});

it.each(["bewas", "bfpls", "berts"])("%s takes rates as more actions, up to 256", (strategy) => {
  const [withRates, withLevels] = [{ levels: 2, rates: 3 }, { levels: 6 }].map((modes) =>
    play(loadCore().open({ strategy, channels: 2, ...modes }), 300, (action) => action / 12),
  );
  expect(withRates).toEqual(withLevels);
  expect(refusal(() => loadCore("large").open({ strategy, channels: 16, levels: 4, rates: 5 }))).toBe("tooManyActions");
});

it.each([
  [126, 4, 1],
  [64, 4, 6],
  [256, 1, 16],
  [16, 16, 16],
])("the stock module holds adaptive at %i x %i x %i", (channels, levels, rates) => {
  const node = loadCore("portable").open({ channels, levels, rates });
  expect(Math.max(...play(node, 50, (action) => action % 7))).toBeLessThan(channels * levels * rates);
  expectDistribution(node.probabilities());
});

it.each([
  [(core) => core.open({ channels: 1, rates: 0 }), "badSize"],
  [(core) => core.open({ channels: 1, rates: 17 }), "tooManyActions"],
  [(core) => core.open({ channels: 1, levels: 17, rates: 16 }), "tooManyActions"],
  [(core) => core.open({ channels: 65, levels: 4, rates: 16 }), "tooManyActions"],
  [(core) => core.open({ channels: 1 }).setRate(1, {}), "badRate"],
  [(core) => core.open({ channels: 1, rates: [{ airtime: 0 }] }), "outOfRange"],
  [(core) => core.open({ channels: 1, rates: [{ worth: -1 }] }), "outOfRange"],
  [(core) => core.open({ channels: 1, rates: [{ minSinrDb: 101 }] }), "outOfRange"],
  [(core) => core.open({ channels: 1, rates: [{ minSinrDb: Number.NaN }] }), "notFinite"],
  [(core) => core.open({ channels: 1, supplyMw: [-1] }), "outOfRange"],
])("refuses %s", (call, reason) => {
  expect(refusal(() => call(loadCore()))).toBe(reason);
});
