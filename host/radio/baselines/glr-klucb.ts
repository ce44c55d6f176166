// GLR-klUCB with local restarts (Besson and Kaufmann, 2019): kl-UCB, and an action's history is dropped when a
// generalised likelihood ratio test finds that its mean has changed.

import { Random } from "../../support/random.js";
import { clamp } from "../../support/statistics.js";
import type { Outcome, Policy, PolicyContext } from "../policy.js";
import { bestAction, clippedReward } from "./arms.js";
import { KnownModes } from "./known-modes.js";
import { acrossModes, type Learn, PLAYED_ONLY, type Teacher } from "./sharing.js";
import { type TunedStrategy, tuned } from "./tuned.js";

/** An idle action's bound grows with the logarithm of its age, so it is renewed only when that has grown by this factor. */
const AGE_STEP = 1.1;
const BISECTIONS = 12;

/** Of `total` successes in `count` Bernoulli trials with that chance. */
function logLikelihood(total: number, count: number, chance: number = total / count): number {
  const safe = clamp(chance, 1e-9, 1 - 1e-9);
  return total * Math.log(safe) + (count - total) * Math.log(1 - safe);
}

/** `sums[n]` is the sum of the first n rewards. The change is looked for 1, 2, 4, ... rewards ago. */
function hasChanged(sums: readonly number[], falseAlarmChance: number): boolean {
  const count = sums.length - 1;
  const threshold = logLikelihood(sums[count], count) + Math.log((3 * count * Math.sqrt(count)) / falseAlarmChance);
  for (let recent = 1; recent < count; recent *= 2) {
    const before = sums[count - recent];
    if (logLikelihood(before, count - recent) + logLikelihood(sums[count] - before, recent) > threshold) return true;
  }
  return false;
}

/** The highest mean whose log-likelihood is within `slack` of the best. */
function upperBound(sums: readonly number[], slack: number): number {
  const count = sums.length - 1;
  if (count === 0) return Number.POSITIVE_INFINITY;
  const least = logLikelihood(sums[count], count) - slack;
  let bound = sums[count] / count;
  for (let step = (1 - bound) / 2, left = BISECTIONS; left > 0; step /= 2, left--) {
    if (logLikelihood(sums[count], count, bound + step) >= least) bound += step;
  }
  return bound;
}

const SETTINGS = {
  forcedShare: [0.005, 0.0005, 0.2],
  falseAlarmChance: [0.0063, 0.001, 30],
  boundScale: [0.32, 0.01, 1],
} as const;

function glrKlUcb(context: PolicyContext, settings: Record<keyof typeof SETTINGS, number>, teach: Teacher): Policy {
  const { actions } = context;
  const { forcedShare, falseAlarmChance, boundScale } = settings;
  const random = new Random(context.seed);
  const arms = Array.from({ length: actions }, () => ({ sums: [0], since: 0, renewAt: 0, bound: 0.5 }));
  let slot = 0;
  const boundOf = (action: number): number => {
    const arm = arms[action];
    if (slot >= arm.renewAt) {
      arm.bound = upperBound(arm.sums, boundScale * Math.log(1 + slot - arm.since));
      arm.renewAt = arm.since + AGE_STEP * (slot - arm.since);
    }
    return arm.bound;
  };
  const learn: Learn = (action, reward) => {
    const arm = arms[action];
    arm.sums.push(arm.sums[arm.sums.length - 1] + clippedReward(context, reward));
    arm.renewAt = slot;
    if (!hasChanged(arm.sums, falseAlarmChance)) return;
    arm.sums = [0];
    arm.since = slot;
  };
  return {
    // The paper's forced plays follow the clock, which would have every link make them together.
    select: (): number =>
      random.uniform() < forcedShare ? random.below(actions) : bestAction(actions, random, boundOf),
    feedback(action: number, outcome: Outcome): void {
      slot++;
      teach(action, outcome, learn);
    },
  };
}

export const GLR_BANDITS: readonly TunedStrategy[] = [
  tuned(
    { name: "glr-klucb", summary: "kl-UCB that restarts an action when a likelihood ratio test finds a change" },
    SETTINGS,
    (context, settings) => glrKlUcb(context, settings, PLAYED_ONLY),
  ),
  // The test counts whole rewards, so it takes readings and leaves the one-sided evidence of an ACK.
  tuned(
    { name: "glr-shared", summary: "glr-klucb that learns every mode of a channel from one reading" },
    SETTINGS,
    (context, settings) => glrKlUcb(context, settings, acrossModes(new KnownModes(context), 0)),
  ),
];
