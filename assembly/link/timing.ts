// How long the receiver is asked to wait: a beat fits the gap between packets, and the patience fits the losses.

import { Kind, MAX_PACE, MAX_PATIENCE } from "./header";
import { Sender } from "./state";

/** Both running figures are kept in sixteenths. */
const ONE: i32 = 16;
const FIRST_PATIENCE: i32 = 36;
/** What a retry adds to the patience, by where it went and how it fared. */
const HOME_WORKED: i32 = 12;
const HOME_FAILED: i32 = -6;
const AWAY_WORKED: i32 = -4;
const AWAY_FAILED: i32 = 6;
/** With no patience there is no retry at home to weigh against it, so it only tempts the link to try one. */
const FLIGHT_FAILED: i32 = 3;

export function startTiming(sender: Sender): void {
  sender.meanGap = ONE as u16;
  sender.patienceScore = FIRST_PATIENCE as u8;
}

/** The mean gap, if this slot has a packet. The newest gap weighs an eighth. */
function meanGapNow(sender: Sender): i32 {
  return (7 * (sender.meanGap as i32) + ONE * max(sender.gap as i32, 1)) >> 3;
}

/** The shortest beat that is no shorter than the mean gap, give or take a quarter of a slot. */
export function paceNow(sender: Sender): i32 {
  return 32 - clz((meanGapNow(sender) - ONE / 4 - 1) / ONE);
}

export function patienceNow(sender: Sender): i32 {
  return (sender.patienceScore as i32) / ONE;
}

export function timeSlot(sender: Sender): void {
  if ((sender.gap as i32) < 1 << MAX_PACE) sender.gap++;
}

/**
 * A retry in the last beat at home or the first beyond votes for its own side if it worked, and for the other if it
 * failed. So the ends wait out chance losses, and flee bursts. A wait that ran out with no miss was too short.
 */
function voteOf(sender: Sender, stop: i32, isAcked: bool): i32 {
  const acked = sender.acked;
  if (sender.misses === 0 && acked.age <= 1) return 0;
  const overdue = acked.overdueBeats;
  if (acked.header === 0 || acked.deed >= Kind.HOP || overdue < -1) return 0;
  if (sender.misses === 0) return overdue < 0 ? 0 : HOME_WORKED;
  // The first packet after a visit is no retry.
  if (overdue > 0 || (sender.misses === 1 && acked.deed === Kind.VISIT && acked.beat === 1)) return 0;
  if (stop === acked.home(sender)) return isAcked ? HOME_WORKED : HOME_FAILED;
  if (isAcked) return AWAY_WORKED;
  return patienceNow(sender) === 0 ? FLIGHT_FAILED : AWAY_FAILED;
}

/** A packet was sent. */
export function timePacket(sender: Sender, stop: i32, isAcked: bool): void {
  sender.meanGap = meanGapNow(sender) as u16;
  sender.gap = 0;
  const score = (sender.patienceScore as i32) + voteOf(sender, stop, isAcked);
  sender.patienceScore = max(0, min(score, ONE * (MAX_PATIENCE + 1) - 1)) as u8;
}

export function timingIsSound(sender: Sender): bool {
  const meanGap: i32 = sender.meanGap;
  const gapsFit = meanGap >= ONE && meanGap <= ONE << MAX_PACE && (sender.gap as i32) <= 1 << MAX_PACE;
  return gapsFit && patienceNow(sender) <= MAX_PATIENCE;
}
