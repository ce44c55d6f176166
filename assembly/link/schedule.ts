// Where a receiver listens. The sender runs this same code to know where the receiver can be.

import { Band } from "./band";
import { Header, Kind, LATER } from "./header";

/** The beats at home, by patience: a hex digit each, from the right. */
const HOME_BEATS: i32 = 0x6321;
const FALL_BACK_BEATS: i32 = 10;
/** An end is lost after this many beats, which outlast the fall-backs, and this many rounds of the band. */
const HOPEFUL_BEATS: i32 = 24;
const HOPEFUL_ROUNDS: i32 = 4;

/** The course of a receiver that has heard a header, and nothing since. */
@unmanaged
export class Schedule {
  /** 0 until one is heard. */
  header: i32;
  heardAt: u16;
  /** 0 in the header's own slot. Once the receiver is lost, it goes back two rounds after every two. */
  age: u16;

  set(header: i32, heardAt: i32, age: i32 = 0): void {
    this.header = header;
    this.heardAt = heardAt as u16;
    this.age = age as u16;
  }

  /** With nothing heard, an end is lost within a round. Its search finds one that started in the same slot. */
  start(band: Band): void {
    const channels: i32 = band.channels;
    const age = HOPEFUL_BEATS + (HOPEFUL_ROUNDS - 1) * channels;
    // The first slot is the first in the link's order.
    this.set(0, 0, age + channels - 1 - (age % channels));
  }

  /** Goes on to the next slot. */
  advance(band: Band): void {
    const twoRounds = 2 * (band.channels as i32);
    if ((++this.age as i32) > this.hopefulSlots(band) + twoRounds) this.age -= twoRounds as u16;
  }

  /** The header's kind, whether it is put off or not. */
  get deed(): Kind {
    const kind = Header.kind(this.header);
    return kind === Kind.VISIT_LATER || kind === Kind.MOVE_LATER ? kind - LATER : kind;
  }

  /** Beats since the deed began, so -1 while it is put off. */
  get beat(): i32 {
    const isPutOff = this.deed !== Header.kind(this.header);
    return (((this.age as i32) - 1) >> Header.pace(this.header)) - (isPutOff as i32);
  }

  /** Beats since the wait at home ended, so negative until then. */
  get overdueBeats(): i32 {
    const homeBeats = (HOME_BEATS >> (Header.patience(this.header) << 2)) & 15;
    return this.beat - ((this.deed === Kind.VISIT) as i32) - homeBeats;
  }

  /** Whether the header is from a sender that searches in every slot, and holds for its stops alone. */
  get isBrief(): bool {
    return Header.kind(this.header) === Kind.SWEEP && Header.pace(this.header) === 0;
  }

  /** Whether so long has passed that the other end may have slept or restarted. */
  isLost(band: Band): bool {
    return (this.age as i32) > this.hopefulSlots(band);
  }

  /** This slot's place in the link's order. It runs on the sender's clock, so all of its headers give the same. */
  place(band: Band): i32 {
    return (Header.phase(band, this.header) + (this.age as i32)) % (band.channels as i32);
  }

  /** Where the receiver waits before it goes to its fall-backs. */
  home(band: Band): i32 {
    return this.deed === Kind.MOVE ? Header.stop(band, this.header, 0) : this.heardAt;
  }

  stop(band: Band): i32 {
    const kind = Header.kind(this.header);
    // Nearly every slot is this one.
    if (kind === Kind.STAY && this.age === 1) return this.heardAt;
    if (kind >= Kind.HOP) {
      const hop = (this.age as i32) - 1;
      return (hop as u32) < band.stops ? Header.stop(band, this.header, hop) : this.searchStop(band);
    }
    const deed = this.deed;
    const beat = this.beat;
    if (beat < 0) return this.heardAt;
    if (beat === 0 && deed === Kind.VISIT) return Header.stop(band, this.header, 0);
    const overdue = this.overdueBeats;
    if (overdue < 0) return this.home(band);
    const stops: i32 = band.stops;
    // With no patience, each fall-back gets one try, and home none.
    const isHasty = Header.patience(this.header) === 0;
    if (overdue >= (isHasty ? stops : FALL_BACK_BEATS)) return this.searchStop(band);
    if (isHasty && overdue === 0 && deed === Kind.MOVE) return this.heardAt;
    // The place picks the fall-back, and not the age: a lost ACK then parts the ends only while one still waits.
    const index = this.place(band) % (isHasty ? stops : stops + 1);
    if (index === stops) return this.home(band);
    return index === 0 && deed !== Kind.STAY ? this.heardAt : Header.stop(band, this.header, index);
  }

  private hopefulSlots(band: Band): i32 {
    if (this.isBrief) return band.stops;
    return (HOPEFUL_BEATS << Header.pace(this.header)) + HOPEFUL_ROUNDS * (band.channels as i32);
  }

  /** A new channel in every slot. Rounds take turns at the header's lowest rate and at rate 0. */
  private searchStop(band: Band): i32 {
    const rates: i32 = band.rates;
    let rate = (((this.age as i32) / (band.channels as i32)) & 1) === 0 ? rates : 0;
    for (let index = 0; index < (band.stops as i32); index++) {
      rate = min(rate, Header.stop(band, this.header, index) % rates);
    }
    return band.channelAt(this.place(band)) * rates + rate;
  }
}
