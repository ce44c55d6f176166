import { hash } from "../support/random.js";
import { sumOf } from "../support/statistics.js";

export const FADING_BITS = 12;
const QUANTILES = 1 << FADING_BITS;

const tables = new Map<number, Float64Array>();

/** ln of the Bessel function I0, from its series and, where that is slow, its asymptote. */
function lnBesselI0(x: number): number {
  if (x > 40) return x - 0.5 * Math.log(2 * Math.PI * x) + Math.log1p(1 / (8 * x));
  let sum = 1;
  for (let k = 1, term = 1; term > sum * 1e-12; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return Math.log(sum);
}

/** Inverts the distribution by summing the Rice density of the amplitude over a fine grid. */
function buildQuantiles(ricianK: number): Float64Array {
  const steps = 1 << 15;
  const direct = Math.sqrt(ricianK);
  const lowest = Math.max(0, direct - 5);
  const step = (direct + 5 - lowest) / steps;
  const masses = Float64Array.from({ length: steps }, (_, index) => {
    const r = lowest + (index + 0.5) * step;
    return r * Math.exp(lnBesselI0(2 * r * direct) - r * r - ricianK);
  });
  const total = sumOf(masses);
  const gains = new Float64Array(QUANTILES);
  for (let quantile = 0, index = 0, below = 0; quantile < QUANTILES; quantile++) {
    const wanted = ((quantile + 0.5) / QUANTILES) * total;
    while (below + masses[index] < wanted) below += masses[index++];
    gains[quantile] = (lowest + (index + (wanted - below) / masses[index]) * step) ** 2 / (1 + ricianK);
  }
  return gains;
}

/** Equally likely power gains of Rician fading, in rising order. A draw is one look-up. */
export function fadingQuantiles(ricianK: number): Float64Array {
  const table = tables.get(ricianK) ?? buildQuantiles(ricianK);
  tables.set(ricianK, table);
  return table;
}

const PHASES = 256;
const COSINES = Float64Array.from({ length: PHASES }, (_, step) => Math.cos((2 * Math.PI * (step + 0.5)) / PHASES));

/**
 * Any number of complex Gaussians of mean power 1 that move smoothly from slot to slot. Each has an unrelated value
 * every `coherenceSlots`, and turns from one to the next through a quarter circle, which keeps its distribution.
 */
export class DriftingGaussian {
  /** The latest draw. */
  re = Number.NaN;
  im = Number.NaN;
  private readonly amplitudes = fadingQuantiles(0).map(Math.sqrt);
  /** Of the value behind, and of the one ahead. */
  private readonly keys = new Int32Array(2);
  private readonly weights = new Float64Array(2);

  constructor(
    private readonly seed: number,
    private readonly coherenceSlots: number,
  ) {
    this.advance(0);
  }

  advance(slot: number): void {
    const passed = Math.floor(slot / this.coherenceSlots);
    const angle = (slot / this.coherenceSlots - passed) * (Math.PI / 2);
    this.keys[0] = hash(this.seed, passed);
    this.keys[1] = hash(this.seed, passed + 1);
    this.weights[0] = Math.cos(angle);
    this.weights[1] = Math.sin(angle);
  }

  draw(index: number): void {
    this.re = this.im = 0;
    for (let end = 0; end < 2; end++) {
      const bits = hash(this.keys[end], index);
      const amplitude = this.weights[end] * this.amplitudes[bits >>> (32 - FADING_BITS)];
      this.re += amplitude * COSINES[bits & (PHASES - 1)];
      this.im += amplitude * COSINES[(bits + PHASES / 4) & (PHASES - 1)];
    }
  }
}
