// Writing a header. It matters only if it is heard, so it is written for a receiver that has just heard this packet.

import { Node } from "../node/node";
import { Strategies } from "../strategies/strategies";
import { Header, Kind, LATER } from "./header";
import { Schedule } from "./schedule";
import { NONE, Sender, stopOf } from "./state";
import { paceNow, patienceNow } from "./timing";

/** From this patience up, losses are taken to strike ACKs too. A change is put off, so that a miss can call it off. */
const CAREFUL_PATIENCE: i32 = 2;
/** A channel becomes home if it seems better by this share. A move to a dead one costs a whole wait. */
const MOVE_MARGIN: f32 = 0.1;

/** The stops are those of `ahead`. `target`, if there is one, takes the place of the first. */
export function announce(node: Node, sender: Sender, kind: Kind, target: i32): i32 {
  let header = Header.of(kind, paceNow(sender), patienceNow(sender), sender.acked.place(sender));
  for (let index = 0; index < (sender.stops as i32); index++) {
    const stop = index === 0 && target !== NONE ? target : stopOf(node, sender.ahead[index]);
    header = Header.withStop(sender, header, index, stop);
  }
  return header;
}

/** A receiver that hears the sweep is asked to stay a little, in case its ACK gets through. */
export function announceSweep(sender: Sender, here: i32): i32 {
  let header = Header.of(Kind.SWEEP, 0, 0, sender.acked.place(sender));
  for (let index = 0; index < (sender.stops as i32); index++) header = Header.withStop(sender, header, index, here);
  return header;
}

/** Whether the learner drew this action to stay with it, and not just to try it. */
function isBetterHome(node: Node, action: i32, here: i32): bool {
  const channel = node.channelOf(action);
  if (node.rates > 1 && node.rateOf(Strategies.bestAction(node, channel, -1)) !== node.rateOf(action)) return false;
  const current = here / node.rates;
  const value = Strategies.channelValue(node, current);
  return channel === current || Strategies.channelValue(node, channel) > value + MOVE_MARGIN * abs(value);
}

/**
 * The header of a packet at `here`, with no cap. A change that `followed` has begun is carried through. In a flight
 * none is begun, since the learner has yet to hear that this stop works.
 */
export function announceWish(node: Node, sender: Sender, here: i32, followed: Schedule): i32 {
  let kind = Kind.STAY;
  let target = NONE;
  if (followed.beat < 0) {
    kind = followed.deed;
    target = Header.stop(sender, followed.header, 0);
  } else if (followed.beat === 0 && followed.deed === Kind.VISIT) {
    kind = Kind.MOVE;
    target = followed.heardAt;
  } else if (
    (sender.misses === 0 || patienceNow(sender) > 0) &&
    sender.wish !== NONE &&
    stopOf(node, sender.wish) !== here
  ) {
    kind = isBetterHome(node, sender.wish, here) ? Kind.MOVE : Kind.VISIT;
    if (patienceNow(sender) >= CAREFUL_PATIENCE) kind += LATER;
    target = stopOf(node, sender.wish);
  }
  return announce(node, sender, kind, target);
}
