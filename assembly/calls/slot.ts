// A slot: the select, its ticket, and the feedback that redeems the ticket.

import { Code, DIAGNOSTIC_COUNT, Diagnostic, TICKET_WINDOW } from "../abi";
import { ASSERTIONS, HAS_LINK } from "../config";
import { settle } from "../link/sender";
import { Sender } from "../link/state";
import { findNode } from "../node/arena";
import { Node, Status } from "../node/node";
import { Evidence } from "../node/utility";
import { drawPlayable, issue, teach } from "../strategies/play";
import { Strategies } from "../strategies/strategies";
import { isSound } from "./lifecycle";

const TICKET_MASK: i32 = 0x7fffffff;

export function selectAction(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (ASSERTIONS) assert(isSound(node));
  const action = drawPlayable(node);
  issue(node, action, Strategies.recordDraw(node, action));
  return action;
}

/** A ticket is the slot count just after its select. */
export function latestTicket(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const slot = node.counters[Diagnostic.SLOTS];
  return node.ticket(slot).status === Status.NEVER_ISSUED ? Code.NO_SELECT : slot;
}

/** For a slot within the window. */
function redeem(node: Node, slot: i32, evidence: Evidence, value: f32): i32 {
  const ticket = node.ticket(slot);
  if (ticket.status !== Status.WAITING) return Code.ALREADY_REPORTED;
  ticket.status = Status.REPORTED as u16;
  const age = (node.counters[Diagnostic.SLOTS] - slot) & TICKET_MASK;
  if (HAS_LINK && Sender.of(node).isOpen) settle(node, ticket.action, age, evidence, value);
  else if (evidence !== Evidence.IDLE) teach(node, ticket.action, evidence, value, ticket.chance);
  return 0;
}

export function report(handle: i32, slot: i32, evidence: Evidence, value: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (!isFinite(value)) return Code.NOT_FINITE;
  const age = (node.counters[Diagnostic.SLOTS] - slot) & TICKET_MASK;
  if (slot < 0 || age >= TICKET_WINDOW || node.ticket(slot).status === Status.NEVER_ISSUED) return Code.BAD_TICKET;
  return redeem(node, slot, evidence, value);
}

export function reportLatest(handle: i32, evidence: Evidence, value: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const slot = node.counters[Diagnostic.SLOTS];
  if (node.ticket(slot).status === Status.NEVER_ISSUED) return Code.NO_SELECT;
  return isFinite(value) ? redeem(node, slot, evidence, value) : Code.NOT_FINITE;
}

export function probability(handle: i32, action: i32): f32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE as f32;
  return (action as u32) < (node.actions as u32) ? Strategies.probability(node, action) : (Code.BAD_ACTION as f32);
}

export function diagnostic(handle: i32, which: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  return (which as u32) < (DIAGNOSTIC_COUNT as u32) ? node.counters[which] : Code.BAD_DIAGNOSTIC;
}
