// Which actions a node may take: per-channel power limits, and the cap on a channel's share of slots.

import { Option } from "../abi";
import { Pick } from "../math/scalar";
import { Node } from "./node";

/** No debt gets this high, save by years of rounding when the shares only just fill every slot. */
const MAX_DEBT: f32 = 4;

/**
 * The share cap is a leaky bucket for each channel: a select adds 1 to the chosen channel's debt, and every debt drains
 * by the share. A channel rests while its debt is above 1, so no debt passes 2. Of n open channels, the one that has
 * waited longest has drained n shares, at least 1, and is free. Lest rounding spoil that, the least indebted never rests.
 */
function markUsable(node: Node): void {
  const channels: i32 = node.channels;
  const levels: i32 = node.levels;
  let leastDebt = f32.MAX_VALUE;
  for (let channel = 0; channel < channels; channel++) {
    if (node.openLevels[channel] > 0) leastDebt = Pick.lower(leastDebt, node.shareDebt[channel]);
  }
  const restsAbove = node.sharesAreCapped ? Pick.higher(leastDebt, 1) : f32.MAX_VALUE;
  for (let channel = 0, action = 0; channel < channels; channel++) {
    const rests = node.shareDebt[channel] > restsAbove;
    for (let level = 0; level < levels; level++, action++) node.usable[action] = rests ? 0 : node.allowed[action];
  }
}

/** Derives the masks `allowed` and `usable` from the limits. */
export function markAllowed(node: Node): void {
  const levels: i32 = node.levels;
  node.allowedCount = 0;
  for (let action = 0; action < node.actions; action++) {
    const allowed = (action % levels < node.openLevels[action / levels]) as i32;
    node.allowed[action] = allowed as f32;
    node.allowedCount += allowed;
  }
  markUsable(node);
}

/** Charges a select to its channel's share. */
export function chargeShare(node: Node, channel: i32): void {
  const share = node.options[Option.CHANNEL_SHARE];
  node.shareDebt[channel] += 1;
  for (let other = 0; other < (node.channels as i32); other++) {
    node.shareDebt[other] = Pick.within(node.shareDebt[other] - share, 0, MAX_DEBT);
  }
  markUsable(node);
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
