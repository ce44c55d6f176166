// Statistical channel knowledge: the states that each channel is found in over a run, and how often.

import { Random, subSeed } from "../../support/random.js";
import { clamp, sumOf } from "../../support/statistics.js";
import { fromDb } from "../../support/units.js";
import type { Air, RivalFrames } from "../air.js";
import type { ChannelModel, Network } from "../network.js";

/** A longer run is judged by its start. */
export const MAX_SURVEYED_SLOTS = 1_000_000;
const MAX_SCENES = 32;
const MAX_CONDITIONS = 64;
/** Large networks keep fewer scenes and conditions, so that their gains stay within this many numbers. */
const MAX_GAINS = 4_000_000;
/** Interferers are followed for about this many slots all told, over many seeds, and looked at this many times. */
const INTERFERER_SLOTS = 1_000_000;
const MAX_INTERFERER_RUNS = 256;
const MOMENTS = 8192;
/** With many channels the moments are fewer, so that they make no more than this many sightings. */
const MAX_SIGHTINGS = 16 * MOMENTS;

/** The mean gains at one moment. */
export type Scene = Pick<ChannelModel, "gainLinear" | "deliveryRatio">;

/** One state of one channel. */
export interface Condition {
  /** The share of the time that the channel spends in it. */
  readonly share: number;
  readonly scene: Scene;
  /** By link: the noise and the interferers at its receiver, and apart from them those that send short frames. */
  readonly steadyMw: Float64Array;
  readonly frames: readonly (readonly RivalFrames[])[];
}

interface Sighting {
  count: number;
  readonly scene: Scene;
  /** By interferer. */
  readonly powersMw: readonly number[];
}

/** By channel and receiver: the gain from each transmitter, then the delivery ratio. */
function cellsOf(model: ChannelModel, links: number, channels: number): Float64Array {
  const cells = new Float64Array(channels * links * (links + 1));
  for (let channel = 0, cell = 0; channel < channels; channel++) {
    for (let to = 0; to < links; to++) {
      for (let from = 0; from < links; from++) cells[cell++] = model.gainLinear(from, to, channel);
      cells[cell++] = model.deliveryRatio?.(to, channel) ?? 1;
    }
  }
  return cells;
}

/** The gains at the middle of each of `count` equal parts of the run. While nothing changes, one scene is repeated. */
function surveyScenes(network: Network, model: ChannelModel, slots: number, count: number): Scene[] {
  const links = network.links.length;
  const scenes: Scene[] = [];
  let latest: Float64Array | undefined;
  for (let part = 0, slot = 0; part < count; part++) {
    for (; slot <= ((part + 0.5) * slots) / count; slot++) model.advance?.(slot);
    if (count === 1) return [model];
    const cells = cellsOf(model, links, network.channelIds.length);
    const isSame = latest?.every((value, cell) => value === cells[cell]) === true;
    const cellAt = (from: number, to: number, channel: number): number =>
      cells[(channel * links + to) * (links + 1) + from];
    const deliveryRatio = (link: number, channel: number): number => cellAt(links, link, channel);
    scenes.push(isSame ? scenes[part - 1] : { gainLinear: cellAt, deliveryRatio });
    latest = cells;
  }
  return scenes;
}

/** By channel: each distinct pairing of a scene with the interferers' powers. No link is on the air meanwhile. */
function surveyInterferers(network: Network, air: Air, slots: number, scenes: readonly Scene[]): Sighting[][] {
  if (air.interferers.length === 0) {
    const sightings = [...new Set(scenes)].map((scene) => ({
      count: scenes.filter((other) => other === scene).length,
      scene,
      powersMw: [],
    }));
    return network.channelIds.map(() => sightings);
  }
  const seen = network.channelIds.map(() => new Map<string, Sighting>());
  const quiet = new Int32Array(seen.length);
  const random = new Random(1);
  const moments = Math.min(MOMENTS, MAX_SIGHTINGS / seen.length);
  const runs = Math.min(MAX_INTERFERER_RUNS, Math.ceil(INTERFERER_SLOTS / slots / air.interferers.length));
  for (let run = 0; run < runs; run++) {
    const interferers = network.createInterferers({ seed: subSeed(run, "survey") >>> 0, slots });
    for (let slot = 0; slot < slots; slot++) {
      for (const interferer of interferers) interferer.advance(slot, quiet);
      if (random.uniform() * runs * slots > moments) continue;
      const scene = scenes[Math.floor((slot * scenes.length) / slots)];
      for (const [channel, sightings] of seen.entries()) {
        const powersMw = interferers.map(({ powerMw }) => powerMw[channel]);
        const key = `${scenes.indexOf(scene)},${powersMw.join()}`;
        const sighting = sightings.get(key) ?? { count: 0, scene, powersMw };
        sighting.count++;
        sightings.set(key, sighting);
      }
    }
  }
  return seen.map((sightings) => [...sightings.values()]);
}

/** At most `most` sightings that stand for all: evenly spaced quantiles of the interference. */
function thinned(sightings: readonly Sighting[], most: number): readonly Sighting[] {
  if (sightings.length <= most) return sightings;
  const step = sumOf(sightings.map(({ count }) => count)) / most;
  let passed = 0;
  return sightings
    .toSorted((a, b) => sumOf(a.powersMw) - sumOf(b.powersMw))
    .map((sighting) => {
      const before = Math.round(passed / step);
      passed += sighting.count;
      return { ...sighting, count: Math.round(passed / step) - before };
    })
    .filter(({ count }) => count > 0);
}

/** By channel: its conditions over a run. `air` must be fresh, and made for the same number of slots. */
export function surveyConditions(network: Network, air: Air, slots: number): Condition[][] {
  const { links, channelIds, noiseDbm } = network;
  const affordable = Math.max(1, Math.floor(MAX_GAINS / (links.length ** 2 * channelIds.length)));
  const sceneCount = air.model.advance === undefined ? 1 : Math.min(MAX_SCENES, affordable, slots);
  const scenes = surveyScenes(network, air.model, slots, sceneCount);
  return surveyInterferers(network, air, slots, scenes).map((sightings) => {
    const kept = thinned(sightings, clamp(affordable, 4, MAX_CONDITIONS));
    const counted = sumOf(kept.map(({ count }) => count));
    return kept.map(({ count, scene, powersMw }) => {
      const frames = links.map((): RivalFrames[] => []);
      const interferenceMw = new Float64Array(links.length);
      for (const [at, { couplingLinear, overlap }] of air.interferers.entries()) {
        for (const link of powersMw[at] > 0 ? links.keys() : []) {
          const meanMw = powersMw[at] * couplingLinear[link];
          if (overlap === undefined) interferenceMw[link] += meanMw;
          else frames[link].push({ meanMw, overlap, isMet: false });
        }
      }
      return { share: count / counted, scene, steadyMw: interferenceMw.map((mw) => fromDb(noiseDbm) + mw), frames };
    });
  });
}
