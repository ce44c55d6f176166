// What is believed before any packet.

import { Shape } from "../../abi";
import { clearWords } from "../../math/arrays";
import { exp2, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import {
  ACK_SPREAD_DB,
  DELIVERY_LOSS_PACKETS,
  DELIVERY_LOSS_PRIOR,
  DELIVERY_MISFIT,
  DRIFT_PRIOR_DB2,
  FIRST_READING_DB,
  LEVEL_LOSS_OCTAVES,
  LINK_LOSS_PACKETS,
  LINK_PRIOR_DB,
  LOSS_PRIOR,
  LOSS_SLOPE,
  MARGIN_PRIOR_DB,
  NOISE_PRIOR_DB,
  POWER_ERROR_DB,
  RATE_STEP_DB,
  READING_MISFIT_DB2,
  READING_OFFSET_DB,
  REWARD_MISFIT_DB2,
  SPREAD_PRIOR_DB,
  THRESHOLD_ERROR_DB,
  UNKNOWN_THRESHOLD_DB,
  UNSEEN_DRIFT_DB2,
  UNSEEN_FADING_DB,
} from "./constants";
import { Beliefs, Kind, MAX_DB, NO_ACTION } from "./state";

function clear(from: usize, to: usize): void {
  clearWords(from, (to - from) as i32);
}

/** In dB². */
export function spreadPrior(beliefs: Beliefs): f32 {
  return beliefs.hasReadings ? SPREAD_PRIOR_DB * SPREAD_PRIOR_DB : ACK_SPREAD_DB * ACK_SPREAD_DB;
}

/** In dB². */
export function leastReadingMisfit(beliefs: Beliefs): f32 {
  return beliefs.kind === Kind.REWARD ? REWARD_MISFIT_DB2 : READING_MISFIT_DB2;
}

/** Forgets all but the kind of feedback and the reward scale. */
export function restart(node: Node, beliefs: Beliefs): void {
  clear(node.state + offsetof<Beliefs>("clock"), changetype<usize>(beliefs.scale));
  clear(changetype<usize>(beliefs.link), changetype<usize>(beliefs.tally(node, node.actions)));
  beliefs.next = beliefs.latestAction = beliefs.goodAction = NO_ACTION;
  beliefs.home = beliefs.turn = node.random.below(node.channels);

  const isBare = beliefs.kind === Kind.REWARD;
  const hasReadings = beliefs.hasReadings;
  let middleDb = MARGIN_PRIOR_DB;
  for (let level = 0; level < (node.levels as i32); level++) {
    beliefs.level(level).set(isBare ? 0 : node.powerDbm[level], isBare ? NOISE_PRIOR_DB : POWER_ERROR_DB);
    middleDb -= node.powerDbm[level] / (node.levels as f32);
  }
  for (let level = 0; level < (node.levels as i32); level++) {
    beliefs.level(level).lossOdds = exp2(
      -LOSS_SLOPE * Pick.within(node.powerDbm[level] + middleDb - MARGIN_PRIOR_DB, -30, 30),
    );
    beliefs.level(level).lossVariance = LEVEL_LOSS_OCTAVES * LEVEL_LOSS_OCTAVES;
  }
  // The lowest rate is the reference, and what all rates share is the receiver's term.
  for (let rate = 0, thresholdDb = -RATE_STEP_DB; rate < node.rates; rate++) {
    const isStated = node.knowsMinSinr(rate);
    thresholdDb = isStated ? node.rateMinSinrDb[rate] : thresholdDb + RATE_STEP_DB;
    beliefs.rate(node, rate).set(thresholdDb, rate === 0 ? 0 : isStated ? THRESHOLD_ERROR_DB : UNKNOWN_THRESHOLD_DB);
    middleDb += thresholdDb / (node.rates as f32);
  }
  // ACKs alone cannot tell a deaf receiver from a weak link.
  beliefs.receiver.set(0, !hasReadings ? 0 : node.knowsMinSinr(0) ? READING_OFFSET_DB : UNKNOWN_THRESHOLD_DB);
  beliefs.link.set(isBare ? 0 : middleDb, hasReadings ? FIRST_READING_DB : LINK_PRIOR_DB);

  beliefs.ceilingDb = -MAX_DB;
  beliefs.spread = spreadPrior(beliefs);
  beliefs.noise = hasReadings ? NOISE_PRIOR_DB * NOISE_PRIOR_DB : UNSEEN_FADING_DB * UNSEEN_FADING_DB;
  beliefs.drift = hasReadings ? DRIFT_PRIOR_DB2 : UNSEEN_DRIFT_DB2;
  beliefs.readingMisfit = leastReadingMisfit(beliefs);
  beliefs.deliveryMisfit = DELIVERY_MISFIT;
  const countsDeliveries = hasReadings && node.shape === Shape.DELIVERY && node.rates === 1;
  beliefs.lossRate = countsDeliveries ? DELIVERY_LOSS_PRIOR : LOSS_PRIOR;
  beliefs.lossTrials = countsDeliveries ? DELIVERY_LOSS_PACKETS : LINK_LOSS_PACKETS;
}
