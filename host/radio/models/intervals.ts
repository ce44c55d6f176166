// The paper's model: each slot's gain is drawn from an interval.

import { hash, subSeed, unit } from "../../support/random.js";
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

/** Up to this many mean gains are kept in a table. More are worked out as needed. */
const MAX_TABLE_CELLS = 4096;

/** Mean gains drawn from a seed, and anew every `redrawSlots`. */
export class RandomIntervalModel implements ChannelModel {
  private readonly table: Float64Array;
  private key = 0;

  constructor(
    private readonly gains: RandomGains,
    private readonly links: number,
    channels: number,
    private readonly seed: number,
  ) {
    const cells = channels * links * links;
    this.table = new Float64Array(cells <= MAX_TABLE_CELLS ? cells : 0);
    this.redraw(0);
  }

  advance(slot: number): void {
    const { redrawSlots } = this.gains;
    if (redrawSlots !== undefined && slot % redrawSlots === 0) this.redraw(slot);
  }

  gainLinear(from: number, to: number, channel: number): number {
    const cell = (channel * this.links + from) * this.links + to;
    return cell < this.table.length ? this.table[cell] : this.drawn(cell, from === to);
  }

  jitter(): number {
    return this.gains.jitterShare;
  }

  private redraw(slot: number): void {
    const { links, table } = this;
    this.key = subSeed(this.seed, "mean gains", slot);
    for (let cell = 0; cell < table.length; cell++) {
      table[cell] = this.drawn(cell, Math.floor(cell / links) % links === cell % links);
    }
  }

  private drawn(cell: number, isOwn: boolean): number {
    const range = isOwn ? this.gains.ownGainLinear : this.gains.crossGainLinear;
    return range[0] + (range[1] - range[0]) * unit(hash(this.key, cell));
  }
}
