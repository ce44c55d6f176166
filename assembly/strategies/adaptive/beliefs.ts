// What `adaptive` believes of its channels. One of three models, by the kind of feedback, keeps these records up to
// date; curiosity.ts turns them into gains.

import { Floats } from "../../math/arrays";
import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";

export enum Model {
  /** No feedback has come yet. */
  NONE,
  SINR,
  ACK,
  REWARD,
}

/** The `staleness` of a channel that was never used. Time alone cannot reach it, as an f32 sum stalls long before. */
export const UNSEEN: f32 = 1e9;
/** The ceiling of earnings that have none. */
export const UNBOUNDED: f32 = 1e30;

/** Earnings are rewards before the price of power, so the price may change without anything being forgotten. */
@unmanaged
export class ActionBelief {
  /** The earnings expected when the channel was last used, and the standard error of that. */
  mean: f32;
  doubt: f32;
  /** The best that it has surely earned of late: what it might return to. */
  peak: f32;
  /** Slots since the last news of it. */
  idleSlots: f32;
  /** How many plays its row of the regret table holds. */
  plays: f32;
  /** The SINR model's plain average of what it would have earned. */
  average: f32;
}

@unmanaged
export class ChannelBelief {
  /** Slots since it was last used, and the changes expected in them. */
  awaySlots: f32;
  staleness: f32;
  /** Changes seen, and slots in which one could have been seen. Both fade. */
  changes: f32;
  watchedSlots: f32;
  /** A random factor near 1 on the pace of revisits, which keeps radios out of step. */
  pace: f32;

  @inline get isSeen(): bool {
    return this.staleness < UNSEEN;
  }
}

/** What a level earns on a channel of which nothing is known. */
@unmanaged
export class LevelBelief {
  mean: f32;
  doubt: f32;
  /** The most that it can earn. */
  ceiling: f32;
  cost: f32;
  /** By how much such a channel is expected to beat the best known action. */
  promise: f32;
}

@unmanaged
export class Beliefs {
  model: Model;
  /** Feedback of the model's own kind so far, up to a bound; and of another kind, in a row. */
  matches: i32;
  mismatches: i32;
  /** The channel last used twice in a row; before that, the number of channels. */
  home: i32;
  /** For how many more slots the distribution may stand, provided the action played keeps its mean above `lowestMean`. */
  coastingSlots: i32;
  lowestMean: f32;
  slots: f32;
  /** As in ChannelBelief, over all channels. */
  changes: f32;
  watchedSlots: f32;
  /** Changes expected on a channel in a slot. */
  hazard: f32;
  /** A typical difference between two actions' rewards. All thresholds are shares of it, so no unit is assumed. */
  scale: f32;

  /** All but the model's own part: these fields, the records of actions, channels and levels, and the regret table. */
  static bytes(channels: i32, levels: i32): i32 {
    const actions = channels * levels;
    const actionBytes = (offsetof<ActionBelief>() as i32) + (actions > 256 ? 0 : 4 * actions);
    const others: usize = offsetof<Beliefs>() + offsetof<ChannelBelief>() * channels + offsetof<LevelBelief>() * levels;
    return (actions > 256 ? 4 * actions : 0) + actionBytes * actions + (others as i32);
  }

  action(action: i32): ActionBelief {
    return changetype<ActionBelief>(changetype<usize>(this) + offsetof<Beliefs>() + action * offsetof<ActionBelief>());
  }

  channel(node: Node, channel: i32): ChannelBelief {
    const first = changetype<usize>(this.action(node.actions));
    return changetype<ChannelBelief>(first + channel * offsetof<ChannelBelief>());
  }

  level(node: Node, level: i32): LevelBelief {
    const first = changetype<usize>(this.channel(node, node.channels));
    return changetype<LevelBelief>(first + level * offsetof<LevelBelief>());
  }

  /** A row of the regret table. */
  regrets(node: Node, from: i32): Floats {
    return changetype<Floats>(this.level(node, node.modes)).skip(
      (node.actions > 256 ? from / node.actions : from) * node.actions,
    );
  }

  /** Where the model's own part lies. */
  modelState(node: Node): usize {
    return this.regrets(node, node.actions).address;
  }

  /** Picks a constant by the model in use. */
  tuned(sinr: f32, ack: f32, reward: f32): f32 {
    return select<f32>(sinr, select<f32>(ack, reward, this.model === Model.ACK), this.model === Model.SINR);
  }

  /** Evidence of change may be a fraction, and may be taken back. */
  addChanges(channel: ChannelBelief, changes: f32): void {
    channel.changes = Pick.higher(channel.changes + changes, 0);
    this.changes = Pick.higher(this.changes + changes, 0);
  }
}
