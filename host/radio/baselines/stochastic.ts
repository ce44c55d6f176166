// Bandits that assume each action pays from a distribution of its own. Each tries every action once to begin with.

import { Random } from "../../support/random.js";
import type { Outcome, Policy, PolicyContext, Strategy } from "../policy.js";
import { bestAction, clippedReward, unitReward } from "./arms.js";
import { KnownModes, strongestMode } from "./known-modes.js";
import { acrossModes, type Learn, PLAYED_ONLY, type Teacher } from "./sharing.js";
import { tuned } from "./tuned.js";

const UNTRIED = Number.POSITIVE_INFINITY;

/** Whether one try of a channel tells of all its modes, so that it is channels that need exploring. */
function readsChannels({ feedback }: PolicyContext, teach: Teacher): boolean {
  return feedback === "sinr" && teach !== PLAYED_ONLY;
}

/** `minStep` above 0 turns each mean into one that favours recent rewards. */
function epsilonGreedy(context: PolicyContext, epsilon: number, minStep: number, teach: Teacher = PLAYED_ONLY): Policy {
  const { actions, channels } = context;
  const random = new Random(context.seed);
  const counts = new Float64Array(actions);
  const means = new Float64Array(actions);
  const score = (action: number): number => (counts[action] === 0 ? UNTRIED : means[action]);
  const explore = (): number => {
    if (!readsChannels(context, teach)) return random.below(actions);
    return random.below(channels) * (actions / channels) + strongestMode(context);
  };
  const learn: Learn = (action, reward, weight) => {
    counts[action] += weight;
    means[action] += (reward - means[action]) * weight * Math.max(minStep, 1 / counts[action]);
  };
  return {
    select: (): number => (random.uniform() < epsilon ? explore() : bestAction(actions, random, score)),
    feedback: (action: number, outcome: Outcome): void => teach(action, outcome, learn),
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
function thompson(
  context: PolicyContext,
  priorVariance: number,
  memorySlots: number,
  teach: Teacher = PLAYED_ONLY,
): Policy {
  const { actions } = context;
  const random = new Random(context.seed);
  const counts = new Float64Array(actions);
  const means = new Float64Array(actions);
  const squares = new Float64Array(actions);
  const keep = 1 - 1 / memorySlots;
  const actionsPerDraw = readsChannels(context, teach) ? actions / context.channels : 1;
  let draw = 0.5;
  const score = (action: number): number => {
    if (actionsPerDraw > 1 && action % actionsPerDraw === 0) draw = random.normal();
    if (counts[action] === 0) return UNTRIED;
    const variance = (priorVariance + squares[action]) / (1 + counts[action]);
    return means[action] + Math.sqrt(variance / counts[action]) * (actionsPerDraw > 1 ? draw : random.normal());
  };
  const learn: Learn = (action, reward, weight) => {
    const surprise = unitReward(context, reward) - means[action];
    counts[action] += weight;
    means[action] += (weight * surprise) / counts[action];
    squares[action] += weight * surprise * surprise * (1 - weight / counts[action]);
  };
  return {
    select: (): number => bestAction(actions, random, score),
    feedback(action: number, outcome: Outcome): void {
      for (let other = 0; keep < 1 && other < actions; other++) {
        counts[other] *= keep;
        squares[other] *= keep;
      }
      teach(action, outcome, learn);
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

/** They are given what `adaptive` is: the reading, the powers and the rates' thresholds. */
export const SHARING_BANDITS: readonly Strategy[] = [
  tuned(
    { name: "epsilon-shared", summary: "epsilon-recency that learns every mode of a channel from one outcome" },
    { epsilon: [0.0074, 0.002, 0.2], minStep: [0.018, 0.01, 0.7], impliedWeight: [0.026, 0.01, 1] },
    (context, { epsilon, minStep, impliedWeight }) =>
      epsilonGreedy(context, epsilon, minStep, acrossModes(new KnownModes(context), impliedWeight)),
  ),
  tuned(
    { name: "thompson-shared", summary: "thompson-fading that learns every mode of a channel from one outcome" },
    { priorStd: [0.1, 0.002, 0.5], memorySlots: [5600, 20, 10_000], impliedWeight: [0.12, 0.01, 1] },
    (context, { priorStd, memorySlots, impliedWeight }) =>
      thompson(context, priorStd ** 2, memorySlots, acrossModes(new KnownModes(context), impliedWeight)),
  ),
];
