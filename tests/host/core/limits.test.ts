import { describe, expect, it } from "vitest";
import { Random } from "../../../host/support/random.js";
import {
  EVERY_STRATEGY,
  expectDistribution,
  LEARNED_SHARE,
  LEARNING_SLOTS,
  lastQuarter,
  learner,
  mean,
  play,
  refusal,
  shareOf,
} from "./support.js";

/** The most that any channel's count exceeds its share by, over all runs of slots. */
function widestExcess(channels, share) {
  const excess = new Array(Math.max(...new Set(channels)) + 1).fill(0);
  let widest = 0;
  for (const chosen of channels) {
    for (const channel of excess.keys()) excess[channel] = Math.max(0, excess[channel] + (channel === chosen) - share);
    widest = Math.max(widest, excess[chosen]);
  }
  return widest;
}

describe.each(EVERY_STRATEGY)("%s", (strategy) => {
  const slots = LEARNING_SLOTS[strategy];
  const learned = LEARNED_SHARE[strategy];

  it("leaves its favourite at once when that is barred, learns the next best, and returns when it is lifted", () => {
    const node = learner(strategy);
    const rewardOf = (action) => [0, 0.55, 1, 0][action];
    expect(shareOf(lastQuarter(play(node, slots, rewardOf)), 2)).toBeGreaterThan(learned);

    node.limitChannel(2, -1);
    expect(node.probability(2)).toBe(0);
    expectDistribution(node.probabilities());
    const barred = play(node, slots, rewardOf);
    expect(barred).not.toContain(2);
    expect(shareOf(lastQuarter(barred), 1)).toBeGreaterThan(learned);

    node.limitChannel(2, 0);
    expect(shareOf(lastQuarter(play(node, slots, rewardOf)), 2)).toBeGreaterThan(learned);
  });

  it("finds a channel that was barred from the start", () => {
    const node = learner(strategy);
    node.limitChannel(3, -1);
    play(node, slots / 4, (action) => 0.1 * action);
    node.limitChannel(3, 0);
    const actions = play(node, slots, (action) => (action === 3 ? 1 : 0.1 * action));
    expect(shareOf(lastQuarter(actions), 3)).toBeGreaterThan(learned);
  });

  it("keeps to a cap on a channel's power, exploration included, until it is lifted", () => {
    const node = learner(strategy, { channels: 2, levels: 3 });
    play(node, 1000, (action) => action / 5);
    node.limitChannel(1, 0);
    expect(node.probabilities().slice(4)).toEqual([0, 0]);
    expect(Math.max(...play(node, 5000, (action) => action / 5))).toBe(3);
    node.limitChannel(1, 2);
    expect(play(node, 5000, (action) => action / 5)).toContain(5);
  });

  it("takes late feedback for an action that has since been barred", () => {
    const node = learner(strategy);
    const action = node.select();
    node.limitChannel(action, -1);
    node.feedback(1);
    expect(node.probability(action)).toBe(0);
    expectDistribution(node.probabilities());
  });

  it("runs on one action, but will not bar the last channel", () => {
    const node = learner(strategy, { channels: 3, levels: 2 });
    node.limitChannel(0, -1);
    node.limitChannel(2, -1);
    node.limitChannel(1, 0);
    expect(refusal(() => node.limitChannel(1, -1))).toBe("lastChannel");
    expect(new Set(play(node, 500, () => 0.5))).toEqual(new Set([2]));
    expect(node.probability(2)).toBeCloseTo(1, 6);
  });

  it("refuses a cap on shares that the open channels cannot fill", () => {
    const node = learner(strategy);
    expect(refusal(() => node.setOption("channelShare", 0.24))).toBe("shareTooSmall");
    node.setOption("channelShare", 0.3);
    expect(refusal(() => node.limitChannel(0, -1))).toBe("shareTooSmall");
  });

  it.each([
    [2, 0.5],
    [3, 1 / 3],
    [4, 0.6],
    [7, 1 / 7],
    [16, 0.1],
    [16, 1 / 16],
    [50, 1 / 50],
  ])("on %i channels keeps each to a share of %f in every run of slots", (channels, channelShare) => {
    const node = learner(strategy, { channels, options: { channelShare } });
    const random = new Random(channels);
    const chosen = Array.from({ length: 4000 }, () => {
      const channel = node.select();
      if (random.uniform() < 0.8) node.feedback(channel / channels);
      return channel;
    });
    expect(widestExcess(chosen, channelShare)).toBeLessThanOrEqual(2);
    expectDistribution(node.probabilities());
  });

  it("fills the best channels under a cap on shares", () => {
    const options = { channelShare: 0.4, ...(strategy === "berts" && { bertsThreshold: 0.2 }) };
    const gains = [0, 1, 0, 0.8, 0.6, 0];
    const actions = play(learner(strategy, { channels: 6, options }), 2 * slots, (action) => gains[action]);
    const earned = mean(lastQuarter(actions).map((action) => gains[action]));
    // Uniform play earns 0.4, and the best within the cap 0.84. A fifth of the slots of berts explore.
    expect(earned).toBeGreaterThan(strategy === "berts" ? 0.55 : 0.77);
  });
});
