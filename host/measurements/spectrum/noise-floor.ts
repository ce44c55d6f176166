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
/** The same for whole channels. They are few, so the reach must span them from the lowest up. */
const CHANNEL_SIGMAS = 5;
/** The estimate leaves out the highest peaks, and so runs low by up to this share. */
const FIT_ERROR = 0.02;
/** Noise of a smaller shape has readings far under its mean: so many, in a short capture, that they seem a cluster. */
const SHAPE_WITHOUT_NULLS = 4;
const MOST_NULLS = 6;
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

/**
 * The gamma shape whose independent draws differ by these steps, from their median by a formula that is exact at 1 and in
 * the limit. To underrate the scatter would invent interference, so the median is taken two standard errors high.
 */
function shapeOf(steps: Float32Array): number {
  if (steps.length < LEAST_STEPS) return Number.POSITIVE_INFINITY;
  const stepDb = steps.toSorted()[Math.floor(steps.length / 2 + Math.sqrt(steps.length))];
  return Math.max(1, (0.954 / Math.log(fromDb(stepDb))) ** 2 + 0.246);
}

const independentBins = ({ bins }: Band): number => Math.max(1, bins / WINDOW_BINS);

/** From one sweep to the next if there are enough of them, and otherwise from bin to bin. */
function shapeOfOneBin(bands: readonly Band[], binLevelsDb: Float32Array): number {
  const byLevel = bands
    .map((band) => ({ band, levelDb: medianOf(band.levelsDb) }))
    .sort((a, b) => a.levelDb - b.levelDb);
  const quietest = byLevel.slice(0, Math.ceil(ENOUGH_STEPS / Math.max(1, bands[0].levelsDb.length - 1)));
  const overTime = Float32Array.from(quietest.flatMap(({ band }) => [...stepsDb(band.levelsDb, 1)]));
  if (overTime.length < LEAST_STEPS) return shapeOf(stepsDb(binLevelsDb, WINDOW_BINS));
  return Math.max(1, shapeOf(overTime) / independentBins(quietest[0].band));
}

/** The ratio to its mean that noise passes as seldom as a normal variable passes `sigmas` (Wilson and Hilferty). */
function ceiling(shape: number, sigmas: number): number {
  return (1 - 1 / (9 * shape) + sigmas / (3 * Math.sqrt(shape))) ** 3;
}

/**
 * The mean of the lowest cluster of powers: from near the bottom, or from `least` if that is higher, takes in all that
 * noise of that mean would explain.
 */
function quietPower(powers: Float64Array, shape: number, least: number, sigmas = FIT_SIGMAS): number {
  const sorted = powers.toSorted();
  const reach = ceiling(shape, sigmas);
  let limit = reach * Math.max(least, sorted[Math.floor(LEAST_QUIET_SHARE * sorted.length)]);
  let [taken, sum] = [0, 0];
  while (sorted[taken] <= limit) {
    while (sorted[taken] <= limit) sum += sorted[taken++];
    limit = (reach * sum) / taken;
  }
  return sum / taken;
}

/** Noise that is hardly averaged has deep nulls, each of which would pass for a floor. All bins together show better. */
function leastFloor(binLevelsDb: Float32Array, shape: number): number {
  if (shape >= SHAPE_WITHOUT_NULLS) return 0;
  const stride = Math.ceil(binLevelsDb.length / MOST_STEPS);
  const sample = binLevelsDb.filter((levelDb, at) => at % stride === 0 && Number.isFinite(levelDb));
  const powers = Float64Array.from(sample, fromDb).sort();
  return quietPower(powers, shape, powers[Math.min(MOST_NULLS, powers.length - 1)]);
}

/** `binLevelsDb` are all the capture's levels: a sweep's bins in order of frequency, or a noise trace's readings. */
export function findNoiseFloor(bands: readonly Band[], binLevelsDb: Float32Array): NoiseFloor {
  const binShape = shapeOfOneBin(bands, binLevelsDb);
  const shapes = bands.map((band) => binShape * independentBins(band));
  const readings = bands[0].levelsDb.length;
  const least = leastFloor(binLevelsDb, binShape);
  const powers = bands.map(({ levelsDb }) => Float64Array.from(levelsDb, fromDb));
  const quiet = Float64Array.from(powers, (series, band) => quietPower(series, shapes[band], least));
  const floor = quietPower(quiet, Math.min(...shapes) * readings, least, CHANNEL_SIGMAS);
  // The longer the capture, the higher the highest peak of pure noise.
  const sigmas = (count: number): number => Math.max(FIT_SIGMAS, Math.sqrt(2 * Math.log(count))) + 0.5;
  const levelsDb = powers.map((series, band) => {
    const limit = floor * ceiling(shapes[band], sigmas(readings * bands.length));
    // What hides in the scatter still shows in the mean, so a weak interferer is kept as a steady one.
    const low = series.filter((power) => power <= limit);
    const lowMean = low.reduce((sum, power) => sum + power, 0) / low.length;
    const steady =
      lowMean > (1 + FIT_ERROR) * floor * ceiling(shapes[band] * low.length, sigmas(bands.length)) ? lowMean : floor;
    return Float32Array.from(series, (power) => toDb(power > limit ? power : steady));
  });
  return { floorDb: Math.fround(toDb(floor)), levelsDb };
}
