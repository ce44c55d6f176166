// From forecasts to what a channel is worth. Trying an action that seems worse costs one slot, and if it proves better,
// pays for about as long as it would otherwise have been left alone. So its index is its expected reward, plus its
// expected improvement on the best action times a share of the slots since it was tried. A quiet band is then barely
// explored, and a node that earns all there is to earn does not explore at all.

import { Shape } from "../../abi";
import { OCTAVES_PER_DB, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { cost, Evidence, lossEarning } from "../../node/utility";
import {
  ACK_CHANGE_FACTOR,
  CHANGE_PACE,
  CHANGED_LONG_SHOT,
  DELIVERY_FLOOR,
  DELIVERY_MISFIT,
  DISTRUST_DELIVERY,
  DISTRUST_LONG_SHOT,
  DISTRUST_READING_DB2,
  DOUBT_ACTIONS,
  DOUBT_PACE,
  FLAT_HORIZON_FACTOR,
  HORIZON_SLOTS,
  IMPROVEMENT_DECAY,
  LONG_SHOT,
  LONG_SHOT_ACTIONS,
  LONG_SHOT_BITS,
  MIN_HYPOTHESIS_CHANCE,
  MISFIT_SAMPLES,
  MODE_PACE,
  READING_MISFIT_DB2,
  RETURN_PACE,
  REWARD_MISFIT_DB2,
  SWITCHING_RESTRAINT,
  TYPICAL_BITS,
} from "./constants";
import { Forecast } from "./forecast";
import { Beliefs, Gaussian, Kind, NO_ACTION, Tally, WORTHLESS } from "./state";

/** Caps and costs are held under this, so that an index stays finite. */
const MAX_AMOUNT: f32 = 1e15;

/** Whether a delivery earns its rate's worth, whatever the reading. */
function isFlat(node: Node, beliefs: Beliefs): bool {
  return beliefs.kind === Kind.ACK || (beliefs.kind === Kind.SINR && node.shape === Shape.DELIVERY);
}

/** What a delivery is taken to earn, for thresholds that are shares of one. */
export function typicalEarning(node: Node, beliefs: Beliefs): f32 {
  return isFlat(node, beliefs) ? node.worth[node.rates >> 1] : TYPICAL_BITS;
}

/** Close to softness * log(1 + e^(z / softness)). */
function softPlus(z: f32, softness: f32): f32 {
  const near = Pick.higher(1 - abs(z) / (5.5 * softness), 0);
  return Pick.higher(z, 0) + 0.69 * softness * (near * near) * (near * near);
}

/** Working memory: the utility, as it applies to the action at hand. */
@unmanaged
export class Valuation {
  private isFlat: bool;
  private isCapped: bool;
  /** The most that a delivery can earn, and what a loss does. */
  ceiling: f32;
  private lost: f32;
  /** A bare reward has had its cost taken off already. */
  private isCosted: bool;
  cost: f32;

  @inline static of(node: Node): Valuation {
    return changetype<Valuation>(node.work + Forecast.bytes());
  }

  prepare(node: Node, beliefs: Beliefs): void {
    this.isFlat = isFlat(node, beliefs);
    this.isCosted = beliefs.kind !== Kind.REWARD;
    this.isCapped = this.isCosted && node.shape === Shape.CAPPED;
    this.ceiling = this.isCapped ? Pick.lower(node.capBits, MAX_AMOUNT) : MAX_AMOUNT;
    this.lost = this.isFlat ? 0 : lossEarning(node, Evidence.LOST);
  }

  choose(node: Node, level: i32, rate: i32): void {
    this.cost = this.isCosted ? Pick.lower(cost(node, level, rate), MAX_AMOUNT) : 0;
    if (this.isFlat) this.ceiling = node.worth[rate];
  }

  /** What an action that beats all forecasts would gain. */
  @inline windfall(headroom: f32): f32 {
    return this.isFlat || this.isCapped ? headroom : LONG_SHOT_BITS;
  }

  /** Sets the forecast's earnings from its reading and delivery, and returns their mean. */
  earn(forecast: Forecast, noise: f32): f32 {
    const delivery = forecast.delivery;
    let delivered = this.ceiling;
    let atStake = delivered;
    let upside: f32 = 0;
    if (!this.isFlat) {
      const reading = forecast.reading;
      delivered = reading.mean * OCTAVES_PER_DB;
      upside = sqrt(reading.variance) * OCTAVES_PER_DB;
      if (this.isCapped) {
        // Fading rounds both corners of the utility. The lower one is round already: 2.08 is 1 / ln(2)².
        const softness: f32 = 0.19 * sqrt(noise + reading.variance) + 0.01;
        const lower = sqrt<f32>(softness * softness + 2.08);
        const raised = delivered + upside;
        delivered = softPlus(delivered, lower) - softPlus(delivered - this.ceiling, softness);
        upside = softPlus(raised, lower) - softPlus(raised - this.ceiling, softness) - delivered;
      }
      atStake = Pick.higher(delivered - this.lost, 0);
    }
    forecast.earnings.variance = upside * upside * delivery.mean + atStake * atStake * delivery.variance;
    forecast.earnings.mean = delivered - (1 - delivery.mean) * atStake;
    return forecast.earnings.mean;
  }
}

/** The expected improvement on `toBeat`, with at most `headroom` to gain. */
function improvement(earnings: Gaussian, toBeat: f32, headroom: f32): f32 {
  const lead = earnings.mean - toBeat;
  const variance = earnings.variance + 1e-30;
  const closeness: f32 = lead > 0 ? 1 : variance / (variance + IMPROVEMENT_DECAY * lead * lead);
  return Pick.lower(closeness * closeness * 0.4 * sqrt(variance) + Pick.higher(lead, 0), headroom);
}

/** One step of a method of moments: how far tallies lie from the model, beyond their own errors. */
function misfit(estimate: f32, gap: f32, error: f32, weight: f32): f32 {
  const precision = (estimate + 1) / (estimate + 1 + error);
  return estimate + weight * precision * precision * (gap * gap - error - estimate);
}

function learnMisfits(beliefs: Beliefs, forecast: Forecast, tally: Tally): void {
  // A tally from before a change would pass for a misfit.
  const unchanged = forecast.usualChance * forecast.usualChance;
  const weight = (unchanged * unchanged) / MISFIT_SAMPLES;
  if (beliefs.kind !== Kind.REWARD) {
    const expected = forecast.modelDelivery;
    const variance = expected * (1 - expected) + DELIVERY_FLOOR;
    const gap = (tally.delivered / tally.sent - expected) / sqrt(variance);
    const error: f32 = 1 / tally.sent + forecast.modelDeliveryVariance / variance;
    beliefs.deliveryMisfit = Pick.within(misfit(beliefs.deliveryMisfit, gap, error, weight), DELIVERY_MISFIT, 0.5);
  }
  if (beliefs.hasReadings && tally.delivered > 0.5) {
    const error = beliefs.noise / tally.delivered + forecast.modelVariance;
    const estimate = misfit(beliefs.readingMisfit, tally.readingDb - forecast.modelDb, error, weight);
    beliefs.readingMisfit = Pick.within(
      estimate,
      beliefs.kind === Kind.REWARD ? REWARD_MISFIT_DB2 : READING_MISFIT_DB2,
      100,
    );
  }
}

/** From 0 to 1: how badly the model has fitted the tallies. */
function distrust(beliefs: Beliefs): f32 {
  const misfit = Pick.higher(beliefs.readingMisfit / DISTRUST_READING_DB2, beliefs.deliveryMisfit / DISTRUST_DELIVERY);
  return Pick.lower(misfit * misfit, 1);
}

/** Values a channel's allowed modes, and keeps the best and the one most worth a try. The channel must be open. */
export function appraise(node: Node, beliefs: Beliefs, channelNumber: i32): void {
  const forecast = Forecast.of(node);
  const valuation = Valuation.of(node);
  const channel = beliefs.channel(node, channelNumber);
  forecast.project(beliefs, channel);
  valuation.prepare(node, beliefs);
  const horizon = beliefs.hasReadings ? HORIZON_SLOTS : HORIZON_SLOTS * FLAT_HORIZON_FACTOR;
  const doubtPace = DOUBT_PACE / (1 + (node.actions as f32) / DOUBT_ACTIONS);
  const changePace =
    channel.isSeen === 0 ? doubtPace : beliefs.hasReadings ? CHANGE_PACE : CHANGE_PACE * ACK_CHANGE_FACTOR;
  const longShot =
    (LONG_SHOT + DISTRUST_LONG_SHOT * distrust(beliefs)) / (1 + (node.actions as f32) / LONG_SHOT_ACTIONS);
  // A random factor on the pace of tries keeps radios out of step.
  const pace: f32 = 0.7 + 0.6 * node.random.uniform();
  const playedAt = beliefs.playedAt(node);
  const modes = node.openLevels[channelNumber] * node.rates;
  channel.value = channel.index = WORTHLESS;
  channel.appraisedAt = beliefs.clock;

  let tally = beliefs.tally(node, channelNumber * node.modes);
  for (let mode = 0; mode < modes; mode++, tally = tally.next()) {
    const levelNumber = (mode as u32) / (node.rates as u32);
    const rateNumber = mode - levelNumber * node.rates;
    if (node.barsRate(channelNumber, rateNumber)) continue;
    valuation.choose(node, levelNumber, rateNumber);
    if (valuation.ceiling - valuation.cost <= channel.value) continue;
    const level = beliefs.level(levelNumber);
    const rate = beliefs.rate(node, rateNumber);
    const toBeat = beliefs.best + valuation.cost;
    const headroom = Pick.higher(valuation.ceiling - toBeat, 0);

    forecast.predictUsual(beliefs, level, rate, tally);
    const sent = tally.sent;
    if (sent > 0.5) learnMisfits(beliefs, forecast, tally);
    const usual = valuation.earn(forecast, beliefs.noise);
    const tries: f32 = 1 + sent;
    const windfall = (longShot * valuation.windfall(headroom)) / (tries * tries);
    let value = usual - valuation.cost;
    let ifSame = forecast.usualChance * (improvement(forecast.earnings, toBeat, headroom) + windfall);
    let ifChanged: f32 = 0;
    if (forecast.candidateChance > MIN_HYPOTHESIS_CHANCE) {
      forecast.predict(beliefs, forecast.candidate, level, rate);
      value += forecast.candidateChance * (valuation.earn(forecast, beliefs.noise) - usual);
      ifSame += forecast.candidateChance * improvement(forecast.earnings, toBeat, headroom);
    }
    if (forecast.freshChance > MIN_HYPOTHESIS_CHANCE) {
      forecast.predict(beliefs, forecast.fresh, level, rate);
      value += forecast.freshChance * (valuation.earn(forecast, beliefs.noise) - usual);
      ifChanged = improvement(forecast.earnings, toBeat, headroom);
    }
    ifChanged = forecast.freshChance * (ifChanged + CHANGED_LONG_SHOT * valuation.windfall(headroom));

    const ifReturned = forecast.usualChance * Pick.within(usual - toBeat, 0, headroom);
    const slots = pace * Pick.higher(forecast.awaySlots, MODE_PACE * ((beliefs.clock + 1 - playedAt[mode]) as f32));
    const optimism =
      horizon * (ifSame + ifChanged) + slots * (doubtPace * ifSame + changePace * ifChanged + RETURN_PACE * ifReturned);
    const index = value + optimism / (1 + SWITCHING_RESTRAINT * beliefs.switching);
    if (value > channel.value) {
      channel.value = value;
      channel.bestMode = mode as u8;
    }
    if (index > channel.index) {
      channel.index = index;
      channel.modeToTry = mode as u8;
    }
  }
}

/** The allowed level of highest expected reward at one rate, as an action. Changes nothing that is learned. */
export function bestAtRate(node: Node, beliefs: Beliefs, channel: i32, rateNumber: i32): i32 {
  const forecast = Forecast.of(node);
  const valuation = Valuation.of(node);
  forecast.project(beliefs, beliefs.channel(node, channel));
  valuation.prepare(node, beliefs);
  const rate = beliefs.rate(node, rateNumber);
  let best = NO_ACTION;
  let bestValue = WORTHLESS;
  for (let level = 0; level < node.openLevels[channel]; level++) {
    const action = node.actionOf(channel, level, rateNumber);
    valuation.choose(node, level, rateNumber);
    forecast.predictUsual(beliefs, beliefs.level(level), rate, beliefs.tally(node, action));
    const value = valuation.earn(forecast, beliefs.noise) - valuation.cost;
    if (value <= bestValue) continue;
    bestValue = value;
    best = action;
  }
  return best;
}
