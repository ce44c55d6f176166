// Takes over what a node had learned in a snapshot of format 1, whose bytes docs/snapshot.md gives. Those bytes are
// finite, but may be anything else, so all that is read is held to its range.

import { Floats } from "../../math/arrays";
import { ln, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { ERROR_CURVE_DB, MIN_NOISE_DB, MISMATCHES_TO_SWITCH } from "./constants";
import { PROBIT_SLOPE } from "./forecast";
import { restart } from "./priors";
import { MAX_REWARD, readingOf, rescale } from "./rewards";
import { Beliefs, Kind, MAX_DB, Regime } from "./state";

/** The most packets that an old estimate is taken to rest on. */
const MAX_PACKETS: f32 = 30;
const MAX_SINR_DB: f32 = 200;

/** The old state, less its table of regrets. */
@unmanaged
export class Format1 {
  kind: u32;
  matches: u32;

  @inline private get words(): Floats {
    return changetype<Floats>(this);
  }

  /** Mean earnings, then their standard error. */
  action(action: i32): Floats {
    return this.words.skip(11 + 6 * action);
  }

  isSeen(node: Node, channel: i32): bool {
    return this.action(node.actions)[5 * channel + 1] < 1e9;
  }

  /** The SINR model begins with its threshold and whether a packet was ever lost. Word 7 is the noise. */
  model(node: Node): Floats {
    return this.action(node.actions).skip(5 * ((node.channels as i32) + (node.levels as i32)));
  }

  /** Mean, readings, and in word 6 the share lost by chance. By channel for SINR, and by action for rewards. */
  tracker(node: Node, index: i32): Floats {
    return this.model(node).skip(8 + 7 * index);
  }

  reward(action: i32): f32 {
    return Pick.within(this.action(action)[0], -MAX_REWARD, MAX_REWARD);
  }
}

function adoptSinr(node: Node, beliefs: Beliefs, old: Format1, channel: i32, regime: Regime): void {
  const tracker = old.tracker(node, channel);
  regime.trials = Pick.within(tracker[1], 1, MAX_PACKETS);
  regime.losses = regime.trials * Pick.within(tracker[6], 0, 1);
  regime.mean = Pick.within(tracker[0], -MAX_SINR_DB, MAX_SINR_DB);
  regime.variance = beliefs.noise / regime.trials;
}

/** Each level's delivery becomes a tally, and the level nearest to even odds places the channel's margin. */
function adoptAcks(node: Node, beliefs: Beliefs, old: Format1, channel: i32, regime: Regime): void {
  const dbPerLogit = sqrt(beliefs.noise + ERROR_CURVE_DB * ERROR_CURVE_DB) / PROBIT_SLOPE;
  let evenest: f32 = -1;
  for (let level = 0; level < (node.levels as i32); level++) {
    const action = node.actionOf(channel, level, 0);
    const delivery = Pick.within(old.action(action)[0], 0.003, 0.997);
    const error = Pick.within(old.action(action)[1], 0.001, 1);
    const variance = delivery * (1 - delivery);
    const sent = Pick.lower(variance / (error * error), MAX_PACKETS);
    beliefs.tally(node, action).setCounts(sent, sent * delivery);
    if (variance <= evenest) continue;
    evenest = variance;
    regime.mean = dbPerLogit * ln(delivery / (1 - delivery)) - node.powerDbm[level];
    regime.variance = Pick.lower((dbPerLogit * dbPerLogit) / (1 + sent * variance), MAX_DB);
  }
}

function adoptRewards(node: Node, beliefs: Beliefs, old: Format1, channel: i32, regime: Regime): void {
  regime.variance = beliefs.spread;
  for (let level = 0; level < (node.levels as i32); level++) {
    const action = node.actionOf(channel, level, 0);
    const readingDb = readingOf(beliefs.scale, old.reward(action));
    const readings = Pick.within(old.tracker(node, action)[1], 1, MAX_PACKETS);
    beliefs.tally(node, action).addReading(readingDb, 1);
    beliefs.tally(node, action).setCounts(readings, readings);
    regime.mean += readingDb / (node.levels as f32);
  }
}

/** Returns whether there was anything to take over. */
export function adoptFormat1(node: Node, beliefs: Beliefs, old: Format1): bool {
  if (old.kind - 1 > ((Kind.REWARD - 1) as u32)) return false;
  beliefs.kind = old.kind;
  beliefs.matches = min<u32>(old.matches, MISMATCHES_TO_SWITCH - 1);
  restart(node, beliefs);
  if (beliefs.kind === Kind.REWARD) {
    for (let action = 0; action < node.actions; action++) {
      if (!old.isSeen(node, node.channelOf(action))) continue;
      // These are means, so none is a freak.
      beliefs.scale.count = Pick.lower(beliefs.scale.count, 1);
      beliefs.scale.magnitude = MAX_REWARD;
      rescale(beliefs.scale, old.reward(action));
    }
    beliefs.scale.magnitude = beliefs.scale.span;
    if (beliefs.scale.span === 0) return false;
  } else if (beliefs.kind === Kind.SINR) {
    const model = old.model(node);
    beliefs.noise = Pick.within(model[7], MIN_NOISE_DB * MIN_NOISE_DB, MAX_DB);
    beliefs.noiseReadings = MAX_PACKETS;
    // It was the lowest reading, so without a loss the true threshold lies some way under it.
    const hasLost = reinterpret<i32>(model[1]) !== 0;
    const thresholdDb = Pick.within(model[0], -MAX_SINR_DB, MAX_SINR_DB);
    beliefs.receiver.mean = hasLost ? thresholdDb - 1 : Pick.lower(thresholdDb - 10, 0);
  }

  beliefs.link.set(0, 0);
  for (let number = 0; number < (node.channels as i32); number++) {
    if (!old.isSeen(node, number)) continue;
    const channel = beliefs.channel(node, number);
    const regime = channel.usual;
    if (beliefs.kind === Kind.SINR) adoptSinr(node, beliefs, old, number, regime);
    else if (beliefs.kind === Kind.ACK) adoptAcks(node, beliefs, old, number, regime);
    else adoptRewards(node, beliefs, old, number, regime);
    channel.peakDb = regime.mean;
    channel.isSeen = 1;
    beliefs.seenChannels += 1;
    beliefs.centreDb += (regime.mean - beliefs.centreDb) / beliefs.seenChannels;
  }
  return beliefs.seenChannels > 0;
}
