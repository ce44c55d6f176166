import type { TableFacts } from "../table/rows.js";

/** Which channels the row behind a sample was for. */
export const SCOPE = {
  one: 0,
  /** It sums up several, and says nothing of how they differ. */
  pooled: 1,
  /** It sets every channel, from its time on. */
  all: 2,
} as const;

/** One entry a sample, in order of time. */
export interface LinkSamples {
  /** From the first sample. All 0 in a survey with no times. */
  timeS: Float64Array;
  /** An index into `nodes`. */
  source: Uint16Array;
  /** An index into `nodes`. */
  destination: Uint16Array;
  /** An index into `channels`. */
  channel: Uint16Array;
  /** NaN if there was no reading. Unless some packets were delivered, the link was then not heard. */
  rssiDbm: Float32Array;
  /** From 0 to 1, or NaN if unknown. */
  deliveryRatio: Float32Array;
  /** One of SCOPE. */
  scope: Uint8Array;
  /** Each of these is absent if the file has no such column, and NaN where a row leaves it empty. */
  packets?: Float32Array;
  txPowerDbm?: Float32Array;
  snrDb?: Float32Array;
}

/** Measurements of directed links. */
export interface LinkTrace extends TableFacts, LinkSamples {
  kind: "links";
  format: "k7" | "survey";
  /** In natural order: 2 comes before 10. */
  nodes: string[];
  /** Ascending. Empty, like the samples, if no row names a link and a channel. */
  channels: number[];
  location?: string;
  durationS: number;
}

/** A number for a sample's source and destination together. */
export function pairOf(trace: LinkTrace, sample: number): number {
  return trace.source[sample] * trace.nodes.length + trace.destination[sample];
}

/** The share of packets that arrived, over some samples. Each counts by its packets, if all of them give that. */
export function deliveryOf({ deliveryRatio, packets }: LinkSamples, samples: readonly number[]): number {
  let [rows, ratios, sent, arrived] = [0, 0, 0, 0];
  for (const at of samples) {
    if (Number.isNaN(deliveryRatio[at])) continue;
    const count = packets?.[at] ?? Number.NaN;
    rows++;
    ratios += deliveryRatio[at];
    sent += count;
    arrived += count * deliveryRatio[at];
  }
  return rows > 1 && sent > 0 ? arrived / sent : ratios / rows;
}

/**
 * Those of a link's samples that were sent at its highest power. What is lost at a lower one says nothing of the channel.
 * `usualDbm` is the power of the rows that give none.
 */
export function atTopPower({ txPowerDbm }: LinkSamples, samples: readonly number[], usualDbm = 0): readonly number[] {
  if (txPowerDbm === undefined) return samples;
  const powerOf = (sample: number): number => (Number.isNaN(txPowerDbm[sample]) ? usualDbm : txPowerDbm[sample]);
  const topDbm = samples.reduce((top, sample) => Math.max(top, powerOf(sample)), -Infinity);
  return samples.filter((sample) => powerOf(sample) === topDbm);
}

/** Whether each row tells the fate of one packet. */
export function isOfPackets({ packets }: LinkSamples): boolean {
  return packets?.every((count) => count === 1) ?? false;
}

/** Samples by a key, each group in the order given. */
export function groupBy(samples: Iterable<number>, keyOf: (sample: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const sample of samples) {
    const key = keyOf(sample);
    if (groups.get(key)?.push(sample) === undefined) groups.set(key, [sample]);
  }
  return groups;
}
