// The scenarios of a contest, and the groups in which their scores are averaged.

import { basename } from "node:path";
import type { LinkTrace } from "../../measurements/measurements.js";
import type { ColumnChoices } from "../../measurements/roles.js";
import { builtInScenarios, IDEAL_SET, shippedScenarios } from "../../scenarios/built-in.js";
import { cachedReader, type LoadedScenario, loadScenario } from "../../scenarios/file.js";
import type { ScenarioInput } from "../../scenarios/schema.js";
import type { ReadMeasurements } from "../../scenarios/site.js";
import { scenarioForTrace } from "../../scenarios/trace.js";
import { InputError, type Warn } from "../../support/errors.js";
import type { Venue } from "./heat.js";

/** The group of scenario files. A built-in scenario is in that of its set, and a trace has ideal radios. */
const FILES = "files";

/**
 * The set `link` tests two ends finding each other, which `airbandit link` measures. The hundred nodes of `lora-gateway`
 * would take as long as all the rest.
 */
function defaultScenarios(): string[] {
  return [IDEAL_SET, "hardware", ...builtInScenarios("lora").filter((name) => name !== "lora-gateway")];
}

export interface VenueSettings {
  /** Built-in scenarios, sets of them, or files. */
  readonly scenarios?: readonly string[];
  /** Adds two scenarios on this trace: one with SINR feedback, one with ACKs. */
  readonly trace?: string;
  readonly columns?: ColumnChoices;
  readonly warn?: Warn;
}

export interface LoadedVenue extends LoadedScenario {
  readonly traces: Venue["traces"];
  readonly group: string;
}

export async function loadVenues(settings: VenueSettings): Promise<LoadedVenue[]> {
  const { scenarios = defaultScenarios(), trace, columns, warn } = settings;
  const { read: readOnce } = cachedReader();
  const venues: LoadedVenue[] = [];
  const add = async (source: string | ScenarioInput, group: string, warn?: Warn): Promise<void> => {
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
    venues.push({ ...loaded, traces, group });
  };
  const sets = new Map(shippedScenarios().map(({ name, set }) => [name, set]));
  const names = scenarios.flatMap((name) => ([...sets.values()].includes(name) ? builtInScenarios(name) : [name]));
  for (const name of names) await add(name, sets.get(name) ?? FILES, warn);
  if (trace !== undefined) {
    const site = basename(trace).replace(/\..*/, "");
    const scenario = scenarioForTrace(trace, columns);
    await add({ ...scenario, name: `${site}-capped` }, IDEAL_SET, warn);
    await add({ ...scenario, name: `${site}-ack`, feedback: "ack", utility: { pricePerMw: 0.15 } }, IDEAL_SET);
  }
  return venues;
}
