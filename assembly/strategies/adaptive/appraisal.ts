// From forecasts to what a channel is worth. Trying an action that seems worse costs one slot, and if it proves better,
// pays for about as long as it would otherwise have been left alone. So its index is its expected reward, plus its
// expected improvement on the best action times a share of the slots since it was tried. A quiet band is then barely
// explored, and a node that earns all there is to earn does not explore at all.

import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import {
  ACK_CHANGE_FACTOR,
  ACK_DOUBT_ACTIONS,
  ACK_HORIZON_SLOTS,
  CHANGE_PACE,
  CHANGED_LONG_SHOT,
  DELIVERY_FLOOR,
  DELIVERY_MISFIT,
  DOUBT_ACTIONS,
  DOUBT_PACE,
  HORIZON_SLOTS,
  IMPROVEMENT_DECAY,
  MIN_HYPOTHESIS_CHANCE,
  MISFIT_SAMPLES,
  MODE_PACE,
  RETURN_PACE,
  SWITCHING_RESTRAINT,
} from "./constants";
import { Forecast } from "./forecast";
import { longShot, slotsForLongShots } from "./long-shot";
import { leastReadingMisfit } from "./priors";
import { Beliefs, Gaussian, Kind, NO_ACTION, Tally, WORTHLESS } from "./state";
import { Valuation } from "./valuation";

/** Values closer than this are one value, but for rounding. */
const TIE: f32 = 1e-3;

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
    beliefs.readingMisfit = Pick.within(estimate, leastReadingMisfit(beliefs), 100);
  }
}

/** Values a channel's allowed modes, and keeps the best and the one most worth a try. The channel must be open. */
export function appraise(node: Node, beliefs: Beliefs, channelNumber: i32): void {
  const forecast = Forecast.of(node);
  const valuation = Valuation.of(node);
  const channel = beliefs.channel(node, channelNumber);
  forecast.project(beliefs, channel);
  valuation.prepare(node, beliefs);
  const width = (node.actions as f32) / (beliefs.hasReadings ? DOUBT_ACTIONS : ACK_DOUBT_ACTIONS);
  const horizon = beliefs.hasReadings ? HORIZON_SLOTS : ACK_HORIZON_SLOTS / (1 + width);
  const doubtPace = DOUBT_PACE / (1 + width);
  const changePace =
    channel.isSeen === 0 ? doubtPace : beliefs.hasReadings ? CHANGE_PACE : CHANGE_PACE * ACK_CHANGE_FACTOR;
  const longShotSlots: f32 = (1 - forecast.candidateChance) * slotsForLongShots(node, beliefs, channel);
  // A random factor on the pace of tries keeps radios out of step.
  const pace: f32 = 0.7 + 0.6 * node.random.uniform();
  const playedAt = beliefs.playedAt(node);
  const modes = node.openLevels[channelNumber] * node.rates;
  channel.value = channel.index = WORTHLESS;
  channel.appraisedAt = beliefs.clock;

  const restraint: f32 = 1 / (1 + SWITCHING_RESTRAINT * beliefs.switching);
  // A reading at any mode shows whether the channel has changed, so the mode that costs least to try can be sent.
  const sharesTries = beliefs.kind === Kind.SINR;
  let forChannel: f32 = 0;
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
    if (tally.sent > 0.5) learnMisfits(beliefs, forecast, tally);
    const usual = valuation.earn(forecast, beliefs.noise);
    let value = usual - valuation.cost;
    let ifSame = forecast.usualChance * improvement(forecast.earnings, toBeat, headroom);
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
    const forSame = (horizon + slots * doubtPace) * ifSame;
    const changeSlots = sharesTries ? pace * forecast.awaySlots : slots;
    const forChange = horizon * ifChanged + changeSlots * (changePace * ifChanged + RETURN_PACE * ifReturned);
    let optimism = forSame;
    if (sharesTries) forChannel = Pick.higher(forChannel, forChange);
    else optimism += forChange;
    const isOutsider = headroom > 0 && usual < toBeat - TIE;
    if (isOutsider) optimism += pace * longShotSlots * longShot(beliefs, valuation, tally, toBeat);
    const index = value + restraint * optimism;
    if (value > channel.value) {
      channel.value = value;
      channel.bestMode = mode as u8;
    }
    if (index > channel.index) {
      channel.index = index;
      channel.modeToTry = mode as u8;
    }
  }
  channel.index += restraint * forChannel;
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
