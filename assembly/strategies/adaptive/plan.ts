// Choosing the next action. Each channel keeps its latest appraisal, so a slot appraises the channel that was used and
// at most one that is due, and a routine slot mostly neither.

import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { appraise, typicalEarning } from "./appraisal";
import {
  CHANNELS_PER_SLOT,
  COASTING_SLOTS,
  INERTIA,
  MIN_SPREAD_DB,
  REAPPRAISAL_SHARE,
  SWITCHING_INERTIA,
  SWITCHING_MEMORY_SLOTS,
  UPSET_SHARE,
} from "./constants";
import { Beliefs, Channel, MAX_DB, TINY, WORTHLESS } from "./state";

export function isAvailable(node: Node, channel: i32): bool {
  return node.openLevels[channel] > 0 && !node.rests(channel);
}

/** Sets the value that tries are judged against, and returns whether it moved. */
function findBest(node: Node, beliefs: Beliefs): bool {
  let best = WORTHLESS;
  let channel = beliefs.channel(node, 0);
  for (let number = 0; number < (node.channels as i32); number++, channel = channel.next()) {
    if (channel.value > best && channel.isSeen !== 0 && isAvailable(node, number)) best = channel.value;
  }
  if (best === WORTHLESS) return false;
  const hasMoved = abs(best - beliefs.best) > UPSET_SHARE * typicalEarning(node, beliefs);
  beliefs.best = best;
  if (hasMoved) beliefs.upsetAt = beliefs.clock;
  return hasMoved;
}

/** The available channel of highest index, by the appraisals as they stand. */
function leader(node: Node, beliefs: Beliefs): i32 {
  const inertia = (INERTIA + SWITCHING_INERTIA * beliefs.switching) * typicalEarning(node, beliefs);
  const channels: i32 = node.channels;
  let top = -f32.MAX_VALUE;
  let leader = beliefs.home;
  if (isAvailable(node, leader)) top = beliefs.channel(node, leader).index + inertia;
  // Ties go to the channel whose turn is nearest, which differs from radio to radio.
  let number = beliefs.turn;
  let channel = beliefs.channel(node, number);
  for (let step = 0; step < channels; step++) {
    if (channel.index > top && isAvailable(node, number)) {
      top = channel.index;
      leader = number;
    }
    if (++number === channels) number = 0;
    channel = number === 0 ? beliefs.channel(node, 0) : channel.next();
  }
  return leader;
}

/** An old appraisal may flatter a channel, so the leader is appraised again before it is played. */
export function choose(node: Node, beliefs: Beliefs): void {
  let number = leader(node, beliefs);
  if (beliefs.channel(node, number).appraisedAt !== beliefs.clock) {
    appraise(node, beliefs, number);
    number = leader(node, beliefs);
  }
  beliefs.next = number * node.modes + beliefs.channel(node, number).modeToTry;
}

/** The limits or the costs changed. */
export function appraiseAll(node: Node, beliefs: Beliefs): void {
  for (let round = 0; round < 2 && (round === 0 || findBest(node, beliefs)); round++) {
    for (let channel = 0; channel < (node.channels as i32); channel++) {
      if (node.openLevels[channel] > 0) appraise(node, beliefs, channel);
    }
  }
}

/** A running mean over the channels in turn: what to expect of one that is unknown or has been left for long. */
function learnSpread(beliefs: Beliefs, channel: Channel): void {
  if (channel.isSeen === 0 || beliefs.seenChannels < 2) return;
  const gain: f32 = 0.5 / beliefs.seenChannels;
  const gap = channel.usual.mean - beliefs.centreDb;
  const spread = beliefs.spread + 0.3 * gain * (gap * gap + channel.usual.variance - beliefs.spread);
  beliefs.centreDb += gain * gap;
  beliefs.spread = Pick.within(spread, MIN_SPREAD_DB * MIN_SPREAD_DB, MAX_DB);
}

/** Appraises the next channel that is due, and returns whether it rivals the home one. */
function appraiseInTurn(node: Node, beliefs: Beliefs, used: i32): bool {
  for (let step = 0; step < CHANNELS_PER_SLOT; step++) {
    const number = beliefs.turn + 1 === (node.channels as i32) ? 0 : beliefs.turn + 1;
    const channel = beliefs.channel(node, number);
    beliefs.turn = number;
    if (step === 0) learnSpread(beliefs, channel);
    const age = beliefs.clock - channel.appraisedAt;
    const isOld = (age as f32) > REAPPRAISAL_SHARE * ((beliefs.clock - channel.usedAt) as f32);
    if ((isOld || age > beliefs.clock - beliefs.upsetAt) && number !== used && node.openLevels[number] > 0) {
      appraise(node, beliefs, number);
      return channel.index > beliefs.channel(node, beliefs.home).index;
    }
  }
  return false;
}

/** After the first packet, all other channels are alike: one appraisal serves them until their turn comes. */
function appraiseUnseen(node: Node, beliefs: Beliefs): void {
  const first = beliefs.channel(node, beliefs.turn);
  for (let number = 0; number < (node.channels as i32); number++) {
    const channel = beliefs.channel(node, number);
    if (channel.isSeen !== 0) continue;
    channel.value = first.value;
    channel.index = first.index;
  }
}

/** Sets the next action, once a packet on `action` has been learned from. */
export function plan(node: Node, beliefs: Beliefs, action: i32, isRoutine: bool): void {
  const used = node.channelOf(action);
  const isFirst = beliefs.latestAction < 0;
  const hasStayed = isFirst || used === node.channelOf(beliefs.latestAction);
  // Under a cap on shares, changing channel is no sign of a crowd.
  const switched: f32 = hasStayed || node.sharesAreCapped ? TINY : 1;
  beliefs.switching += (switched - beliefs.switching) / SWITCHING_MEMORY_SLOTS;
  if (hasStayed) beliefs.home = used;
  beliefs.latestAction = action;

  const isDue = !isRoutine || action !== beliefs.next || --beliefs.coastingSlots <= 0;
  if (isDue && node.openLevels[used] > 0) {
    beliefs.coastingSlots = COASTING_SLOTS;
    appraise(node, beliefs, used);
    if (findBest(node, beliefs)) appraise(node, beliefs, used);
  }
  const hasRival = appraiseInTurn(node, beliefs, used);
  if (isFirst) appraiseUnseen(node, beliefs);
  if (isDue || hasRival) choose(node, beliefs);
}
