// The sending end: its calls, and what it does with a slot's feedback. docs/link.md describes the protocol.

import { Code, SENDER_BYTES } from "../abi";
import { clearWords } from "../math/arrays";
import { findNode } from "../node/arena";
import { Node } from "../node/node";
import { Evidence } from "../node/utility";
import { drawPlayable, issue, teach } from "../strategies/play";
import { announceHops, announceSweep, announceWish } from "./announce";
import { chooseFallBacks } from "./fall-backs";
import { Header, Kind } from "./header";
import { planHops, takeHop } from "./hops";
import { actionAt, atTopLevel, randomBelow, standInAction, sweepAction } from "./search";
import { NONE, Sender, stopOf } from "./state";
import { adaptPatience, meanGapNow, startTiming } from "./timing";
import { advance, dropPackets, findPacket, likeliestStop, noteAck, noteMiss, notePacket } from "./whereabouts";

/** After so many misses in a row, every other packet goes at the top level, whatever the learner thinks. */
const MISSES_BEFORE_TOP_LEVEL: i32 = 6;
/** The fall-backs are chosen anew after this many ACKs, and one more for every four channels. */
const ACKS_PER_CHOICE: i32 = 4;

export function openSender(handle: i32, linkId: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const sender = Sender.of(node);
  clearWords(node.sender, SENDER_BYTES);
  sender.start(node.channels, node.rates, linkId);
  sender.wish = NONE as i16;
  sender.hasLostTrack = 1;
  sender.missEvidence = Evidence.LOST as u8;
  startTiming(sender);
  chooseFallBacks(node, sender, sender.first);
  return 0;
}

/** What to play where the receiver should be, or NONE. */
function scheduledAction(node: Node, sender: Sender, scheduled: i32): i32 {
  let action = NONE;
  if (node.sharesAreCapped) {
    action = takeHop(node, sender, scheduled);
  } else {
    if (sender.wish === NONE || !node.allows(sender.wish)) sender.wish = drawPlayable(node) as i16;
    if (stopOf(node, sender.wish) === scheduled) action = sender.wish;
  }
  if (action === NONE) action = actionAt(node, scheduled);
  // The turn is offset by the round, so that every channel gets both.
  const isTopTurn = ((sender.turn + sender.age / (sender.channels as i32)) & 1) === 0;
  if (action === NONE || (sender.misses as i32) < MISSES_BEFORE_TOP_LEVEL || !isTopTurn) return action;
  return atTopLevel(node, node.channelOf(action), node.rateOf(action));
}

function headerFor(node: Node, sender: Sender, action: i32): i32 {
  if (node.sharesAreCapped) {
    planHops(node, sender);
    return announceHops(node, sender);
  }
  return sender.searchesSlowly ? announceSweep(node, sender, action) : announceWish(node, sender, stopOf(node, action));
}

export function selectForLink(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const sender = Sender.of(node);
  if (!sender.isOpen) return Code.NOT_SENDER;

  const scheduled = advance(sender);
  if (!node.sharesAreCapped) sender.hops = 0;
  let action = NONE;
  if (!sender.searchesSlowly) action = scheduledAction(node, sender, likeliestStop(node, sender, scheduled));
  else action = node.sharesAreCapped ? takeHop(node, sender, scheduled) : sweepAction(node, sender, scheduled);
  if (action === NONE) action = standInAction(node, sender);
  issue(node, action);
  sender.latestHeader = headerFor(node, sender, action);
  notePacket(node, sender, action, scheduled);
  return action;
}

export function latestHeader(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const sender = Sender.of(node);
  if (!sender.isOpen) return Code.NOT_SENDER;
  return sender.latestHeader === 0 ? Code.NO_SELECT : sender.latestHeader;
}

function takeIdle(node: Node, sender: Sender, index: i32): void {
  if (index !== NONE) dropPackets(sender, index, 1);
  if (sender.gap < u8.MAX_VALUE) sender.gap++;
  // A sweep that kept time with regular traffic could miss the receiver for ever.
  if (sender.searchesSlowly) sender.sweep = randomBelow(node, 2 * (sender.channels as i32)) as u16;
}

function takeAck(node: Node, sender: Sender, index: i32, evidence: Evidence, value: f32): void {
  const action = sender.packet(index).action;
  const wasHome = sender.home;
  const hadMisses = sender.misses > 0;
  const hasHome = sender.header !== 0 && Header.kind(sender.header) !== Kind.HOP;
  if (hadMisses && hasHome) adaptPatience(sender, sender.stop === wasHome);
  noteAck(node, sender, index);
  teach(node, action, evidence, value);
  sender.misses = 0;

  const kind = Header.kind(sender.header);
  const isWishAhead = kind !== Kind.STAY && sender.wish !== NONE;
  if (!isWishAhead || stopOf(node, sender.wish) !== Header.stop(sender, sender.header, 0)) sender.wish = NONE as i16;
  if (kind === Kind.HOP) return;
  if (hasHome && sender.home === wasHome && (sender.turn as i32) < ACKS_PER_CHOICE + (sender.channels >> 2)) return;
  chooseFallBacks(node, sender, sender.home / node.rates);
  sender.turn = 0;
}

/** Takes the feedback of the slot of `age` slots ago, in the learner's place. */
export function settle(node: Node, action: i32, age: i32, evidence: Evidence, value: f32): void {
  const sender = Sender.of(node);
  const index = findPacket(sender, action, age);
  if (evidence === Evidence.IDLE) {
    takeIdle(node, sender, index);
    return;
  }
  sender.meanGap = meanGapNow(sender) as u16;
  sender.gap = 0;
  sender.turn++;
  // To take an ACK for a miss does little harm, and the reverse much, so a bare reward must be above 0.
  if (evidence === Evidence.SINR || (evidence !== Evidence.LOST && value > 0)) {
    if (index === NONE) teach(node, action, evidence, value);
    else takeAck(node, sender, index, evidence, value);
    return;
  }
  noteMiss(node, sender, index, evidence, value);
  if (sender.misses < u8.MAX_VALUE) sender.misses++;
  sender.wish = NONE as i16;
}
