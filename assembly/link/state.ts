// A sender's state, which lies in its node's snapshot.

import { Floats, Halves } from "../math/arrays";
import { Node } from "../node/node";
import { MAX_STOPS } from "./band";
import { Listener } from "./schedule";

export const NONE: i32 = -1;
/** Enough for a whole wait and the fall-backs after it, at the patience of a link whose losses come in bursts. */
export const MAX_UNANSWERED: i32 = 6;

export enum Mark {
  /** It went where a receiver that has heard nothing since the last ACK was listening. */
  ON_SCHEDULE = 1,
  /** Wherever else the receiver could have been, it was not there: an ACK proves that it heard nothing before. */
  TELLING = 2,
  /** The receiver was there, whatever it had heard. */
  SURE = 4,
  /** Its miss is withheld from the learner. */
  WITHHELD = 8,
}

/** A packet with no ACK so far. The receiver may have heard it. */
@unmanaged
export class Packet {
  header: i32;
  private actionAndMarks: u16;
  /** Slots since it was sent. */
  age: u16;

  set(header: i32, action: i32, marks: i32): void {
    this.header = header;
    this.actionAndMarks = ((action << 4) | marks) as u16;
    this.age = 0;
  }

  @inline get action(): i32 {
    return this.actionAndMarks >> 4;
  }

  @inline has(mark: Mark): bool {
    return (this.actionAndMarks & mark) !== 0;
  }

  @inline mark(mark: Mark): void {
    this.actionAndMarks |= mark as u16;
  }
}

@unmanaged
export class Sender extends Listener {
  /** The action that the learner drew and the link has not yet played, or NONE. */
  wish: i16;
  /** This slot's header; 0 before the first select. */
  latestHeader: i32;
  /** The running mean of the slots from one packet to the next, in sixteenths. */
  meanGap: u16;
  /** Slots since the last packet. */
  gap: u8;
  /** The header's patience, in sixteenths. */
  patienceScore: u8;
  /** Packets since the last ACK. */
  misses: u8;
  /** How the caller reports a miss: an Evidence. */
  missEvidence: u8;
  unanswered: u8;
  /** 1 if the receiver may have heard a header that is no longer kept, or has never answered. */
  hasLostTrack: u8;
  /** The sweep's place in the link's order, over two rounds. */
  sweep: u16;
  /** Counts the packets of a search, and the ACKs since the fall-backs were chosen. */
  turn: u8;
  /** How many of `ahead` are hops. 0 if they are fall-backs. */
  hops: u8;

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

  /** The unanswered packets, oldest first. */
  @inline packet(index: i32): Packet {
    return changetype<Packet>(this.figures.skip(MAX_STOPS).address + index * offsetof<Packet>());
  }
}

export function stopOf(node: Node, action: i32): i32 {
  return node.channelOf(action) * node.rates + node.rateOf(action);
}
