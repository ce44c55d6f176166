// A slot: the select, its ticket, and the feedback that redeems the ticket.

import { Code, DIAGNOSTIC_COUNT, Diagnostic, Option, TICKET_WINDOW } from "../abi";
import { Pick } from "../math/scalar";
import { copy } from "../math/vector";
import { Strategies } from "../strategies/strategies";
import { findNode } from "./arena";
import { chargeShare } from "./limits";
import { Node, Status } from "./node";
import { Evidence } from "./utility";

/** Readings beyond this are no radio's. */
const MAX_SINR_DB: f32 = 200;
const TICKET_MASK: i32 = 0x7fffffff;

/** Never returns an action of chance 0, even when rounding leaves the chances short of 1. */
function draw(node: Node): i32 {
  const chance = node.chance;
  const actions = node.actions;
  let rest = node.random.uniform();
  // Four at a time, with no branch within the four: a processor cannot guess where a draw will fall.
  for (let first = 0; first < actions; first += 4) {
    const four = chance.skip(first);
    const upTo1 = four[0] + four[1];
    const upTo2 = upTo1 + four[2];
    const upTo3 = upTo2 + four[3];
    if (rest < upTo3) return first + ((rest >= four[0]) as i32) + ((rest >= upTo1) as i32) + ((rest >= upTo2) as i32);
    rest -= upTo3;
  }
  let last = actions - 1;
  while (last > 0 && chance[last] === 0) last--;
  return last;
}

export function selectAction(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const action = draw(node);
  const slot = node.count(Diagnostic.SLOTS);
  if (slot === 0) node.count(Diagnostic.SLOT_WRAPS);

  const ticket = node.ticket(slot);
  if (ticket.status === Status.WAITING) node.count(Diagnostic.EXPIRED_TICKETS);
  ticket.action = action as u16;
  ticket.status = Status.WAITING as u16;
  ticket.chance = node.chance[action];
  copy(node.played, node.chance, node.stride);

  if (node.sharesAreCapped) chargeShare(node, action / (node.levels as i32));
  if (node.sharesAreCapped || node.ticket(slot - 1).status === Status.WAITING) Strategies.offer(node);
  return action;
}

/** A ticket is the slot count just after its select. */
export function latestTicket(handle: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  const slot = node.counters[Diagnostic.SLOTS];
  return node.ticket(slot).status === Status.NEVER_ISSUED ? Code.NO_SELECT : slot;
}

export function report(handle: i32, slot: i32, evidence: Evidence, value: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (!isFinite(value)) return Code.NOT_FINITE;
  const ticket = node.ticket(slot);
  const age = (node.counters[Diagnostic.SLOTS] - slot) & TICKET_MASK;
  if (slot < 0 || age >= TICKET_WINDOW || ticket.status === Status.NEVER_ISSUED) return Code.BAD_TICKET;
  if (ticket.status !== Status.WAITING) return Code.ALREADY_REPORTED;

  ticket.status = Status.REPORTED as u16;
  if (evidence === Evidence.IDLE) return 0;
  let reading = evidence === Evidence.LOST ? node.options[Option.LOST_SINR_DB] : value;
  if (evidence === Evidence.SINR) {
    reading = Pick.within(value, -MAX_SINR_DB, MAX_SINR_DB);
    if (reading !== value && !Strategies.clipsToRange(node)) node.count(Diagnostic.CLIPPED_REWARDS);
  }
  if (evidence === Evidence.LOST || (evidence === Evidence.ACK && value === 0)) node.count(Diagnostic.LOST_PACKETS);
  node.count(Diagnostic.FEEDBACKS);
  Strategies.learn(node, ticket, evidence, reading);
  return 0;
}

export function reportLatest(handle: i32, evidence: Evidence, value: f32): i32 {
  const slot = latestTicket(handle);
  return slot < 0 ? slot : report(handle, slot, evidence, value);
}

export function probability(handle: i32, action: i32): f32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE as f32;
  return (action as u32) < (node.actions as u32) ? node.chance[action] : (Code.BAD_ACTION as f32);
}

export function diagnostic(handle: i32, which: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  return (which as u32) < (DIAGNOSTIC_COUNT as u32) ? node.counters[which] : Code.BAD_DIAGNOSTIC;
}
