// What one outcome says of the other modes on its channel.

import type { Outcome } from "../policy.js";
import type { KnownModes } from "./known-modes.js";

/** Takes a reward for an action, which counts as `weight` of a play. */
export type Learn = (action: number, reward: number, weight: number) => void;

/** Turns a slot's outcome into rewards to learn from. */
export type Teacher = (action: number, outcome: Outcome, learn: Learn) => void;

export const PLAYED_ONLY: Teacher = (action, { reward }, learn) => learn(action, reward, 1);

/**
 * A reading gives every mode's reward. Without one, a delivery speaks for the modes that reach further and a loss for
 * those that reach less far. That evidence is one-sided, so it has a weight of its own; 0 leaves it out.
 */
export function acrossModes(modes: KnownModes, impliedWeight: number): Teacher {
  const { count, powersDbm, reachDb, costs, earnsByDelivery } = modes;
  return (action, { reward, sinrDb }, learn) => {
    const played = action % count;
    const quality = modes.quality(played, reward);
    learn(action, reward, 1);
    for (let mode = 0; mode < count; mode++) {
      if (mode === played) continue;
      const other = action - played + mode;
      const read = modes.rewardAt(mode, sinrDb + powersDbm[mode] - powersDbm[played]);
      if (!Number.isNaN(read)) learn(other, read, 1);
      else if (impliedWeight > 0 && (reachDb[mode] >= reachDb[played] ? quality > 0.999 : quality < 0.001)) {
        learn(
          other,
          earnsByDelivery ? modes.rewardFor(mode, quality) : reward + costs[played] - costs[mode],
          impliedWeight,
        );
      }
    }
  };
}
