// What a sender plays when it cannot go where the receiver should be, or no longer knows where that is.

import { Diagnostic } from "../abi";
import { openChannels } from "../node/limits";
import { Node } from "../node/node";
import { Strategies } from "../strategies/strategies";
import { NONE, Sender } from "./state";

export function randomBelow(node: Node, count: i32): i32 {
  return (node.random.uniform() * (count as f32)) as i32;
}

/** The most robust rate that an open channel allows. */
export function lowestRate(node: Node, channel: i32): i32 {
  return ctz(~(node.barredRates[channel] as i32));
}

/** The learner's choice of power at a stop, or NONE if the limits or the share cap rule the stop out. */
export function actionAt(node: Node, stop: i32): i32 {
  const channel = stop / node.rates;
  const rate = stop % node.rates;
  if (!node.allows(node.actionOf(channel, 0, rate)) || node.rests(channel)) return NONE;
  return Strategies.bestAction(node, channel, rate);
}

export function atTopLevel(node: Node, channel: i32, rate: i32): i32 {
  return node.actionOf(channel, (node.openLevels[channel] as i32) - 1, rate);
}

/** Too much power can fail as well as too little, and costs more. */
function atLowerLevel(node: Node, channel: i32, rate: i32): i32 {
  return node.actionOf(channel, randomBelow(node, (node.openLevels[channel] as i32) - 1), rate);
}

/** The first channel that may be used now, from a place in the link's order on. There always is one. */
function usablePlace(node: Node, sender: Sender, from: i32): i32 {
  let place = from;
  for (const last = from + (sender.channels as i32) - 1; place < last; place++) {
    const channel = sender.channelAt(place);
    if (node.openLevels[channel] > 0 && !node.rests(channel)) break;
  }
  return place;
}

/** Goes on round the link's order to the next channel that may be used. */
function nextUsableChannel(node: Node, sender: Sender): i32 {
  sender.sweep = (usablePlace(node, sender, sender.sweep + 1) % (2 * (sender.channels as i32))) as u16;
  return sender.channelAt(sender.sweep);
}

/** For a slot in which the receiver's stop is ruled out. It may as well look for a receiver that is lost. */
export function standInAction(node: Node, sender: Sender): i32 {
  const channel = nextUsableChannel(node, sender);
  return atTopLevel(node, channel, lowestRate(node, channel));
}

/**
 * The sweep goes round the link's order at the most robust rate, and gives each channel its top level in one round of
 * two. In the other it sends at less power, or looks for a receiver that has kept running.
 */
export function sweepAction(node: Node, sender: Sender, scheduled: i32): i32 {
  const channels: i32 = sender.channels;
  const place = ((sender.sweep as i32) + 1) % (2 * channels);
  sender.sweep = place as u16;
  const channel = sender.channelAt(usablePlace(node, sender, place));
  if (((place / channels + (place % channels)) & 1) === 0) return atTopLevel(node, channel, lowestRate(node, channel));
  const action = randomBelow(node, 2) === 0 ? actionAt(node, scheduled) : NONE;
  if (action === NONE) return atLowerLevel(node, channel, lowestRate(node, channel));
  // In a long outage, the power matters more than the few slots that it could save at the end.
  return sender.misses < u8.MAX_VALUE ? action : atLowerLevel(node, node.channelOf(action), node.rateOf(action));
}

/** A cap leaves room for nothing but the open channels in turn, and a tight one fixes their order too. */
export function cappedSweepAction(node: Node, sender: Sender): i32 {
  const channel = nextUsableChannel(node, sender);
  const round = node.counters[Diagnostic.SLOTS] / openChannels(node);
  const rate = lowestRate(node, channel);
  return (round & 1) === 0 ? atTopLevel(node, channel, rate) : atLowerLevel(node, channel, rate);
}
