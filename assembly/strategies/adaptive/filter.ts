// Learning from one packet. Its channel is in its usual regime, in a candidate that began lately, or in one that began
// just now. Each hypothesis is weighed and updated, and the last two are merged, so that two are kept.

import { Diagnostic } from "../../abi";
import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import {
  CEILING_WIDTH_DB,
  CHANNEL_LOSS_PACKETS,
  COMMON_DRIFT_DB2,
  DRIFT_STEP,
  ERROR_CURVE_DB,
  FADE_KNEE,
  HAZARD_MEMORY_SLOTS,
  JUMP_DB,
  KNOWN_PACKETS,
  MAX_DRIFT_DB2,
  MAX_PACKETS,
  MIN_CHANCE,
  MIN_EXPECTED_DELIVERY,
  MIN_NOISE_DB,
  MIN_REWARD_NOISE_DB,
  OUTLIER_SHARE,
  PEAK_DECAY,
  REWARD_OUTLIER_SHARE,
  RISING_PACKETS,
  ROUTINE_SUSPICION,
  SETTLING_PACKETS,
  SURE_CHANGE,
  TALLY_PRIOR_SHARE,
} from "./constants";
import { decay, Forecast, logistic, PROBIT_SLOPE } from "./forecast";
import { Beliefs, Channel, Kind, Level, MAX_DB, Regime, Tally, TINY } from "./state";

/** An innovation counts for at most this many standard deviations, and its density is exponential beyond. */
const MAX_INNOVATION: f32 = 3;

/** Working memory: a packet's outcome, and what it says under the hypothesis last weighed. */
@unmanaged
export class Packet {
  isDelivered: bool;
  hasReading: bool;
  readingDb: f32;
  /** Of the log-likelihood in the model's mean SINR. The curvature is negated. */
  slope: f32;
  curvature: f32;
  /** The chances that the packet cleared the threshold, and that it then was lost. */
  trial: f32;
  loss: f32;
  /** The reading less the forecast, in standard deviations. */
  innovation: f32;

  @inline static of(node: Node): Packet {
    return changetype<Packet>(node.work + Forecast.bytes());
  }

  /** Returns the likelihood under the forecast at hand, up to a factor that all hypotheses share. */
  weigh(beliefs: Beliefs, forecast: Forecast, outlierShare: f32): f32 {
    const clearing = forecast.clearing;
    const delivery = forecast.delivery.mean;
    this.trial = forecast.exposure;
    this.loss = 0;
    if (this.hasReading) {
      const error = this.readingDb - forecast.reading.mean;
      const deviation = sqrt(beliefs.noise + forecast.reading.variance);
      const distance = abs(error) / deviation;
      const knee = Pick.lower(distance, error > 0 ? MAX_INNOVATION : FADE_KNEE);
      const usual = decay(knee * (distance - 0.5 * knee)) / deviation;
      const density = usual + outlierShare / (JUMP_DB + 0.5 * abs(error));
      this.curvature = usual / (density * (beliefs.noise + forecast.modelVariance));
      this.slope = this.curvature * (this.readingDb - forecast.modelDb);
      this.innovation = error / deviation;
      // The reading has said whether the threshold was cleared, so only escaping a chance loss is left to explain.
      return density * Pick.lower((delivery + MIN_CHANCE) / clearing, 1);
    }

    const slope = forecast.slope;
    if (this.isDelivered) {
      this.slope = (1 - clearing) * slope;
      this.curvature = clearing * slope * this.slope;
      return delivery + MIN_CHANCE;
    }
    const lost: f32 = 1 - forecast.modelDelivery;
    const pull = (forecast.modelDelivery * (1 - clearing)) / lost;
    this.slope = -pull * slope;
    this.curvature = pull * (pull + 1 - 2 * clearing) * slope * slope;
    this.loss = (forecast.lossRate * clearing) / lost;
    this.trial *= this.loss;
    return 1 - delivery + MIN_CHANCE;
  }

  teach(regime: Regime, weight: f32): void {
    regime.update(weight * this.slope, weight * this.curvature);
    const trials = regime.trials + weight * this.trial;
    const kept = Pick.lower(MAX_PACKETS / (trials + TINY), 1);
    regime.losses = Pick.lower(regime.losses + weight * this.loss, trials) * kept;
    regime.trials = trials * kept;
  }
}

/** The noise follows the innovations' size, and the drift whether two in a row agree in sign. */
function learnNoise(beliefs: Beliefs, innovation: f32, weight: f32, isRepeat: bool): void {
  const readings = Pick.lower(beliefs.noiseReadings + weight, MAX_PACKETS);
  const square = Pick.lower(innovation * innovation, MAX_INNOVATION * MAX_INNOVATION);
  const least = beliefs.kind === Kind.REWARD ? MIN_REWARD_NOISE_DB : MIN_NOISE_DB;
  beliefs.noiseReadings = readings;
  beliefs.noise = Pick.within(
    beliefs.noise * (1 + (weight * (square - 1)) / (0.5 * readings + 2)),
    least * least,
    MAX_DB,
  );
  if (isRepeat) {
    // Without the slight leak, a drift too small to show would wander up as readily as down.
    const agreement = Pick.within(weight * innovation * beliefs.innovation, -1, 1) - 0.02;
    beliefs.drift = Pick.within(beliefs.drift * (1 + DRIFT_STEP * agreement), 2e-5, MAX_DRIFT_DB2);
  }
  beliefs.innovation = weight * innovation;
}

/** Many chips' readings flatten. The highest so far is a ceiling once a few that should have passed it have not. */
function learnCeiling(beliefs: Beliefs, readingDb: f32, expectedDb: f32, weight: f32): void {
  const gap = readingDb - beliefs.ceilingDb;
  if (gap > CEILING_WIDTH_DB) {
    beliefs.ceilingDb = Pick.lower(readingDb, MAX_DB);
    beliefs.ceilingReadings = 0;
  } else if (gap > -CEILING_WIDTH_DB && expectedDb > readingDb + CEILING_WIDTH_DB) {
    beliefs.ceilingReadings = Pick.lower(beliefs.ceilingReadings + weight, MAX_PACKETS);
    beliefs.ceilingDb += (weight * gap) / (beliefs.ceilingReadings + 1);
  }
}

/** A channel with a long record of its own adds little, so the link's loss rate is a mean over channels. */
function learnLossRate(beliefs: Beliefs, packet: Packet, chance: f32, channelTrials: f32): void {
  const weight = (chance * CHANNEL_LOSS_PACKETS) / (CHANNEL_LOSS_PACKETS + channelTrials);
  const trials = Pick.lower(beliefs.lossTrials + weight * packet.trial, MAX_PACKETS);
  const lossRate = beliefs.lossRate + (weight * (packet.loss - packet.trial * beliefs.lossRate)) / trials;
  beliefs.lossTrials = trials;
  beliefs.lossRate = Pick.within(lossRate, 2 * MIN_CHANCE, 0.9);
}

/** One step of a logistic regression, in octaves: 0.69 is ln 2, and 0.48 its square. */
function learnLossOdds(level: Level, trial: f32, loss: f32, lossRate: f32): void {
  level.lossVariance = 1 / (1 / level.lossVariance + 0.48 * trial * lossRate * (1 - lossRate)) + 1e-5;
  const step: f32 = 0.69 * level.lossVariance * (loss - trial * lossRate);
  level.lossOdds = Pick.within((level.lossOdds * (2 + 0.69 * step)) / (2 - 0.69 * step), 0.01, 1000);
}

/** Online EM: the changes that have become likelier are counted, and those that have become less so taken back. */
function learnHazard(beliefs: Beliefs, channel: Channel, forecast: Forecast, usual: f32, fresh: f32): void {
  const before = channel.suspicion;
  const reverted = before * forecast.reversion;
  const changes: f32 = 1 - usual - before + (usual * reverted) / (reverted + 1 - before + TINY) + fresh * before;
  // However long the node was away, it can have seen one change at most.
  const watchedSlots = forecast.awaySlots * (1 - forecast.freshChance) + TINY;
  const kept: f32 = 1 / (1 + forecast.awaySlots / HAZARD_MEMORY_SLOTS);
  channel.changes = Pick.higher(channel.changes * kept + changes, TINY);
  channel.watchedSlots = channel.watchedSlots * kept + watchedSlots;
  beliefs.changes = Pick.higher(beliefs.changes * (1 - 1 / HAZARD_MEMORY_SLOTS) + changes, TINY);
  beliefs.watchedSlots = beliefs.watchedSlots * (1 - 1 / HAZARD_MEMORY_SLOTS) + watchedSlots;
}

/** Matches the candidate's moments to its mixture with the fresh regime, which has this share of the two. */
function merge(channel: Channel, forecast: Forecast, share: f32): void {
  const candidate = forecast.candidate;
  const fresh = forecast.fresh;
  const gap = fresh.mean - candidate.mean;
  const rest: f32 = 1 - share;
  candidate.mean += share * gap;
  candidate.variance = Pick.lower(rest * (candidate.variance + share * gap * gap) + share * fresh.variance, MAX_DB);
  candidate.losses = rest * candidate.losses + share * fresh.losses;
  candidate.trials = rest * candidate.trials + share * fresh.trials;
  channel.candidatePackets = rest * channel.candidatePackets + 1;
  channel.candidateSlots = rest * (channel.candidateSlots + forecast.awaySlots);
}

/** Stores the two regimes. A candidate that has held long enough becomes the usual one, and the tallies start again. */
function settle(
  node: Node,
  beliefs: Beliefs,
  channel: Channel,
  tallies: Tally,
  suspicion: f32,
  isWellKnown: bool,
): void {
  const forecast = Forecast.of(node);
  const isRise = forecast.candidate.mean > forecast.usual.mean;
  const isSure = suspicion > SURE_CHANGE;
  const isSeen = channel.isSeen !== 0;
  if (isSeen && suspicion > 0.5 && channel.suspicion <= 0.5) node.count(Diagnostic.CHANGES_DETECTED);
  if (isSure && isSeen && !isRise && channel.suspicion <= SURE_CHANGE) {
    beliefs.alarms++;
    if (isWellKnown) beliefs.steadySince = beliefs.clock;
  }
  channel.alarms = beliefs.alarms;

  const nowDb = suspicion > 0.5 ? forecast.candidate.mean : forecast.usual.mean;
  const fall = isSeen ? Pick.higher(channel.peakDb - nowDb, 0) : 0;
  channel.peakDb = nowDb + fall / (1 + PEAK_DECAY * forecast.awaySlots);

  const hasSettled = isSure && (!isSeen || channel.candidatePackets >= (isRise ? RISING_PACKETS : SETTLING_PACKETS));
  channel.usual.copy(hasSettled ? forecast.candidate : forecast.usual);
  channel.candidate.copy(hasSettled ? forecast.usual : forecast.candidate);
  channel.suspicion = hasSettled ? 1 - suspicion : suspicion;
  channel.isSeen = 1;
  if (!hasSettled) return;
  channel.settledAt = beliefs.clock;
  channel.candidatePackets = 0;
  channel.candidateSlots = 0;
  for (let mode = 0, tally = tallies; mode < node.modes; mode++, tally = tally.next()) tally.setCounts(0, 0);
}

/** Takes the packet in working memory. Returns whether it was routine: one more of the same, and no surprise. */
export function filter(node: Node, beliefs: Beliefs, action: i32): bool {
  const forecast = Forecast.of(node);
  const packet = Packet.of(node);
  const channel = beliefs.channel(node, node.channelOf(action));
  const tallies = beliefs.tally(node, node.channelOf(action) * node.modes);
  const tally = beliefs.tally(node, action);
  const level = beliefs.level(node.levelOf(action));
  const rate = beliefs.rate(node, node.rateOf(action));
  const link = beliefs.link;
  const outlierShare = beliefs.kind === Kind.REWARD ? REWARD_OUTLIER_SHARE : OUTLIER_SHARE;
  const isRepeat = action === beliefs.latestAction;

  link.variance = Pick.lower(
    link.variance + (2 * beliefs.drift * COMMON_DRIFT_DB2) / (COMMON_DRIFT_DB2 + beliefs.spread),
    MAX_DB,
  );
  forecast.project(beliefs, channel);
  // Only sums are measured, so the first channel is the reference; with bare rewards, the first level too.
  if (beliefs.seenChannels === 0) {
    forecast.usual.variance = 0;
    if (beliefs.kind === Kind.REWARD) level.variance = 0;
  }

  if (packet.hasReading && beliefs.kind === Kind.SINR) {
    const regime = channel.suspicion > 0.5 ? forecast.candidate : forecast.usual;
    learnCeiling(beliefs, packet.readingDb, link.mean + regime.mean + level.mean, 1 - forecast.freshChance);
  }
  forecast.predictUsual(beliefs, level, rate, tally);
  const expected = forecast.delivery.mean * forecast.usualChance;
  const lossRate = forecast.lossRate;
  const readingShare = beliefs.noise / (beliefs.noise + forecast.reading.variance);
  let usual = forecast.usualChance * packet.weigh(beliefs, forecast, outlierShare);
  const underUsual = changetype<Packet>(changetype<usize>(packet) + offsetof<Packet>());
  underUsual.slope = packet.slope;
  underUsual.curvature = packet.curvature;
  underUsual.trial = packet.trial;
  underUsual.loss = packet.loss;
  underUsual.innovation = packet.innovation;
  forecast.predict(beliefs, forecast.fresh, level, rate);
  const fresh = forecast.freshChance * packet.weigh(beliefs, forecast, 0) + 1e-30;
  packet.teach(forecast.fresh, 1);
  forecast.predict(beliefs, forecast.candidate, level, rate);
  let candidate = forecast.candidateChance * packet.weigh(beliefs, forecast, outlierShare);
  packet.teach(forecast.candidate, 1);
  merge(channel, forecast, fresh / (fresh + candidate));
  const total = usual + candidate + fresh;
  usual /= total;
  candidate /= total;

  let slope = usual * underUsual.slope + candidate * packet.slope;
  let curvature = usual * underUsual.curvature + candidate * packet.curvature;
  link.update(slope, curvature);
  level.update(slope, curvature);
  if (beliefs.kind !== Kind.REWARD) {
    if (packet.hasReading) {
      // The threshold lay under this very reading.
      const receiver = beliefs.receiver;
      const perDb = PROBIT_SLOPE / sqrt(receiver.variance + rate.variance + ERROR_CURVE_DB * ERROR_CURVE_DB);
      const clearing = logistic(perDb * (packet.readingDb - receiver.mean - rate.mean));
      slope = (1 - clearing) * perDb;
      curvature = clearing * perDb * slope;
    }
    beliefs.receiver.update(-slope, curvature);
    rate.update(-slope, curvature);
    learnLossRate(beliefs, underUsual, usual, forecast.usual.trials);
    learnLossOdds(level, usual * (packet.isDelivered ? 1 : underUsual.loss), usual * underUsual.loss, lossRate);
  }
  underUsual.teach(forecast.usual, usual);

  const weight = TALLY_PRIOR_SHARE * forecast.usualChance + (1 - TALLY_PRIOR_SHARE) * usual;
  if (packet.hasReading) learnNoise(beliefs, underUsual.innovation, weight * readingShare, isRepeat);
  if (packet.isDelivered) tally.addReading(packet.hasReading ? packet.readingDb : forecast.modelDb, weight);
  else beliefs.missedDeliveries += Pick.higher(expected, MIN_EXPECTED_DELIVERY);
  tally.setCounts(tally.sent + weight, packet.isDelivered ? tally.delivered + weight : tally.delivered);

  const suspicion: f32 = 1 - usual;
  const isCalm = suspicion < channel.suspicion + ROUTINE_SUSPICION;
  if (channel.isSeen !== 0) learnHazard(beliefs, channel, forecast, usual, fresh / total);
  else beliefs.seenChannels += 1;
  settle(node, beliefs, channel, tallies, suspicion, tally.sent > KNOWN_PACKETS);
  channel.usedAt = ++beliefs.clock;
  beliefs.playedAt(node)[action % node.modes] = beliefs.clock;
  return isRepeat && isCalm && tally.sent > (packet.isDelivered ? 4 : 20);
}
