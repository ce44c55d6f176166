// Choosing the next action. Each channel keeps its latest appraisal, so a slot appraises the channel that was used and
// at most one that is due, and a routine slot mostly neither.

import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { appraise } from "./appraisal";
import {
  CHANNELS_PER_SLOT,
  COASTING_SLOTS,
  INERTIA,
  LEADERS_PER_SLOT,
  MIN_SPREAD_DB,
  REAPPRAISAL_SHARE,
  SWITCHING_INERTIA,
  SWITCHING_MEMORY_SLOTS,
  UPSET_SHARE,
} from "./constants";
import { spreadPrior } from "./priors";
import { Beliefs, Channel, MAX_DB, TINY, WORTHLESS } from "./state";
import { typicalEarning } from "./valuation";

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

/** Whether a channel's appraisal is old for the time since its last packet, or from before the best value moved. */
function isDue(beliefs: Beliefs, channel: Channel): bool {
  const age = beliefs.clock - channel.appraisedAt;
  return (
    age > beliefs.clock - beliefs.upsetAt ||
    (age as f32) > REAPPRAISAL_SHARE * ((beliefs.clock - channel.usedAt) as f32)
  );
}

/** The available channel of highest index, by the appraisals as they stand. */
function leader(node: Node, beliefs: Beliefs, skipsDue: bool): i32 {
  const inertia = (INERTIA + SWITCHING_INERTIA * beliefs.switching) * typicalEarning(node, beliefs);
  const channels: i32 = node.channels;
  let top = -f32.MAX_VALUE;
  let leader = beliefs.home;
  if (isAvailable(node, leader)) top = beliefs.channel(node, leader).index + inertia;
  // Ties go to the channel whose turn is nearest, which differs from radio to radio.
  let number = beliefs.turn;
  let channel = beliefs.channel(node, number);
  for (let step = 0; step < channels; step++) {
    if (channel.index > top && isAvailable(node, number) && !(skipsDue && isDue(beliefs, channel))) {
      top = channel.index;
      leader = number;
    }
    if (++number === channels) number = 0;
    channel = number === 0 ? beliefs.channel(node, 0) : channel.next();
  }
  return leader;
}

/** An old appraisal may flatter a channel, so a leader that is due is appraised again before it is played. */
export function choose(node: Node, beliefs: Beliefs): void {
  let number = leader(node, beliefs, false);
  for (let round = 1; round <= LEADERS_PER_SLOT && isDue(beliefs, beliefs.channel(node, number)); round++) {
    appraise(node, beliefs, number);
    number = leader(node, beliefs, round === LEADERS_PER_SLOT);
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

/** Only the sum of the link's term and a channel's is measured, so over months the two could wander far apart. */
function recentre(node: Node, beliefs: Beliefs): void {
  const shiftDb = beliefs.centreDb;
  beliefs.link.mean += shiftDb;
  beliefs.centreDb = 0;
  let channel = beliefs.channel(node, 0);
  for (let number = 0; number < (node.channels as i32); number++, channel = channel.next()) {
    channel.usual.mean = Pick.within(channel.usual.mean - shiftDb, -MAX_DB, MAX_DB);
    channel.candidate.mean = Pick.within(channel.candidate.mean - shiftDb, -MAX_DB, MAX_DB);
    channel.peakDb = Pick.within(channel.peakDb - shiftDb, -MAX_DB, MAX_DB);
  }
}

/** A running mean over the channels in turn: what to expect of one that is unknown or has been left for long. */
function learnSpread(node: Node, beliefs: Beliefs, channel: Channel): void {
  const gain: f32 = 0.5 / (node.channels as f32);
  const isSeen = channel.isSeen !== 0;
  const gap: f32 = isSeen ? channel.usual.mean - beliefs.centreDb : 0;
  const square = isSeen ? gap * gap + channel.usual.variance : spreadPrior(beliefs);
  const spread = beliefs.spread + 0.3 * gain * (square - beliefs.spread);
  beliefs.centreDb += gain * gap;
  beliefs.spread = Pick.within(spread, MIN_SPREAD_DB * MIN_SPREAD_DB, MAX_DB);
  if (abs(beliefs.centreDb) > 0.1 * MAX_DB && abs(beliefs.link.mean + beliefs.centreDb) < MAX_DB)
    recentre(node, beliefs);
}

/** Appraises the next channel that is due, and returns whether it rivals the home one. */
function appraiseInTurn(node: Node, beliefs: Beliefs, used: i32): bool {
  for (let step = 0; step < CHANNELS_PER_SLOT; step++) {
    const number = beliefs.turn + 1 === (node.channels as i32) ? 0 : beliefs.turn + 1;
    const channel = beliefs.channel(node, number);
    beliefs.turn = number;
    if (step === 0) learnSpread(node, beliefs, channel);
    if (isDue(beliefs, channel) && number !== used && node.openLevels[number] > 0) {
      appraise(node, beliefs, number);
      return channel.index > beliefs.channel(node, beliefs.home).index;
    }
  }
  return false;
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

  const replans = !isRoutine || action !== beliefs.next || --beliefs.coastingSlots <= 0;
  if (replans && node.openLevels[used] > 0) {
    beliefs.coastingSlots = COASTING_SLOTS;
    appraise(node, beliefs, used);
    if (findBest(node, beliefs)) appraise(node, beliefs, used);
  }
  const hasRival = appraiseInTurn(node, beliefs, used);
  if (replans || hasRival) choose(node, beliefs);
}
