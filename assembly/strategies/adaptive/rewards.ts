// Bare rewards, in any unit, are mapped to a range of dB and learned as readings. When the map proves far off, it is
// drawn anew and learning begins again.

import { Pick } from "../../math/scalar";
import { REWARD_RANGE_DB } from "./constants";
import { RewardScale, TINY } from "./state";

/** Differences of rewards must stay finite in f32. */
export const MAX_REWARD: f32 = 1e15;
/** For so many rewards the range is still being found. Later it takes two outliers close together to widen it. */
const SURVEY_REWARDS: f32 = 30;
/** A range of this many times every recent reward was set by a freak. */
const FREAK_RATIO: f32 = 100;

/** Returns whether the map was drawn anew. */
export function rescale(scale: RewardScale, reward: f32): bool {
  scale.magnitude = Pick.higher(abs(reward), 0.95 * scale.magnitude + 1e-30);
  if (scale.count === 0 || (reward !== 0 && scale.span > FREAK_RATIO * scale.magnitude)) {
    scale.low = scale.high = reward;
    scale.span = scale.count = 0;
  }
  scale.count = Pick.lower(scale.count + 1, SURVEY_REWARDS);
  scale.outliers = 0.98 * scale.outliers + TINY;
  const low = Pick.lower(scale.low, reward);
  const high = Pick.higher(scale.high, reward);
  const isOutside = high - low > 2 * scale.span;
  if (isOutside && scale.span > 0 && scale.count === SURVEY_REWARDS) {
    scale.outliers += 1;
    if (scale.outliers < 1.3) return false;
  }
  scale.low = low;
  scale.high = high;
  if (isOutside) {
    scale.span = high - low;
    scale.origin = 0.5 * (low + high);
  }
  return isOutside;
}

/** For a scale whose span is above 0. */
export function readingOf(scale: RewardScale, reward: f32): f32 {
  return ((Pick.within(reward, scale.low, scale.high) - scale.origin) / scale.span) * REWARD_RANGE_DB;
}
