// The header's fields. docs/link.md gives them bit by bit.

import { Band, FIXED_BITS } from "./band";

const VERSION: i32 = 1;

/** What a receiver does first, once it has heard the header. */
export enum Kind {
  /** It waits where it is. */
  STAY,
  /** It listens at the first stop for a beat, comes back, and waits. */
  VISIT,
  /** It waits at the first stop, and where it is now becomes its first fall-back. */
  MOVE,
  /** It listens at each stop for one slot. */
  HOP,
}

export const MAX_PACE: i32 = 7;
export const MAX_PATIENCE: i32 = 3;
/** Hops need no patience. This value in its place keeps the search that follows them from trying rate 0. */
export const KEEPS_RATE: i32 = 1;

export class Header {
  /** A header that still lacks its stops. */
  static of(kind: Kind, pace: i32, patience: i32, phase: i32): i32 {
    return VERSION | (kind << 2) | (pace << 4) | (patience << 7) | (phase << FIXED_BITS);
  }

  static withStop(band: Band, header: i32, index: i32, stop: i32): i32 {
    return header | (stop << Header.stopAt(band, index));
  }

  @inline static kind(header: i32): Kind {
    return (header >> 2) & 3;
  }

  /** A beat, the unit of waiting, is 2^pace slots: about the time from one packet to the next. */
  @inline static pace(header: i32): i32 {
    return (header >> 4) & MAX_PACE;
  }

  /** A code for how many beats the receiver waits. */
  @inline static patience(header: i32): i32 {
    return (header >> 7) & MAX_PATIENCE;
  }

  /** The header's own slot's place in the link's order. */
  static phase(band: Band, header: i32): i32 {
    return (header >> FIXED_BITS) & ((1 << band.phaseBits) - 1);
  }

  static stop(band: Band, header: i32, index: i32): i32 {
    return (header >> Header.stopAt(band, index)) & ((1 << band.stopBits) - 1);
  }

  /** Whether a sender of this version and band could have written it. */
  static fits(band: Band, header: i32): bool {
    const channels: i32 = band.channels;
    if ((header & 3) !== VERSION || header >>> Header.stopAt(band, band.stops) !== 0) return false;
    for (let index = 0; index < (band.stops as i32); index++) {
      if (Header.stop(band, header, index) >= channels * (band.rates as i32)) return false;
    }
    return Header.phase(band, header) < channels;
  }

  /** The lowest bit of a stop. */
  @inline private static stopAt(band: Band, index: i32): i32 {
    return FIXED_BITS + (band.phaseBits as i32) + index * (band.stopBits as i32);
  }
}
