/** One figure over several runs. */
export interface Spread {
  readonly mean: number;
  readonly lowest: number;
  readonly highest: number;
}

/** A figure at a fixed number of points in time, gathered over any number of runs in the same memory. */
export class Series {
  private readonly counts: Float64Array;
  private readonly sums: Float64Array;
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;

  constructor(points: number) {
    this.counts = new Float64Array(points);
    this.sums = new Float64Array(points);
    this.lowest = new Float64Array(points).fill(Number.POSITIVE_INFINITY);
    this.highest = new Float64Array(points).fill(Number.NEGATIVE_INFINITY);
  }

  add(point: number, value: number): void {
    this.counts[point]++;
    this.sums[point] += value;
    this.lowest[point] = Math.min(this.lowest[point], value);
    this.highest[point] = Math.max(this.highest[point], value);
  }

  has(point: number): boolean {
    return this.counts[point] > 0;
  }

  at(point: number): Spread {
    return { mean: this.sums[point] / this.counts[point], lowest: this.lowest[point], highest: this.highest[point] };
  }
}

export function spreadOf(values: readonly number[]): Spread {
  const series = new Series(1);
  for (const value of values) series.add(0, value);
  return series.at(0);
}
