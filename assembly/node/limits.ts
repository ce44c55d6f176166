// Which actions a node may take: the limits on each channel's levels and rates, and the cap on its share of slots.

import { Option } from "../abi";
import { Pick } from "../math/scalar";
import { Node } from "./node";

/** No debt gets this high, save by slots that the node did not choose, or by years of rounding. */
const MAX_DEBT: f32 = 4;

/**
 * The share cap is a leaky bucket for each channel: a select adds 1 to the chosen channel's debt, and every debt drains
 * by the share. A channel rests while its debt is above 1, so no debt passes 2. Of n open channels, the one that has
 * waited longest has drained n shares, at least 1, and is free. Lest rounding spoil that, the least indebted never rests.
 */
export function markResting(node: Node): void {
  let leastDebt = f32.MAX_VALUE;
  for (let channel = 0; node.sharesAreCapped && channel < (node.channels as i32); channel++) {
    if (node.openLevels[channel] > 0) leastDebt = Pick.lower(leastDebt, node.shareDebt[channel]);
  }
  node.restsAbove = Pick.higher(leastDebt, 1);
}

/** Charges a slot to its channel's share. */
export function chargeShare(node: Node, channel: i32): void {
  const share = node.options[Option.CHANNEL_SHARE];
  const debts = node.shareDebt;
  debts[channel] += 1;
  for (let other = 0; other < (node.channels as i32); other++) {
    debts[other] = Pick.lower(Pick.higher(debts[other] - share, 0), MAX_DEBT);
  }
  markResting(node);
}

/** Some action that the next select may return. There always is one. */
export function firstPlayable(node: Node): i32 {
  let action = 0;
  while (action < node.actions - 1 && !node.mayPlay(action)) action++;
  return action;
}

/** The mask that would bar every rate. */
export function allRates(node: Node): i32 {
  return (1 << node.rates) - 1;
}

export function openChannels(node: Node): i32 {
  let open = 0;
  for (let channel = 0; channel < (node.channels as i32); channel++) open += (node.openLevels[channel] > 0) as i32;
  return open;
}

/** Whether so many channels can fill every slot. The slack lets a share of 1/n, rounded to f32, serve n channels. */
export function shareSuffices(share: f32, channels: i32): bool {
  return share * (channels as f32) >= 0.999999;
}
