import { DIAGNOSTIC_COUNT, Diagnostic, OPTION_COUNT, Option, TICKET_WINDOW } from "../abi";
import { Floats, Ints, padded } from "../math/arrays";
import { Random } from "../math/random";

export enum Status {
  NEVER_ISSUED,
  WAITING,
  REPORTED,
}

/** One select that may still get feedback. */
@unmanaged
export class Ticket {
  action: u16;
  status: u16;
  /** The chance with which the action was drawn. */
  chance: f32;
}

/** The part of a node's block before its snapshot: sizes and addresses, all derived from the node's shape. */
export const FRAME_BYTES: i32 = 64;
const RANDOM_AT: i32 = 112;
const OPTIONS_AT: i32 = RANDOM_AT + 16;
const COUNTERS_AT: i32 = OPTIONS_AT + 4 * ((OPTION_COUNT + 3) & ~3);
const TICKETS_AT: i32 = COUNTERS_AT + 4 * ((DIAGNOSTIC_COUNT + 3) & ~3);
const ARRAYS_AT: i32 = TICKETS_AT + 8 * TICKET_WINDOW;
const COUNTER_MASK: i32 = 0x7fffffff;

/**
 * A node's block: the frame, then the snapshot (docs/snapshot.md gives its bytes), then working memory that can be
 * rebuilt from the snapshot. Vectors over actions are `stride` long, and zero past `actions`.
 */
@unmanaged
export class Node {
  // The frame.
  blockBytes: i32;
  actions: i32;
  stride: i32;
  /** How many actions the limits allow. */
  allowedCount: i32;
  /** By action: the distribution of the next select. */
  chance: Floats;
  /** By action: the distribution of the latest select. */
  played: Floats;
  /** By level. */
  powerDbm: Floats;
  /** By level; 0 where no power was set. */
  powerMw: Floats;
  /** By channel: how many levels, from level 0 up, the limits allow. */
  openLevels: Ints;
  /** By channel: slots used beyond the capped share. */
  shareDebt: Floats;
  /** The strategy's part of the snapshot. */
  state: usize;
  /** By action: 1 if the limits allow it, else 0. */
  allowed: Floats;
  /** By action: `allowed`, less the channels that have used up their share for now. */
  usable: Floats;
  /** The strategy's working memory. */
  work: usize;
  /** Brings the frame to whole SIMD vectors. */
  padding: u64;

  // The snapshot's fixed fields.
  magic: u32;
  checksum: u32;
  snapshotBytes: i32;
  version: u16;
  strategy: u16;
  channels: u16;
  levels: u16;
  horizon: i32;
  shape: i32;
  pricePerMw: f32;
  capBits: f32;
  rewardLow: f32;
  rewardHigh: f32;

  /** The snapshot's bytes before the strategy's state. */
  static commonBytes(channels: i32, levels: i32): i32 {
    return ARRAYS_AT - FRAME_BYTES + 4 * (2 * padded(channels * levels) + padded(2 * (channels + levels)));
  }

  /** Points the frame's views into the block, wherever that now lies. */
  bindViews(): void {
    const channels: i32 = this.channels;
    const levels: i32 = this.levels;
    const stride = padded(channels * levels);
    this.actions = channels * levels;
    this.stride = stride;
    this.chance = Floats.at(this.address + ARRAYS_AT);
    this.played = this.chance.skip(stride);
    this.powerDbm = this.played.skip(stride);
    this.powerMw = this.powerDbm.skip(levels);
    this.shareDebt = this.powerMw.skip(levels);
    this.openLevels = changetype<Ints>(this.shareDebt.skip(channels));
    this.state = this.snapshot + Node.commonBytes(channels, levels);
    this.allowed = Floats.at(this.snapshot + this.snapshotBytes);
    this.usable = this.allowed.skip(stride);
    this.work = this.usable.skip(stride).address;
  }

  @inline get address(): usize {
    return changetype<usize>(this);
  }

  @inline get snapshot(): usize {
    return this.address + FRAME_BYTES;
  }

  @inline get random(): Random {
    return changetype<Random>(this.address + RANDOM_AT);
  }

  @inline get options(): Floats {
    return Floats.at(this.address + OPTIONS_AT);
  }

  @inline get counters(): Ints {
    return changetype<Ints>(this.address + COUNTERS_AT);
  }

  @inline get sharesAreCapped(): bool {
    return this.options[Option.CHANNEL_SHARE] < 1;
  }

  /** The place in the window of the select that brought the slot count to `slot`. */
  ticket(slot: i32): Ticket {
    return changetype<Ticket>(this.address + TICKETS_AT + ((slot & (TICKET_WINDOW - 1)) << 3));
  }

  /** Goes round `count` things, a step for each feedback: which of them is due some work that can wait. */
  turnAmong(count: i32): i32 {
    return this.counters[Diagnostic.FEEDBACKS] % count;
  }

  /** How many selects in the window, of `count` actions from `first` on, still wait for feedback. */
  awaitedTickets(first: i32, count: i32): i32 {
    let awaited = 0;
    for (let slot = 0; slot < TICKET_WINDOW; slot++) {
      const ticket = this.ticket(slot);
      if (ticket.status === Status.WAITING && (((ticket.action as i32) - first) as u32) < (count as u32)) awaited++;
    }
    return awaited;
  }

  /** Adds to a counter and returns its new value. */
  count(counter: Diagnostic, amount: i32 = 1): i32 {
    const value = (this.counters[counter] + amount) & COUNTER_MASK;
    this.counters[counter] = value;
    return value;
  }
}
