// Tells a receiver's own noise from what it heard. Noise power that is averaged over k independent samples has a gamma
// distribution of shape k: exponential for one FFT bin of hackrf_sweep, and narrow for rtl_power's long averages.

import { fromDb, toDb } from "../../support/units.js";

/** Fewer steps between readings than this say too little of their scatter, and the readings are taken as exact. */
const LEAST_STEPS = 32;
/** The scatter is that of the quietest channels, as many as it takes to see this many steps. */
const ENOUGH_STEPS = 200;
const MOST_STEPS = 100_000;
/** A channel must be quiet for this share of the time, to show its floor. */
const LEAST_QUIET_SHARE = 0.05;
/** Readings within this many standard deviations of the floor go into its estimate. */
const FIT_SIGMAS = 3;
/** A window spreads each frequency over about this many FFT bins, so nearer ones are not independent. */
const WINDOW_BINS = 2;

/** One channel's levels over time. */
export interface Band {
  readonly levelsDb: Float32Array;
  /** How many of the capture's bins each level is the mean of. */
  readonly bins: number;
}

export interface NoiseFloor {
  /** The mean power of the noise, on the capture's scale. */
  readonly floorDb: number;
  /** By band: its levels without the noise's scatter. An empty band is at the floor throughout. */
  readonly levelsDb: Float32Array[];
}

function stepsDb(levelsDb: Float32Array, apart: number): Float32Array {
  const later = levelsDb.subarray(apart, apart + MOST_STEPS);
  return later.map((levelDb, at) => Math.abs(levelDb - levelsDb[at])).filter(Number.isFinite);
}

const medianOf = (values: Float32Array): number => values.toSorted()[values.length >> 1];

/** The gamma shape whose independent draws differ by these steps. Exact at 1 and in the limit, and within 3% between. */
function shapeOf(steps: Float32Array): number {
  if (steps.length < LEAST_STEPS) return Number.POSITIVE_INFINITY;
  return Math.max(1, (0.954 / Math.log(fromDb(medianOf(steps)))) ** 2 + 0.246);
}

/** By band. From one sweep to the next if there are enough of them, and otherwise from bin to bin. */
function shapesOf(bands: readonly Band[], binLevelsDb: Float32Array): number[] {
  const byLevel = bands
    .map((band) => ({ band, levelDb: medianOf(band.levelsDb) }))
    .sort((a, b) => a.levelDb - b.levelDb);
  const quietest = byLevel.slice(0, Math.ceil(ENOUGH_STEPS / Math.max(1, bands[0].levelsDb.length - 1)));
  const overTime = Float32Array.from(quietest.flatMap(({ band }) => [...stepsDb(band.levelsDb, 1)]));
  const independent = ({ bins }: Band): number => Math.max(1, bins / WINDOW_BINS);
  const ofOneBin =
    overTime.length >= LEAST_STEPS
      ? shapeOf(overTime) / independent(quietest[0].band)
      : shapeOf(stepsDb(binLevelsDb, WINDOW_BINS));
  return bands.map((band) => Math.max(1, ofOneBin * independent(band)));
}

/** The ratio to its mean that noise passes as seldom as a normal variable passes `sigmas` (Wilson and Hilferty). */
function ceiling(shape: number, sigmas: number): number {
  return (1 - 1 / (9 * shape) + sigmas / (3 * Math.sqrt(shape))) ** 3;
}

/** The mean of the lowest cluster of powers: from near the bottom, takes in all that noise of that mean would explain. */
function quietPower(powers: Float64Array, shape: number): number {
  const sorted = powers.toSorted();
  const reach = ceiling(shape, FIT_SIGMAS);
  const start = Math.floor(LEAST_QUIET_SHARE * sorted.length);
  // The lowest of a few readings may lie far under their mean.
  let limit = sorted[start] * (start === 0 ? reach ** 2 : reach);
  let [taken, sum] = [0, 0];
  while (sorted[taken] <= limit) {
    while (sorted[taken] <= limit) sum += sorted[taken++];
    limit = (reach * sum) / taken;
  }
  return sum / taken;
}

/** `binLevelsDb` are the capture's bins in order of frequency, if it has any. */
export function findNoiseFloor(bands: readonly Band[], binLevelsDb: Float32Array): NoiseFloor {
  const shapes = shapesOf(bands, binLevelsDb);
  const readings = bands[0].levelsDb.length;
  const powers = bands.map(({ levelsDb }) => Float64Array.from(levelsDb, fromDb));
  const quiet = Float64Array.from(powers, (series, band) => quietPower(series, shapes[band]));
  const floor = quietPower(quiet, Math.min(...shapes) * readings);
  // The longer the capture, the higher the highest peak of pure noise.
  const sigmas = (count: number): number => Math.max(FIT_SIGMAS, Math.sqrt(2 * Math.log(count))) + 0.5;
  const levelsDb = powers.map((series, band) => {
    const limit = floor * ceiling(shapes[band], sigmas(readings * bands.length));
    // What hides in the scatter still shows in the mean, so a weak interferer is kept as a steady one.
    const low = series.filter((power) => power <= limit);
    const lowMean = low.reduce((sum, power) => sum + power, 0) / low.length;
    const steady = lowMean > floor * ceiling(shapes[band] * low.length, sigmas(bands.length)) ? lowMean : floor;
    return Float32Array.from(series, (power) => toDb(power > limit ? power : steady));
  });
  return { floorDb: Math.fround(toDb(floor)), levelsDb };
}
