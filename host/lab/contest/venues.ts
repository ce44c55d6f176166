// The scenarios of a contest, and the groups in which their scores are averaged.

import { basename } from "node:path";
import type { LinkTrace } from "../../measurements/measurements.js";
import type { ColumnChoices } from "../../measurements/roles.js";
import { builtInScenarios, cachedReader, type LoadedScenario, loadScenario } from "../../scenarios/file.js";
import type { ScenarioInput } from "../../scenarios/schema.js";
import type { ReadMeasurements } from "../../scenarios/site.js";
import { scenarioForTrace } from "../../scenarios/trace.js";
import { InputError, type Warn } from "../../support/errors.js";
import type { Venue } from "./heat.js";

export const GROUPS = ["ideal", "imperfect", "rates"] as const;

export type Group = (typeof GROUPS)[number];

export interface VenueSettings {
  /** Built-in names or files. Default: every built-in scenario. */
  readonly scenarios?: readonly string[];
  /** Adds two scenarios on this trace: one with SINR feedback, one with ACKs. */
  readonly trace?: string;
  readonly columns?: ColumnChoices;
  readonly warn?: Warn;
}

export interface LoadedVenue extends LoadedScenario {
  readonly traces: Venue["traces"];
  readonly group: Group;
}

function groupOf({ network }: LoadedScenario): Group {
  return network.utility.shape === "delivery" ? "rates" : "ideal";
}

export async function loadVenues(settings: VenueSettings): Promise<LoadedVenue[]> {
  const { scenarios = builtInScenarios(), trace, columns, warn } = settings;
  const { read: readOnce } = cachedReader();
  const venues: LoadedVenue[] = [];
  const add = async (source: string | ScenarioInput, warn?: Warn): Promise<void> => {
    const traces = new Map<string, LinkTrace>();
    const read: ReadMeasurements = async (path, ...rest) => {
      const measurements = await readOnce(path, ...rest);
      if (measurements.kind === "links") traces.set(path, measurements);
      return measurements;
    };
    const loaded = await loadScenario(source, { warn, read });
    const { name, links } = loaded.network;
    if (links.some((link) => link.strategy !== undefined)) {
      throw new InputError(`${name}: a link has a strategy of its own, so a score would not be one strategy's`);
    }
    venues.push({ ...loaded, traces, group: groupOf(loaded) });
  };
  for (const name of scenarios) await add(name, warn);
  if (trace !== undefined) {
    const site = basename(trace).replace(/\..*/, "");
    const scenario = scenarioForTrace(trace, columns);
    await add({ ...scenario, name: `${site}-capped` }, warn);
    await add({ ...scenario, name: `${site}-ack`, feedback: "ack", utility: { pricePerMw: 0.15 } });
  }
  return venues;
}
