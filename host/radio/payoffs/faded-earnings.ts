import { clamp } from "../../support/statistics.js";
import { fadingQuantiles } from "../fading.js";
import type { Curve } from "./earnings.js";
import { log2 } from "./log2.js";

// The grid, in octaves over the steady noise: the signal along a row, the interferer from row to row.
const STEPS_PER_OCTAVE = 4;
const SIGNAL_LOW = -24;
const SIGNAL_STEPS = 72 * STEPS_PER_OCTAVE;
const INTERFERER_LOW = -10;
const INTERFERER_HIGH = 24;
const INTERFERER_STEPS = (INTERFERER_HIGH - INTERFERER_LOW) * STEPS_PER_OCTAVE;
/** How far below the signal's range an interferer can push the SINR, in steps. */
const MARGIN_STEPS = (INTERFERER_HIGH + 4) * STEPS_PER_OCTAVE;
/** Under any ratio that the table tells apart. */
const FAINTEST = 1e-30;

/** Every `every`-th gain, from the middle of each group. */
function thinned(gains: Float64Array, every: number): Float64Array {
  return gains.filter((_, index) => index % every === every / 2);
}

function interpolate(values: Float64Array, start: number, along: number): number {
  return values[start] + along * (values[start + 1] - values[start]);
}

/** A fading interferer slides the curve along. By the step at which the slid curve starts: how likely that is. */
function shifts(interferer: number, gains: Float64Array): Map<number, number> {
  const weights = new Map<number, number>();
  for (const gain of gains) {
    const first = MARGIN_STEPS - Math.log2(1 + interferer * gain) * STEPS_PER_OCTAVE;
    const whole = Math.floor(first);
    weights.set(whole, (weights.get(whole) ?? 0) + (1 - (first - whole)) / gains.length);
    weights.set(whole + 1, (weights.get(whole + 1) ?? 0) + (first - whole) / gains.length);
  }
  return weights;
}

function addScaled(sums: Float64Array, values: Float64Array, weight: number): void {
  for (let step = 0; step < sums.length; step++) sums[step] += weight * values[step];
}

/**
 * Expected earnings under fading, tabulated. The signal and the strongest interfering link fade; any weaker ones count
 * at their mean power, with the noise.
 */
export class FadedEarnings {
  private static readonly cache = new Map<string, FadedEarnings>();
  private readonly table = new Float64Array((INTERFERER_STEPS + 2) * (SIGNAL_STEPS + 1));
  private rowStart = 0;
  private betweenRows = 0;
  private offsetOctaves = 0;

  static of(earnings: Curve, ricianK: number): FadedEarnings {
    const key = `${earnings.key},${ricianK}`;
    const faded = FadedEarnings.cache.get(key) ?? new FadedEarnings(earnings, fadingQuantiles(ricianK));
    if (FadedEarnings.cache.size >= 64) FadedEarnings.cache.clear();
    FadedEarnings.cache.set(key, faded);
    return faded;
  }

  private constructor(earnings: Curve, gains: Float64Array) {
    const signalGains = thinned(gains, 4);
    const alone = Float64Array.from({ length: MARGIN_STEPS + SIGNAL_STEPS + 2 }, (_, step) => {
      const sinr = 2 ** (SIGNAL_LOW + (step - MARGIN_STEPS) / STEPS_PER_OCTAVE);
      let sum = 0;
      for (let draw = 0; draw < signalGains.length; draw++) sum += earnings.at(sinr * signalGains[draw]);
      return sum / signalGains.length;
    });
    const interfererGains = thinned(gains, 32);
    for (let row = 0; row <= INTERFERER_STEPS + 1; row++) {
      const interferer = 2 ** (INTERFERER_LOW + row / STEPS_PER_OCTAVE);
      const cells = this.table.subarray(row * (SIGNAL_STEPS + 1), (row + 1) * (SIGNAL_STEPS + 1));
      for (const [first, weight] of shifts(interferer, interfererGains))
        addScaled(cells, alone.subarray(first), weight);
    }
  }

  /** Fixes the channel for `at`: the mean gain, the steady noise, and the strongest interfering link's mean power. */
  tune(gainLinear: number, steadyMw: number, strongestMw: number): void {
    // Far above the noise only the ratio of signal to interferer matters, so the noise may be raised to fit the table.
    const noiseMw = Math.max(steadyMw, strongestMw / 2 ** INTERFERER_HIGH);
    const octaves = log2(Math.max(strongestMw / noiseMw, FAINTEST));
    const row = Math.max(0, octaves - INTERFERER_LOW) * STEPS_PER_OCTAVE;
    this.rowStart = Math.floor(row) * (SIGNAL_STEPS + 1);
    this.betweenRows = row - Math.floor(row);
    this.offsetOctaves = log2(Math.max(gainLinear / noiseMw, FAINTEST)) - SIGNAL_LOW;
  }

  /** For a transmit power given as log2 of mW. */
  at(powerOctaves: number): number {
    const step = clamp((this.offsetOctaves + powerOctaves) * STEPS_PER_OCTAVE, 0, SIGNAL_STEPS - 1);
    const whole = Math.floor(step);
    const near = interpolate(this.table, this.rowStart + whole, step - whole);
    const far = interpolate(this.table, this.rowStart + SIGNAL_STEPS + 1 + whole, step - whole);
    return near + this.betweenRows * (far - near);
  }
}
