import {
  atTopPower,
  deliveryOf,
  groupBy,
  isOfPackets,
  type LinkTrace,
  pairOf,
  SCOPE,
} from "../measurements/links/trace.js";
import type { ChannelModel } from "../radio/network.js";
import { mean } from "../support/statistics.js";
import { fromDb } from "../support/units.js";
import type { TraceLevels } from "./trace-levels.js";

/** A link's ends, as indices into the trace's nodes. */
export interface Ends {
  readonly source: number;
  readonly destination: number;
}

/** What a link's own receiver gets on a channel where it heard nothing, at most: under what 802.15.4 can hear. */
const UNHEARD_DBM = -115;
/** For radios that hear further down, it is this far under the faintest that was heard. */
const UNHEARD_MARGIN_DB = 15;
/** A log of single packets is replayed in runs of about this many, so that one loss does not last until the next packet. */
const PACKETS_IN_RUN = 30;

/** From `timeS` on, one pair of nodes has these figures on one channel. */
interface Change {
  readonly timeS: number;
  readonly cell: number;
  /** -Infinity if nothing was heard, and NaN to keep the gain as it was. */
  readonly gainDb: number;
  /** NaN to keep the ratio as it was. */
  readonly deliveryRatio: number;
}

const known = (values: readonly number[]): number[] => values.filter((value) => !Number.isNaN(value));

/** One cell's samples, in the groups that each count as one measurement. */
function momentsOf(trace: LinkTrace, samples: readonly number[], ofPackets: boolean): number[][] {
  // A figure pooled over many channels serves only where the channel was never measured alone.
  const alone = samples.filter((sample) => trace.scope[sample] !== SCOPE.pooled);
  const kept = alone.length > 0 ? alone : samples;
  if (ofPackets && trace.durationS > 0) {
    const runs = Math.max(1, Math.round(kept.length / PACKETS_IN_RUN));
    const startOf = (run: number): number => Math.round((run * kept.length) / runs);
    return Array.from({ length: runs }, (_, run) => kept.slice(startOf(run), startOf(run + 1)));
  }
  return [...groupBy(kept, (sample) => trace.timeS[sample]).values()].map((moment) => {
    const own = moment.filter((sample) => trace.scope[sample] !== SCOPE.all);
    return own.length > 0 ? own : moment;
  });
}

function changesOf(levels: TraceLevels, cell: number, moments: readonly (readonly number[])[]): Change[] {
  const { trace } = levels;
  const strongest = new Set(atTopPower(trace, moments.flat(), levels.measuredAtDbm));
  return moments.map((samples) => {
    const atTop = samples.filter((sample) => strongest.has(sample));
    const measured = deliveryOf(trace, atTop);
    const deliveryRatio = atTop.length > 0 && Number.isNaN(measured) ? 1 : measured;
    const gainsDb = known(samples.map((sample) => levels.gainDb(sample)));
    const isUnheard = gainsDb.length === 0 && atTop.length > 0 && !(measured > 0);
    return { timeS: trace.timeS[samples[0]], cell, gainDb: isUnheard ? -Infinity : mean(gainsDb), deliveryRatio };
  });
}

/** The part of a trace that one network replays: its changes, in time order. */
export class Replay {
  /** By receiving link, then sending link: the row of cells for that pair of nodes, or -1 if it was never heard. */
  readonly rowOf: Int32Array;
  readonly changes: readonly Change[];
  /** By cell: its figures before its first change. */
  readonly firstGains: Float64Array;
  readonly firstRatios: Float64Array;
  readonly unheardGain: number;

  /** `channels` are indices into the trace's. */
  constructor(
    levels: TraceLevels,
    readonly ends: readonly Ends[],
    readonly channels: readonly number[],
  ) {
    const { trace } = levels;
    const rows = new Map<number, number>();
    const sources = new Set(ends.map(({ source }) => source));
    const destinations = new Set(ends.map(({ destination }) => destination));
    const columnOf = trace.channels.map((_, channel) => channels.indexOf(channel));
    const samples = [...trace.timeS.keys()].filter(
      (at) =>
        columnOf[trace.channel[at]] >= 0 && sources.has(trace.source[at]) && destinations.has(trace.destination[at]),
    );
    for (const sample of samples) rows.set(pairOf(trace, sample), rows.get(pairOf(trace, sample)) ?? rows.size);
    const cellOf = (at: number): number =>
      (rows.get(pairOf(trace, at)) ?? 0) * channels.length + columnOf[trace.channel[at]];
    const ofPackets = isOfPackets(trace);
    this.changes = [...groupBy(samples, cellOf)]
      .flatMap(([cell, own]) => changesOf(levels, cell, momentsOf(trace, own, ofPackets)))
      .sort((a, b) => a.timeS - b.timeS);
    this.rowOf = Int32Array.from(
      ends.flatMap(({ destination }) =>
        ends.map(({ source }) => rows.get(source * trace.nodes.length + destination) ?? -1),
      ),
    );
    this.firstGains = new Float64Array(rows.size * channels.length);
    this.firstRatios = new Float64Array(rows.size * channels.length).fill(1);
    // A channel that delivered but never gave a reading takes the mean of its pair's other channels.
    const heard = this.changes.filter(({ gainDb }) => Number.isFinite(gainDb));
    const heardByRow = groupBy(heard.keys(), (at) => Math.floor(heard[at].cell / channels.length));
    const usualGains = new Map(
      [...heardByRow].map(([row, own]) => [row, fromDb(mean(own.map((at) => heard[at].gainDb)))]),
    );
    for (const { cell } of this.changes)
      this.firstGains[cell] = usualGains.get(Math.floor(cell / channels.length)) ?? 0;
    for (const change of this.changes.toReversed()) apply(change, this.firstGains, this.firstRatios);
    const faintestDb = heard.reduce((least, { gainDb }) => Math.min(least, gainDb), Infinity);
    this.unheardGain = fromDb(Math.min(UNHEARD_DBM - levels.topPowerDbm, faintestDb - UNHEARD_MARGIN_DB));
  }
}

function apply({ cell, gainDb, deliveryRatio }: Change, gains: Float64Array, ratios: Float64Array): void {
  if (!Number.isNaN(gainDb)) gains[cell] = fromDb(gainDb);
  if (!Number.isNaN(deliveryRatio)) ratios[cell] = deliveryRatio;
}

/** Replays a trace: each pair and channel holds its latest measurement, and before the first, that first one. */
export class TraceModel implements ChannelModel {
  private readonly gains: Float64Array;
  private readonly ratios: Float64Array;
  private next = 0;

  constructor(
    private readonly replay: Replay,
    private readonly secondsPerSlot: number,
  ) {
    this.gains = replay.firstGains.slice();
    this.ratios = replay.firstRatios.slice();
  }

  advance(slot: number): void {
    const { changes } = this.replay;
    while (this.next < changes.length && changes[this.next].timeS <= slot * this.secondsPerSlot) {
      apply(changes[this.next++], this.gains, this.ratios);
    }
  }

  gainLinear(from: number, to: number, channel: number): number {
    const { ends, rowOf, channels, unheardGain } = this.replay;
    const row = rowOf[to * ends.length + from];
    // A node that is sending hears nothing else on that channel.
    if (row < 0) return ends[from].source === ends[to].destination ? 1 : from === to ? unheardGain : 0;
    const gain = this.gains[row * channels.length + channel];
    return gain === 0 && from === to ? unheardGain : gain;
  }

  deliveryRatio(link: number, channel: number): number {
    const { ends, rowOf, channels } = this.replay;
    const row = rowOf[link * ends.length + link];
    const cell = row * channels.length + channel;
    return row < 0 || this.gains[cell] === 0 ? 0 : this.ratios[cell];
  }

  heardAt(to: number): number[] {
    const { ends, rowOf } = this.replay;
    return [...ends.keys()].filter(
      (from) => rowOf[to * ends.length + from] >= 0 || ends[from].source === ends[to].destination,
    );
  }
}
