// What the sender knows of where the receiver is. An ACK proves which header it heard last. Each packet since may have
// been heard too, with its ACK lost, and so adds one more place where the receiver can be.

import { copyWords } from "../math/arrays";
import { Schedule } from "./schedule";
import { MAX_PACKETS, NONE, Sender } from "./state";

/** Goes on to the next slot, and gives the schedule to follow. A packet whose feedback is late is taken to be heard. */
export function advance(sender: Sender): Schedule {
  for (let index = 0; index < (sender.packets as i32); index++) {
    const packet = sender.packet(index);
    packet.advance(sender);
    if (packet.isLost(sender)) sender.hasLostTrack = 1;
  }
  return sender.packet(sender.misses === 0 && sender.hasLostTrack === 0 ? (sender.packets as i32) - 1 : 0);
}

export function dropPackets(sender: Sender, first: i32, count: i32): void {
  sender.packets -= count as u8;
  const bytes = ((sender.packets as i32) - first) * (offsetof<Schedule>() as i32);
  copyWords(changetype<usize>(sender.packet(first)), changetype<usize>(sender.packet(first + count)), bytes);
}

/** Notes this slot's packet, and whether the receiver is there for it whatever it has heard. */
export function notePacket(sender: Sender, stop: i32): void {
  let isSure = sender.hasLostTrack === 0;
  for (let index = 0; isSure && index < (sender.packets as i32); index++) {
    isSure = sender.packet(index).stop(sender) === stop;
  }
  sender.sureSlots = (sender.sureSlots << 1) | (isSure as u8);
  if (sender.packets === MAX_PACKETS) {
    sender.hasLostTrack = 1;
    dropPackets(sender, 1, 1);
  }
  sender.packet(sender.packets++).set(sender.latestHeader, stop);
}

/** The index of the packet of so many slots ago, or NONE if it is no longer kept. */
export function findPacket(sender: Sender, stop: i32, age: i32): i32 {
  for (let index = (sender.packets as i32) - 1; index > 0; index--) {
    if (sender.packet(index).age === age && sender.packet(index).heardAt === stop) return index;
  }
  return NONE;
}

/** No receiver can have heard this slot's packet, and its channel was busy wherever the receiver was. */
export function noteUnsent(sender: Sender): void {
  const latest = (sender.packets as i32) - 1;
  if (latest === 0 || sender.packet(latest).age !== 0) return;
  dropPackets(sender, latest, 1);
  sender.sureSlots |= 1;
}

export function wasSure(sender: Sender, age: i32): bool {
  return (((sender.sureSlots as i32) >> age) & 1) !== 0;
}

export function noteAck(sender: Sender, index: i32): void {
  dropPackets(sender, 0, index);
  sender.hasLostTrack = sender.acked.isBrief as u8;
  sender.misses = 0;
}
