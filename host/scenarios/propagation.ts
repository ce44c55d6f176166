// From a scenario's `propagation` to a channel model.

import { Floor, GeometryModel, type Terrain } from "../radio/models/geometry.js";
import { IntervalModel, RandomIntervalModel } from "../radio/models/intervals.js";
import type { ChannelModel } from "../radio/network.js";
import { fromDb } from "../support/units.js";
import { checkLength } from "./hardware.js";
import { type KeyPath, type Scenario, ScenarioFault } from "./schema.js";
import {
  listedChannels,
  listedLinks,
  type PlannedLink,
  type Propagation,
  readNamed,
  type Site,
  type Surroundings,
} from "./site.js";
import { traceSite } from "./trace.js";

const DEFAULT_NOISE_DBM = -100;
/** Interference this far under the noise is left out, so that a wide network costs time in step with its links. */
const FAINTEST_DB = -30;

function checkOrder([low, high]: readonly [number, number], path: KeyPath): void {
  if (low > high) throw new ScenarioFault(["propagation", ...path], `expected [low, high], not [${low}, ${high}]`);
}

function checkIntervals(gains: Propagation<"intervals">["gainsLinear"], channels: number, links: number): void {
  const path = ["propagation", "gainsLinear"];
  checkLength(gains, channels, "matrices, one for each channel", path);
  for (const [channel, matrix] of gains.entries()) {
    checkLength(matrix, links, "rows, one for each link's transmitter", [...path, channel]);
    for (const [from, row] of matrix.entries()) {
      checkLength(row, links, "intervals, one for each link's receiver", [...path, channel, from]);
      for (const [to, interval] of row.entries()) checkOrder(interval, ["gainsLinear", channel, from, to]);
    }
  }
}

/** A moving radio is kept in the area, so one that started outside would jump. */
function checkStarts(links: readonly PlannedLink[], { areaM: [width, depth], gatewayM }: Terrain): void {
  for (const link of links) {
    const ownReceiver = (["rxM", "rxVelocityMPerSlot"] as const).find((key) => link[key] !== undefined);
    if (gatewayM !== undefined && ownReceiver !== undefined) {
      throw new ScenarioFault(
        ["links", link.entry, ownReceiver],
        "cannot go with gatewayM, which is every link's receiver",
      );
    }
    for (const end of ["tx", "rx"] as const) {
      const [x, y] = link[`${end}M`] ?? [0, 0];
      if (link[`${end}VelocityMPerSlot`] === undefined || (x >= 0 && x <= width && y >= 0 && y <= depth)) continue;
      const problem = `expected a radio that moves to start inside areaM, from [0, 0] to [${width}, ${depth}]`;
      throw new ScenarioFault(["links", link.entry, `${end}M`], problem);
    }
  }
}

function syntheticSite(scenario: Scenario, propagation: Exclude<Scenario["propagation"], { model: "trace" }>): Site {
  const { layoutSeed, powersDbm, noiseDbm = DEFAULT_NOISE_DBM } = scenario;
  const channelIds = listedChannels(scenario);
  const links = listedLinks(scenario);
  if (channelIds === undefined) throw new ScenarioFault(["channels"], "is missing; expected a count or a list");
  if (links === undefined) throw new ScenarioFault(["links"], "is missing; expected a count or a list");
  const site = { channelIds, links, powersDbm, noiseDbm, picks: [] };
  if (propagation.model === "intervals") {
    checkIntervals(propagation.gainsLinear, channelIds.length, links.length);
    return { ...site, createModel: (): ChannelModel => new IntervalModel(propagation.gainsLinear) };
  }
  if (propagation.model === "randomIntervals") {
    checkOrder(propagation.ownGainLinear, ["ownGainLinear"]);
    checkOrder(propagation.crossGainLinear, ["crossGainLinear"]);
    return {
      ...site,
      createModel: (): ChannelModel =>
        new RandomIntervalModel(propagation, links.length, channelIds.length, layoutSeed),
    };
  }
  checkOrder(propagation.linkLengthM, ["linkLengthM"]);
  checkStarts(links, propagation);
  const floor = new Floor(propagation, links, layoutSeed);
  const loudestDbm = Math.max(...links.map((link) => Math.max(...(link.powersDbm ?? powersDbm ?? [0]))));
  // A rate that works under the noise is harmed by fainter packets.
  const underNoiseDb = Math.min(0, ...(scenario.rates ?? []).map(({ minSinrDb = 0 }) => minSinrDb));
  const faintestGain = fromDb(noiseDbm + FAINTEST_DB + underNoiseDb - loudestDbm);
  return { ...site, floor, createModel: (): ChannelModel => new GeometryModel(floor, channelIds.length, faintestGain) };
}

export async function siteOf(scenario: Scenario, surroundings: Surroundings): Promise<Site> {
  const { propagation } = scenario;
  if (propagation.model !== "trace") return syntheticSite(scenario, propagation);
  const trace = await readNamed(propagation.file, ["propagation", "file"], surroundings, propagation.columns);
  if (trace.kind !== "links") {
    const problem = `holds ${trace.format} readings, not links; use it in a scenario, as an interferer of kind capture`;
    throw new ScenarioFault(["propagation", "file"], `${propagation.file} ${problem}`);
  }
  return traceSite(scenario, propagation, trace, surroundings.warn);
}
