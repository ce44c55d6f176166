// The receiving end. It needs no node and no floating point. Receivers lie in the arena's tail, from its end down.

import { Code, RECEIVER_BYTES } from "../abi";
import { MAX_RECEIVERS } from "../config";
import { ARENA_END, nextSerial, resizeTail, tailBytes } from "../node/arena";
import { Band, headerBytes } from "./band";
import { Header } from "./header";
import { Schedule } from "./schedule";

/** A handle is this bit, which no node's has, above a serial number above a place. */
const RECEIVER_BIT: i32 = 1 << 30;
const PLACE_BITS: i32 = 10;
const NOT_YET: i32 = -1;
const SEARCH: i32 = -1;
/** How many channels, from the start of the link's order, a new receiver favours. */
const ANCHORS: i32 = 3;

@unmanaged
class Receiver extends Band {
  /** Slots into the cycle. No header sets it back, so none can keep the receiver from a channel. */
  cycleSlot: i32;
  /** 0 if the place is free. */
  handle: i32;
  /** This slot's stop, or NOT_YET. */
  tunedTo: i32;

  @inline get schedule(): Schedule {
    return changetype<Schedule>(changetype<usize>(this) + offsetof<Receiver>());
  }
}

function periodSlots(receiver: Receiver): i32 {
  return 3 * (receiver.channels as i32) + 1;
}

/**
 * Whether this slot is the cycle's. A sweep's header yields to a dwell that began after it. Otherwise a channel that
 * delivers packets but no ACKs could keep the receiver for ever from one that works.
 */
function followsCycle(receiver: Receiver): bool {
  const schedule = receiver.schedule;
  const dwelt = (receiver.cycleSlot % periodSlots(receiver)) - (receiver.channels as i32);
  return schedule.isLost(receiver) || (schedule.isBrief && (dwelt as u32) < (schedule.age as u32));
}

/**
 * Goes on round the cycle of a lost receiver, and gives this slot's stop, or SEARCH. A round of the search, which finds
 * a sender that has kept time, comes before each dwell, which finds any. A dwell outlasts the two rounds of a sweep, by
 * a slot that keeps it out of time with regular traffic. Every other one is at rate 0. The rest go through the other
 * rates, for a sender whose limits bar rate 0.
 */
function nextCycleStop(receiver: Receiver): i32 {
  const channels: i32 = receiver.channels;
  const rates: i32 = receiver.rates;
  const period = periodSlots(receiver);
  const slot = receiver.cycleSlot;
  receiver.cycleSlot = (slot + 1) % (period * channels * max(1, 2 * (rates - 1)));
  const dwell = slot / period;
  if (slot % period < channels) {
    // A receiver that has heard nothing has no time to keep, so it waits where a new sender begins.
    return receiver.schedule.header === 0 && dwell > 0 ? receiver.channelAt(dwell % ANCHORS) * rates : SEARCH;
  }
  if (rates === 1) return receiver.channelAt(dwell);
  const pair = dwell >> 1;
  if ((dwell & 1) === 0) return receiver.channelAt(pair) * rates;
  return receiver.channelAt(pair / (rates - 1)) * rates + 1 + (pair % (rates - 1));
}

function receiverAt(place: i32): Receiver {
  return changetype<Receiver>(ARENA_END - (place + 1) * RECEIVER_BYTES);
}

function isInTail(place: i32): bool {
  return place * RECEIVER_BYTES < tailBytes();
}

function placeOf(handle: i32): i32 {
  return handle & ((1 << PLACE_BITS) - 1);
}

function isOpen(handle: i32): bool {
  return handle !== 0 && isInTail(placeOf(handle)) && receiverAt(placeOf(handle)).handle === handle;
}

export function openReceiver(channels: i32, rates: i32, linkId: i32): i32 {
  const refusal = headerBytes(channels, rates);
  if (refusal < 0) return refusal;
  let place = 0;
  while (isInTail(place) && receiverAt(place).handle !== 0) place++;
  if (place >= MAX_RECEIVERS || !resizeTail(max((place + 1) * RECEIVER_BYTES, tailBytes()))) return Code.NO_ROOM;
  const receiver = receiverAt(place);
  receiver.open(channels, rates, linkId);
  receiver.schedule.start(receiver);
  receiver.cycleSlot = 0;
  receiver.tunedTo = NOT_YET;
  receiver.handle = RECEIVER_BIT | (nextSerial() << PLACE_BITS) | place;
  return receiver.handle;
}

export function closeReceiver(handle: i32): i32 {
  if (!isOpen(handle)) return Code.BAD_HANDLE;
  receiverAt(placeOf(handle)).handle = 0;
  let kept = tailBytes();
  while (kept > 0 && changetype<Receiver>(ARENA_END - kept).handle === 0) kept -= RECEIVER_BYTES;
  resizeTail(kept);
  return 0;
}

export function listen(handle: i32): i32 {
  if (!isOpen(handle)) return Code.BAD_HANDLE;
  const receiver = receiverAt(placeOf(handle));
  const schedule = receiver.schedule;
  schedule.advance(receiver);
  const isCycling = followsCycle(receiver);
  const cycleStop = nextCycleStop(receiver);
  receiver.tunedTo = isCycling && cycleStop !== SEARCH ? cycleStop : schedule.stop(receiver);
  return receiver.tunedTo;
}

export function heard(handle: i32, header: i32): i32 {
  if (!isOpen(handle)) return Code.BAD_HANDLE;
  const receiver = receiverAt(placeOf(handle));
  if (receiver.tunedTo === NOT_YET) return Code.NO_SELECT;
  if (!Header.fits(receiver, header)) return Code.BAD_HEADER;
  receiver.schedule.set(header, receiver.tunedTo);
  return 0;
}
