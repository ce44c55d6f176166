// Opening and closing nodes.

import { Code, initialOption, OPTION_COUNT, SNAPSHOT_VERSION } from "../abi";
import { MAX_ACTIONS } from "../config";
import { clearWords, padded } from "../math/arrays";
import { Strategies } from "../strategies/strategies";
import { checkRoom, claimBlock, findNode, nextBlock, releaseBlock } from "./arena";
import { markAllowed } from "./limits";
import { FRAME_BYTES, Node } from "./node";

/** "ABND" */
export const SNAPSHOT_MAGIC: u32 = 0x444e4241;

export function snapshotBytesFor(strategy: i32, channels: i32, levels: i32): i32 {
  return Node.commonBytes(channels, levels) + Strategies.stateBytes(strategy, channels, levels);
}

/** The size of such a node's block, or why there can be none. */
export function blockBytesFor(strategy: i32, channels: i32, levels: i32): i32 {
  if (!Strategies.has(strategy)) return Code.BAD_STRATEGY;
  if (channels < 1 || levels < 1) return Code.BAD_SIZE;
  if (channels > MAX_ACTIONS / levels) return Code.TOO_MANY_ACTIONS;
  const stride = padded(channels * levels);
  const workBytes = 8 * stride + Strategies.workBytes(strategy, stride);
  return FRAME_BYTES + snapshotBytesFor(strategy, channels, levels) + workBytes;
}

export function openNode(strategy: i32, channels: i32, levels: i32, horizon: i32, seed: i32): i32 {
  const blockBytes = blockBytesFor(strategy, channels, levels);
  if (blockBytes < 0) return blockBytes;
  if (horizon < 0) return Code.OUT_OF_RANGE;
  const refusal = checkRoom(blockBytes);
  if (refusal < 0) return refusal;

  const node = nextBlock();
  clearWords(node.address, blockBytes);
  node.blockBytes = blockBytes;
  node.magic = SNAPSHOT_MAGIC;
  node.snapshotBytes = snapshotBytesFor(strategy, channels, levels);
  node.version = SNAPSHOT_VERSION as u16;
  node.strategy = strategy as u16;
  node.channels = channels as u16;
  node.levels = levels as u16;
  node.horizon = horizon;
  node.rewardHigh = 1;
  node.bindViews();
  node.random.seed(seed);
  for (let option = 0; option < OPTION_COUNT; option++) node.options[option] = initialOption(option);
  for (let channel = 0; channel < channels; channel++) node.openLevels[channel] = levels;
  markAllowed(node);
  Strategies.start(node);
  Strategies.replan(node);
  return claimBlock(node);
}

export function closeNode(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  releaseBlock(node, handle);
  return 0;
}
