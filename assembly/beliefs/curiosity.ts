// From beliefs to optimistic gains. Trying an action that seems worse costs one slot, and if it proves better, pays for
// about as long as it would otherwise have been left alone. So its gain is its expected reward, plus its expected
// improvement on the best action times the slots since it was tried. How often channels change is learned, so a quiet
// band is barely explored, and a node that already earns all there is to earn does not explore at all.

import { Floats } from "../math/arrays";
import { Pick } from "../math/scalar";
import { Node } from "../node/node";
import { Beliefs, Model, UNBOUNDED, UNSEEN } from "./beliefs";

/** Keeps a fading count clear of the denormals, on which some processors crawl. */
const TINY: f32 = 1e-12;

function drawPace(node: Node): f32 {
  return 0.7 + 0.6 * node.random.uniform();
}

export function forgetAll(node: Node, beliefs: Beliefs): void {
  for (let channel = 0; channel < (node.channels as i32); channel++) {
    beliefs.channel(node, channel).staleness = UNSEEN;
    beliefs.channel(node, channel).pace = drawPace(node);
  }
  for (let action = 0; action < node.actions; action++) {
    beliefs.action(action).peak = -UNBOUNDED;
    beliefs.action(action).idleSlots = 10;
  }
}

/** Books a slot on a channel, once the model has learned from it. */
export function noteVisit(node: Node, beliefs: Beliefs, channel: i32, played: i32): void {
  const levels: i32 = node.levels;
  const record = beliefs.channel(node, channel);
  const first = channel * levels;
  let awaySlots = UNBOUNDED;
  for (let i = first; i < first + levels; i++) awaySlots = Pick.lower(awaySlots, beliefs.action(i).idleSlots);
  if (awaySlots <= 1) beliefs.home = channel;

  // However long the node was away, it can have seen one change at most.
  const watchedSlots = awaySlots / (1 + record.staleness);
  record.watchedSlots += watchedSlots;
  beliefs.watchedSlots += watchedSlots;
  record.staleness = 0;
  record.pace = drawPace(node);

  const peakKept = Pick.higher(1 - beliefs.tuned(0.0047, 0.0004, 0.0047) * awaySlots, 0);
  for (let i = first; i < first + levels; i++) {
    const action = beliefs.action(i);
    const sure = action.mean - action.doubt;
    action.peak = sure + peakKept * Pick.higher(action.peak - sure, 0);
    if (i === played || beliefs.model === Model.SINR) action.idleSlots = 0;
  }
}

/** Lets a slot pass. A channel's hazard is its own rate of change, with the band's as a first guess. */
export function age(node: Node, beliefs: Beliefs): void {
  const kept: f32 = 1 - beliefs.tuned(0.00075, 0.0009, 0.0005);
  const bandChanges = beliefs.tuned(8, 60, 13);
  const bandSlots = beliefs.tuned(130000, 220000, 500000);
  const guessChanges = beliefs.tuned(0.135, 0.015, 0.43);
  const minSlotsPerChange = beliefs.tuned(27, 5, 72);
  beliefs.hazard = (bandChanges + beliefs.changes) / (bandSlots + beliefs.watchedSlots);
  beliefs.changes = beliefs.changes * kept + TINY;
  beliefs.watchedSlots *= kept;
  const guessSlots = guessChanges / beliefs.hazard;
  for (let channel = 0; channel < (node.channels as i32); channel++) {
    const record = beliefs.channel(node, channel);
    const changes = guessChanges + record.changes;
    record.hazard = changes / (guessSlots + record.watchedSlots + minSlotsPerChange * changes);
    record.staleness += record.hazard;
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
  const closeness = variance / (variance + beliefs.tuned(0.36, 2.7, 0.45) * shortfall * shortfall + 1e-36);
  const chance = closeness * closeness;
  if (beliefs.model === Model.ACK) return chance * Pick.lower(doubt + 0.3 * headroom, headroom);
  return chance * chance * Pick.lower(doubt, headroom);
}

/** Fills in each action's expected reward, and returns the best among the usable ones. */
function expectRewards(node: Node, beliefs: Beliefs, gains: Floats): f32 {
  const levels: i32 = node.levels;
  let best = -UNBOUNDED;
  for (let level = 0; level < levels; level++) {
    const anywhere = beliefs.level(node, level);
    // A bare reward has had its price taken off already.
    anywhere.cost = beliefs.model === Model.REWARD ? 0 : node.pricePerMw * node.powerMw[level];
    for (let channel = 0, i = level; i < node.actions; channel++, i += levels) {
      if (!beliefs.channel(node, channel).isSeen) beliefs.action(i).mean = anywhere.mean;
      const reward = beliefs.action(i).mean - anywhere.cost;
      gains[i] = reward;
      if (node.usable[i] > 0) best = Pick.higher(best, reward);
    }
  }
  return best;
}

/** Fills in each action's optimistic gain. */
export function estimateGains(node: Node, beliefs: Beliefs, gains: Floats, isAwaiting: bool): void {
  const levels: i32 = node.levels;
  const best = expectRewards(node, beliefs, gains);
  for (let level = 0; level < levels; level++) {
    const anywhere = beliefs.level(node, level);
    const toBeat = best + anywhere.cost;
    const headroom = Pick.higher(anywhere.ceiling - toBeat, 0);
    const doubt = anywhere.doubt * beliefs.tuned(0.8, 2, 1.2);
    const longShot = Pick.lower(beliefs.tuned(0.15, 0.05, 0.01) * beliefs.scale, headroom);
    anywhere.promise = improvement(beliefs, toBeat - anywhere.mean, doubt, headroom) + longShot;
  }

  const minSlots = beliefs.tuned(3, 0.3, 7);
  const doubtPace = beliefs.tuned(0.16, 0.015, 0.1);
  const changePace = beliefs.tuned(0.02, 0.004, 0.01);
  const peakPace = beliefs.tuned(0.14, 1, 0.26);
  // Quiet tries come sooner, as they disturb the neighbours less.
  const quietPace = beliefs.tuned(0.2, 3, 0) / (levels as f32);
  // Staying put is worth more the more restless the band is: it lets the neighbours settle.
  const loyalty = (beliefs.tuned(0.004, 0.01, 0.014) + beliefs.tuned(2.6, 0.6, 3.8) * beliefs.hazard) * beliefs.scale;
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
      // A find pays only until the channel changes again.
      const idle = action.idleSlots * pace * (1 + quietPace * ((levels - 1 - level) as f32));
      const slots = idle / (1 + beliefs.tuned(0.023, 0.05, 0.02) * record.hazard * idle);
      const ifSame =
        (minSlots + doubtPace * slots) * improvement(beliefs, toBeat - action.mean, action.doubt, headroom);
      const recovery = peakPace * slots * Pick.higher(action.peak - toBeat, 0);
      const ifChanged = (minSlots + changePace * slots) * anywhere.promise + recovery;
      gains[i] += unchanged * (ifSame + record.staleness * ifChanged);
    }
  }
}
