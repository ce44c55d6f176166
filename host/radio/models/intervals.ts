// The paper's model: each slot's gain is drawn from an interval.

import { hash, subSeed, unit } from "../../random.js";
import type { ChannelModel } from "../network.js";

export type Interval = readonly [low: number, high: number];

/** Intervals as given: by channel, then transmitter, then receiver. */
export class IntervalModel implements ChannelModel {
  private readonly links: number;
  private readonly means: Float64Array;
  private readonly jitters: Float64Array;

  constructor(intervals: readonly (readonly (readonly Interval[])[])[]) {
    this.links = intervals[0].length;
    const cells = intervals.flat(2);
    this.means = Float64Array.from(cells, ([low, high]) => (low + high) / 2);
    this.jitters = Float64Array.from(cells, ([low, high]) => (high > low ? (high - low) / (high + low) : 0));
  }

  gainLinear(from: number, to: number, channel: number): number {
    return this.means[(channel * this.links + from) * this.links + to];
  }

  jitter(from: number, to: number, channel: number): number {
    return this.jitters[(channel * this.links + from) * this.links + to];
  }
}

export interface RandomGains {
  readonly ownGainLinear: Interval;
  readonly crossGainLinear: Interval;
  readonly jitterShare: number;
  readonly redrawSlots?: number;
}

/** Mean gains drawn from a seed, and anew every `redrawSlots`. They are worked out as needed, not stored. */
export class RandomIntervalModel implements ChannelModel {
  private key: number;

  constructor(
    private readonly gains: RandomGains,
    private readonly links: number,
    private readonly seed: number,
  ) {
    this.key = subSeed(seed, "mean gains");
  }

  advance(slot: number): void {
    const { redrawSlots } = this.gains;
    if (redrawSlots !== undefined && slot % redrawSlots === 0) this.key = subSeed(this.seed, "mean gains", slot);
  }

  gainLinear(from: number, to: number, channel: number): number {
    const range = from === to ? this.gains.ownGainLinear : this.gains.crossGainLinear;
    return range[0] + (range[1] - range[0]) * unit(hash(this.key, (channel * this.links + from) * this.links + to));
  }

  jitter(): number {
    return this.gains.jitterShare;
  }
}
