// What both ends derive from the band's size and the link id. Integers only, as a receiver has no floating point.

import { Code, MAX_CHANNELS, MAX_RATES } from "../abi";
import { scramble } from "../math/random";

/** The header's bits before the phase: version, kind, pace and patience. */
export const FIXED_BITS: i32 = 10;
const HEADER_BITS: i32 = 31;
export const MAX_STOPS: i32 = 4;

function bitsFor(values: i32): i32 {
  return 32 - clz(values - 1);
}

function stopsFor(channels: i32, rates: i32): i32 {
  return min(MAX_STOPS, (HEADER_BITS - FIXED_BITS - bitsFor(channels)) / max(1, bitsFor(channels * rates)));
}

function areCoprime(larger: i32, smaller: i32): bool {
  for (let factor = 2; factor <= smaller; factor++) if (larger % factor === 0 && smaller % factor === 0) return false;
  return true;
}

/** The bytes that a header takes, or why no link can have such a band. */
export function headerBytes(channels: i32, rates: i32): i32 {
  if (channels < 1 || rates < 1) return Code.BAD_SIZE;
  if (channels > MAX_CHANNELS || rates > MAX_RATES) return Code.TOO_MANY_ACTIONS;
  return (FIXED_BITS + bitsFor(channels) + stopsFor(channels, rates) * bitsFor(channels * rates) + 7) >> 3;
}

/** A stop is where a receiver can listen: channel × rates + rate. */
@unmanaged
export class Band {
  channels: u16;
  rates: u8;
  phaseBits: u8;
  stopBits: u8;
  /** How many stops a header names. */
  stops: u8;
  /** The link's own order of the channels starts here, and goes on in strides that reach them all. */
  first: u8;
  stride: u8;

  open(channels: i32, rates: i32, linkId: u32): void {
    this.channels = channels as u16;
    this.rates = rates as u8;
    this.phaseBits = bitsFor(channels) as u8;
    this.stopBits = bitsFor(channels * rates) as u8;
    this.stops = stopsFor(channels, rates) as u8;
    const key = scramble(linkId);
    this.first = (((key & 0xffff) as i32) % channels) as u8;
    // A stride of about a quarter to three quarters of the band steps clear of a wide interferer.
    let stride = (channels >> 2) + (((key >> 16) as i32) % ((channels + 1) >> 1));
    while (stride === 0 || !areCoprime(channels, stride)) stride++;
    this.stride = stride as u8;
  }

  /** Whether `open` could have left it so. */
  describes(channels: i32, rates: i32): bool {
    if (this.channels !== channels || this.rates !== rates || this.stops !== stopsFor(channels, rates)) return false;
    if (this.phaseBits !== bitsFor(channels) || this.stopBits !== bitsFor(channels * rates)) return false;
    return (this.first as i32) < channels && this.stride > 0 && areCoprime(channels, this.stride);
  }

  /** The channel at a place in the link's order, which goes round. */
  channelAt(place: i32): i32 {
    const channels: i32 = this.channels;
    return ((this.first as i32) + (place % channels) * (this.stride as i32)) % channels;
  }
}
