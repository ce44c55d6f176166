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
  /** It stays for a beat, and then visits. */
  VISIT_LATER,
  /** It stays for a beat, and then moves. */
  MOVE_LATER,
  /** It listens at each stop for one slot. */
  HOP,
  /** It hops, and then counts as lost. Its sender is searching, so a dwell that begins meanwhile comes first. */
  SWEEP,
}

/** What makes a VISIT a VISIT_LATER, and a MOVE a MOVE_LATER. */
export const LATER: i32 = 2;
export const MAX_PACE: i32 = 7;
export const MAX_PATIENCE: i32 = 3;

export class Header {
  /** A header that still lacks its stops. */
  @inline static of(kind: Kind, pace: i32, patience: i32, phase: i32): i32 {
    return VERSION | (kind << 2) | (pace << 5) | (patience << 8) | (phase << FIXED_BITS);
  }

  static withStop(band: Band, header: i32, index: i32, stop: i32): i32 {
    return header | (stop << Header.stopAt(band, index));
  }

  @inline static kind(header: i32): Kind {
    return (header >> 2) & 7;
  }

  /** A beat, the unit of waiting, is 2^pace slots: about the time from one packet to the next. */
  @inline static pace(header: i32): i32 {
    return (header >> 5) & MAX_PACE;
  }

  /** A code for how many beats the receiver waits. */
  @inline static patience(header: i32): i32 {
    return (header >> 8) & MAX_PATIENCE;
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
    if ((header & 3) !== VERSION || Header.kind(header) > Kind.SWEEP) return false;
    for (let index = 0; index < (band.stops as i32); index++) {
      if (Header.stop(band, header, index) >= channels * (band.rates as i32)) return false;
    }
    return Header.phase(band, header) < channels && header >>> Header.stopAt(band, band.stops) === 0;
  }

  /** The lowest bit of a stop. */
  @inline private static stopAt(band: Band, index: i32): i32 {
    return FIXED_BITS + (band.phaseBits as i32) + index * (band.stopBits as i32);
  }
}
