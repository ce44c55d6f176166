// From a scenario's `propagation` to a channel model.

import { resolve } from "node:path";
import type { Warn } from "../errors.js";
import { GeometryModel } from "../radio/models/geometry.js";
import { IntervalModel, RandomIntervalModel } from "../radio/models/intervals.js";
import { type Ends, Replay, TraceModel } from "../radio/models/trace.js";
import type { ChannelModel, RunKey } from "../radio/network.js";
import { fromDb } from "../units.js";
import { type LinkTrace, readMeasurements } from "./measurements.js";
import { type LinkEntry, MAX_LINKS, PLAIN_LINK, type Scenario, ScenarioFault } from "./scenario-schema.js";
import { heardLinks, pickLinks, pickNoiseDbm, pickPowersDbm } from "./scenario-trace.js";

/** One link, and the index of the entry in the file that it comes from. */
export interface PlannedLink extends LinkEntry {
  readonly entry: number;
}

/** What the propagation settles, with a trace's picks filled in. */
export interface Site {
  readonly channelIds: readonly number[];
  readonly links: readonly PlannedLink[];
  readonly powersDbm: readonly number[] | undefined;
  readonly noiseDbm: number;
  /** What was picked for the user, in words. */
  readonly picks: readonly string[];
  createModel(run: RunKey): ChannelModel;
}

export interface Surroundings {
  /** Files that a scenario names are relative to this. */
  readonly folder: string;
  readonly warn: Warn;
}

type Propagation<Model> = Extract<Scenario["propagation"], { model: Model }>;

const DEFAULT_NOISE_DBM = -100;
/** Interference this far under the noise is left out, so that a wide network costs time in step with its links. */
const FAINTEST_DB = -30;

function listedChannels({ channels }: Scenario): number[] | undefined {
  if (typeof channels === "number") return Array.from({ length: channels }, (_, index) => index + 1);
  return channels?.map((channel) => (typeof channel === "number" ? channel : channel.id));
}

function listedLinks({ links }: Scenario): PlannedLink[] | undefined {
  const entries = typeof links === "number" ? [{ ...PLAIN_LINK, count: links }] : links;
  const total = entries?.reduce((sum, { count }) => sum + count, 0) ?? 0;
  if (total > MAX_LINKS) throw new ScenarioFault(["links"], `${total} links are more than the limit of ${MAX_LINKS}`);
  return entries?.flatMap((link, entry) =>
    Array.from({ length: link.count }, (_, copy) => ({
      ...link,
      entry,
      name: link.name !== undefined && link.count > 1 ? `${link.name} ${copy + 1}` : link.name,
    })),
  );
}

function checkIntervals(gains: Propagation<"intervals">["gainsLinear"], channels: number, links: number): void {
  const path = ["propagation", "gainsLinear"];
  if (gains.length !== channels) throw new ScenarioFault(path, `expected ${channels} matrices, one for each channel`);
  for (const [channel, matrix] of gains.entries()) {
    if (matrix.length !== links || matrix.some((row) => row.length !== links)) {
      throw new ScenarioFault([...path, channel], `expected ${links} rows of ${links} intervals, one for each link`);
    }
    if (matrix.flat().some(([low, high]) => low > high)) {
      throw new ScenarioFault([...path, channel], "expected each interval as [low, high]");
    }
  }
}

function syntheticSite(scenario: Scenario, propagation: Exclude<Scenario["propagation"], { model: "trace" }>): Site {
  const { layoutSeed, powersDbm, noiseDbm = DEFAULT_NOISE_DBM } = scenario;
  const channelIds = listedChannels(scenario);
  const links = listedLinks(scenario);
  if (channelIds === undefined) throw new ScenarioFault(["channels"], "is missing; expected a count or a list");
  if (links === undefined) throw new ScenarioFault(["links"], "is missing; expected a count or a list");
  if (propagation.model === "intervals") checkIntervals(propagation.gainsLinear, channelIds.length, links.length);
  const createModel = (): ChannelModel => {
    if (propagation.model === "intervals") return new IntervalModel(propagation.gainsLinear);
    if (propagation.model === "randomIntervals") return new RandomIntervalModel(propagation, links.length, layoutSeed);
    const loudestDbm = Math.max(...links.map((link) => Math.max(...(link.powersDbm ?? powersDbm ?? [0]))));
    const faintestGain = fromDb(noiseDbm + FAINTEST_DB - loudestDbm);
    return new GeometryModel(propagation, links, channelIds.length, faintestGain, layoutSeed);
  };
  return { channelIds, links, powersDbm, noiseDbm, picks: [], createModel };
}

function statedEnds(trace: LinkTrace, link: PlannedLink): Ends | undefined {
  if (link.source === undefined && link.destination === undefined) return undefined;
  const [source, destination] = (["source", "destination"] as const).map((key) => {
    const node = trace.nodes.indexOf(`${link[key]}`);
    const problem = link[key] === undefined ? "is missing; give both ends or neither" : "names no node of the trace";
    if (node < 0) throw new ScenarioFault(["links", link.entry, key], problem);
    return node;
  });
  if (source === destination) throw new ScenarioFault(["links", link.entry, "destination"], "is the source itself");
  return { source, destination };
}

function traceSite(
  scenario: Scenario,
  { measuredAtDbm, secondsPerSlot }: Propagation<"trace">,
  trace: LinkTrace,
): Site {
  const heard = heardLinks(trace);
  if (heard.length === 0) {
    const problem = "has no row with a source, a destination, a channel and an RSSI, so nothing to choose between";
    throw new ScenarioFault(["propagation", "file"], problem);
  }
  const channelIds = listedChannels(scenario) ?? trace.channels;
  const missing = channelIds.find((id) => !trace.channels.includes(id));
  if (missing !== undefined) {
    throw new ScenarioFault(["channels"], `the trace has no channel ${missing}, only ${trace.channels.join(", ")}`);
  }

  const listed = listedLinks(scenario);
  const stated = listed?.map((link) => statedEnds(trace, link)) ?? [];
  const taken = stated.filter((ends) => ends !== undefined);
  const picked = pickLinks(heard, taken, listed && listed.length - taken.length);
  const spare = [...picked];
  const planned = listed ?? picked.map(() => ({ ...PLAIN_LINK, entry: 0 }));
  const ends = planned.map((_, index) => stated[index] ?? (spare.shift() as Ends));
  const nameOf = ({ source, destination }: Ends): string => `${trace.nodes[source]}>${trace.nodes[destination]}`;

  const powersDbm = scenario.powersDbm ?? pickPowersDbm(measuredAtDbm, channelIds.length);
  const noiseDbm = scenario.noiseDbm ?? pickNoiseDbm(heard);
  const pickedNames = picked.map((link) => `${nameOf(link)} (${link.medianRssiDbm.toFixed(0)} dBm)`).join(", ");
  const picks = [
    picked.length > 0 && `links that share no node, heard on the most channels and nearest -75 dBm: ${pickedNames}`,
    scenario.powersDbm === undefined && `power levels ${powersDbm.join(", ")} dBm (measured at ${measuredAtDbm} dBm)`,
    scenario.noiseDbm === undefined && `noise floor ${noiseDbm} dBm`,
    secondsPerSlot === undefined && `the run spans the trace's ${(trace.durationS / 3600).toFixed(1)} hours`,
  ].filter((pick) => pick !== false);

  const columns = channelIds.map((id) => trace.channels.indexOf(id));
  const replay = new Replay(trace, ends, columns);
  return {
    ...{ channelIds, powersDbm, noiseDbm, picks },
    links: planned.map((link, index) => ({ ...link, name: link.name ?? nameOf(ends[index]) })),
    createModel: ({ slots }: RunKey): ChannelModel =>
      new TraceModel(replay, measuredAtDbm, secondsPerSlot ?? trace.durationS / slots),
  };
}

export async function siteOf(scenario: Scenario, { folder, warn }: Surroundings): Promise<Site> {
  const { propagation } = scenario;
  if (propagation.model !== "trace") return syntheticSite(scenario, propagation);
  const trace = await readMeasurements(resolve(folder, propagation.file), warn);
  if (trace.kind !== "links") {
    const problem = `holds ${trace.format} readings, not links; use it in a scenario, as an interferer of kind capture`;
    throw new ScenarioFault(["propagation", "file"], problem);
  }
  return traceSite(scenario, propagation, trace);
}
