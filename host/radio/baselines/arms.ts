import type { Random } from "../../support/random.js";
import { clamp } from "../../support/statistics.js";
import type { PolicyContext } from "../policy.js";

/** A reward mapped from the link's range to [0, 1]. Not clipped. */
export function unitReward({ rewardRange: [low, high] }: PolicyContext, reward: number): number {
  return (reward - low) / (high - low);
}

export function clippedReward(context: PolicyContext, reward: number): number {
  return clamp(unitReward(context, reward), 0, 1);
}

/** The action of highest score, with ties broken at random so that radios do not move in step. */
export function bestAction(actions: number, random: Random, score: (action: number) => number): number {
  let best = 0;
  let bestScore = Number.NEGATIVE_INFINITY;
  let ties = 0;
  for (let action = 0; action < actions; action++) {
    const value = score(action);
    if (value < bestScore) continue;
    ties = value > bestScore ? 1 : ties + 1;
    if (ties === 1 || random.below(ties) === 0) best = action;
    bestScore = value;
  }
  return best;
}
