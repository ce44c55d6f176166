// Saving and restoring. A snapshot is the middle of the node's own block, so neither needs a second copy.

import { Code, SNAPSHOT_VERSION } from "../abi";
import { ARENA_BYTES, ASSERTIONS, HAS_MIGRATION } from "../config";
import { clearWords } from "../math/arrays";
import { crc32 } from "../math/crc32";
import { checkRoom, claimBlock, findNode, nextBlock } from "../node/arena";
import { markResting } from "../node/limits";
import { FRAME_BYTES, Node } from "../node/node";
import { Strategies } from "../strategies/strategies";
import { eitherFormatBytes, migrate } from "./format-1";
import { blockBytesFor, isSound, SNAPSHOT_MAGIC, snapshotBytesFor } from "./lifecycle";

/** The magic number and the checksum itself. */
const UNCHECKED_BYTES: i32 = 8;
/** Up to the level count: the part that every format version shares. */
const HEADER_BYTES: i32 = 20;

function checksumOf(node: Node): u32 {
  return crc32(node.snapshot + UNCHECKED_BYTES, node.snapshotBytes - UNCHECKED_BYTES);
}

export function snapshotBytes(handle: i32): i32 {
  const node = findNode(handle);
  return node.address === 0 ? Code.BAD_HANDLE : node.snapshotBytes;
}

export function sealSnapshot(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (ASSERTIONS) assert(isSound(node));
  node.checksum = checksumOf(node);
  return node.snapshot as i32;
}

export function restoreAddress(bytes: i32): i32 {
  if (bytes < HEADER_BYTES) return Code.SNAPSHOT_CORRUPT;
  if (bytes > ARENA_BYTES || checkRoom(FRAME_BYTES + bytes) < 0) return Code.NO_ROOM;
  return nextBlock().snapshot as i32;
}

/** Whether the first `bytes` at the node's snapshot hold all of one, as it was sealed. */
function isWhole(node: Node, bytes: i32): bool {
  const length = node.snapshotBytes;
  const fits = length >= HEADER_BYTES && length <= bytes && (length & 3) === 0;
  return node.magic === SNAPSHOT_MAGIC && fits && node.checksum === checksumOf(node);
}

/** Makes a node of a whole snapshot of the current format. Returns 0, or why not. */
function unpack(node: Node, rates: i32, blockBytes: i32): i32 {
  const bytes = snapshotBytesFor(node.strategy, node.channels, node.levels, rates);
  if (node.snapshotBytes >= offsetof<Node>() - FRAME_BYTES && node.storedRates !== rates) return Code.SNAPSHOT_MISMATCH;
  if (node.snapshotBytes !== bytes) return Code.SNAPSHOT_CORRUPT;
  const refusal = checkRoom(blockBytes);
  if (refusal < 0) return refusal;
  node.blockBytes = blockBytes;
  node.bindViews();
  return 0;
}

export function restoreNode(strategy: i32, channels: i32, levels: i32, rates: i32, bytes: i32): i32 {
  const blockBytes = blockBytesFor(strategy, channels, levels, rates);
  if (blockBytes < 0) return blockBytes;
  const address = restoreAddress(bytes);
  if (address < 0) return address;

  const node = nextBlock();
  // Firmware that stores no length reads back as many bytes as the longer of the two formats takes.
  const mayHaveSlack = HAS_MIGRATION && bytes === eitherFormatBytes(strategy, channels, levels, rates);
  if (!isWhole(node, bytes) || (node.snapshotBytes !== bytes && !mayHaveSlack)) return Code.SNAPSHOT_CORRUPT;
  const isFormat1 = HAS_MIGRATION && node.version === 1;
  if (!isFormat1 && (node.version as i32) !== SNAPSHOT_VERSION) return Code.SNAPSHOT_VERSION;
  if ((node.strategy as i32) !== strategy || (node.channels as i32) !== channels || (node.levels as i32) !== levels) {
    return Code.SNAPSHOT_MISMATCH;
  }
  const refusal = HAS_MIGRATION && isFormat1 ? migrate(node, rates, blockBytes) : unpack(node, rates, blockBytes);
  if (refusal < 0) return refusal;

  // A right checksum does not prove that this core wrote the bytes.
  if (!isSound(node)) return Code.SNAPSHOT_CORRUPT;
  clearWords(node.snapshotEnd, blockBytes - FRAME_BYTES - node.snapshotBytes);
  markResting(node);
  Strategies.resume(node);
  return claimBlock(node);
}
