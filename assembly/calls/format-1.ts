// Restoring snapshots of format 1, in place. docs/snapshot.md gives their bytes.
//
// The old bytes that need converting are moved up, out of the way of whatever is written before they are read. Format 1
// knew four strategies and one rate, so nothing here changes when a strategy is added.

import { Code, Strategy } from "../abi";
import { STRATEGY_MASK } from "../config";
import { allFinite, clearWords, copyWords, Floats, Ints, moveWords, padded, paddedBytes } from "../math/arrays";
import { checkRoom } from "../node/arena";
import { markResting } from "../node/limits";
import { FRAME_BYTES, HEAD_BYTES, Node } from "../node/node";
import { nodeIsSound } from "../node/rules";
import { isDistribution } from "../regret/fixed-point";
import { Adaptive } from "../strategies/adaptive/adaptive";
import { Strategies } from "../strategies/strategies";
import { blockBytesFor, layOut, snapshotBytesFor } from "./lifecycle";

const MAX_ACTIONS: i32 = 256;
const ADAPTIVE_BIT: i32 = 1 << Strategy.ADAPTIVE;

function isAdaptive(strategy: i32): bool {
  return (STRATEGY_MASK & ADAPTIVE_BIT) !== 0 && (STRATEGY_MASK === ADAPTIVE_BIT || strategy === Strategy.ADAPTIVE);
}

/** From the head to the strategy's state: two distributions, the powers and the limits. */
function arraysBytes(channels: i32, levels: i32): i32 {
  return 8 * padded(channels * levels) + paddedBytes(8 * (channels + levels));
}

/** The part of adaptive's state before its table of regrets. */
function beliefsBytes(channels: i32, levels: i32): i32 {
  return 44 + 24 * channels * levels + 20 * (channels + levels);
}

/** That table, which nothing is taken from. */
function regretsBytes(channels: i32, levels: i32): i32 {
  return 4 * channels * levels * channels * levels;
}

function stateBytes(strategy: i32, channels: i32, levels: i32): i32 {
  // The state of the paper's strategies is now what it was, after the distribution of the latest select.
  if (!isAdaptive(strategy))
    return Strategies.stateBytes(strategy, channels, levels, 1) - 4 * padded(channels * levels);
  const curves = 13 + 4 * min(levels, 4);
  const modelBytes = max(8 + curves * (8 + 4 * channels + 2 * levels), 32 + 28 * channels * levels);
  return paddedBytes(beliefsBytes(channels, levels) + regretsBytes(channels, levels) + modelBytes);
}

/** The length of such a node's snapshot, or why there was none. */
export function format1Bytes(strategy: i32, channels: i32, levels: i32): i32 {
  const blockBytes = blockBytesFor(strategy, channels, levels, 1);
  if (blockBytes < 0) return blockBytes;
  if (strategy > Strategy.BERTS) return Code.BAD_STRATEGY;
  if (channels * levels > MAX_ACTIONS) return Code.TOO_MANY_ACTIONS;
  return HEAD_BYTES + arraysBytes(channels, levels) + stateBytes(strategy, channels, levels);
}

/** The length of such a node's snapshot in the longer of the formats. */
export function eitherFormatBytes(strategy: i32, channels: i32, levels: i32, rates: i32): i32 {
  const bytes = snapshotBytesFor(strategy, channels, levels, rates);
  return rates === 1 ? max(bytes, format1Bytes(strategy, channels, levels)) : bytes;
}

/** Where in the block the old bytes are moved to: past all of adaptive's, or else past both snapshots. */
function remnantOffset(strategy: i32, channels: i32, levels: i32): i32 {
  if (isAdaptive(strategy)) return blockBytesFor(strategy, channels, levels, 1);
  return FRAME_BYTES + eitherFormatBytes(strategy, channels, levels, 1);
}

/** How many old bytes are moved there. The state of the paper's strategies needs no converting. */
function remnantBytes(strategy: i32, channels: i32, levels: i32): i32 {
  if (!isAdaptive(strategy)) return arraysBytes(channels, levels);
  return format1Bytes(strategy, channels, levels) - HEAD_BYTES - regretsBytes(channels, levels);
}

/** The bytes of arena that restoring such a snapshot takes. */
export function format1Room(strategy: i32, channels: i32, levels: i32): i32 {
  const oldBytes = format1Bytes(strategy, channels, levels);
  if (oldBytes < 0) return oldBytes;
  const movedBytes = remnantOffset(strategy, channels, levels) + remnantBytes(strategy, channels, levels);
  return max(max(FRAME_BYTES + oldBytes, blockBytesFor(strategy, channels, levels, 1)), paddedBytes(movedBytes));
}

/** Moves the old bytes after the head out of the way, and returns their new address. */
function moveAside(node: Node): usize {
  const channels: i32 = node.channels;
  const levels: i32 = node.levels;
  const from = node.snapshot + HEAD_BYTES;
  const bytes = remnantBytes(node.strategy, channels, levels);
  if (isAdaptive(node.strategy)) {
    const before = arraysBytes(channels, levels) + beliefsBytes(channels, levels);
    copyWords(from + before, from + before + regretsBytes(channels, levels), bytes - before);
  }
  const to = node.address + remnantOffset(node.strategy, channels, levels);
  moveWords(to, from, bytes);
  return to;
}

/** Puts the state of one of the paper's strategies in its new place, and returns where it ends. */
function movePaperState(node: Node, old: usize): usize {
  const playedBytes = 4 * padded((node.channels as i32) * (node.levels as i32));
  const bytes = stateBytes(node.strategy, node.channels, node.levels);
  moveWords(node.state + playedBytes, node.snapshot + HEAD_BYTES + arraysBytes(node.channels, node.levels), bytes);
  copyWords(node.state, old + playedBytes, playedBytes);
  return node.state + playedBytes + bytes;
}

/** Takes over the old powers and limits, and says whether they and the rest of the node's own fields are sound. */
function adoptArrays(node: Node, chance: Floats): bool {
  const channels: i32 = node.channels;
  const levels: i32 = node.levels;
  const powers = chance.skip(2 * node.stride);
  const debts = powers.skip(2 * levels);
  const openLevels = changetype<Ints>(debts.skip(channels));
  copyWords(node.powerDbm.address, powers.address, 8 * levels);
  copyWords(node.shareDebt.address, debts.address, 4 * channels);
  for (let channel = 0; channel < channels; channel++) {
    if ((openLevels[channel] as u32) > (levels as u32)) return false;
    node.openLevels[channel] = openLevels[channel];
  }
  return nodeIsSound(node) && isDistribution(node, chance);
}

/** Makes a node of a whole snapshot of format 1, all but its working memory. Returns 0, or why not. */
export function migrate(node: Node, rates: i32, blockBytes: i32): i32 {
  const strategy: i32 = node.strategy;
  if (rates !== 1) return Code.SNAPSHOT_MISMATCH;
  if (node.snapshotBytes !== format1Bytes(strategy, node.channels, node.levels)) return Code.SNAPSHOT_CORRUPT;
  const refusal = checkRoom(format1Room(strategy, node.channels, node.levels));
  if (refusal < 0) return refusal;
  const headEnd = node.snapshot + HEAD_BYTES;
  if (!allFinite(headEnd, node.snapshot + node.snapshotBytes)) return Code.SNAPSHOT_CORRUPT;

  const old = moveAside(node);
  const keptEnd = isAdaptive(strategy) ? node.state : movePaperState(node, old);
  clearWords(headEnd, (node.state - headEnd) as i32);
  clearWords(keptEnd, (old - keptEnd) as i32);
  layOut(node, blockBytes, 1);
  if (!adoptArrays(node, Floats.at(old))) return Code.SNAPSHOT_CORRUPT;

  if (isAdaptive(strategy)) {
    markResting(node);
    Strategies.start(node);
    Strategies.replan(node);
    changetype<Adaptive>(node.state).adopt(node, old + arraysBytes(node.channels, node.levels));
  }
  return 0;
}
