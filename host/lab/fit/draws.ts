import { Random } from "../../support/random.js";

/** Two significant digits. */
export function rounded(value: number): number {
  return Number(value.toPrecision(2));
}

/** Random numbers that are short enough to read in a scenario file. */
export class Draws extends Random {
  /** Both ends can come up. */
  whole(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  /** Uniform in the logarithm. */
  scale(low: number, high: number): number {
    return rounded(low * (high / low) ** this.uniform());
  }

  oneOf<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}
