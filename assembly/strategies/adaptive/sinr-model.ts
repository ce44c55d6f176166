// Learning from SINR readings. A reading less its transmit power belongs to the channel, so one tracker serves every
// level there, and levels need no exploring.

import { Option, Shape } from "../../abi";
import { OCTAVES_PER_DB, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { bitsAt } from "../../node/utility";
import { Beliefs, UNBOUNDED } from "./beliefs";
import { CHANGED, density, PEAK_DENSITY, Population, Tracker } from "./tracker";

/** Channels are taken to differ by this much even when none has been seen to. */
const MIN_SPREAD_DB: f32 = 12;
/** The receiver's threshold is taken to lie at the lowest reading, and no higher than this. */
const MAX_THRESHOLD_DB: f32 = 8;
/** Lets a freak low reading be forgotten. */
const THRESHOLD_CREEP_DB: f32 = 1e-4;
/** A lost packet stands for a reading this far under the threshold. */
const LOSS_DEPTH_DB: f32 = 2;
/** The share of packets expected to be lost whatever their power, and how many packets that guess is worth. */
const USUAL_LOSS_SHARE: f32 = 0.14;
const USUAL_LOSS_WEIGHT: f32 = 10;
/** How many readings the earnings worked out from a mean SINR are worth, against the plain average. */
const FORMULA_WEIGHT: f32 = 15;
/** A change that is less likely than this is not worth working out. */
const MIN_SUSPICION: f32 = 0.002;
const SETTLED_READINGS: f32 = 8;

/** Close to softness * log(1 + e^(z / softness)). */
function softPlus(z: f32, softness: f32): f32 {
  const near = Pick.higher(1 - abs(z) / (5.5 * softness), 0);
  return Pick.higher(z, 0) + 0.69 * softness * (near * near) * (near * near);
}

@unmanaged
export class SinrModel {
  private thresholdDb: f32;
  /** 1 once a packet has been lost. */
  private hasLost: i32;
  /** The standard error of the latest `shrunkBits`. */
  private bitsError: f32;

  @inline private get population(): Population {
    return changetype<Population>(changetype<usize>(this) + offsetof<SinrModel>());
  }

  /** By channel: the SINR, in dB, at 0 dBm. */
  @inline private get trackers(): Tracker {
    return changetype<Tracker>(changetype<usize>(this.population) + offsetof<Population>());
  }

  start(): void {
    this.thresholdDb = MAX_THRESHOLD_DB;
  }

  learn(node: Node, beliefs: Beliefs, channel: i32, level: i32, delivered: bool, sinrDb: f32): void {
    const population = this.population;
    const tracker = this.trackers.at(channel);
    const powerDbm = node.powerDbm[node.levelOf(level)];
    const creptDb = Pick.lower(this.thresholdDb + THRESHOLD_CREEP_DB, MAX_THRESHOLD_DB);
    this.thresholdDb = delivered ? Pick.lower(creptDb, sinrDb) : creptDb;
    this.hasLost |= !delivered as i32;
    const standInDb = (delivered ? sinrDb : creptDb - LOSS_DEPTH_DB) - powerDbm;

    // A loss is either a fade under the threshold, which more power would have mended, or chance, which it would not.
    let fadeChance: f32 = 1;
    let gain: f32 = 1;
    if (tracker.readings === 0) {
      tracker.begin(standInDb);
    } else {
      let readingDb = standInDb;
      let lossShare: f32 = 0;
      if (!delivered) {
        const noise = tracker.noise(population);
        readingDb = Pick.lower(standInDb, tracker.mean);
        lossShare =
          (USUAL_LOSS_SHARE * USUAL_LOSS_WEIGHT + tracker.extra * tracker.readings) /
          (USUAL_LOSS_WEIGHT + tracker.readings);
        const fade = density(beliefs, readingDb - tracker.mean, noise) * sqrt(noise);
        fadeChance = fade / (fade + PEAK_DENSITY * lossShare);
      }
      gain = tracker.update(beliefs, population, readingDb, beliefs.channel(node, channel), 0, lossShare);
      tracker.extra = gain === CHANGED ? 0 : tracker.extra + gain * (1 - fadeChance - tracker.extra);
    }
    population.survey(beliefs, this.trackers, node.channels, standInDb, MIN_SPREAD_DB * MIN_SPREAD_DB);
    beliefs.scale = population.spread * OCTAVES_PER_DB;

    // A reading on a settled channel moves little: the other levels can take turns, and the population can wait.
    const isRoutine = tracker.readings > SETTLED_READINGS && gain !== CHANGED && tracker.suspicion <= MIN_SUSPICION;
    const lost = SinrModel.lostBits(node);
    for (let other = 0; other < node.modes; other++) {
      const otherDb = standInDb + node.powerDbm[node.levelOf(other)];
      const gotThrough = this.hasLost === 0 || otherDb > this.thresholdDb - 0.01;
      const action = beliefs.action(channel * node.modes + other);
      const earned = gotThrough ? lost + fadeChance * (bitsAt(node, otherDb) - lost) : lost;
      action.average += gain * (earned - action.average);
      if (!isRoutine || other === level || other === node.turnAmong(node.modes)) {
        this.appraise(node, beliefs, channel, other, gain === CHANGED, isRoutine);
      }
    }
  }

  private static lostBits(node: Node): f32 {
    return node.shape === Shape.LOG ? node.options[Option.LOST_SINR_DB] * OCTAVES_PER_DB : 0;
  }

  /** The bits expected where the SINR has this mean and standard deviation: the utility with its corners rounded. */
  private expectedBits(node: Node, meanDb: f32, deviationDb: f32): f32 {
    let bits = meanDb * OCTAVES_PER_DB;
    if (node.shape === Shape.CAPPED) {
      const softness: f32 = 0.25 * deviationDb + 0.01;
      bits = softPlus(bits, sqrt<f32>(softness * softness + 2.08)) - softPlus(bits - node.capBits, softness);
    }
    if (this.hasLost === 0) return bits;
    const lost = SinrModel.lostBits(node);
    return lost + (bits - lost) * Pick.within(0.5 + (meanDb - this.thresholdDb + 1) / (2.3 * deviationDb + 1), 0, 1);
  }

  /** The same for a mean at 0 dBm whose error has this variance, once drawn toward the population. Sets `bitsError`. */
  private shrunkBits(node: Node, meanDb: f32, variance: f32, powerDbm: f32, deviationDb: f32): f32 {
    const population = this.population;
    const pull = population.pull(variance);
    const sinrDb = meanDb + pull * (population.centre - meanDb) + powerDbm;
    const bits = this.expectedBits(node, sinrDb, deviationDb);
    this.bitsError = this.expectedBits(node, sinrDb + population.spread * sqrt(pull), deviationDb) - bits;
    return bits;
  }

  /** Turns the channel's tracker into a belief in one level there, and the population into one in that level anywhere. */
  private appraise(node: Node, beliefs: Beliefs, channel: i32, level: i32, hasChanged: bool, isRoutine: bool): void {
    const population = this.population;
    const tracker = this.trackers.at(channel);
    const action = beliefs.action(channel * node.modes + level);
    const powerDbm = node.powerDbm[node.levelOf(level)];
    const noise = tracker.noise(population);
    const deviationDb = sqrt(noise);

    const bits = this.shrunkBits(node, tracker.mean, noise / tracker.readings, powerDbm, deviationDb);
    const error = this.bitsError;
    if (hasChanged) action.average = bits;
    const perReading: f32 = 1 / (FORMULA_WEIGHT + tracker.readings);
    const settled = action.average + FORMULA_WEIGHT * perReading * (bits - action.average);
    const atStake = bits - SinrModel.lostBits(node);

    const fresh =
      tracker.suspicion > MIN_SUSPICION
        ? this.shrunkBits(node, tracker.newMean, population.noise / tracker.newReadings, powerDbm, deviationDb)
        : settled;
    const variance = error * error + tracker.extra * atStake * atStake * perReading;
    tracker.blend(action, settled, variance, fresh, this.bitsError * this.bitsError);

    if (isRoutine) return;
    const anywhere = beliefs.level(node, level);
    anywhere.mean = this.shrunkBits(node, 0, UNBOUNDED, powerDbm, sqrt(population.noise));
    anywhere.doubt = this.bitsError;
    anywhere.ceiling = node.shape === Shape.CAPPED ? node.capBits : UNBOUNDED;
  }
}
