// Spectrum sweeps and noise traces as interference.

import type { SpectrumSweeps } from "../measurements/measurements.js";
import { type Band, findNoiseFloor } from "../measurements/spectrum/noise-floor.js";
import type { CapturedChannel } from "../radio/interferers.js";
import { InputError } from "../support/errors.js";
import { fromDb } from "../support/units.js";
import { type InterfererEntry, type Scenario, ScenarioFault } from "./schema.js";
import { readNamed, type Site, type Surroundings } from "./site.js";

interface CaptureUse {
  readonly scenario: Scenario;
  readonly site: Site;
  readonly entry: Extract<InterfererEntry, { kind: "capture" }>;
  /** Of the entry, among the interferers. */
  readonly index: number;
  /** Those that it covers, as indices into the site's. */
  readonly channels: readonly number[];
}

interface PlannedCapture {
  readonly captured: readonly CapturedChannel[];
  readonly picks: readonly string[];
  slotsPerReading(slots: number): number;
}

function bandOf(sweeps: SpectrumSweeps, { scenario, site, entry }: CaptureUse, channel: number): Band {
  const listed = Array.isArray(scenario.channels) ? scenario.channels[channel] : undefined;
  const path = listed === undefined ? ["channels"] : ["channels", channel];
  const { centerMhz, widthMhz } = typeof listed === "object" ? listed : { centerMhz: undefined, widthMhz: undefined };
  if (centerMhz === undefined || widthMhz === undefined) {
    const form = `{ id: ${site.channelIds[channel]}, centerMhz: ..., widthMhz: ... }`;
    throw new ScenarioFault(path, `expected ${form} for each channel that the sweeps of ${entry.file} cover`);
  }
  try {
    const levelsDb = sweeps.bandLevelsDb((centerMhz - widthMhz / 2) * 1e6, (centerMhz + widthMhz / 2) * 1e6);
    return { levelsDb, bins: (widthMhz * 1e6) / sweeps.binHz };
  } catch (error) {
    throw error instanceof InputError ? new ScenarioFault(path, error.message) : error;
  }
}

export async function planCapture(use: CaptureUse, surroundings: Surroundings): Promise<PlannedCapture> {
  const { site, entry, index, channels } = use;
  const fault = (key: string, problem: string): Error => new ScenarioFault(["interferers", index, key], problem);
  const capture = await readNamed(entry.file, ["interferers", index, "file"], surroundings, entry.columns);
  if (capture.kind === "links") {
    throw fault("file", `expected sweeps or a noise trace, but ${entry.file} holds links; name it under propagation`);
  }
  const isSweeps = capture.kind === "sweeps";
  if (isSweeps && entry.inStep !== undefined) throw fault("inStep", "applies only to a noise trace, not to sweeps");

  const bands = isSweeps
    ? channels.map((channel) => bandOf(capture, use, channel))
    : [{ levelsDb: capture.readingsDbm, bins: 1 }];
  const stated = entry.offsetDb ?? (isSweeps ? "pinned" : 0);
  const { floorDb, levelsDb: series } =
    stated === "pinned"
      ? findNoiseFloor(bands, isSweeps ? capture.binLevelsDb : capture.readingsDbm)
      : { floorDb: site.noiseDbm - stated, levelsDb: bands.map(({ levelsDb }) => levelsDb) };
  const offsetDb = site.noiseDbm - floorDb;
  // A measured level holds the noise floor too, and the air adds that itself.
  const aboveFloorMw = (levelDb: number): number => Math.max(0, fromDb(levelDb - floorDb) - 1) * fromDb(site.noiseDbm);
  const seriesMw = series.map((levelsDb) => levelsDb.map(aboveFloorMw));
  if (seriesMw.some((readingsMw) => readingsMw.includes(Number.POSITIVE_INFINITY))) {
    throw fault("file", `${entry.file} has levels hundreds of dB over the noise floor; expected levels in dB`);
  }
  const readings = series[0].length;
  const isStaggered = !isSweeps && !entry.inStep;
  const captured = channels.map((channel, at) => ({
    channel,
    readingsMw: seriesMw[isSweeps ? at : 0],
    first: isStaggered ? Math.floor((at * readings) / channels.length) : 0,
  }));

  const span = readings === 1 ? "its one sweep holds for the whole run" : `the run spans its ${readings} sweeps`;
  const picks = [
    stated === "pinned" && `an offset of ${offsetDb.toFixed(1)} dB, which puts its own noise at the noise floor`,
    entry.slotsPerReading === undefined && (isSweeps ? span : "a reading lasts one slot"),
  ].filter((pick) => pick !== false);
  return {
    captured,
    picks,
    slotsPerReading: (slots: number): number => entry.slotsPerReading ?? (isSweeps ? slots / readings : 1),
  };
}
