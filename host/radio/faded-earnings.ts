import type { Earnings } from "./earnings.js";
import { fadingQuantiles } from "./fading.js";

// The grid, in octaves over the steady noise: the signal along a row, the interferer from row to row.
const STEPS_PER_OCTAVE = 4;
const SIGNAL_LOW = -24;
const SIGNAL_STEPS = 72 * STEPS_PER_OCTAVE;
const INTERFERER_LOW = -10;
const INTERFERER_HIGH = 24;
const INTERFERER_STEPS = (INTERFERER_HIGH - INTERFERER_LOW) * STEPS_PER_OCTAVE;
/** How far below the signal's range an interferer can push the SINR, in steps. */
const MARGIN_STEPS = (INTERFERER_HIGH + 4) * STEPS_PER_OCTAVE;

/** Every `every`-th gain, from the middle of each group. */
function thinned(gains: Float64Array, every: number): Float64Array {
  return gains.filter((_, index) => index % every === every / 2);
}

function interpolate(values: Float64Array, start: number, along: number): number {
  return values[start] + along * (values[start + 1] - values[start]);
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

  static of(earnings: Earnings, ricianK: number): FadedEarnings {
    const key = `${earnings.key},${ricianK}`;
    const faded = FadedEarnings.cache.get(key) ?? new FadedEarnings(earnings, fadingQuantiles(ricianK));
    if (FadedEarnings.cache.size >= 64) FadedEarnings.cache.clear();
    FadedEarnings.cache.set(key, faded);
    return faded;
  }

  private constructor(earnings: Earnings, gains: Float64Array) {
    const signalGains = thinned(gains, 4);
    const alone = Float64Array.from({ length: MARGIN_STEPS + SIGNAL_STEPS + 2 }, (_, step) => {
      const sinr = 2 ** (SIGNAL_LOW + (step - MARGIN_STEPS) / STEPS_PER_OCTAVE);
      let sum = 0;
      for (const gain of signalGains) sum += earnings.at(sinr * gain);
      return sum / signalGains.length;
    });
    const interfererGains = thinned(gains, 32);
    for (let row = 0; row <= INTERFERER_STEPS + 1; row++) {
      const interferer = 2 ** (INTERFERER_LOW + row / STEPS_PER_OCTAVE);
      for (const gain of interfererGains) {
        const first = MARGIN_STEPS - Math.log2(1 + interferer * gain) * STEPS_PER_OCTAVE;
        const whole = Math.floor(first);
        for (let step = 0, cell = row * (SIGNAL_STEPS + 1); step <= SIGNAL_STEPS; step++, cell++) {
          this.table[cell] += interpolate(alone, whole + step, first - whole) / interfererGains.length;
        }
      }
    }
  }

  /** Fixes the channel for `at`: the mean gain, the steady noise, and the strongest interfering link's mean power. */
  tune(gainLinear: number, steadyMw: number, strongestMw: number): void {
    // Far above the noise only the ratio of signal to interferer matters, so the noise may be raised to fit the table.
    const noiseMw = Math.max(steadyMw, strongestMw / 2 ** INTERFERER_HIGH);
    const octaves = strongestMw > 0 ? Math.log(strongestMw / noiseMw) * Math.LOG2E : INTERFERER_LOW;
    const row = Math.max(0, octaves - INTERFERER_LOW) * STEPS_PER_OCTAVE;
    this.rowStart = Math.floor(row) * (SIGNAL_STEPS + 1);
    this.betweenRows = row - Math.floor(row);
    this.offsetOctaves = Math.log(gainLinear / noiseMw) * Math.LOG2E - SIGNAL_LOW;
  }

  /** For a transmit power given as log2 of mW. */
  at(powerOctaves: number): number {
    const step = Math.min(Math.max((this.offsetOctaves + powerOctaves) * STEPS_PER_OCTAVE, 0), SIGNAL_STEPS - 1);
    const whole = Math.floor(step);
    const near = interpolate(this.table, this.rowStart + whole, step - whole);
    const far = interpolate(this.table, this.rowStart + SIGNAL_STEPS + 1 + whole, step - whole);
    return near + this.betweenRows * (far - near);
  }
}
