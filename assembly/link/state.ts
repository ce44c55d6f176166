// A sender's state, which lies in its node's snapshot.

import { Floats, Halves } from "../math/arrays";
import { Node } from "../node/node";
import { Band, MAX_STOPS } from "./band";
import { Schedule } from "./schedule";

export const NONE: i32 = -1;
/** The packet of the last ACK, and enough since for the longest wait at home. */
export const MAX_PACKETS: i32 = 7;

@unmanaged
export class Sender extends Band {
  /** This slot's header; 0 before the first select. */
  latestHeader: i32;
  /** The action that the learner drew and the link has not yet played, or NONE. */
  wish: i16;
  /** The running mean of the slots from one packet to the next, in sixteenths. */
  meanGap: u16;
  /** The sweep's place in the link's order, over two rounds. */
  sweep: u16;
  /** Slots since the last packet. */
  gap: u8;
  /** The header's patience, in sixteenths. */
  patienceScore: u8;
  /** Packets since the last ACK. */
  misses: u8;
  /** How many packets are kept. At least 1. */
  packets: u8;
  /** 1 if the receiver may have heard a header that is no longer kept, or may be going round its cycle. */
  hasLostTrack: u8;
  /** Bit n is set if the receiver was surely there for the packet of n slots ago. */
  sureSlots: u8;
  /** The place in the link's order of the channel last weighed as a fall-back. */
  candidate: u16;
  /** How many of `ahead` are hops. 0 if they are fall-backs. */
  hops: u8;
  /** ACKs since the fall-backs were reviewed. */
  quietAcks: u8;

  @inline static of(node: Node): Sender {
    return changetype<Sender>(node.sender);
  }

  @inline get isOpen(): bool {
    return this.channels !== 0;
  }

  /** The actions that the header's stops come from. */
  @inline get ahead(): Halves {
    return changetype<Halves>(changetype<usize>(this) + offsetof<Sender>());
  }

  /** A figure for each of `ahead`, while they are being chosen. */
  @inline get figures(): Floats {
    return changetype<Floats>(this.ahead.skip(MAX_STOPS));
  }

  /** The packet of the last ACK, then those with none so far, oldest first. Each is the schedule that it sets. */
  @inline packet(index: i32): Schedule {
    return changetype<Schedule>(this.figures.skip(MAX_STOPS).address + index * offsetof<Schedule>());
  }

  @inline get acked(): Schedule {
    return this.packet(0);
  }
}

export function stopOf(node: Node, action: i32): i32 {
  return node.channelOf(action) * node.rates + node.rateOf(action);
}
