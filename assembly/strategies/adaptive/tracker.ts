// Follows a noisy quantity that holds still for a while and then jumps. It weighs two stories: that the settled mean
// still holds, and that a new one began with the latest few readings.

import { exp2, LOG2_E, Pick } from "../../math/scalar";
import { ActionBelief, Beliefs, ChannelBelief, Model } from "./beliefs";

/** What `Tracker.update` returns when the new mean has taken over. */
export const CHANGED: f32 = -1;

/** The odds at which it does. Choices follow the chance of a change long before. */
const CERTAIN_ODDS: f32 = 30;
/** How much a reading that looks stray still moves the mean. */
const STRAY_SHARE: f32 = 0.3;
/** The most readings that a mean or the shared noise rests on. */
const MAX_READINGS: f32 = 120;
/** How many readings the shared noise is worth to one tracker. */
const LENT_READINGS: f32 = 9;
/** How much a mean is taken to wander, in noise variances for each expected change. */
const WANDER: f32 = 4.9;
/** The share by which a spread that has shrunk is followed in a slot. One that has grown is taken at once. */
const SPREAD_DECAY: f32 = 0.003;
/** 1 / √(2π) */
export const PEAK_DENSITY: f32 = 0.4;

/** Picks a constant by what is tracked: SINR in dB, whose noise is well behaved, or rewards, whose noise may be anything. */
function byModel(beliefs: Beliefs, sinr: f32, reward: f32): f32 {
  return select<f32>(sinr, reward, beliefs.model === Model.SINR);
}

/** What all of a node's trackers have in common: they lend it to any that has few readings of its own. */
@unmanaged
export class Population {
  /** Where the trackers' means lie, and how far apart. */
  centre: f32;
  spread: f32;
  /** The variance of readings about their means, and how many it rests on. */
  private measuredNoise: f32;
  private readings: f32;
  /** The same with a first guess mixed in. */
  noise: f32;

  /** `floor` is a variance of the means to assume beyond the one seen. */
  survey(beliefs: Beliefs, trackers: Tracker, count: i32, reading: f32, floor: f32): void {
    // Sums are taken about a reading, so that a large offset costs no precision.
    let sum: f32 = 0;
    let squares: f32 = 0;
    let seen: f32 = 0;
    for (let i = 0; i < count; i++) {
      if (trackers.at(i).readings === 0) continue;
      const offset = trackers.at(i).mean - reading;
      sum += offset;
      squares += offset * offset;
      seen += 1;
    }
    sum /= seen;
    this.centre = reading + sum;
    const spread = sqrt(Pick.higher(squares / seen - sum * sum, 0) + floor);
    this.spread = Pick.higher(spread, this.spread + SPREAD_DECAY * (spread - this.spread));
    const guess = byModel(beliefs, 20, 0.75 * this.spread);
    const weight = byModel(beliefs, 2, 0.3);
    this.noise = (weight * guess * guess + this.measuredNoise * this.readings) / (weight + this.readings);
  }

  addNoise(square: f32, weight: f32): void {
    this.readings = Pick.lower(this.readings + weight, MAX_READINGS);
    this.measuredNoise += ((square - this.measuredNoise) * weight) / (this.readings + 1e-6);
  }

  /** How far a mean whose error has this variance is drawn toward the centre. */
  pull(variance: f32): f32 {
    return variance / (variance + this.spread * this.spread);
  }
}

/** A Gaussian's density with exponential tails. The lower one is long, as deep fades are common. */
export function density(beliefs: Beliefs, error: f32, variance: f32): f32 {
  const deviation = sqrt(variance);
  const z = abs(error) / deviation;
  const knee = Pick.lower(z, error > 0 ? 3 : byModel(beliefs, 2.1, 0.6));
  return (PEAK_DENSITY / deviation) * exp2(knee * (0.5 * knee - z) * LOG2_E);
}

@unmanaged
export class Tracker {
  /** The settled story. `readings` is 0 until the first one. */
  mean: f32;
  readings: f32;
  private measuredNoise: f32;
  /** The new story, and the chance that it is the true one. */
  newMean: f32;
  newReadings: f32;
  suspicion: f32;
  /** The model's own: the share of packets lost by chance, or the variance of a mean that was borrowed. */
  extra: f32;

  at(index: i32): Tracker {
    return changetype<Tracker>(changetype<usize>(this) + index * offsetof<Tracker>());
  }

  begin(reading: f32): void {
    this.mean = reading;
    this.readings = 1;
    this.newReadings = 1;
  }

  noise(population: Population): f32 {
    return (LENT_READINGS * population.noise + this.measuredNoise * this.readings) / (LENT_READINGS + this.readings);
  }

  /**
   * Takes a reading, and returns the weight that it got in the mean, or CHANGED. `borrowed` is a doubt to add first, in
   * spreads squared. `lossShare` is above 0 for a reading that only stands in for a lost packet.
   */
  update(
    beliefs: Beliefs,
    population: Population,
    reading: f32,
    channel: ChannelBelief,
    borrowed: f32,
    lossShare: f32,
  ): f32 {
    const staleness = channel.staleness;
    const spread = population.spread;
    const spreadSquared = spread * spread;
    const floor = byModel(beliefs, 0.0034, 0.14) * spreadSquared;
    const noise = this.noise(population) + floor;
    const deviation = sqrt(noise);
    const doubt: f32 = 1 / this.readings + WANDER * staleness + (borrowed * spreadSquared) / noise;

    // How likely the reading is if nothing changed, if the suspected change is real, and if one came just now.
    const error = reading - this.mean;
    // A new mean, or a stray reading, may lie anywhere within a few spreads.
    const anywhere: f32 = 0.43 / (spread + deviation + 0.5 * abs(error));
    const stray = byModel(beliefs, 0.015, 0.059) * anywhere;
    const usual = density(beliefs, error, noise * (1 + doubt));
    const explained = usual + stray + (lossShare * PEAK_DENSITY) / deviation;
    const newNoise = (population.noise + floor) * (1 + 1 / this.newReadings);
    // A new story within the noise of the settled one is dropped, or it would stand in the way of a real one.
    const suspected: f32 =
      abs(this.newMean - this.mean) < deviation
        ? 0
        : this.suspicion * (density(beliefs, reading - this.newMean, newNoise) + stray);
    const changed: f32 = suspected + 2 * staleness * anywhere;
    const unchanged: f32 = (1 - this.suspicion) * explained;
    const weight = unchanged / (changed + unchanged);
    this.suspicion = 1 - weight;
    this.newReadings = (this.newReadings * suspected) / changed + 1;
    this.newMean += (reading - this.newMean) / this.newReadings;

    if (weight * CERTAIN_ODDS < 1 && this.newReadings > 1.5) {
      this.mean = this.newMean;
      this.readings = this.newReadings;
      this.measuredNoise = population.noise;
      this.suspicion = 0;
      beliefs.addChanges(channel, 1);
      return CHANGED;
    }
    this.readings = Pick.lower(1 / doubt + weight, MAX_READINGS);
    const gain = weight / this.readings;
    this.mean += gain * error * ((usual + STRAY_SHARE * stray) / explained);
    if (lossShare === 0) {
      // One wild reading must not pass for noise, or the change that it heralds would be missed.
      const bound = byModel(beliefs, 13, 1.9) * noise + byModel(beliefs, 0.021, 0.18) * spreadSquared;
      const square = Pick.lower(error * error * (1 - gain), bound);
      this.measuredNoise += gain * (square - this.measuredNoise);
      population.addNoise(square, weight);
    }
    return gain;
  }

  /** Sets an action's belief to the mixture of what it earns in the two stories, each with its variance. */
  blend(action: ActionBelief, settled: f32, settledVariance: f32, fresh: f32, freshVariance: f32): void {
    const suspicion = this.suspicion;
    const jump = fresh - settled;
    action.mean = settled + suspicion * jump;
    action.doubt = sqrt<f32>((1 - suspicion) * (settledVariance + suspicion * jump * jump) + suspicion * freshVariance);
  }
}
