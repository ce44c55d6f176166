// Bandits that assume each action pays from a distribution of its own. Each tries every action once to begin with.

import { Random } from "../../support/random.js";
import type { Outcome, Policy, PolicyContext, Strategy } from "../policy.js";
import { bestAction, clippedReward, unitReward } from "./arms.js";

const UNTRIED = Number.POSITIVE_INFINITY;

/** `minStep` above 0 turns each mean into one that favours recent rewards. */
function epsilonGreedy({ actions, seed }: PolicyContext, epsilon: number, minStep: number): Policy {
  const random = new Random(seed);
  const counts = new Float64Array(actions);
  const means = new Float64Array(actions);
  const score = (action: number): number => (counts[action] === 0 ? UNTRIED : means[action]);
  return {
    select: (): number => (random.uniform() < epsilon ? random.below(actions) : bestAction(actions, random, score)),
    feedback(action: number, { reward }: Outcome): void {
      means[action] += (reward - means[action]) * Math.max(minStep, 1 / ++counts[action]);
    },
  };
}

/** Auer, Cesa-Bianchi and Fischer, 2002. */
function ucb1(context: PolicyContext): Policy {
  const random = new Random(context.seed);
  const counts = new Float64Array(context.actions);
  const means = new Float64Array(context.actions);
  let slots = 0;
  let reach = 0;
  const score = (action: number): number =>
    counts[action] === 0 ? UNTRIED : means[action] + Math.sqrt(reach / counts[action]);
  return {
    select: (): number => bestAction(context.actions, random, score),
    feedback(action: number, { reward }: Outcome): void {
      means[action] += (clippedReward(context, reward) - means[action]) / ++counts[action];
      reach = 2 * Math.log(++slots);
    },
  };
}

/**
 * Each action's mean and variance are learned. `priorVariance` is on the unit range, and has the weight of one reward.
 * With a finite `memorySlots`, old rewards lose weight.
 */
function thompson(context: PolicyContext, priorVariance: number, memorySlots: number): Policy {
  const { actions } = context;
  const random = new Random(context.seed);
  const counts = new Float64Array(actions);
  const means = new Float64Array(actions);
  const squares = new Float64Array(actions);
  const keep = 1 - 1 / memorySlots;
  const score = (action: number): number => {
    if (counts[action] === 0) return UNTRIED;
    const variance = (priorVariance + squares[action]) / (1 + counts[action]);
    return means[action] + Math.sqrt(variance / counts[action]) * random.normal();
  };
  return {
    select: (): number => bestAction(actions, random, score),
    feedback(action: number, outcome: Outcome): void {
      for (let other = 0; keep < 1 && other < actions; other++) {
        counts[other] *= keep;
        squares[other] *= keep;
      }
      const surprise = unitReward(context, outcome.reward) - means[action];
      const count = ++counts[action];
      means[action] += surprise / count;
      squares[action] += surprise * surprise * (1 - 1 / count);
    },
  };
}

export const STOCHASTIC_BANDITS: readonly Strategy[] = [
  {
    name: "epsilon-greedy",
    summary: "The best mean so far, or with chance 0.1 any action",
    create: (context: PolicyContext): Policy => epsilonGreedy(context, 0.1, 0),
  },
  {
    name: "epsilon-recency",
    summary: "The same with chance 0.05, and means that favour recent rewards (step 0.05)",
    create: (context: PolicyContext): Policy => epsilonGreedy(context, 0.05, 0.05),
  },
  { name: "ucb1", summary: "The highest upper confidence bound", create: ucb1 },
  {
    name: "thompson",
    summary: "Gaussian Thompson sampling with a learned variance",
    create: (context: PolicyContext): Policy => thompson(context, 0.0625, Number.POSITIVE_INFINITY),
  },
  {
    name: "thompson-fading",
    summary: "The same with a memory that fades over 1,000 slots",
    create: (context: PolicyContext): Policy => thompson(context, 0.0025, 1000),
  },
];
