// Fits a scenario to a trace, picking whatever the scenario leaves open.

import { MAX_ACTIONS } from "../core/abi.js";
import { type LinkTrace, pairOf, SCOPE } from "../measurements/links/trace.js";
import type { ColumnChoices } from "../measurements/roles.js";
import type { ChannelModel, RunKey } from "../radio/network.js";
import type { Warn } from "../support/errors.js";
import { median } from "../support/statistics.js";
import { nearestName } from "../support/suggest.js";
import { PLAIN_LINK, type Scenario, ScenarioFault, type ScenarioInput } from "./schema.js";
import { listedChannels, listedLinks, type PlannedLink, type Propagation, type Site } from "./site.js";
import { TraceLevels } from "./trace-levels.js";
import { type Ends, Replay, TraceModel } from "./trace-model.js";

/** Strong enough to work, and weak enough that power is a real choice. */
const IDEAL_RSSI_DBM = -75;
const MAX_PICKED_LINKS = 8;
const MAX_PICKED_LINKS_PER_CHANNEL = 2;
const POWER_STEPS_DB = [-18, -12, -6, 0];
const USUAL_NOISE_DBM = -100;

/** The scenario that a trace alone stands for. */
export function scenarioForTrace(file: string, columns?: ColumnChoices): ScenarioInput {
  return {
    propagation: { model: "trace", file, ...(columns && { columns }) },
    utility: { shape: "capped", capBits: 4, pricePerMw: 0.5 },
    fading: { kind: "rician", kFactorDb: 6 },
  };
}

interface HeardLink extends Ends {
  readonly channels: number;
  readonly medianRssiDbm: number;
}

/** Every directed pair that was ever heard on the channels in use, those best fit to be a link first. */
function heardLinks(trace: LinkTrace, columns: readonly number[]): HeardLink[] {
  const isUsed = trace.channels.map((_, column) => columns.includes(column));
  const pairs = new Map<number, { channels: Set<number>; rssisDbm: number[] }>();
  for (let sample = 0; sample < trace.rssiDbm.length; sample++) {
    if (Number.isNaN(trace.rssiDbm[sample]) || !isUsed[trace.channel[sample]]) continue;
    const key = pairOf(trace, sample);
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

/** The first links of `heard` whose nodes are free. With `sharing`, several may send to one receiver. */
function freeLinks(heard: readonly HeardLink[], taken: readonly Ends[], most: number, sharing: boolean): HeardLink[] {
  const sources = new Set(taken.map(({ source }) => source));
  const destinations = new Set(taken.map(({ destination }) => destination));
  const picked: HeardLink[] = [];
  for (const link of heard) {
    if (picked.length === most) break;
    if (sources.has(link.source) || destinations.has(link.source) || sources.has(link.destination)) continue;
    if (!sharing && destinations.has(link.destination)) continue;
    sources.add(link.source);
    destinations.add(link.destination);
    picked.push(link);
  }
  return picked;
}

/** `wanted` links, or as many as is sensible. They share no node, unless that leaves too few, as round a gateway. */
function pickLinks(
  heard: readonly HeardLink[],
  taken: readonly Ends[],
  channels: number,
  wanted?: number,
): HeardLink[] {
  const most = wanted ?? Math.min(MAX_PICKED_LINKS, MAX_PICKED_LINKS_PER_CHANNEL * channels);
  const apart = freeLinks(heard, taken, most, false);
  if (apart.length >= (wanted ?? 2)) return apart;
  const senders = new Map<number, number>();
  for (const { destination } of heard) senders.set(destination, (senders.get(destination) ?? 0) + 1);
  const sendersTo = ({ destination }: Ends): number => senders.get(destination) ?? 0;
  const hubsFirst = heard.toSorted((a, b) => sendersTo(b) - sendersTo(a));
  const sharing = freeLinks(hubsFirst, taken, most, true);
  const picked = sharing.length > apart.length ? sharing : apart;
  if (picked.length < (wanted ?? 0)) {
    const advice = "ask for fewer, or give each link a source and a destination";
    throw new ScenarioFault(
      ["links"],
      `only ${picked.length} of ${wanted} links could be picked from the trace; ${advice}`,
    );
  }
  return picked;
}

/** Steps down from the measuring power: as many as fit in a node. */
function pickPowersDbm(measuredAtDbm: number, channels: number): number[] {
  const levels = Math.max(1, Math.floor(MAX_ACTIONS / channels));
  return POWER_STEPS_DB.slice(-levels).map((stepDb) => Number((measuredAtDbm + stepDb).toFixed(6)));
}

/** The usual floor, unless packets were heard so faintly that it must be lower. */
function pickNoiseDbm(heard: readonly HeardLink[]): number {
  return heard.reduce((noise, link) => Math.min(noise, Math.floor(link.medianRssiDbm) - 3), USUAL_NOISE_DBM);
}

function statedEnds(trace: LinkTrace, heard: readonly HeardLink[], link: PlannedLink): Ends | undefined {
  if (link.source === undefined && link.destination === undefined) return undefined;
  const [source, destination] = (["source", "destination"] as const).map((key) => {
    const path = ["links", link.entry, key];
    if (link[key] === undefined) throw new ScenarioFault(path, "is missing; expected both ends or neither");
    const node = trace.nodes.indexOf(`${link[key]}`);
    if (node >= 0) return node;
    const nearest = typeof link[key] === "string" ? nearestName(link[key], trace.nodes) : undefined;
    const advice = nearest === undefined ? "airbandit inspect lists them" : `Did you mean "${nearest}"?`;
    throw new ScenarioFault(path, `expected a node of the trace, not "${link[key]}". ${advice}`);
  });
  if (!heard.some((pair) => pair.source === source && pair.destination === destination)) {
    const problem = `expected a node that hears "${link.source}" in the trace, which "${link.destination}" never does`;
    throw new ScenarioFault(["links", link.entry, "destination"], problem);
  }
  return { source, destination };
}

function nameOf(trace: LinkTrace, { source, destination }: Ends): string {
  return `${trace.nodes[source]}>${trace.nodes[destination]}`;
}

function describeLinks(trace: LinkTrace, picked: readonly HeardLink[]): string {
  const apart = new Set(picked.map(({ destination }) => destination)).size === picked.length;
  const which =
    picked.length === 1 ? "the link" : apart ? "links that share no node," : "links that may share a receiver,";
  const names = picked.map((link) => `${nameOf(trace, link)} (${link.medianRssiDbm.toFixed(0)} dBm)`);
  return `${which} heard on the most channels and nearest ${IDEAL_RSSI_DBM} dBm: ${names.join(", ")}`;
}

function describePowers(
  { trace, topPowerDbm }: TraceLevels,
  powersDbm: readonly number[],
  picked: boolean,
): string | false {
  const measured = `measured at ${trace.txPowerDbm === undefined ? "" : "each row's own power, up to "}${topPowerDbm} dBm`;
  if (picked) return `power levels ${powersDbm.join(", ")} dBm (${measured})`;
  const mayMislead = trace.txPowerDbm === undefined && topPowerDbm === 0 && Math.max(...powersDbm) !== 0;
  return mayMislead && `${measured}, as the file gives no transmit power (measuredAtDbm sets it)`;
}

function describeNoise(levels: TraceLevels, noiseDbm: number, picked: boolean): string | false {
  if (levels.noiseDbm === undefined) return picked && `noise floor ${noiseDbm} dBm`;
  return `noise floor ${noiseDbm} dBm on the quietest channel, and on the others as much higher as the file's SNRs show`;
}

function describeSpan({ durationS }: LinkTrace): string {
  if (durationS === 0) return "the measurements span no time, so each link holds its mean RSSI and delivery ratio";
  const [unit, unitS] = durationS >= 7200 ? ["hours", 3600] : durationS >= 120 ? ["minutes", 60] : ["seconds", 1];
  return `the run spans the trace's ${(durationS / unitS).toFixed(1)} ${unit}`;
}

/** What would make a result mislead, if it went unsaid. */
function cautionFor(trace: LinkTrace): string | undefined {
  if (trace.channels.length === 1) return "holds one channel, so only the power is left to choose";
  // The reader has told of a trace whose every row is for all channels.
  if (trace.scope.includes(SCOPE.one) || !trace.scope.includes(SCOPE.pooled)) return undefined;
  return "has only rows that sum up several channels, so those channels differ in nothing but who sends on them";
}

export function traceSite(scenario: Scenario, propagation: Propagation<"trace">, trace: LinkTrace, warn: Warn): Site {
  const { file, measuredAtDbm, secondsPerSlot } = propagation;
  const channelIds = listedChannels(scenario) ?? trace.channels;
  const columns = channelIds.map((id) => trace.channels.indexOf(id));
  if (trace.channels.length > 0 && columns.includes(-1)) {
    const problem = `expected a list from the trace's channels, ${trace.channels.join(", ")}`;
    throw new ScenarioFault(["channels"], `${problem}; it has no channel ${channelIds[columns.indexOf(-1)]}`);
  }
  const heard = heardLinks(trace, columns);
  if (heard.length === 0) {
    const problem = "has no row with a source, a destination, a channel and an RSSI, so nothing to choose between";
    throw new ScenarioFault(["propagation", "file"], `${file} ${problem}`);
  }
  const caution = cautionFor(trace);
  if (caution !== undefined) warn(`${file} ${caution}`);

  const listed = listedLinks(scenario);
  const stated = listed?.map((link) => statedEnds(trace, heard, link)) ?? [];
  const taken = stated.filter((ends) => ends !== undefined);
  const picked = pickLinks(heard, taken, channelIds.length, listed && listed.length - taken.length);
  const spare = [...picked];
  const planned = listed ?? picked.map(() => ({ ...PLAIN_LINK, entry: 0 }));
  const ends = planned.map((_, index) => stated[index] ?? (spare.shift() as Ends));

  const levels = new TraceLevels(trace, measuredAtDbm);
  const powersDbm = scenario.powersDbm ?? pickPowersDbm(levels.topPowerDbm, channelIds.length);
  const noiseDbm = scenario.noiseDbm ?? levels.noiseDbm ?? pickNoiseDbm(heard);
  const picks = [
    picked.length > 0 && describeLinks(trace, picked),
    describePowers(levels, powersDbm, scenario.powersDbm === undefined),
    describeNoise(levels, noiseDbm, scenario.noiseDbm === undefined),
    trace.deliveryRatio.every(Number.isNaN) && "no losses but those that the SINR explains, as the file tells of none",
    secondsPerSlot === undefined && describeSpan(trace),
  ].filter((pick) => pick !== false);

  const replay = new Replay(levels, ends, columns);
  return {
    ...{ channelIds, powersDbm, noiseDbm, picks },
    links: planned.map((link, index) => ({ ...link, name: link.name ?? nameOf(trace, ends[index]) })),
    createModel: ({ slots }: RunKey): ChannelModel => new TraceModel(replay, secondsPerSlot ?? trace.durationS / slots),
  };
}
