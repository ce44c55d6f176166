// Random play: any available channel, then any of its allowed modes. Two steps keep the work far under the actions.

import { Node } from "../../node/node";
import { isAvailable } from "./plan";

function availableChannels(node: Node): i32 {
  let count = 0;
  for (let channel = 0; channel < (node.channels as i32); channel++) count += isAvailable(node, channel) as i32;
  return count;
}

function allowedRates(node: Node, channel: i32): i32 {
  let count = 0;
  for (let rate = 0; rate < node.rates; rate++) count += !node.barsRate(channel, rate) as i32;
  return count;
}

export function drawUniform(node: Node): i32 {
  let channel = 0;
  for (let skip = node.random.below(availableChannels(node)); channel < (node.channels as i32) - 1; channel++) {
    if (isAvailable(node, channel) && skip-- === 0) break;
  }
  let rate = 0;
  for (let skip = node.random.below(allowedRates(node, channel)); rate < node.rates - 1; rate++) {
    if (!node.barsRate(channel, rate) && skip-- === 0) break;
  }
  return node.actionOf(channel, node.random.below(node.openLevels[channel]), rate);
}

export function uniformChance(node: Node, action: i32): f32 {
  if (!node.mayPlay(action)) return 0;
  const channel = node.channelOf(action);
  return 1 / ((availableChannels(node) * node.openLevels[channel] * allowedRates(node, channel)) as f32);
}
