// The slot loop takes a logarithm for every action of every link, and Math.log is a call out of compiled code.

const asDouble = new Float64Array(1);
const asWords = new Int32Array(asDouble.buffer);
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

/** By a double's biased exponent: what scales it to between 1 and 2. */
const SCALES = Float64Array.from({ length: 2048 }, (_, biased) => 2 ** (1023 - biased));
/** By the top ten bits of its mantissa. */
const INVERSES = Float64Array.from({ length: 1024 }, (_, step) => 1 / (1 + step / 1024));
const LOGARITHMS = INVERSES.map((inverse) => -Math.log2(inverse));

/** Within 1e-12 of Math.log2, for a positive number that is finite and not subnormal. Exact at powers of two. */
export function log2(value: number): number {
  asDouble[0] = value;
  const high = asWords[HIGH_WORD];
  const biased = high >> 20;
  const step = (high >> 10) & 1023;
  const rest = value * SCALES[biased] * INVERSES[step] - 1;
  return biased - 1023 + LOGARITHMS[step] + Math.LOG2E * rest * (1 + rest * (rest * (1 / 3) - 0.5));
}
