// A slot as a strategy sees it, whoever chose the action: a ticket goes out, and feedback comes back.

import { Diagnostic, Shape } from "../abi";
import { ASSERTIONS } from "../config";
import { Pick } from "../math/scalar";
import { chargeShare, firstPlayable } from "../node/limits";
import { Node, Status } from "../node/node";
import { deliveryEarning, Evidence, isLoss } from "../node/utility";
import { Strategies } from "./strategies";

/** Readings beyond this are no radio's. */
const MAX_SINR_DB: f32 = 200;

/** The limits may be the law, so they do not rest on a learner's arithmetic, nor on what a snapshot put into it. */
export function drawPlayable(node: Node): i32 {
  const action = Strategies.draw(node);
  if (ASSERTIONS) assert(node.mayPlay(action));
  return node.mayPlay(action) ? action : firstPlayable(node);
}

/** Starts a slot: counts it, issues its ticket and charges its channel's share. */
export function issue(node: Node, action: i32, chance: f32 = 0): void {
  if (ASSERTIONS) assert((action as u32) < (node.actions as u32));
  const slot = node.count(Diagnostic.SLOTS);
  if (slot === 0) node.count(Diagnostic.SLOT_WRAPS);

  const ticket = node.ticket(slot);
  if (ticket.status === Status.WAITING) node.count(Diagnostic.EXPIRED_TICKETS);
  ticket.action = action as u16;
  ticket.status = Status.WAITING as u16;
  ticket.chance = chance;

  if (node.sharesAreCapped) chargeShare(node, node.channelOf(action));
  if (node.sharesAreCapped || node.ticket(slot - 1).status === Status.WAITING) Strategies.offer(node);
}

/** Counts a slot's feedback and hands it to the strategy. `chance` is the ticket's. */
export function teach(node: Node, action: i32, evidence: Evidence, value: f32, chance: f32 = 0): void {
  if (ASSERTIONS) assert((action as u32) < (node.actions as u32) && evidence !== Evidence.IDLE && isFinite(value));
  const isClipped = evidence === Evidence.SINR && abs(value) > MAX_SINR_DB;
  const reading = isClipped ? (value < 0 ? -MAX_SINR_DB : MAX_SINR_DB) : value;
  if (isLoss(evidence, value)) {
    node.count(Diagnostic.LOST_PACKETS);
  } else if (node.shape === Shape.LOG && evidence !== Evidence.REWARD) {
    node.leastEarning = Pick.lower(node.leastEarning, deliveryEarning(node, node.rateOf(action), evidence, reading));
  }
  node.count(Diagnostic.FEEDBACKS);
  const clippedBefore = node.counters[Diagnostic.CLIPPED_REWARDS];
  Strategies.learn(node, action, evidence, reading, chance);
  // The strategy may have clipped the reward too, and a slot counts once.
  if (isClipped && node.counters[Diagnostic.CLIPPED_REWARDS] === clippedBefore) node.count(Diagnostic.CLIPPED_REWARDS);
}
