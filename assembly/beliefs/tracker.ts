// Follows a noisy quantity that holds still for a while and then jumps. It weighs two stories: that the settled mean
// still holds, and that a new one began with the latest few readings.

import { exp2, LOG2_E, Pick } from "../math/scalar";
import { ActionBelief, Beliefs, Model } from "./beliefs";

/** What `Tracker.update` returns when the new mean has taken over. */
export const CHANGED: f32 = -1;

/** The odds at which it does. Choices follow the chance of a change long before. */
const CERTAIN_ODDS: f32 = 59;
/** The most readings that a mean or the shared noise rests on. */
const MAX_READINGS: f32 = 120;
/** How much a mean is taken to wander, in noise variances for each expected change. */
const WANDER: f32 = 2.8;
/** The share by which a spread that has shrunk is followed in a slot. One that has grown is taken at once. */
const SPREAD_DECAY: f32 = 0.003;
/** 1 / √(2π) */
export const PEAK_DENSITY: f32 = 0.4;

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
    const isSinr = beliefs.model === Model.SINR;
    const guess: f32 = isSinr ? 20 : 0.75 * this.spread;
    const weight: f32 = isSinr ? 2 : 0.3;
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
  const knee = Pick.lower(z, error > 0 ? 3 : beliefs.tuned(2.2, 0.35, 0.62));
  return (PEAK_DENSITY / deviation) * exp2(Pick.higher(knee * (0.5 * knee - z) * LOG2_E, -50));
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

  noise(beliefs: Beliefs, population: Population): f32 {
    const borrowed = beliefs.tuned(6.6, 3, 6.8);
    return (borrowed * population.noise + this.measuredNoise * this.readings) / (borrowed + this.readings);
  }

  /**
   * Takes a reading, and returns the weight that it got in the mean, or CHANGED. `borrowed` is a doubt to add first, in
   * spreads squared. `lossShare` is above 0 for a reading that only stands in for a lost packet.
   */
  update(beliefs: Beliefs, population: Population, reading: f32, staleness: f32, borrowed: f32, lossShare: f32): f32 {
    const spread = population.spread;
    const spreadSquared = spread * spread;
    const floor = beliefs.tuned(0.0026, 0.3, 0.25) * spreadSquared;
    const noise = this.noise(beliefs, population) + floor;
    const doubt: f32 = 1 / this.readings + WANDER * staleness + (borrowed * spreadSquared) / noise;

    // How likely the reading is if nothing changed, if the suspected change is real, and if one came just now.
    const error = reading - this.mean;
    const anywhere: f32 = 0.43 / (spread + sqrt(noise) + 0.5 * abs(error));
    const stray = beliefs.tuned(0.0094, 0.04, 0.046) * anywhere;
    const usual = density(beliefs, error, noise * (1 + doubt));
    const explained = usual + stray + (lossShare * PEAK_DENSITY) / sqrt(noise);
    const newNoise = (population.noise + floor) * (1 + 1 / this.newReadings);
    const suspected = this.suspicion * (density(beliefs, reading - this.newMean, newNoise) + stray);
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
      return CHANGED;
    }
    this.readings = Pick.lower(1 / doubt + weight, MAX_READINGS);
    const gain = weight / this.readings;
    this.mean += gain * error * ((usual + beliefs.tuned(0.21, 0.85, 0.54) * stray) / explained);
    if (lossShare === 0) {
      const bound = beliefs.tuned(9.8, 2, 1.6) * noise + beliefs.tuned(0.0092, 0.16, 0.043) * spreadSquared;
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
