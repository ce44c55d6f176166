// Opening and closing nodes.

import {
  Code,
  initialOption,
  MAX_CHANNELS,
  MAX_MODES,
  MAX_RATES,
  maxActions,
  OPTION_COUNT,
  SNAPSHOT_VERSION,
  STRATEGY_COUNT,
  UNKNOWN_SINR_DB,
} from "../abi";
import { ASSERTIONS, HAS_LINK, MAX_ACTIONS, SHARED_WORK_BYTES, STRATEGY_MASK } from "../config";
import { senderIsSound } from "../link/soundness";
import { clearWords, paddedBytes } from "../math/arrays";
import { checkRoom, claimBlock, findNode, nextBlock, releaseBlock } from "../node/arena";
import { markResting } from "../node/limits";
import { FRAME_BYTES, NO_SUPPLY, Node, STATE_AT } from "../node/node";
import { nodeIsSound } from "../node/rules";
import { Strategies } from "../strategies/strategies";

/** "ABND" */
export const SNAPSHOT_MAGIC: u32 = 0x444e4241;

export function snapshotBytesFor(strategy: i32, channels: i32, levels: i32, rates: i32): i32 {
  const stateBytes = paddedBytes(Strategies.stateBytes(strategy, channels, levels, rates));
  return STATE_AT + stateBytes + Node.arraysBytes(channels, levels, rates);
}

/** The size of such a node's block, or why there can be none. */
export function blockBytesFor(strategy: i32, channels: i32, levels: i32, rates: i32): i32 {
  if ((strategy as u32) >= (STRATEGY_COUNT as u32) || ((STRATEGY_MASK >> strategy) & 1) === 0) return Code.BAD_STRATEGY;
  if (channels < 1 || levels < 1 || rates < 1) return Code.BAD_SIZE;
  if (channels > MAX_CHANNELS || levels > MAX_MODES || rates > MAX_RATES) return Code.TOO_MANY_ACTIONS;
  const modes = levels * rates;
  if (modes > MAX_MODES || channels * modes > min(MAX_ACTIONS, maxActions(strategy))) return Code.TOO_MANY_ACTIONS;
  const workBytes = paddedBytes(Strategies.workBytes(strategy, channels, levels, rates));
  if (ASSERTIONS) assert(SHARED_WORK_BYTES === 0 || workBytes <= SHARED_WORK_BYTES);
  return FRAME_BYTES + snapshotBytesFor(strategy, channels, levels, rates) + (SHARED_WORK_BYTES > 0 ? 0 : workBytes);
}

/** Gives a node whose head is filled in its size, its views and the first values of all that follows the head. */
export function layOut(node: Node, blockBytes: i32, rates: i32): void {
  node.blockBytes = blockBytes;
  node.version = SNAPSHOT_VERSION as u16;
  node.storedRates = rates;
  node.snapshotBytes = snapshotBytesFor(node.strategy, node.channels, node.levels, rates);
  node.bindViews();
  node.leastEarning = f32.MAX_VALUE;
  for (let level = 0; level < (node.levels as i32); level++) node.statedSupplyMw[level] = NO_SUPPLY;
  for (let channel = 0; channel < (node.channels as i32); channel++) node.openLevels[channel] = node.levels;
  for (let rate = 0; rate < rates; rate++) {
    node.rateMinSinrDb[rate] = UNKNOWN_SINR_DB as f32;
    node.worth[rate] = 1;
    node.airtime[rate] = 1;
  }
}

/** Whatever follows from the limits and the options is worked out anew. */
export function replan(node: Node): void {
  markResting(node);
  Strategies.replan(node);
  if (ASSERTIONS) assert(isSound(node));
}

/** Whether the calls could have brought a node to this state. */
export function isSound(node: Node): bool {
  return nodeIsSound(node) && Strategies.isSound(node) && (!HAS_LINK || senderIsSound(node));
}

export function openNode(strategy: i32, channels: i32, levels: i32, rates: i32, horizon: i32, seed: i32): i32 {
  const blockBytes = blockBytesFor(strategy, channels, levels, rates);
  if (blockBytes < 0) return blockBytes;
  if (horizon < 0) return Code.OUT_OF_RANGE;
  const refusal = checkRoom(blockBytes);
  if (refusal < 0) return refusal;

  const node = nextBlock();
  clearWords(node.address, blockBytes);
  node.magic = SNAPSHOT_MAGIC;
  node.strategy = strategy as u16;
  node.channels = channels as u16;
  node.levels = levels as u16;
  node.horizon = horizon;
  node.rewardHigh = 1;
  node.random.seed(seed);
  for (let option = 0; option < OPTION_COUNT; option++) node.options[option] = initialOption(option);
  layOut(node, blockBytes, rates);
  Strategies.start(node);
  replan(node);
  return claimBlock(node);
}

export function closeNode(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  releaseBlock(node, handle);
  return 0;
}
