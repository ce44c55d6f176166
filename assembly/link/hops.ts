// Under a cap on a channel's share, actions are drawn some slots ahead. Each header names all of those hops, so the
// ends stay together through a run of misses.

import { Option } from "../abi";
import { Pick } from "../math/scalar";
import { markResting } from "../node/limits";
import { Node } from "../node/node";
import { drawPlayable } from "../strategies/play";
import { Strategies } from "../strategies/strategies";
import { sweepAction } from "./search";
import { NONE, Sender, stopOf } from "./state";

/** A hop is planned with this much debt to spare, lest rounding make its channel rest when its slot comes. */
const SPARE_DEBT: f32 = 0.001;

/** The planned action, if it is still allowed and goes to `stop`, for which NONE is any. Else the plan is dropped. */
export function takeHop(node: Node, sender: Sender, stop: i32): i32 {
  const planned = sender.ahead;
  const action = planned[0];
  if (sender.hops === 0 || (stop !== NONE && stopOf(node, action) !== stop) || !node.mayPlay(action)) {
    sender.hops = 0;
    return NONE;
  }
  sender.hops--;
  for (let hop = 0; hop < (sender.hops as i32); hop++) planned[hop] = planned[hop + 1];
  return action;
}

/**
 * Draws until every stop has a hop. For each draw the channels rest as they will in its slot: the hops before it are
 * charged, and in place of draining every debt, the bar is raised.
 */
export function planHops(node: Node, sender: Sender, isSweep: bool): void {
  const share = node.options[Option.CHANNEL_SHARE];
  const debts = node.shareDebt;
  const planned = sender.ahead;
  const debtsBefore = sender.figures;
  const restsAbove = node.restsAbove;
  for (let hop = 0; hop < (sender.stops as i32); hop++) {
    const drained = (hop as f32) * share;
    if (hop >= (sender.hops as i32)) {
      markResting(node);
      node.restsAbove = Pick.higher(node.restsAbove, 1 + drained - SPARE_DEBT);
      if (!isSweep) Strategies.offer(node);
      planned[hop] = isSweep ? sweepAction(node, sender) : drawPlayable(node);
    }
    const channel = node.channelOf(planned[hop]);
    debtsBefore[hop] = debts[channel];
    debts[channel] = Pick.higher(debts[channel], drained) + 1;
  }
  for (let hop = (sender.stops as i32) - 1; hop >= 0; hop--) debts[node.channelOf(planned[hop])] = debtsBefore[hop];
  node.restsAbove = restsAbove;
  sender.hops = sender.stops;
  if (!isSweep) Strategies.offer(node);
}
