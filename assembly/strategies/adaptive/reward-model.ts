// Learning from bare rewards, in any unit. Each action has a tracker; the levels of a channel lend each other a first
// guess, and the news of a change.

import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { Beliefs, UNBOUNDED } from "./beliefs";
import { CHANGED, Population, Tracker } from "./tracker";

/** The doubt in a mean borrowed from another level, in spreads squared: at first, and added by a change there. */
const FIRST_DOUBT: f32 = 0.4;
const CHANGE_DOUBT: f32 = 0.2;
/** The same, added for each change expected while other levels were played. */
const UNPLAYED_DOUBT: f32 = 1.5;
/** The share of one level's jump that the others are taken to make. */
const SHARED_JUMP: f32 = 0.2;
/** The model starts afresh once its spread is this many times every recent reward: a freak has set it. */
const FREAK_RATIO: f32 = 1000;

@unmanaged
export class RewardModel {
  /** The mean square of rewards about the centre, and the highest of late above it. */
  private scatter: f32;
  private reach: f32;
  /** The largest magnitude among the last few dozen rewards. */
  private magnitude: f32;

  static bytes(actions: i32): i32 {
    return (offsetof<RewardModel>() + offsetof<Population>() + actions * offsetof<Tracker>()) as i32;
  }

  @inline private get population(): Population {
    return changetype<Population>(changetype<usize>(this) + offsetof<RewardModel>());
  }

  /** By action. */
  @inline private get trackers(): Tracker {
    return changetype<Tracker>(changetype<usize>(this.population) + offsetof<Population>());
  }

  /** Whether what has been learned is on another scale altogether than the rewards now coming. */
  isOutOfScale(reward: f32): bool {
    this.magnitude = Pick.higher(abs(reward), 0.95 * this.magnitude + 1e-30);
    return reward !== 0 && this.population.spread > FREAK_RATIO * (this.magnitude + 1e-15);
  }

  learn(node: Node, beliefs: Beliefs, channel: i32, level: i32, reward: f32): void {
    const levels: i32 = node.modes;
    const population = this.population;
    const siblings = this.trackers.at(channel * levels);
    const played = siblings.at(level);
    const record = beliefs.channel(node, channel);
    const isFirst = played.readings === 0;
    const before = played.mean;
    const hasChanged = !isFirst && played.update(beliefs, population, reward, record, played.extra, 0) === CHANGED;
    for (let other = 0; other < levels; other++) {
      const tracker = siblings.at(other);
      let doubt = tracker.extra + UNPLAYED_DOUBT * record.staleness;
      if (isFirst) {
        tracker.begin(reward + (beliefs.level(node, other).mean - beliefs.level(node, level).mean));
        doubt = FIRST_DOUBT;
      } else if (hasChanged && other !== level) {
        tracker.mean += SHARED_JUMP * (played.mean - before);
        doubt += CHANGE_DOUBT;
      }
      tracker.extra = other === level ? 0 : Pick.lower(doubt, 1);
    }

    const offset: f32 = beliefs.slots === 1 ? 0 : reward - population.centre;
    this.scatter += Pick.higher(0.01, 1 / beliefs.slots) * (offset * offset + 1e-30 - this.scatter);
    this.reach = Pick.higher(offset, 0.9995 * this.reach + 1e-30);
    // The floor keeps the spread above the rounding of the rewards themselves.
    population.survey(beliefs, this.trackers, node.actions, reward, 0.45 * this.scatter + 1e-11 * reward * reward);
    beliefs.scale = population.spread;
    for (let other = 0; other < levels; other++) this.appraise(node, beliefs, channel * levels + other);
    // Doubts are shares of the spread, which may have moved since: each action in turn is looked at again.
    this.appraise(node, beliefs, node.turnAmong(node.actions));
  }

  /** Turns a tracker into a belief in its action, and its level's trackers into one in that level anywhere. */
  private appraise(node: Node, beliefs: Beliefs, appraised: i32): void {
    const levels: i32 = node.modes;
    const level = appraised % levels;
    const population = this.population;
    const centre = population.centre;
    const spreadSquared = population.spread * population.spread;
    const tracker = this.trackers.at(appraised);
    if (tracker.readings === 0) return;
    const pull = population.pull(tracker.noise(population) / tracker.readings);
    const newPull = population.pull(population.noise / tracker.newReadings);
    tracker.blend(
      beliefs.action(appraised),
      tracker.mean + pull * (centre - tracker.mean),
      (pull + tracker.extra) * spreadSquared,
      tracker.newMean + newPull * (centre - tracker.newMean),
      newPull * spreadSquared,
    );

    let sum: f32 = 0;
    let seen: f32 = 0;
    for (let action = level; action < node.actions; action += levels) {
      if (this.trackers.at(action).readings === 0) continue;
      sum += this.trackers.at(action).mean - centre;
      seen += 1;
    }
    const anywhere = beliefs.level(node, level);
    anywhere.mean = centre + sum / seen;
    anywhere.doubt = population.spread + 0.3 * this.reach;
    anywhere.ceiling = UNBOUNDED;
  }
}
