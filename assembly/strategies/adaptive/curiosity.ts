// From beliefs to optimistic gains. Trying an action that seems worse costs one slot, and if it proves better, pays for
// about as long as it would otherwise have been left alone. So its gain is its expected reward, plus its expected
// improvement on the best action times the slots since it was tried. How often channels change is learned, so a quiet
// band is barely explored, and a node that already earns all there is to earn does not explore at all.

import { Floats } from "../../math/arrays";
import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { cost } from "../../node/utility";
import { Beliefs, Model, UNBOUNDED, UNSEEN } from "./beliefs";

/** Changes seen, and slots watched, fade over about this many slots. */
const CHANGE_MEMORY_SLOTS: f32 = 1200;
/** Anything quicker is taken for noise. */
const MIN_SLOTS_PER_CHANGE: f32 = 6;
/** The lead, in scales, that another channel needs over the home one. */
const MIN_LOYALTY: f32 = 0.007;
/** Widens the doubt about a channel of which nothing is known. */
const UNKNOWN_DOUBT: f32 = 1.2;
/** How much a return to an action's peak counts, for each slot since it was tried. */
const PEAK_PACE: f32 = 0.55;
/** Keeps a fading count clear of the denormals, on which some processors crawl. */
const TINY: f32 = 1e-12;

function drawPace(node: Node): f32 {
  return 0.7 + 0.6 * node.random.uniform();
}

export function forgetAll(node: Node, beliefs: Beliefs): void {
  beliefs.home = node.channels;
  for (let channel = 0; channel < (node.channels as i32); channel++) {
    const record = beliefs.channel(node, channel);
    record.staleness = UNSEEN;
    record.pace = drawPace(node);
  }
}

/** Books a slot on a channel, once the model has learned from it. */
export function noteVisit(node: Node, beliefs: Beliefs, channel: i32, playedLevel: i32): void {
  const levels: i32 = node.modes;
  const record = beliefs.channel(node, channel);
  const awaySlots = record.awaySlots;
  record.awaySlots = 0;
  if (awaySlots === 1) beliefs.home = channel;

  // However long the node was away, it can have seen one change at most.
  const watchedSlots = awaySlots / (1 + record.staleness);
  const peakKept: f32 = record.isSeen ? Pick.higher(1 - beliefs.tuned(0.0026, 0.00041, 0.00051) * awaySlots, 0) : 0;
  record.watchedSlots += watchedSlots;
  beliefs.watchedSlots += watchedSlots;
  record.staleness = 0;
  record.pace = drawPace(node);

  for (let level = 0; level < levels; level++) {
    const action = beliefs.action(channel * levels + level);
    const sure = action.mean - action.doubt;
    action.peak = sure + peakKept * Pick.higher(action.peak - sure, 0);
    if (level === playedLevel || beliefs.model === Model.SINR) action.idleSlots = 0;
  }
}

/**
 * Lets a slot pass. A channel's hazard is its own rate of change, with the band's as a first guess. A change in a band
 * that had been quiet casts doubt on every channel.
 */
export function age(node: Node, beliefs: Beliefs, hasChanged: bool): void {
  const restlessness: f32 = 1 + beliefs.changes;
  const alarm: f32 = hasChanged ? 1 / (restlessness * restlessness) : 0;
  const kept: f32 = 1 - 1 / CHANGE_MEMORY_SLOTS;
  // The first guesses: the band's as so many changes in so many slots, a channel's as a share of one change.
  const bandChanges = beliefs.tuned(3.2, 72, 8.7);
  const bandSlots = beliefs.tuned(49000, 280000, 400000);
  const guessChanges = beliefs.tuned(0.028, 0.015, 0.12);
  beliefs.hazard = (bandChanges + beliefs.changes) / (bandSlots + beliefs.watchedSlots);
  beliefs.changes = beliefs.changes * kept + TINY;
  beliefs.watchedSlots *= kept;
  const guessSlots = guessChanges / beliefs.hazard;
  for (let channel = 0; channel < (node.channels as i32); channel++) {
    const record = beliefs.channel(node, channel);
    const changes = guessChanges + record.changes;
    record.staleness += changes / (guessSlots + record.watchedSlots + MIN_SLOTS_PER_CHANGE * changes);
    if (channel !== beliefs.home) record.staleness += alarm;
    record.awaySlots += 1;
    record.changes = record.changes * kept + TINY;
    record.watchedSlots = record.watchedSlots * kept + TINY;
  }
  for (let action = 0; action < node.actions; action++) beliefs.action(action).idleSlots += 1;
}

/**
 * The expected improvement on the best action, of one that falls `gap` short, with that doubt and at most `headroom` to
 * gain. The tail is heavier than a Gaussian's, as beliefs can be wrong; for ACKs more so, as they are all or nothing.
 */
function improvement(beliefs: Beliefs, gap: f32, doubt: f32, headroom: f32): f32 {
  const variance = doubt * doubt;
  const shortfall = Pick.higher(gap, 0);
  const closeness = variance / (variance + beliefs.tuned(0.5, 1.7, 0.12) * shortfall * shortfall + 1e-36);
  const chance = closeness * closeness;
  if (beliefs.model === Model.ACK) return chance * Pick.lower(doubt + 0.3 * headroom, headroom);
  return chance * chance * Pick.lower(doubt, headroom);
}

/** Fills in each action's expected reward, and returns the best among the usable ones. */
function expectRewards(node: Node, beliefs: Beliefs, gains: Floats): f32 {
  const levels: i32 = node.modes;
  let best = -UNBOUNDED;
  for (let level = 0; level < levels; level++) {
    const anywhere = beliefs.level(node, level);
    // A bare reward has had its price taken off already.
    anywhere.cost = beliefs.model === Model.REWARD ? 0 : cost(node, node.levelOf(level), node.rateOf(level));
    for (let channel = 0, i = level; i < node.actions; channel++, i += levels) {
      if (!beliefs.channel(node, channel).isSeen) beliefs.action(i).mean = anywhere.mean;
      const reward = beliefs.action(i).mean - anywhere.cost;
      gains[i] = reward;
      if (node.mayPlay(i)) best = Pick.higher(best, reward);
    }
  }
  return best;
}

/** Fills in each action's optimistic gain. */
export function estimateGains(node: Node, beliefs: Beliefs, gains: Floats, isAwaiting: bool): void {
  const levels: i32 = node.modes;
  const best = expectRewards(node, beliefs, gains);
  for (let level = 0; level < levels; level++) {
    const anywhere = beliefs.level(node, level);
    const toBeat = best + anywhere.cost;
    const headroom = Pick.higher(anywhere.ceiling - toBeat, 0);
    const doubt = anywhere.doubt * UNKNOWN_DOUBT;
    // However unlikely a find looks, it is never ruled out while there is anything to gain.
    const longShot = Pick.lower(beliefs.tuned(0.22, 0.11, 0.07) * beliefs.scale, headroom);
    anywhere.promise = improvement(beliefs, toBeat - anywhere.mean, doubt, headroom) + longShot;
  }

  // A find is taken to pay for `minSlots`, and for these shares of the slots since the last try.
  const minSlots = beliefs.tuned(0.76, 0.26, 2);
  const doubtPace = beliefs.tuned(0.17, 0.0071, 0.014);
  const changePace = beliefs.tuned(0.025, 0.0028, 0.014);
  // Quiet tries come sooner, as they disturb the neighbours less.
  const quietPace = beliefs.tuned(0.29, 4.6, 0) / (levels as f32);
  // Staying put is worth more the more restless the band is: it lets the neighbours settle.
  const loyalty = (MIN_LOYALTY + beliefs.tuned(2.1, 0.56, 12) * beliefs.hazard) * beliefs.scale;
  for (let channel = 0, i = 0; i < node.actions; channel++) {
    const record = beliefs.channel(node, channel);
    const unchanged: f32 = 1 / (1 + record.staleness);
    const isHome = channel === beliefs.home;
    // A try whose feedback is still on its way need not be made again.
    const pace: f32 = isAwaiting && !isHome && node.awaitedTickets(i, levels) > 0 ? 0 : record.pace;
    for (let level = 0; level < levels; level++, i++) {
      const action = beliefs.action(i);
      const anywhere = beliefs.level(node, level);
      const toBeat = best + anywhere.cost;
      const headroom = anywhere.ceiling - toBeat;
      if (isHome) gains[i] += loyalty;
      if (headroom <= 0) continue;
      const slots = action.idleSlots * pace * (1 + quietPace * ((levels - 1 - level) as f32));
      const ifSame =
        (minSlots + doubtPace * slots) * improvement(beliefs, toBeat - action.mean, action.doubt, headroom);
      const recovery: f32 = record.isSeen ? PEAK_PACE * slots * Pick.higher(action.peak - toBeat, 0) : 0;
      const ifChanged = (minSlots + changePace * slots) * anywhere.promise + recovery;
      gains[i] += unchanged * (ifSame + record.staleness * ifChanged);
    }
  }
}
