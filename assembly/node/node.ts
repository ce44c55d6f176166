import { Diagnostic, Option, SENDER_BYTES, TICKET_WINDOW, UNKNOWN_SINR_DB } from "../abi";
import { ASSERTIONS, HAS_RATES, SHARED_WORK_BYTES } from "../config";
import { Floats, Halves, Ints, padded, paddedBytes } from "../math/arrays";
import { Random } from "../math/random";

export enum Status {
  NEVER_ISSUED,
  WAITING,
  REPORTED,
}

/** One slot that may still get feedback. */
@unmanaged
export class Ticket {
  action: u16;
  status: u16;
  /** The chance with which the action was drawn, if the strategy needs it; else 0. */
  chance: f32;
}

/** A level's supply before one is set. */
export const NO_SUPPLY: f32 = -1;

/** A node seen as its supplies by level, in mW: the radiated power where none was set. */
@unmanaged
class Supplies {
  @inline @operator("[]") get(level: i32): f32 {
    const node = changetype<Node>(this);
    const stated = node.statedSupplyMw[level];
    return stated < 0 ? node.powerMw[level] : stated;
  }
}

/** The part of a node's block before its snapshot: sizes and addresses, all derived from the snapshot. */
export const FRAME_BYTES: i32 = 64;
// From the start of the snapshot.
const RANDOM_AT: i32 = 48;
const OPTIONS_AT: i32 = 64;
const COUNTERS_AT: i32 = 96;
const TICKETS_AT: i32 = 144;
/** Up to here, formats 1 and 2 have the same fields. */
export const HEAD_BYTES: i32 = TICKETS_AT + 8 * TICKET_WINDOW;
const SENDER_AT: i32 = HEAD_BYTES + 4;
/** The strategy's state precedes the arrays. In a build for one node its fields then have constant addresses. */
export const STATE_AT: i32 = (SENDER_AT + SENDER_BYTES + 15) & ~15;

const COUNTER_MASK: i32 = 0x7fffffff;

const SHARED_WORK: usize = SHARED_WORK_BYTES > 0 ? memory.data(SHARED_WORK_BYTES, 16) : 0;

/**
 * A node's block: the frame, then the snapshot (docs/snapshot.md gives its bytes), then working memory that can be
 * rebuilt from the snapshot. A mode is level * rates + rate, and an action is channel * modes + mode.
 */
@unmanaged
export class Node {
  // The frame.
  blockBytes: i32;
  modes: i32;
  actions: i32;
  /** A channel rests while its debt is above this. */
  restsAbove: f32;
  /** By level; 0 where no power was set. The first of the arrays that end the snapshot. */
  powerDbm: Floats;
  /** Likewise. */
  powerMw: Floats;
  /** By level; NO_SUPPLY where none was set. */
  statedSupplyMw: Floats;
  /** By rate: the SINR that it needs, by the data sheet. See `knowsMinSinr`. */
  rateMinSinrDb: Floats;
  /** By rate: what a delivery earns. */
  worth: Floats;
  /** By rate, in any unit. */
  airtime: Floats;
  /** By channel: slots used beyond the capped share. */
  shareDebt: Floats;
  /** By channel: how many levels, from level 0 up, the limits allow. */
  openLevels: Halves;
  /** By channel: bit r is set if rate r is barred. Never all of them. */
  barredRates: Halves;
  snapshotEnd: usize;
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
  storedRates: i32;

  /** The snapshot's bytes after the strategy's state. */
  static arraysBytes(channels: i32, levels: i32, rates: i32): i32 {
    return paddedBytes(12 * (levels + rates) + 8 * channels);
  }

  /** Points the frame's views into the block, wherever that now lies. */
  bindViews(): void {
    const channels: i32 = this.channels;
    const levels: i32 = this.levels;
    const rates = this.rates;
    this.modes = levels * rates;
    this.actions = channels * levels * rates;
    this.snapshotEnd = this.snapshot + this.snapshotBytes;
    this.powerDbm = Floats.at(this.snapshotEnd - Node.arraysBytes(channels, levels, rates));
    this.powerMw = this.powerDbm.skip(levels);
    this.statedSupplyMw = this.powerMw.skip(levels);
    this.rateMinSinrDb = this.statedSupplyMw.skip(levels);
    this.worth = this.rateMinSinrDb.skip(rates);
    this.airtime = this.worth.skip(rates);
    this.shareDebt = this.airtime.skip(rates);
    this.openLevels = changetype<Halves>(this.shareDebt.skip(channels));
    this.barredRates = this.openLevels.skip(channels);
    if (ASSERTIONS) assert((this.snapshotEnd & 15) === 0 && this.snapshotEnd <= this.address + this.blockBytes);
  }

  @inline get address(): usize {
    return changetype<usize>(this);
  }

  @inline get snapshot(): usize {
    return this.address + FRAME_BYTES;
  }

  @inline get rates(): i32 {
    return HAS_RATES ? this.storedRates : 1;
  }

  /** The length of a vector over actions: whole SIMD vectors. */
  @inline get stride(): i32 {
    return padded(this.actions);
  }

  @inline get random(): Random {
    return changetype<Random>(this.address + (FRAME_BYTES + RANDOM_AT));
  }

  @inline get options(): Floats {
    return Floats.at(this.address + (FRAME_BYTES + OPTIONS_AT));
  }

  @inline get counters(): Ints {
    return changetype<Ints>(this.address + (FRAME_BYTES + COUNTERS_AT));
  }

  /** The least that a delivered packet has earned under the log utility. */
  @inline get leastEarning(): f32 {
    return load<f32>(this.address, FRAME_BYTES + HEAD_BYTES);
  }

  @inline set leastEarning(value: f32) {
    store<f32>(this.address, value, FRAME_BYTES + HEAD_BYTES);
  }

  /** SENDER_BYTES that belong to the link. They are 0 until the node is made a sender. */
  @inline get sender(): usize {
    return this.address + (FRAME_BYTES + SENDER_AT);
  }

  /** The strategy's part of the snapshot. */
  @inline get state(): usize {
    return this.address + (FRAME_BYTES + STATE_AT);
  }

  /** The strategy's working memory. */
  @inline get work(): usize {
    return SHARED_WORK_BYTES > 0 ? SHARED_WORK : this.snapshotEnd;
  }

  @inline get stateEnd(): usize {
    return this.powerDbm.address;
  }

  @inline get supplyMw(): Supplies {
    return changetype<Supplies>(this);
  }

  @inline get sharesAreCapped(): bool {
    return this.options[Option.CHANNEL_SHARE] < 1;
  }

  @inline knowsMinSinr(rate: i32): bool {
    return this.rateMinSinrDb[rate] !== (UNKNOWN_SINR_DB as f32);
  }

  @inline actionOf(channel: i32, level: i32, rate: i32): i32 {
    return channel * this.modes + level * this.rates + rate;
  }

  @inline channelOf(action: i32): i32 {
    return (action as u32) / (this.modes as u32);
  }

  @inline levelOf(action: i32): i32 {
    const mode = (action as u32) % (this.modes as u32);
    return HAS_RATES ? mode / (this.rates as u32) : mode;
  }

  @inline rateOf(action: i32): i32 {
    return HAS_RATES ? (action as u32) % (this.rates as u32) : 0;
  }

  @inline barsRate(channel: i32, rate: i32): bool {
    return HAS_RATES && ((this.barredRates[channel] >> rate) & 1) !== 0;
  }

  /** Whether the limits on levels and rates allow an action. */
  allows(action: i32): bool {
    if (ASSERTIONS) assert((action as u32) < (this.actions as u32));
    const channel = this.channelOf(action);
    if (action - channel * this.modes >= this.openLevels[channel] * this.rates) return false;
    // A Cortex-M0 has no divide, so the rate is worked out only where one is barred.
    return !HAS_RATES || this.barredRates[channel] === 0 || !this.barsRate(channel, this.rateOf(action));
  }

  /** Whether a channel has used up its share of slots for now. */
  @inline rests(channel: i32): bool {
    return this.shareDebt[channel] > this.restsAbove;
  }

  /** Whether the next select may return this. */
  @inline mayPlay(action: i32): bool {
    return (action as u32) < (this.actions as u32) && this.allows(action) && !this.rests(this.channelOf(action));
  }

  /** The place in the window of the select that brought the slot count to `slot`. */
  @inline ticket(slot: i32): Ticket {
    return changetype<Ticket>(this.address + (FRAME_BYTES + TICKETS_AT) + ((slot & (TICKET_WINDOW - 1)) << 3));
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
  @inline count(counter: Diagnostic, amount: i32 = 1): i32 {
    const value = (this.counters[counter] + amount) & COUNTER_MASK;
    this.counters[counter] = value;
    return value;
  }
}
