// Saving and restoring. A snapshot is the middle of the node's own block, so neither needs a second copy.

import { Code, DIAGNOSTIC_COUNT, OPTION_COUNT, optionFits, SNAPSHOT_VERSION, TICKET_WINDOW } from "../abi";
import { ARENA_BYTES } from "../config";
import { clearWords } from "../math/arrays";
import { crc32 } from "../math/crc32";
import { Strategies } from "../strategies/strategies";
import { checkRoom, claimBlock, findNode, nextBlock } from "./arena";
import { blockBytesFor, SNAPSHOT_MAGIC, snapshotBytesFor } from "./lifecycle";
import { markAllowed, openChannels } from "./limits";
import { FRAME_BYTES, Node } from "./node";

/** The magic number and the checksum itself. */
const UNCHECKED_BYTES: i32 = 8;
/** Up to the level count: the part that every format version shares. */
const HEADER_BYTES: i32 = 20;

function checksumOf(node: Node): u32 {
  return crc32(node.snapshot + UNCHECKED_BYTES, node.snapshotBytes - UNCHECKED_BYTES);
}

function allFinite(from: usize, to: usize): bool {
  for (let address = from; address < to; address += 4) if (!isFinite(load<f32>(address))) return false;
  return true;
}

/** A right checksum does not prove that this core wrote the bytes, so whatever could index or poison is checked. */
function isSound(node: Node): bool {
  const scalars = node.address + offsetof<Node>("pricePerMw");
  if (!allFinite(scalars, scalars + 16) || node.rewardHigh <= node.rewardLow || node.horizon < 0) return false;
  if (!allFinite(changetype<usize>(node.ticket(0)), node.snapshot + node.snapshotBytes)) return false;
  for (let i = 0; i < OPTION_COUNT; i++) if (!optionFits(i, node.options[i])) return false;
  for (let i = 0; i < DIAGNOSTIC_COUNT; i++) if (node.counters[i] < 0) return false;
  for (let i = 0; i < TICKET_WINDOW; i++) if ((node.ticket(i).action as i32) >= node.actions) return false;
  for (let i = 0; i < (node.channels as i32); i++) if ((node.openLevels[i] as u32) > (node.levels as u32)) return false;
  return openChannels(node) > 0;
}

export function snapshotBytes(handle: i32): i32 {
  const node = findNode(handle);
  return node.address === 0 ? Code.BAD_HANDLE : node.snapshotBytes;
}

export function sealSnapshot(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  node.checksum = checksumOf(node);
  return node.snapshot as i32;
}

export function restoreAddress(bytes: i32): i32 {
  if (bytes < HEADER_BYTES) return Code.SNAPSHOT_CORRUPT;
  if (bytes > ARENA_BYTES || checkRoom(FRAME_BYTES + bytes) < 0) return Code.NO_ROOM;
  return nextBlock().snapshot as i32;
}

export function restoreNode(strategy: i32, channels: i32, levels: i32, bytes: i32): i32 {
  const blockBytes = blockBytesFor(strategy, channels, levels);
  if (blockBytes < 0) return blockBytes;
  const address = restoreAddress(bytes);
  if (address < 0) return address;

  const node = nextBlock();
  const isWhole = node.magic === SNAPSHOT_MAGIC && node.snapshotBytes === bytes && bytes % 4 === 0;
  if (!isWhole || node.checksum !== checksumOf(node)) return Code.SNAPSHOT_CORRUPT;
  if ((node.version as i32) !== SNAPSHOT_VERSION) return Code.SNAPSHOT_VERSION;
  if ((node.strategy as i32) !== strategy || (node.channels as i32) !== channels || (node.levels as i32) !== levels) {
    return Code.SNAPSHOT_MISMATCH;
  }
  if (bytes !== snapshotBytesFor(strategy, channels, levels)) return Code.SNAPSHOT_CORRUPT;
  const refusal = checkRoom(blockBytes);
  if (refusal < 0) return refusal;

  node.blockBytes = blockBytes;
  node.bindViews();
  if (!isSound(node)) return Code.SNAPSHOT_CORRUPT;
  clearWords(node.snapshot + bytes, blockBytes - FRAME_BYTES - bytes);
  markAllowed(node);
  Strategies.resume(node);
  return claimBlock(node);
}
