// Where a receiver listens. That follows from the last header that it heard, where it heard it, and how many slots
// ago: its age, which is 1 in the next slot. The sender runs this same code to know where the receiver can be.

import { Band } from "./band";
import { Header, KEEPS_RATE, Kind } from "./header";

/** The quick search ends after this many beats, which outlast any header's stops, and rounds of the band. */
const QUICK_BEATS: i32 = 32;
const QUICK_ROUNDS: i32 = 4;

/** Beats at the first place of waiting: 1, 2, 3 or 5. */
export function homeBeats(patience: i32): i32 {
  return (0x5321 >> (patience << 2)) & 15;
}

/** Beats at each fall-back: 1, 1, 2 or 3. */
function fallBackBeats(patience: i32): i32 {
  return (homeBeats(patience) + 1) >> 1;
}

/** The last age before the slow search. */
export function quickSlots(band: Band, header: i32): i32 {
  return (QUICK_BEATS << Header.pace(header)) + QUICK_ROUNDS * (band.channels as i32);
}

/** Long enough to see the whole of a sweep, which takes two rounds. */
function dwellSlots(band: Band): i32 {
  return 2 * (band.channels as i32);
}

/** The last age before the slow search starts over. The odd slot keeps it out of time with regular traffic. */
export function oldestAge(band: Band, header: i32): i32 {
  const dwells = (band.channels as i32) * max(1, 2 * ((band.rates as i32) - 1));
  return quickSlots(band, header) + dwells * dwellSlots(band) + 1;
}

/** Where a receiver waits before it goes to its fall-backs. */
export function homeStop(band: Band, header: i32, heardAt: i32): i32 {
  return Header.kind(header) === Kind.MOVE ? Header.stop(band, header, 0) : heardAt;
}

/** The stop that the header names for this age, or -1 once they have run out. */
function announcedStop(band: Band, header: i32, heardAt: i32, age: i32): i32 {
  const kind = Header.kind(header);
  const stops: i32 = band.stops;
  if (kind === Kind.HOP) return age <= stops ? Header.stop(band, header, age - 1) : -1;
  const isVisit = (kind === Kind.VISIT) as i32;
  const beat = ((age - 1) >> Header.pace(header)) - isVisit;
  if (beat < 0) return Header.stop(band, header, 0);
  const patience = Header.patience(header);
  if (beat < homeBeats(patience)) return homeStop(band, header, heardAt);
  const index = (beat - homeBeats(patience)) / fallBackBeats(patience) + isVisit;
  if (index >= stops) return -1;
  return kind === Kind.MOVE && index === 0 ? heardAt : Header.stop(band, header, index);
}

/**
 * A new channel in every slot. The phase ties it to the sender's clock and not to the age, so it does not matter
 * which header the receiver heard last. Rounds take turns at the header's lowest rate and at rate 0.
 */
function quickSearchStop(band: Band, header: i32, age: i32): i32 {
  const rates: i32 = band.rates;
  const keepsRate = Header.kind(header) === Kind.HOP && Header.patience(header) === KEEPS_RATE;
  let rate = keepsRate || ((age / (band.channels as i32)) & 1) === 0 ? rates : 0;
  for (let index = 0; index < (band.stops as i32); index++) rate = min(rate, Header.stop(band, header, index) % rates);
  return band.channelAt(Header.phase(band, header) + age) * rates + rate;
}

/** Every other dwell is at rate 0. The rest go through the other rates, for a sender whose limits bar rate 0. */
function slowSearchStop(band: Band, slots: i32): i32 {
  const rates: i32 = band.rates;
  const dwell = slots / dwellSlots(band);
  if (rates === 1) return band.channelAt(dwell);
  const pair = dwell >> 1;
  if ((dwell & 1) === 0) return band.channelAt(pair) * rates;
  return band.channelAt(pair / (rates - 1)) * rates + 1 + (pair % (rates - 1));
}

export function scheduledStop(band: Band, header: i32, heardAt: i32, age: i32): i32 {
  const slowSlots = age - quickSlots(band, header) - 1;
  if (slowSlots >= 0) return slowSearchStop(band, slowSlots);
  const stop = announcedStop(band, header, heardAt, age);
  return stop >= 0 ? stop : quickSearchStop(band, header, age);
}

/** A receiver's whole state. A sender keeps one too: that of a receiver that has heard nothing since the last ACK. */
@unmanaged
export class Listener extends Band {
  /** 0 until one is heard. */
  header: i32;
  age: i32;
  heardAt: u16;

  /** With nothing heard, one quick round finds a sender that started in the same slot. */
  start(channels: i32, rates: i32, linkId: u32): void {
    this.open(channels, rates, linkId);
    this.hear(0, 0, quickSlots(this, 0) - channels);
  }

  hear(header: i32, stop: i32, slotsAgo: i32): void {
    this.header = header;
    this.heardAt = stop as u16;
    this.age = slotsAgo;
  }

  /** Goes on to the next slot, and gives its stop. */
  advance(): i32 {
    this.age = (this.age < oldestAge(this, this.header) ? this.age : quickSlots(this, this.header)) + 1;
    return this.stop;
  }

  get home(): i32 {
    return homeStop(this, this.header, this.heardAt);
  }

  get stop(): i32 {
    return scheduledStop(this, this.header, this.heardAt, this.age);
  }

  get searchesSlowly(): bool {
    return this.age > quickSlots(this, this.header);
  }
}
