// Steady single links that obey no physics: each action's delivery and reading are drawn on their own.

import { ONE_RATE } from "../../radio/network.js";
import type { Strategy } from "../../radio/policy.js";
import { Random } from "../../support/random.js";
import { fromDb } from "../../support/units.js";
import type { Feedback } from "./bands.js";
import { type Draws, rounded } from "./draws.js";

/** Only the slots from the first of these to the second are scored. */
const SCORED_SLOTS = [1000, 4000];
const CAP_BITS = 4;

export interface Table {
  readonly channels: number;
  readonly powersDbm: readonly number[];
  readonly feedback: Feedback;
  readonly pricePerMw: number;
  /** By action. */
  readonly deliveries: readonly number[];
  readonly readingsDb: readonly number[];
  readonly readingNoiseDb: number;
}

export function drawTable(draws: Draws, feedback: Feedback): Table {
  const channels = draws.oneOf([2, 4, 4, 8, 8]);
  const powersDbm = [-10, -3, 4, 10].slice(draws.below(3));
  const byAction = (draw: () => number): number[] =>
    Array.from({ length: channels * powersDbm.length }, () => rounded(draw()));
  // The higher the power of a uniform number, the fewer actions are any good. One always is.
  const rarity = draws.oneOf([0.5, 1, 1, 3]);
  const deliveries = byAction(() => draws.uniform() ** rarity);
  const readingsDb = byAction(() => draws.between(-5, 25));
  const good = draws.below(deliveries.length);
  deliveries[good] = rounded(draws.between(0.6, 1));
  readingsDb[good] = rounded(draws.between(5, 25));
  const pricePerMw = rounded((feedback === "ack" ? 1 : CAP_BITS) * draws.scale(0.002, 0.02));
  return { channels, powersDbm, feedback, pricePerMw, deliveries, readingsDb, readingNoiseDb: draws.below(3) };
}

/** The percentage by which the strategy's actions fall short of the best one, in expectation. */
export function tableShortfall(table: Table, strategy: Strategy, seed: number): number {
  const { channels, powersDbm, feedback, pricePerMw, deliveries, readingsDb, readingNoiseDb } = table;
  const earning = (db: number): number => (feedback === "ack" ? 1 : Math.min(CAP_BITS, Math.log2(1 + fromDb(db))));
  const cost = (action: number): number => pricePerMw * fromDb(powersDbm[action % powersDbm.length]);
  const random = new Random(seed);
  const noises = Array.from({ length: 64 }, () => readingNoiseDb * random.normal());
  const values = deliveries.map((delivery, action) => {
    const earned = noises.reduce((sum, noise) => sum + earning(readingsDb[action] + noise), 0) / noises.length;
    return delivery * earned - cost(action);
  });
  const [from, to] = SCORED_SLOTS;
  const policy = strategy.create({
    ...{ channels, levels: powersDbm.length, actions: values.length, powersDbm, supplyMw: powersDbm.map(fromDb) },
    ...{ rates: ONE_RATE, feedback, horizon: to, seed, options: {} },
    utility: { shape: "capped", capBits: CAP_BITS, pricePerMw, noiseStd: 0, form: "timeVarying" },
    rewardRange: [-cost(powersDbm.length - 1), earning(Number.POSITIVE_INFINITY)],
    senseMw: (): number => 1,
  });
  let earned = 0;
  for (let slot = 0; slot < to; slot++) {
    const action = policy.select();
    const delivered = random.uniform() < deliveries[action];
    const readingDb = readingsDb[action] + noises[random.below(noises.length)];
    const sinrDb = delivered && feedback === "sinr" ? readingDb : Number.NaN;
    policy.feedback?.(action, { delivered, sinrDb, reward: (delivered ? earning(readingDb) : 0) - cost(action) });
    if (slot >= from) earned += values[action];
  }
  policy.close?.();
  return 100 * (1 - earned / (to - from) / Math.max(...values));
}
