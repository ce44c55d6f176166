// How long the receiver is asked to wait: a beat fits the gap between packets, and the patience fits the losses.

import { Header, MAX_PACE, MAX_PATIENCE } from "./header";
import { homeBeats } from "./schedule";
import { Sender } from "./state";

/** Both running figures are kept in sixteenths. */
const ONE: i32 = 16;
/** How far one run of misses moves the patience. */
const PATIENCE_STEP: i32 = 4;

export function startTiming(sender: Sender): void {
  sender.meanGap = ONE as u16;
  sender.patienceScore = (ONE + ONE / 2) as u8;
}

/** The mean gap, if this slot has a packet. The newest gap weighs a quarter. */
export function meanGapNow(sender: Sender): i32 {
  const gap = min((sender.gap as i32) + 1, 1 << MAX_PACE);
  return (3 * (sender.meanGap as i32) + ONE * gap) >> 2;
}

/** The shortest beat that is no shorter than the mean gap, give or take a quarter of a slot. */
export function paceNow(sender: Sender): i32 {
  return 32 - clz((meanGapNow(sender) - ONE / 4 - 1) / ONE);
}

export function patienceNow(sender: Sender): i32 {
  return (sender.patienceScore as i32) / ONE;
}

/**
 * An ACK has ended a run of misses. The last try at home and the first at a fall-back each vote: a try that worked
 * for its own side, and one that failed for the other. So the ends wait out chance losses, and flee bursts.
 */
export function adaptPatience(sender: Sender, isHome: bool): void {
  const misses: i32 = sender.misses;
  const tries = homeBeats(Header.patience(sender.header));
  let votes = (misses >= tries - 1) as i32;
  if (!isHome) votes = (misses <= tries ? -1 : 1) - ((tries > 1) as i32);
  const score = (sender.patienceScore as i32) + PATIENCE_STEP * votes;
  sender.patienceScore = max(0, min(score, ONE * (MAX_PATIENCE + 1) - 1)) as u8;
}

export function timingIsSound(sender: Sender): bool {
  return (
    (sender.meanGap as i32) >= ONE && (sender.meanGap as i32) <= ONE << MAX_PACE && patienceNow(sender) <= MAX_PATIENCE
  );
}
