// The static arena. Nodes' blocks lie end to end from its start, and the receivers in a tail at its end, so free space
// is always one piece, between them.

import { Code } from "../abi";
import { ARENA_BYTES, ASSERTIONS, MAX_NODES } from "../config";
import { copyWords, Ints } from "../math/arrays";
import { Node } from "./node";

/** A handle is a generation above a place in the table, so a closed handle does not reach the place's next node. */
const PLACE_BITS: i32 = 10;
const PLACE_MASK: i32 = (1 << PLACE_BITS) - 1;
/** A table entry is a generation above the block's address in units of 16 bytes, or above 0 if the place is free. */
const ADDRESS_BITS: i32 = 20;
const ADDRESS_MASK: i32 = (1 << ADDRESS_BITS) - 1;

/** The bytes that the blocks take, those that the tail takes and a serial number in half a word each, then the table. */
const HEAD_BYTES: i32 = (8 + 4 * MAX_NODES + 15) & ~15;
const HEAD: usize = memory.data(HEAD_BYTES + ARENA_BYTES, 16);
const BLOCKS: usize = HEAD + HEAD_BYTES;

/** The first byte of linear memory that the module never touches. */
export const ARENA_END: usize = BLOCKS + ARENA_BYTES;

export function tailBytes(): i32 {
  return load<u16>(HEAD, 4);
}

/** 16 bits that tell a receiver from those that lay in its place before. */
export function nextSerial(): i32 {
  store<u16>(HEAD, load<u16>(HEAD, 6) + 1, 6);
  return load<u16>(HEAD, 6);
}

/** Makes the tail the last `bytes` of the arena, unless a node is in the way. New bytes are not cleared. */
export function resizeTail(bytes: i32): bool {
  if (bytes > ARENA_BYTES - load<i32>(HEAD)) return false;
  store<u16>(HEAD, bytes, 4);
  return true;
}

function table(): Ints {
  return changetype<Ints>(HEAD + 8);
}

function blockOf(entry: i32): usize {
  return ((entry & ADDRESS_MASK) << 4) as usize;
}

function freePlace(): i32 {
  for (let place = 0; place < MAX_NODES; place++) if (blockOf(table()[place]) === 0) return place;
  return -1;
}

/** The address of the block that a handle names, or 0. */
function blockNamed(handle: i32): usize {
  const place = handle & PLACE_MASK;
  const entry = place < MAX_NODES ? table()[place] : 0;
  return entry >>> ADDRESS_BITS === handle >> PLACE_BITS ? blockOf(entry) : 0;
}

// In a build for one node its address is a constant, and a C compiler that sees so drops the checks on its fields.

/** The node that a handle names; its address is 0 if there is none. */
export function findNode(handle: i32): Node {
  return changetype<Node>(MAX_NODES === 1 ? (blockNamed(handle) === 0 ? 0 : BLOCKS) : blockNamed(handle));
}

/** Where the next node will lie, if there is room for it. */
export function nextBlock(): Node {
  return changetype<Node>(MAX_NODES === 1 ? BLOCKS : BLOCKS + load<i32>(HEAD));
}

/** 0 if a block of this size can be had now, else the reason why not. */
export function checkRoom(blockBytes: i32): i32 {
  if (blockBytes > ARENA_BYTES) return Code.TOO_MANY_ACTIONS;
  return blockBytes > ARENA_BYTES - load<i32>(HEAD) - tailBytes() || freePlace() < 0 ? Code.NO_ROOM : 0;
}

/** Keeps the node that has been laid out at `nextBlock()`, and returns its handle. */
export function claimBlock(node: Node): i32 {
  if (ASSERTIONS) assert(node === nextBlock() && checkRoom(node.blockBytes) === 0);
  const place = freePlace();
  const entry = table()[place];
  table()[place] = entry | ((node.address >> 4) as i32);
  store<i32>(HEAD, load<i32>(HEAD) + node.blockBytes);
  return ((entry >>> ADDRESS_BITS) << PLACE_BITS) | place;
}

function slideDown(gap: usize, gapBytes: i32): void {
  copyWords(gap, gap + gapBytes, (nextBlock().address - gap) as i32);
  for (let place = 0; place < MAX_NODES; place++) {
    if (blockOf(table()[place]) <= gap) continue;
    table()[place] -= gapBytes >> 4;
    changetype<Node>(blockOf(table()[place])).bindViews();
  }
}

/** Frees a node's block and slides the later ones down over it. */
export function releaseBlock(node: Node, handle: i32): void {
  const gapBytes = node.blockBytes;
  store<i32>(HEAD, load<i32>(HEAD) - gapBytes);
  table()[handle & PLACE_MASK] = ((handle >> PLACE_BITS) + 1) << ADDRESS_BITS;
  if (MAX_NODES > 1) slideDown(node.address, gapBytes);
}
