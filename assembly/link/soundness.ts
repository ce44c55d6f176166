// Checks the sender's part of a restored snapshot: whatever could index out of bounds or make a header unfit.

import { SENDER_BYTES } from "../abi";
import { ASSERTIONS } from "../config";
import { Node } from "../node/node";
import { Header } from "./header";
import { MAX_PACKETS, NONE, Sender } from "./state";
import { timingIsSound } from "./timing";

function isAction(node: Node, action: i32): bool {
  return (action as u32) < (node.actions as u32);
}

function isHeaderOrNone(sender: Sender, header: i32): bool {
  return header === 0 || Header.fits(sender, header);
}

export function senderIsSound(node: Node): bool {
  const sender = Sender.of(node);
  if (ASSERTIONS) assert(changetype<usize>(sender.packet(MAX_PACKETS)) === node.sender + SENDER_BYTES);
  if (!sender.isOpen) return true;
  if (!sender.describes(node.channels, node.rates) || !timingIsSound(sender)) return false;
  if (((sender.packets - 1) as u32) >= (MAX_PACKETS as u32) || (sender.hops as i32) > (sender.stops as i32))
    return false;
  for (let index = 0; index < (sender.stops as i32); index++) if (!isAction(node, sender.ahead[index])) return false;
  for (let index = 0; index < (sender.packets as i32); index++) {
    const packet = sender.packet(index);
    if ((packet.heardAt as i32) >= (node.channels as i32) * node.rates) return false;
    if (!isHeaderOrNone(sender, packet.header)) return false;
  }
  return isHeaderOrNone(sender, sender.latestHeader) && (sender.wish === NONE || isAction(node, sender.wish));
}
