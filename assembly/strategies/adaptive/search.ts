// Before the first delivery, and in an outage, there is nothing to learn from a loss: the receiver may just be away. The
// beliefs are left as they are. The node idles at its least power, and every few slots sends a probe.

import { nearestInteger, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { cost } from "../../node/utility";
import {
  BACK_OFF_SLOTS,
  MAX_BACK_OFF_SLOTS,
  MAX_PROBE_SLOTS,
  MIN_EXPECTED_DELIVERY,
  OUTAGE_DELIVERIES,
  RELAPSE_DELIVERIES,
} from "./constants";
import { isAvailable } from "./plan";
import { Beliefs, NO_ACTION, TINY } from "./state";
import { typicalEarning } from "./valuation";

const KINDS_OF_PROBE: u32 = 3;

/** The wider the band, the more losses it takes to show that no channel works. */
function patience(node: Node): f32 {
  return OUTAGE_DELIVERIES + MIN_EXPECTED_DELIVERY * (node.channels as f32);
}

export function isSearching(node: Node, beliefs: Beliefs): bool {
  return beliefs.goodAction === NO_ACTION || beliefs.missedDeliveries > patience(node);
}

/** A delivery ends any search. */
export function recordDelivery(beliefs: Beliefs, action: i32): void {
  if (beliefs.slotsToProbe === 0) beliefs.relapse = beliefs.relapse * (1 - 1 / RELAPSE_DELIVERIES) + TINY;
  else {
    beliefs.slotsToProbe = 0;
    if (beliefs.goodAction !== NO_ACTION) beliefs.relapse = 1;
  }
  beliefs.goodAction = action;
  beliefs.missedDeliveries = 0;
}

/** The first available channel from this one on. */
export function availableFrom(node: Node, first: i32): i32 {
  const channels: i32 = node.channels;
  let channel = first;
  for (let step = 0; step < channels && !isAvailable(node, channel); step++) channel = (channel + 1) % channels;
  return channel;
}

/** An open channel's allowed action of most power at the lowest rate, or of least power at the highest. */
export function extremeAction(node: Node, channel: i32, isRobust: bool): i32 {
  let level = 0;
  for (let other = 1; other < node.openLevels[channel]; other++) {
    if (node.powerDbm[other] >= node.powerDbm[level] === isRobust) level = other;
  }
  let rate = isRobust ? 0 : node.rates - 1;
  for (let step = 1; step < node.rates && node.barsRate(channel, rate); step++) rate += isRobust ? 1 : -1;
  return node.actionOf(channel, level, rate);
}

/** Probes take turns: what last worked, the most robust action on any channel, and each action in order. */
function probe(node: Node, beliefs: Beliefs): i32 {
  const channels: u32 = node.channels;
  const round = ++beliefs.probes / KINDS_OF_PROBE;
  const turn = beliefs.probes % KINDS_OF_PROBE;
  let action = turn === 0 ? beliefs.goodAction : NO_ACTION;
  if (turn === 2) {
    action = ((round + beliefs.turn) % channels) * node.modes + ((round / channels) % (node.modes as u32));
  }
  return node.mayPlay(action) ? action : extremeAction(node, availableFrom(node, node.random.below(channels)), true);
}

/**
 * A link that gets only the odd packet through is drowned. Its probes find little, and drown its neighbours in turn. Each
 * kind of probe is sent once first, since the losses may be the node's own choice of too little power.
 */
function backOffSlots(node: Node, beliefs: Beliefs, action: i32): i32 {
  if (beliefs.missedDeliveries < patience(node) + (KINDS_OF_PROBE as f32)) return 0;
  const share = cost(node, node.levelOf(action), node.rateOf(action)) / (typicalEarning(node, beliefs) + TINY);
  return nearestInteger(Pick.lower(BACK_OFF_SLOTS * beliefs.relapse * Pick.lower(1, share), MAX_BACK_OFF_SLOTS));
}

/** Sets the next action after a loss. A link that has never worked probes in every slot at first. */
export function search(node: Node, beliefs: Beliefs): void {
  if (--beliefs.slotsToProbe > 0) {
    beliefs.next = extremeAction(node, availableFrom(node, beliefs.home), false);
    return;
  }
  const sweeps = beliefs.goodAction === NO_ACTION ? beliefs.probes / (node.actions as u32) : (MAX_PROBE_SLOTS as u32);
  beliefs.next = probe(node, beliefs);
  beliefs.missedDeliveries += 1;
  beliefs.slotsToProbe = min<u32>(1 + sweeps * sweeps, MAX_PROBE_SLOTS) + backOffSlots(node, beliefs, beliefs.next);
}
