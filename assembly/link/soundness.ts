// Checks the sender's part of a restored snapshot: whatever could index out of bounds or make a header unfit.

import { SENDER_BYTES } from "../abi";
import { ASSERTIONS } from "../config";
import { Node } from "../node/node";
import { Evidence } from "../node/utility";
import { Header } from "./header";
import { oldestAge } from "./schedule";
import { MAX_UNANSWERED, NONE, Sender } from "./state";
import { timingIsSound } from "./timing";

function isAction(node: Node, action: i32): bool {
  return (action as u32) < (node.actions as u32);
}

function isHeaderOrNone(sender: Sender, header: i32): bool {
  return header === 0 || Header.fits(sender, header);
}

export function senderIsSound(node: Node): bool {
  const sender = Sender.of(node);
  if (ASSERTIONS) assert(changetype<usize>(sender.packet(MAX_UNANSWERED)) === node.sender + SENDER_BYTES);
  if (!sender.isOpen) return true;
  if (!sender.describes(node.channels, node.rates) || !timingIsSound(sender)) return false;
  if (!isHeaderOrNone(sender, sender.header) || !isHeaderOrNone(sender, sender.latestHeader)) return false;
  if ((sender.age as u32) > (oldestAge(sender, sender.header) as u32)) return false;
  if ((sender.heardAt as i32) >= (node.channels as i32) * node.rates) return false;
  if ((sender.unanswered as i32) > MAX_UNANSWERED || sender.hops > sender.stops) return false;
  if (sender.missEvidence !== Evidence.LOST && sender.missEvidence !== Evidence.ACK) return false;
  for (let index = 0; index < (sender.stops as i32); index++) if (!isAction(node, sender.ahead[index])) return false;
  for (let index = 0; index < (sender.unanswered as i32); index++) {
    const packet = sender.packet(index);
    if (!isAction(node, packet.action) || !Header.fits(sender, packet.header)) return false;
  }
  return sender.wish === NONE || isAction(node, sender.wish);
}
