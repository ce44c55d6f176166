// Fits a scenario to a trace, picking whatever the scenario leaves open.

import { median } from "../analysis/statistics.js";
import { MAX_ACTIONS } from "../core/abi.js";
import type { Ends } from "../radio/models/trace.js";
import type { LinkTrace } from "./measurements.js";
import { ScenarioFault, type ScenarioInput } from "./scenario-schema.js";

/** Strong enough to work, and weak enough that power is a real choice. */
const IDEAL_RSSI_DBM = -75;
const MAX_PICKED_LINKS = 8;
const POWER_STEPS_DB = [-18, -12, -6, 0];
const USUAL_NOISE_DBM = -100;

/** The scenario that a trace alone stands for. */
export function scenarioForTrace(file: string): ScenarioInput {
  return {
    propagation: { model: "trace", file },
    utility: { shape: "capped", capBits: 4, pricePerMw: 0.5 },
    fading: { kind: "rician", kFactorDb: 6 },
  };
}

export interface HeardLink extends Ends {
  readonly channels: number;
  readonly medianRssiDbm: number;
}

/** Every directed pair that was ever heard, those best fit to be a link first. */
export function heardLinks(trace: LinkTrace): HeardLink[] {
  const pairs = new Map<number, { channels: Set<number>; rssisDbm: number[] }>();
  for (let sample = 0; sample < trace.rssiDbm.length; sample++) {
    if (Number.isNaN(trace.rssiDbm[sample]) || trace.source[sample] === trace.destination[sample]) continue;
    const key = trace.source[sample] * trace.nodes.length + trace.destination[sample];
    const pair = pairs.get(key) ?? { channels: new Set(), rssisDbm: [] };
    pairs.set(key, pair);
    pair.channels.add(trace.channel[sample]);
    pair.rssisDbm.push(trace.rssiDbm[sample]);
  }
  const misfit = (link: HeardLink): number => Math.abs(link.medianRssiDbm - IDEAL_RSSI_DBM);
  return [...pairs]
    .sort(([a], [b]) => a - b)
    .map(([key, { channels, rssisDbm }]) => ({
      source: Math.floor(key / trace.nodes.length),
      destination: key % trace.nodes.length,
      channels: channels.size,
      medianRssiDbm: median(rssisDbm),
    }))
    .sort((a, b) => b.channels - a.channels || misfit(a) - misfit(b));
}

/** Links that share no node with each other or with `taken`: `wanted` of them, or as many as is sensible. */
export function pickLinks(heard: readonly HeardLink[], taken: readonly Ends[], wanted?: number): HeardLink[] {
  const busy = new Set(taken.flatMap(({ source, destination }) => [source, destination]));
  const picked: HeardLink[] = [];
  for (const link of heard) {
    if (picked.length === (wanted ?? MAX_PICKED_LINKS)) break;
    if (busy.has(link.source) || busy.has(link.destination)) continue;
    busy.add(link.source).add(link.destination);
    picked.push(link);
  }
  if (picked.length < (wanted ?? 0)) {
    const advice = "ask for fewer, or give each link a source and a destination";
    throw new ScenarioFault(["links"], `only ${picked.length} links that share no node could be picked; ${advice}`);
  }
  return picked;
}

/** Steps down from the measuring power: as many as fit in a node. */
export function pickPowersDbm(measuredAtDbm: number, channels: number): number[] {
  const levels = Math.max(1, Math.floor(MAX_ACTIONS / channels));
  return POWER_STEPS_DB.slice(-levels).map((stepDb) => measuredAtDbm + stepDb);
}

/** The usual floor, unless packets were heard so faintly that it must be lower. */
export function pickNoiseDbm(heard: readonly HeardLink[]): number {
  return heard.reduce((noise, link) => Math.min(noise, Math.floor(link.medianRssiDbm) - 3), USUAL_NOISE_DBM);
}
