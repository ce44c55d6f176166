// The sending end: its calls, and what it does with a slot's feedback. docs/link.md describes the protocol.

import { Code, Diagnostic, SENDER_BYTES } from "../abi";
import { clearWords } from "../math/arrays";
import { findNode } from "../node/arena";
import { Node, Status } from "../node/node";
import { Evidence } from "../node/utility";
import { drawPlayable, issue, teach } from "../strategies/play";
import { announce, announceSweep, announceWish } from "./announce";
import { reviewFallBacks, startFallBacks } from "./fall-backs";
import { Header, Kind } from "./header";
import { planHops, takeHop } from "./hops";
import { actionAt, atTopLevel, sweepAction } from "./search";
import { NONE, Sender, stopOf } from "./state";
import { paceNow, startTiming, timePacket, timeSlot } from "./timing";
import { advance, dropPackets, findPacket, noteAck, notePacket, noteUnsent, wasSure } from "./whereabouts";

/** After so many misses in a row, every other packet goes at the top level, whatever the learner thinks. */
const MISSES_BEFORE_TOP_LEVEL: i32 = 6;

export function openSender(handle: i32, linkId: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const sender = Sender.of(node);
  clearWords(node.sender, SENDER_BYTES);
  sender.open(node.channels, node.rates, linkId);
  sender.acked.start(sender);
  sender.packets = 1;
  sender.wish = NONE as i16;
  sender.hasLostTrack = 1;
  startTiming(sender);
  startFallBacks(node, sender);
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
  const isTopTurn = (((sender.misses as i32) + (sender.acked.age as i32) / (sender.channels as i32)) & 1) === 0;
  if (action === NONE || (sender.misses as i32) < MISSES_BEFORE_TOP_LEVEL || !isTopTurn) return action;
  return atTopLevel(node, node.channelOf(action), node.rateOf(action));
}

function chooseAction(node: Node, sender: Sender, scheduled: i32, isLost: bool): i32 {
  const isSweeping = isLost && Header.kind(sender.latestHeader) === Kind.SWEEP;
  if (!node.sharesAreCapped || (isLost && !isSweeping)) sender.hops = 0;
  // A sweep begins in step with the receiver's search.
  if (!isSweeping) sender.sweep = (sender.acked.place(sender) + (sender.channels as i32) - 1) as u16;
  const action = isLost ? takeHop(node, sender, NONE) : scheduledAction(node, sender, scheduled);
  return action === NONE ? sweepAction(node, sender) : action;
}

export function selectForLink(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const sender = Sender.of(node);
  if (!sender.isOpen) return Code.NOT_SENDER;

  timeSlot(sender);
  const followed = advance(sender);
  const isLost = followed.isLost(sender);
  const action = chooseAction(node, sender, followed.stop(sender), isLost);
  const here = stopOf(node, action);
  issue(node, action);
  if (node.sharesAreCapped) {
    planHops(node, sender, isLost);
    sender.latestHeader = announce(node, sender, isLost ? Kind.SWEEP : Kind.HOP, NONE);
  } else if (isLost && paceNow(sender) === 0) {
    sender.latestHeader = announceSweep(sender, here);
  } else {
    sender.latestHeader = announceWish(node, sender, here, followed);
  }
  notePacket(sender, here);
  return action;
}

export function latestHeader(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const sender = Sender.of(node);
  if (!sender.isOpen) return Code.NOT_SENDER;
  return sender.latestHeader === 0 ? Code.NO_SELECT : sender.latestHeader;
}

export function noteBusy(handle: i32): i32 {
  const refusal = latestHeader(handle);
  if (refusal < 0) return refusal;
  const node = findNode(handle);
  if (node.ticket(node.counters[Diagnostic.SLOTS]).status !== Status.WAITING) return Code.ALREADY_REPORTED;
  noteUnsent(Sender.of(node));
  return 0;
}

function takeAck(node: Node, sender: Sender, index: i32): void {
  const wasHome = sender.acked.home(sender);
  const hadMisses = sender.misses > 0;
  noteAck(sender, index);
  const header = sender.acked.header;
  const isAhead = Header.kind(header) !== Kind.STAY && stopOf(node, sender.wish) === Header.stop(sender, header, 0);
  if (!isAhead) sender.wish = NONE as i16;
  if (!node.sharesAreCapped) reviewFallBacks(node, sender, wasHome, hadMisses);
}

/** Takes the feedback of the slot of `age` slots ago. A miss goes to the learner only if the receiver was surely there. */
export function settle(node: Node, action: i32, age: i32, evidence: Evidence, value: f32): void {
  const sender = Sender.of(node);
  const stop = stopOf(node, action);
  const index = findPacket(sender, stop, age);
  if (evidence === Evidence.IDLE) {
    if (index !== NONE) dropPackets(sender, index, 1);
    return;
  }
  // To take an ACK for a miss does little harm, and the reverse much, so a bare reward must be above 0.
  const isAcked = evidence === Evidence.SINR || (evidence !== Evidence.LOST && value > 0);
  timePacket(sender, stop, isAcked);
  if (isAcked || wasSure(sender, age)) teach(node, action, evidence, value);
  else node.count(Diagnostic.UNSURE_MISSES);
  if (isAcked) {
    if (index !== NONE) takeAck(node, sender, index);
  } else if (index !== NONE || age === 0) {
    // Any other miss has been overtaken by a later packet's ACK.
    if (sender.misses < u8.MAX_VALUE) sender.misses++;
    sender.wish = NONE as i16;
  }
}
