// What to expect of an action: its reading, and its chance of delivery. The model speaks first, and the action's own
// tally then overrules it, the more so the more packets it holds and the further the two are apart.

import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import {
  BAND_HAZARD_CHANGES,
  CEILING_READINGS,
  CHANGE_SPILL,
  CHANNEL_HAZARD_CHANGES,
  CHANNEL_LOSS_PACKETS,
  COMMON_DRIFT_DB2,
  DELIVERY_FLOOR,
  EARLY_CHANGES,
  ERROR_CURVE_DB,
  HAZARD_PRIOR,
  JUMP_DB,
  MIN_SLOTS_PER_CHANGE,
  NEW_DISTURBANCE_SLOTS,
  OVERRULING_CHI2,
  PASSING_DB2,
  PEAK_PULL,
  REVERSION_AGES,
  UNSEEN_ALIKE,
} from "./constants";
import { Beliefs, Channel, Gaussian, Kind, Level, Regime, Tally, TINY } from "./state";

/** A logistic curve of this slope is closest to the normal distribution's. */
export const PROBIT_SLOPE: f32 = 1.7;

/** Close to e^−x for x ≥ 0, at a third of the cost. It falls as a power far out, and never reaches 0. */
export function decay(x: f32): f32 {
  const eighth: f32 = 0.125 * x;
  let root: f32 = 1 / (1 + eighth * (1 + 0.5 * eighth));
  root *= root;
  root *= root;
  return root * root + 1e-7;
}

export function logistic(logit: f32): f32 {
  const odds = decay(abs(logit));
  return (logit > 0 ? 1 : odds) / (1 + odds);
}

/** Draws an estimate toward a measurement whose error has this variance. A wide gap is a fault in the estimate. */
function overrule(estimate: Gaussian, measured: f32, error: f32): void {
  const gap = measured - estimate.mean;
  const variance = estimate.variance + Pick.higher(gap * gap - OVERRULING_CHI2 * error, 0);
  const gain = variance / (variance + error);
  estimate.mean += gain * gap;
  estimate.variance = gain * error;
}

/** Working memory: one channel as it stands now, under three hypotheses, and one action under one of them. */
@unmanaged
export class Forecast {
  /** Slots since the channel was used. */
  awaySlots: f32;
  /** The chances that its usual regime is in force, its candidate, or a new one. */
  usualChance: f32;
  candidateChance: f32;
  freshChance: f32;
  /** The chance that the candidate, if it was in force, has given way to the usual one since. */
  reversion: f32;

  /** By the model alone. */
  modelDb: f32;
  modelVariance: f32;
  modelDelivery: f32;
  modelDeliveryVariance: f32;
  /** The chance of clearing the threshold, its logit's slope for each dB, and the chance of a loss all the same. */
  clearing: f32;
  slope: f32;
  lossRate: f32;
  /** That chance against the channel's own, which the level alters. */
  exposure: f32;

  @inline static bytes(): i32 {
    return (offsetof<Forecast>() + 3 * offsetof<Regime>() + 3 * offsetof<Gaussian>()) as i32;
  }

  @inline static of(node: Node): Forecast {
    return changetype<Forecast>(node.work);
  }

  @inline get usual(): Regime {
    return changetype<Regime>(changetype<usize>(this) + offsetof<Forecast>());
  }

  @inline get candidate(): Regime {
    return changetype<Regime>(changetype<usize>(this.usual) + offsetof<Regime>());
  }

  @inline get fresh(): Regime {
    return changetype<Regime>(changetype<usize>(this.usual) + 2 * offsetof<Regime>());
  }

  /** The action's mean reading in dB, its delivery ratio, and what it earns before its cost. */
  @inline get reading(): Gaussian {
    return changetype<Gaussian>(changetype<usize>(this.usual) + 3 * offsetof<Regime>());
  }

  @inline get delivery(): Gaussian {
    return changetype<Gaussian>(changetype<usize>(this.reading) + offsetof<Gaussian>());
  }

  @inline get earnings(): Gaussian {
    return changetype<Gaussian>(changetype<usize>(this.reading) + 2 * offsetof<Gaussian>());
  }

  /** Carries a channel's beliefs over the slots since it was used. They drift toward the band's, and may have jumped. */
  project(beliefs: Beliefs, channel: Channel): void {
    const slots = (beliefs.clock + 1 - channel.usedAt) as f32;
    const drifted = beliefs.drift * slots;
    const isSeen = channel.isSeen !== 0;
    const kept: f32 = isSeen ? 1 / (1 + drifted / (COMMON_DRIFT_DB2 + beliefs.spread)) : 0;
    Forecast.age(beliefs, this.usual, channel.usual, kept);
    Forecast.age(beliefs, this.candidate, channel.candidate, kept);
    const fresh = this.fresh;
    fresh.set(beliefs.centreDb + (isSeen ? PEAK_PULL * (channel.peakDb - beliefs.centreDb) : 0), JUMP_DB);
    fresh.losses = 0;
    fresh.trials = 0;

    // A channel's hazard is its own rate of change, with the band's as a first guess.
    const bandSlots = BAND_HAZARD_CHANGES / HAZARD_PRIOR + beliefs.watchedSlots;
    const guessSlots = (CHANNEL_HAZARD_CHANGES * bandSlots) / (BAND_HAZARD_CHANGES + beliefs.changes);
    const changes = CHANNEL_HAZARD_CHANGES + channel.changes;
    const hazard = changes / (guessSlots + channel.watchedSlots + MIN_SLOTS_PER_CHANGE * changes);
    const early = EARLY_CHANGES / (channel.watchedSlots + 30);
    const alarms = (beliefs.alarms - channel.alarms) as f32;
    const unchanged: f32 = isSeen ? 1 / (1 + (hazard + early) * slots + CHANGE_SPILL * alarms) : UNSEEN_ALIKE;
    const lifetime = NEW_DISTURBANCE_SLOTS + REVERSION_AGES * channel.candidateSlots;
    const lasting: f32 = 1 / (1 + slots / lifetime);
    const candidateChance = unchanged * channel.suspicion * lasting;
    this.awaySlots = slots;
    this.reversion = 1 - lasting;
    this.candidateChance = candidateChance;
    this.usualChance = unchanged - candidateChance;
    this.freshChance = 1 - unchanged + TINY;
  }

  /** Under the usual regime, which the tally belongs to. */
  predictUsual(beliefs: Beliefs, level: Level, rate: Gaussian, tally: Tally): void {
    this.predict(beliefs, this.usual, level, rate);
    const sent = tally.sent;
    const delivered = tally.delivered;
    const reading = this.reading;
    reading.variance += beliefs.readingMisfit;
    if (delivered > 0 && beliefs.hasReadings) {
      // A few low readings may be a neighbour's doing.
      const passing: f32 = tally.readingDb < reading.mean ? PASSING_DB2 / delivered : 0;
      overrule(reading, tally.readingDb, (beliefs.noise + passing) / delivered);
    }
    if (beliefs.kind === Kind.REWARD) return;

    const delivery = this.delivery;
    const expected = delivery.mean;
    delivery.variance += beliefs.deliveryMisfit * (expected * (1 - expected) + DELIVERY_FLOOR);
    if (sent > 0) {
      // A packet's variance is taken from a ratio that is never quite 0 or 1.
      const ratio = (delivered + 2 * expected + 0.1) / (sent + 2.2);
      overrule(delivery, delivered / sent, (ratio * (1 - ratio)) / sent);
    }
  }

  /** By the model alone. */
  predict(beliefs: Beliefs, regime: Regime, level: Level, rate: Gaussian): void {
    const sinrDb = beliefs.link.mean + regime.mean + level.mean;
    const variance = beliefs.link.variance + regime.variance + level.variance;
    // A reading past the ceiling shows little of the doubt in the SINR.
    const isFlattened = beliefs.ceilingReadings > CEILING_READINGS && sinrDb > beliefs.ceilingDb;
    this.reading.mean = this.modelDb = isFlattened ? beliefs.ceilingDb : sinrDb;
    this.modelVariance = variance;
    this.reading.variance = isFlattened ? 0.1 * variance : variance;
    if (beliefs.kind === Kind.REWARD) {
      this.delivery.set(1, 0);
      this.clearing = 1;
      this.exposure = 0;
      return;
    }

    const doubt = variance + beliefs.receiver.variance + rate.variance;
    const total = doubt + beliefs.noise + ERROR_CURVE_DB * ERROR_CURVE_DB;
    const slope = PROBIT_SLOPE / sqrt(total);
    const clearing = logistic(slope * (sinrDb - beliefs.receiver.mean - rate.mean));
    const trials = regime.trials + CHANNEL_LOSS_PACKETS;
    const losses = regime.losses + CHANNEL_LOSS_PACKETS * beliefs.lossRate;
    const exposure = (level.lossOdds * trials) / (Pick.higher(trials - losses, 0.01) + level.lossOdds * losses);
    const lossRate = (exposure * losses) / trials;
    this.exposure = exposure;
    const delivery: f32 = (1 - lossRate) * clearing;
    this.slope = slope;
    this.clearing = clearing;
    this.lossRate = lossRate;

    // Of a packet's variance, the share that is doubt in the margin is the variance of its chance; less in the tails.
    const share = doubt / total;
    const bernoulli = clearing * (1 - clearing);
    const ofMargin: f32 = (1 - lossRate) * bernoulli * share * (share + 2.2 * bernoulli * (1 - share));
    const ofLevel: f32 = 0.48 * level.lossVariance * lossRate * (1 - lossRate);
    const ofLosses = clearing * clearing * lossRate * (1 / (trials + 1) + ofLevel);
    this.delivery.mean = this.modelDelivery = delivery + TINY;
    this.delivery.variance = this.modelDeliveryVariance = (1 - lossRate) * (ofMargin + ofLosses);
  }

  private static age(beliefs: Beliefs, to: Regime, from: Regime, kept: f32): void {
    to.mean = beliefs.centreDb + kept * (from.mean - beliefs.centreDb);
    to.variance = beliefs.spread + kept * kept * (from.variance - beliefs.spread);
    to.losses = from.losses * kept + TINY;
    to.trials = from.trials * kept + TINY;
  }
}
