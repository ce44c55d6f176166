// What the sender knows of where the receiver is. An ACK proves which header it heard last. Each packet since may have
// been heard too, with its ACK lost, and so adds one more place where the receiver can be.

import { Diagnostic } from "../abi";
import { copyWords } from "../math/arrays";
import { Node } from "../node/node";
import { Evidence } from "../node/utility";
import { teach } from "../strategies/play";
import { Header } from "./header";
import { homeStop, scheduledStop } from "./schedule";
import { MAX_UNANSWERED, Mark, NONE, Packet, Sender, stopOf } from "./state";

/** The least patience that shows losses to come by chance, and so to strike ACKs too. */
const LOSSY_PATIENCE: i32 = 2;

/** Goes on to the next slot, and gives the stop of a receiver that has heard nothing since the last ACK. */
export function advance(sender: Sender): i32 {
  const stop = sender.advance();
  // By now the receiver may as well have slept or restarted.
  if (sender.searchesSlowly) {
    sender.hasLostTrack = 1;
    sender.unanswered = 0;
  }
  for (let index = 0; index < (sender.unanswered as i32); index++) sender.packet(index).age++;
  return stop;
}

/**
 * Where to send. If a move got no ACK on a link that loses much by chance, the receiver is as likely to have moved as
 * not, so the sender tries both homes in turn.
 */
export function likeliestStop(node: Node, sender: Sender, scheduled: i32): i32 {
  if ((sender.misses & 1) === 0 || sender.unanswered === 0 || scheduled !== sender.home) return scheduled;
  const first = sender.packet(0);
  const isLossy = Header.patience(first.header) >= LOSSY_PATIENCE;
  return isLossy ? homeStop(sender, first.header, stopOf(node, first.action)) : scheduled;
}

function marksOf(node: Node, sender: Sender, stop: i32): i32 {
  let agreeing = 0;
  for (let index = 0; index < (sender.unanswered as i32); index++) {
    const packet = sender.packet(index);
    agreeing += (scheduledStop(sender, packet.header, stopOf(node, packet.action), packet.age) === stop) as i32;
  }
  return Mark.ON_SCHEDULE | (agreeing === 0 ? Mark.TELLING : 0) | (agreeing === sender.unanswered ? Mark.SURE : 0);
}

/** Notes this slot's packet. `scheduled` is what `advance` gave. */
export function notePacket(node: Node, sender: Sender, action: i32, scheduled: i32): void {
  if (sender.unanswered === MAX_UNANSWERED) {
    sender.hasLostTrack = 1;
    sender.unanswered--;
  }
  const isOnSchedule = sender.hasLostTrack === 0 && stopOf(node, action) === scheduled;
  const marks = isOnSchedule ? marksOf(node, sender, scheduled) : 0;
  sender.packet(sender.unanswered++).set(sender.latestHeader, action, marks);
}

/** The index of the packet of so many slots ago, or NONE if it is no longer kept. */
export function findPacket(sender: Sender, action: i32, age: i32): i32 {
  let index = (sender.unanswered as i32) - 1;
  while (index >= 0 && !(sender.packet(index).age === age && sender.packet(index).action === action)) index--;
  return index;
}

export function dropPackets(sender: Sender, first: i32, count: i32): void {
  sender.unanswered -= count as u8;
  const bytes = ((sender.unanswered as i32) - first) * (offsetof<Packet>() as i32);
  copyWords(changetype<usize>(sender.packet(first)), changetype<usize>(sender.packet(first + count)), bytes);
}

/** A miss goes to the learner only if the receiver was surely there. */
export function noteMiss(node: Node, sender: Sender, index: i32, evidence: Evidence, value: f32): void {
  const packet = sender.packet(index);
  if (index !== NONE && packet.has(Mark.SURE)) {
    teach(node, packet.action, evidence, value);
    return;
  }
  node.count(Diagnostic.UNSURE_MISSES);
  // A bare reward is not kept, so it cannot be taught later.
  if (index === NONE || evidence === Evidence.REWARD || !packet.has(Mark.ON_SCHEDULE)) return;
  packet.mark(Mark.WITHHELD);
  sender.missEvidence = evidence as u8;
}

/** An ACK says where the receiver is. If it also proves where it has been, the withheld misses are taught. */
export function noteAck(node: Node, sender: Sender, index: i32): void {
  const answered = sender.packet(index);
  for (let earlier = 0; earlier < index && answered.has(Mark.TELLING); earlier++) {
    const packet = sender.packet(earlier);
    if (!packet.has(Mark.WITHHELD)) continue;
    node.count(Diagnostic.UNSURE_MISSES, -1);
    teach(node, packet.action, sender.missEvidence, 0);
  }
  sender.hear(answered.header, stopOf(node, answered.action), answered.age);
  dropPackets(sender, 0, index + 1);
  // Packets sent since were marked against the old schedule.
  sender.hasLostTrack = (sender.unanswered > 0) as u8;
}
