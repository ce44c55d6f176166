import { atTopPower, deliveryOf, groupBy, isOfPackets, pairOf, SCOPE } from "./links/trace.js";
import type { LinkTrace, Measurements, NoiseTrace, SpectrumSweeps } from "./measurements.js";
import type { TableFacts } from "./table/rows.js";

/** What every format's summary has. Sweeps and noise traces have no nodes and no channels. */
interface Common extends TableFacts {
  nodes: number;
  channels: number[];
}

/** A figure is null where no sample gives it. */
export interface ChannelSummary {
  channel: number;
  samples: number;
  linksHeard: number;
  medianRssiDbm: number | null;
  /** RSSI less transmit power, where the rows give that. */
  medianGainDb: number | null;
  medianSnrDb: number | null;
  medianDeliveryRatio: number | null;
  meanDeliveryRatio: number | null;
}

export interface LinkSummary extends Common, Pick<LinkTrace, "kind" | "format" | "durationS"> {
  location: string | null;
  nodeNames: string[];
  /** Directed links that were heard on at least one channel. */
  links: number;
  perChannel: ChannelSummary[];
}

export type SweepSummary = Common & Omit<SpectrumSweeps, "bandLevelsDb" | "binLevelsDb">;

export interface NoiseSummary extends Common, Pick<NoiseTrace, "kind" | "format"> {
  levelsDbm: { min: number; p10: number; median: number; p90: number; max: number };
}

/** What a measurement file holds, as `airbandit inspect --json` prints it. */
export type Summary = LinkSummary | SweepSummary | NoiseSummary;

/** Drops the digits that storing a value in 32 bits adds to it. */
const rounded = (value: number): number => Number(value.toFixed(4));

function quantile(sorted: Float32Array, share: number): number {
  const at = share * (sorted.length - 1);
  const below = sorted[Math.floor(at)];
  return rounded(below + (at % 1) * (sorted[Math.ceil(at)] - below));
}

function medianOf<Item>(items: readonly Item[], figureOf: (item: Item) => number): number | null {
  const figures = new Float32Array(items.length);
  let known = 0;
  for (const item of items) {
    figures[known] = figureOf(item);
    if (!Number.isNaN(figures[known])) known++;
  }
  return known > 0 ? quantile(figures.subarray(0, known).sort(), 0.5) : null;
}

function linksHeard(trace: LinkTrace, samples: Iterable<number>): number {
  const links = new Set<number>();
  for (const at of samples) {
    if (!Number.isNaN(trace.rssiDbm[at])) links.add(pairOf(trace, at));
  }
  return links.size;
}

function summariseChannel(trace: LinkTrace, channel: number, all: readonly number[]): ChannelSummary {
  // A row that sums up several channels would blur the differences between them.
  const own = all.filter((at) => trace.scope[at] !== SCOPE.pooled);
  const samples = own.length > 0 ? own : all;
  const { rssiDbm, txPowerDbm, snrDb, deliveryRatio } = trace;
  const byLink = (some: readonly number[]): number[][] => [...groupBy(some, (at) => pairOf(trace, at)).values()];
  const strongest = txPowerDbm === undefined ? samples : byLink(samples).flatMap((own) => atTopPower(trace, own));
  const meanRatio = deliveryOf(trace, strongest);
  return {
    channel,
    samples: samples.length,
    linksHeard: linksHeard(trace, samples),
    medianRssiDbm: medianOf(samples, (at) => rssiDbm[at]),
    medianGainDb: txPowerDbm ? medianOf(samples, (at) => rssiDbm[at] - txPowerDbm[at]) : null,
    medianSnrDb: snrDb ? medianOf(samples, (at) => snrDb[at]) : null,
    // A single packet's delivery is 0 or 1, and a median of those says nothing.
    medianDeliveryRatio: isOfPackets(trace)
      ? medianOf(byLink(strongest), (own) => deliveryOf(trace, own))
      : medianOf(strongest, (at) => deliveryRatio[at]),
    meanDeliveryRatio: Number.isNaN(meanRatio) ? null : rounded(meanRatio),
  };
}

function summariseLinks(trace: LinkTrace): LinkSummary {
  const { kind, format, rows, skipped, columns, unreadColumns, channels } = trace;
  const byChannel = channels.map((): number[] => []);
  for (let at = 0; at < trace.channel.length; at++) byChannel[trace.channel[at]].push(at);
  return {
    kind,
    format,
    rows,
    skipped,
    columns,
    unreadColumns,
    nodes: trace.nodes.length,
    channels,
    location: trace.location ?? null,
    durationS: rounded(trace.durationS),
    nodeNames: trace.nodes,
    links: linksHeard(trace, trace.source.keys()),
    perChannel: channels.map((channel, index) => summariseChannel(trace, channel, byChannel[index])),
  };
}

export function summarise(measurements: Measurements): Summary {
  if (measurements.kind === "links") return summariseLinks(measurements);
  if (measurements.kind === "sweeps") {
    const { bandLevelsDb: _, binLevelsDb: __, ...facts } = measurements;
    return { ...facts, nodes: 0, channels: [] };
  }
  const { readingsDbm, ...facts } = measurements;
  const sorted = readingsDbm.toSorted();
  const [min, p10, median, p90, max] = [0, 0.1, 0.5, 0.9, 1].map((share) => quantile(sorted, share));
  return { ...facts, nodes: 0, channels: [], levelsDbm: { min, p10, median, p90, max } };
}
