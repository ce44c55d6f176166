// Bandits that assume nothing of the rewards but their range. Both work on losses, and need no horizon.

import { Random } from "../../support/random.js";
import type { Outcome, Policy, PolicyContext, Strategy } from "../policy.js";
import { clippedReward } from "./arms.js";

interface Regulariser {
  /** Fills in unnormalised chances from estimated losses, the least of which is 0. */
  weigh(chances: Float64Array, losses: Float64Array, slot: number): void;
  /** What is taken off the played action's loss before it is weighted by importance. */
  baseline(chance: number, slot: number): number;
}

function regularisedLeader(context: PolicyContext, regulariser: Regulariser): Policy {
  const { actions } = context;
  const random = new Random(context.seed);
  const losses = new Float64Array(actions);
  const chances = new Float64Array(actions).fill(1 / actions);
  let slot = 1;
  return {
    select: (): number => random.pick(chances),
    probabilities: (): Float64Array => chances,
    feedback(action: number, { reward }: Outcome): void {
      const loss = 1 - clippedReward(context, reward);
      losses[action] += (loss - regulariser.baseline(chances[action], slot)) / chances[action];
      let least = Number.POSITIVE_INFINITY;
      for (let other = 0; other < actions; other++) {
        losses[other] += regulariser.baseline(chances[other], slot);
        least = Math.min(least, losses[other]);
      }
      for (let other = 0; other < actions; other++) losses[other] -= least;
      regulariser.weigh(chances, losses, ++slot);
      let total = 0;
      for (let other = 0; other < actions; other++) total += chances[other];
      for (let other = 0; other < actions; other++) chances[other] /= total;
    },
  };
}

/** With the anytime rate of Bubeck and Cesa-Bianchi, 2012. */
const EXP3: Regulariser = {
  weigh(chances: Float64Array, losses: Float64Array, slot: number): void {
    const rate = Math.sqrt(Math.log(chances.length) / (slot * chances.length));
    for (let action = 0; action < chances.length; action++) chances[action] = Math.exp(-rate * losses[action]);
  },
  baseline: (): number => 0,
};

/** Zimmert and Seldin, 2021, with their reduced-variance estimator and its rate of 4 / √t. */
const TSALLIS_INF: Regulariser = {
  weigh(chances: Float64Array, losses: Float64Array, slot: number): void {
    const halfRate = 2 / Math.sqrt(slot);
    // Newton's method on the normaliser. It starts where the sum is 1 or more, and so closes in from one side.
    for (let offset = 1, excess = 1; excess > 1e-6; ) {
      let slope = 0;
      excess = -1;
      for (let action = 0; action < chances.length; action++) {
        const root = 1 / (halfRate * losses[action] + offset);
        chances[action] = root * root;
        excess += root * root;
        slope += 2 * root * root * root;
      }
      offset += excess / slope;
    }
  },
  baseline: (chance: number, slot: number): number => (chance >= 16 / slot ? 0.5 : 0),
};

export const ADVERSARIAL_BANDITS: readonly Strategy[] = [
  {
    name: "exp3",
    summary: "Exponential weights on estimated losses",
    create: (context: PolicyContext): Policy => regularisedLeader(context, EXP3),
  },
  {
    name: "tsallis-inf",
    summary: "Tsallis-INF with reduced-variance estimates",
    create: (context: PolicyContext): Policy => regularisedLeader(context, TSALLIS_INF),
  },
];
