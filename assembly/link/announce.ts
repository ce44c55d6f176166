// Writing a header. It matters only if it is heard, so it is written for a receiver that has just heard this packet.

import { Node } from "../node/node";
import { Strategies } from "../strategies/strategies";
import { Header, KEEPS_RATE, Kind } from "./header";
import { lowestRate } from "./search";
import { NONE, Sender, stopOf } from "./state";
import { paceNow, patienceNow } from "./timing";

function headerOf(sender: Sender, kind: Kind): i32 {
  const phase = (Header.phase(sender, sender.header) + sender.age) % (sender.channels as i32);
  return Header.of(kind, paceNow(sender), kind === Kind.HOP ? 0 : patienceNow(sender), phase);
}

/**
 * A receiver that hears the sweep is asked to go round with it. If it were asked to stay, channels that deliver packets
 * but no ACKs could keep it for ever from one that works.
 */
function sweepHeaderOf(sender: Sender): i32 {
  const channels: i32 = sender.channels;
  const place = (sender.sweep as i32) + (sender.hops as i32) * (channels - 1);
  return Header.of(Kind.HOP, paceNow(sender), KEEPS_RATE, place % channels);
}

export function announceSweep(node: Node, sender: Sender, action: i32): i32 {
  const rate = lowestRate(node, node.channelOf(action));
  let header = sweepHeaderOf(sender);
  for (let hop = 0; hop < (sender.stops as i32); hop++) {
    header = Header.withStop(sender, header, hop, sender.channelAt(sender.sweep + 1 + hop) * node.rates + rate);
  }
  return header;
}

export function announceHops(node: Node, sender: Sender): i32 {
  let header = sender.searchesSlowly ? sweepHeaderOf(sender) : headerOf(sender, Kind.HOP);
  for (let hop = 0; hop < (sender.stops as i32); hop++) {
    header = Header.withStop(sender, header, hop, stopOf(node, sender.ahead[hop]));
  }
  return header;
}

/** The stops are `first`, if there is one, then the fall-backs that are still ahead, then home. */
function announce(node: Node, sender: Sender, kind: Kind, here: i32, first: i32): i32 {
  const stops: i32 = sender.stops;
  let header = headerOf(sender, kind);
  let count = 0;
  if (first !== NONE) header = Header.withStop(sender, header, count++, first);
  for (let index = 0; index < stops && count < stops; index++) {
    const stop = stopOf(node, sender.ahead[index]);
    if (stop !== here && stop !== first) header = Header.withStop(sender, header, count++, stop);
  }
  while (count < stops) header = Header.withStop(sender, header, count++, sender.home);
  return header;
}

/** Whether the learner drew this action to stay with it, and not just to try it. */
function isBetterHome(node: Node, action: i32, here: i32): bool {
  const channel = node.channelOf(action);
  if (node.rates > 1 && node.rateOf(Strategies.bestAction(node, channel, -1)) !== node.rateOf(action)) return false;
  const current = here / node.rates;
  return channel === current || Strategies.channelValue(node, channel) > Strategies.channelValue(node, current);
}

/** The header of a packet at `here`, with no cap. */
export function announceWish(node: Node, sender: Sender, here: i32): i32 {
  const isVisit = Header.kind(sender.header) === Kind.VISIT && (sender.age - 1) >> Header.pace(sender.header) === 0;
  if (isVisit) return announce(node, sender, Kind.MOVE, here, sender.heardAt);
  // Among misses, a change of plan would only add to the places where the receiver can be.
  const wished = sender.wish === NONE || sender.misses > 0 ? here : stopOf(node, sender.wish);
  if (wished === here) return announce(node, sender, Kind.STAY, here, NONE);
  return announce(node, sender, isBetterHome(node, sender.wish, here) ? Kind.MOVE : Kind.VISIT, here, wished);
}
