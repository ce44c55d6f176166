// For stacks that hop by themselves: the node is told of their slots, and advises on channels and power.

import { Code, Option } from "../abi";
import { Pick } from "../math/scalar";
import { findNode } from "../node/arena";
import { openChannels, shareSuffices } from "../node/limits";
import { Node } from "../node/node";
import { issue } from "../strategies/play";
import { Strategies } from "../strategies/strategies";

/** A word of the map has so few bits that it is never negative, and so never an error code. */
const WORD_BITS: i32 = 16;
/** A channel is as good as the best if it falls short by at most this share of the best's value, or of the spread. */
const TOLERANCE: f32 = 0.1;

export function observe(handle: i32, action: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((action as u32) >= (node.actions as u32)) return Code.BAD_ACTION;
  issue(node, action);
  return 0;
}

export function bestAction(handle: i32, channel: i32, rate: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((channel as u32) >= (node.channels as u32)) return Code.BAD_CHANNEL;
  if (rate < -1 || rate >= node.rates) return Code.BAD_RATE;
  const action = Strategies.bestAction(node, channel, rate);
  return action < 0 ? Code.BAD_ACTION : action;
}

/** The least value of a channel that is as good as the best. */
function goodValue(node: Node): f32 {
  let best = -f32.MAX_VALUE;
  let worst = f32.MAX_VALUE;
  for (let channel = 0; channel < (node.channels as i32); channel++) {
    if (node.openLevels[channel] === 0) continue;
    const value = Strategies.channelValue(node, channel);
    best = Pick.higher(best, value);
    worst = Pick.lower(worst, value);
  }
  return best - TOLERANCE * Pick.higher(abs(best), best - worst);
}

/** How many open channels come before this one. Of two of equal value, the lower does. */
function rank(node: Node, channel: i32, value: f32): i32 {
  let ahead = 0;
  for (let other = 0; other < (node.channels as i32); other++) {
    if (node.openLevels[other] === 0) continue;
    const rival = Strategies.channelValue(node, other);
    if (rival > value || (rival === value && other < channel)) ahead++;
  }
  return ahead;
}

/** The map holds every channel as good as the best, then the next best until `minChannels` and the share cap are met. */
export function channelMap(handle: i32, minChannels: i32, word: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (minChannels < 0 || minChannels > openChannels(node)) return Code.OUT_OF_RANGE;
  if ((word as u32) > ((((node.channels as i32) - 1) / WORD_BITS) as u32)) return Code.BAD_CHANNEL;
  const good = goodValue(node);
  const share = node.options[Option.CHANNEL_SHARE];
  let bits = 0;
  for (let bit = 0, channel = word * WORD_BITS; bit < WORD_BITS && channel < (node.channels as i32); bit++, channel++) {
    if (node.openLevels[channel] === 0) continue;
    const value = Strategies.channelValue(node, channel);
    const ahead = value >= good ? 0 : rank(node, channel, value);
    if (ahead < minChannels || !shareSuffices(share, ahead)) bits |= 1 << bit;
  }
  return bits;
}
