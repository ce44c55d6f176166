// What a sender plays when it cannot go where the receiver should be, or no longer knows where that is.

import { Node } from "../node/node";
import { Strategies } from "../strategies/strategies";
import { NONE, Sender } from "./state";
import { paceNow } from "./timing";

/** The most robust rate that an open channel allows. */
export function lowestRate(node: Node, channel: i32): i32 {
  return ctz(~(node.barredRates[channel] as i32));
}

/** The learner's choice of power at a stop, or NONE if the limits or the share cap rule the stop out. */
export function actionAt(node: Node, stop: i32): i32 {
  const channel = stop / node.rates;
  return node.rests(channel) ? NONE : Strategies.bestAction(node, channel, stop % node.rates);
}

export function atTopLevel(node: Node, channel: i32, rate: i32): i32 {
  return node.actionOf(channel, (node.openLevels[channel] as i32) - 1, rate);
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

/**
 * The sweep goes round the link's order at the most robust rate, and gives each channel its top level in one round of
 * two. In the other it takes a lower one, since too much power can fail too, and costs more. A new sender is in a
 * hurry, and keeps to the top at first.
 */
export function sweepAction(node: Node, sender: Sender): i32 {
  const channels: i32 = sender.channels;
  // A sweep that kept time with regular traffic could miss the receiver for ever.
  const isRandom = paceNow(sender) > 0 && node.random.below(2) === 0;
  const next = (sender.sweep as i32) + 1;
  const place = usablePlace(node, sender, isRandom ? node.random.below(2 * channels) : next);
  // With no cap, the next channel stands in for a barred one, and the sweep keeps time with the receiver's search.
  sender.sweep = ((node.sharesAreCapped ? place : next) % (2 * channels)) as u16;
  const channel = sender.channelAt(place);
  const top = (node.openLevels[channel] as i32) - 1;
  const isNew = sender.acked.header === 0 && sender.misses < u8.MAX_VALUE;
  const isTopTurn = isNew || ((place / channels + (place % channels)) & 1) === 0;
  return node.actionOf(channel, isTopTurn ? top : node.random.below(top), lowestRate(node, channel));
}
