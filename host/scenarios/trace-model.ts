import type { LinkTrace } from "../measurements/measurements.js";
import type { ChannelModel } from "../radio/network.js";
import { mean } from "../support/statistics.js";
import { fromDb } from "../support/units.js";

/** A link's ends, as indices into the trace's nodes. */
export interface Ends {
  readonly source: number;
  readonly destination: number;
}

/** What a link's own receiver gets on a channel where it heard nothing: under any sensitivity in the traces. */
const UNHEARD_DBM = -115;

/** From `timeS` on, one pair of nodes has these figures on one channel. */
interface Change {
  readonly timeS: number;
  readonly cell: number;
  /** NaN if nothing was heard. */
  readonly rssiDbm: number;
  /** NaN if unknown. */
  readonly deliveryRatio: number;
}

function meanOfKnown(column: Float32Array, samples: readonly number[]): number {
  return mean(samples.map((sample) => column[sample]).filter((value) => !Number.isNaN(value)));
}

/** Samples of one cell at one time, as in a survey with no times, count as their mean. */
function changesOf(trace: LinkTrace, samples: readonly (readonly [sample: number, cell: number])[]): Change[] {
  const moments: { timeS: number; cell: number; members: number[] }[] = [];
  const latest = new Map<number, (typeof moments)[number]>();
  for (const [sample, cell] of samples) {
    const timeS = trace.timeS[sample];
    let moment = latest.get(cell);
    if (moment?.timeS !== timeS) {
      moment = { timeS, cell, members: [] };
      latest.set(cell, moment);
      moments.push(moment);
    }
    moment.members.push(sample);
  }
  return moments.map(({ timeS, cell, members }) => ({
    timeS,
    cell,
    rssiDbm: meanOfKnown(trace.rssiDbm, members),
    deliveryRatio: meanOfKnown(trace.deliveryRatio, members),
  }));
}

/** The part of a trace that one network replays: its changes, in time order. */
export class Replay {
  /** By receiving link, then sending link: the row of cells for that pair of nodes, or -1 if it was never heard. */
  readonly rowOf: Int32Array;
  readonly cellCount: number;
  readonly changes: readonly Change[];

  /** `channels` are indices into the trace's. */
  constructor(
    trace: LinkTrace,
    readonly ends: readonly Ends[],
    readonly channels: readonly number[],
  ) {
    const pairOf = (source: number, destination: number): number => source * trace.nodes.length + destination;
    const sources = new Set(ends.map(({ source }) => source));
    const destinations = new Set(ends.map(({ destination }) => destination));
    const columnOf = trace.channels.map((_, channel) => channels.indexOf(channel));
    const rows = new Map<number, number>();
    const measuredAlone = new Set<number>();
    const candidates: [sample: number, cell: number][] = [];
    for (let sample = 0; sample < trace.timeS.length; sample++) {
      const column = columnOf[trace.channel[sample]];
      if (column < 0 || !sources.has(trace.source[sample]) || !destinations.has(trace.destination[sample])) continue;
      const pair = pairOf(trace.source[sample], trace.destination[sample]);
      const row = rows.get(pair) ?? rows.size;
      rows.set(pair, row);
      candidates.push([sample, row * channels.length + column]);
      if (trace.pooled[sample] === 0) measuredAlone.add(row * channels.length + column);
    }
    // A figure pooled over many channels serves only where the channel was never measured alone.
    const kept = candidates.filter(([sample, cell]) => trace.pooled[sample] === 0 || !measuredAlone.has(cell));
    this.changes = changesOf(trace, kept);
    this.cellCount = rows.size * channels.length;
    this.rowOf = Int32Array.from(
      ends.flatMap(({ destination }) => ends.map(({ source }) => rows.get(pairOf(source, destination)) ?? -1)),
    );
  }
}

/** Replays a trace: each pair and channel holds its latest measurement, and before the first, that first one. */
export class TraceModel implements ChannelModel {
  private readonly gains: Float64Array;
  private readonly ratios: Float64Array;
  private readonly unheardGain: number;
  private next = 0;

  constructor(
    private readonly replay: Replay,
    private readonly measuredAtDbm: number,
    private readonly secondsPerSlot: number,
  ) {
    this.gains = new Float64Array(replay.cellCount);
    this.ratios = new Float64Array(replay.cellCount).fill(1);
    this.unheardGain = fromDb(UNHEARD_DBM - measuredAtDbm);
    for (const change of replay.changes.toReversed()) this.apply(change);
  }

  advance(slot: number): void {
    const { changes } = this.replay;
    while (this.next < changes.length && changes[this.next].timeS <= slot * this.secondsPerSlot) {
      this.apply(changes[this.next++]);
    }
  }

  gainLinear(from: number, to: number, channel: number): number {
    const { ends, rowOf, channels } = this.replay;
    const row = rowOf[to * ends.length + from];
    // A node that is sending hears nothing else on that channel.
    if (row < 0) return ends[from].source === ends[to].destination ? 1 : from === to ? this.unheardGain : 0;
    const gain = this.gains[row * channels.length + channel];
    return gain === 0 && from === to ? this.unheardGain : gain;
  }

  deliveryRatio(link: number, channel: number): number {
    const { ends, rowOf, channels } = this.replay;
    const row = rowOf[link * ends.length + link];
    return row < 0 ? 0 : this.ratios[row * channels.length + channel];
  }

  heardAt(to: number): number[] {
    const { ends, rowOf } = this.replay;
    return [...ends.keys()].filter(
      (from) => rowOf[to * ends.length + from] >= 0 || ends[from].source === ends[to].destination,
    );
  }

  private apply({ cell, rssiDbm, deliveryRatio }: Change): void {
    this.gains[cell] = Number.isNaN(rssiDbm) ? 0 : fromDb(rssiDbm - this.measuredAtDbm);
    this.ratios[cell] = Number.isNaN(deliveryRatio) ? 1 : deliveryRatio;
  }
}
