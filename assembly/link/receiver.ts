// The receiving end. It needs no node and no floating point. Receivers lie in the arena's tail, from its end down.

import { Code, RECEIVER_BYTES } from "../abi";
import { MAX_RECEIVERS } from "../config";
import { ARENA_END, nextSerial, resizeTail, tailBytes } from "../node/arena";
import { headerBytes } from "./band";
import { Header } from "./header";
import { Listener } from "./schedule";

/** A handle is this bit, which no node's has, above a serial number above a place. */
const RECEIVER_BIT: i32 = 1 << 30;
const PLACE_BITS: i32 = 10;
const NOT_YET: i32 = -1;

@unmanaged
class Receiver extends Listener {
  /** This slot's stop, or NOT_YET. */
  tunedTo: i16;
  /** 0 if the place is free. */
  handle: i32;
}

function receiverAt(place: i32): Receiver {
  return changetype<Receiver>(ARENA_END - (place + 1) * RECEIVER_BYTES);
}

function places(): i32 {
  return tailBytes() / RECEIVER_BYTES;
}

function placeOf(handle: i32): i32 {
  return handle & ((1 << PLACE_BITS) - 1);
}

function isOpen(handle: i32): bool {
  return handle !== 0 && placeOf(handle) < places() && receiverAt(placeOf(handle)).handle === handle;
}

export function openReceiver(channels: i32, rates: i32, linkId: i32): i32 {
  const refusal = headerBytes(channels, rates);
  if (refusal < 0) return refusal;
  let place = 0;
  while (place < places() && receiverAt(place).handle !== 0) place++;
  if (place >= MAX_RECEIVERS || !resizeTail(max(place + 1, places()) * RECEIVER_BYTES)) return Code.NO_ROOM;
  const receiver = receiverAt(place);
  receiver.start(channels, rates, linkId);
  receiver.tunedTo = NOT_YET as i16;
  receiver.handle = RECEIVER_BIT | (nextSerial() << PLACE_BITS) | place;
  return receiver.handle;
}

export function closeReceiver(handle: i32): i32 {
  if (!isOpen(handle)) return Code.BAD_HANDLE;
  receiverAt(placeOf(handle)).handle = 0;
  let kept = places();
  while (kept > 0 && receiverAt(kept - 1).handle === 0) kept--;
  resizeTail(kept * RECEIVER_BYTES);
  return 0;
}

export function listen(handle: i32): i32 {
  if (!isOpen(handle)) return Code.BAD_HANDLE;
  const receiver = receiverAt(placeOf(handle));
  receiver.tunedTo = receiver.advance() as i16;
  return receiver.tunedTo;
}

export function heard(handle: i32, header: i32): i32 {
  if (!isOpen(handle)) return Code.BAD_HANDLE;
  const receiver = receiverAt(placeOf(handle));
  if (receiver.tunedTo === NOT_YET) return Code.NO_SELECT;
  if (!Header.fits(receiver, header)) return Code.BAD_HEADER;
  receiver.hear(header, receiver.tunedTo, 0);
  return 0;
}
