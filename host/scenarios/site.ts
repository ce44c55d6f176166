// The links and channels of a scenario, as every propagation model sees them.

import { isAbsolute, join } from "node:path";
import type { Measurements } from "../measurements/measurements.js";
import type { ColumnChoices } from "../measurements/roles.js";
import type { Floor } from "../radio/models/geometry.js";
import type { ChannelModel, RunKey } from "../radio/network.js";
import { InputError, type Warn } from "../support/errors.js";
import { type KeyPath, type LinkEntry, MAX_LINKS, PLAIN_LINK, type Scenario, ScenarioFault } from "./schema.js";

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
  /** Under the geometry model. */
  readonly floor?: Floor;
  createModel(run: RunKey): ChannelModel;
}

export type ReadMeasurements = (path: string, warn: Warn, columns?: ColumnChoices) => Promise<Measurements>;

export interface Surroundings {
  /** Files that a scenario names are relative to this. */
  readonly folder: string;
  readonly warn: Warn;
  readonly read: ReadMeasurements;
}

export type Propagation<Model> = Extract<Scenario["propagation"], { model: Model }>;

/** Reads the file that the key at `path` names, and blames that key if it cannot. */
export async function readNamed(
  file: string,
  path: KeyPath,
  { folder, warn, read }: Surroundings,
  columns?: ColumnChoices,
): Promise<Measurements> {
  try {
    return await read(isAbsolute(file) ? file : join(folder, file), warn, columns);
  } catch (error) {
    throw error instanceof InputError ? new ScenarioFault(path, error.message) : error;
  }
}

export function listedChannels({ channels }: Scenario): number[] | undefined {
  if (typeof channels === "number") return Array.from({ length: channels }, (_, index) => index + 1);
  return channels?.map((channel) => (typeof channel === "number" ? channel : channel.id));
}

export function listedLinks({ links }: Scenario): PlannedLink[] | undefined {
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

/** From channels as the file numbers them to their places among the site's. All of them, if it names none. */
export function channelIndices(site: Site, ids: readonly number[] | undefined, path: KeyPath): number[] {
  const places = new Map(site.channelIds.map((id, index) => [id, index]));
  const seen = new Set<number>();
  return (ids ?? site.channelIds).map((id, at) => {
    const index = places.get(id);
    if (index === undefined) {
      throw new ScenarioFault([...path, at], `expected one of the channels ${site.channelIds.join(", ")}, not ${id}`);
    }
    if (seen.has(id)) throw new ScenarioFault([...path, at], `channel ${id} is listed twice; expected each once`);
    seen.add(id);
    return index;
  });
}
