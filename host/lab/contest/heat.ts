// The contest's units of work, as a worker thread runs them.

import type { LinkTrace } from "../../measurements/measurements.js";
import { compare } from "../../radio/comparison.js";
import { findStrategy } from "../../radio/strategies.js";
import { cachedReader, loadScenario } from "../../scenarios/file.js";
import type { ScenarioInput } from "../../scenarios/schema.js";
import type { ReadMeasurements } from "../../scenarios/site.js";
import { shapleyInternalRegret } from "./shapley.js";

export interface Heat {
  readonly strategies: readonly string[];
  readonly slots: number;
  /** Draws the network as well as the run. */
  readonly seed: number;
}

export interface Venue {
  readonly scenario: ScenarioInput;
  readonly folder: string;
  /** By path: the traces that it names, already read. */
  readonly traces: ReadonlyMap<string, LinkTrace>;
}

/** For each slot: a link's regret, and the network's utility. */
export interface Finish {
  readonly regret: number;
  readonly utility: number;
}

/** Spectrum sweeps cannot be sent between threads, so each thread reads them once. */
const { read: readHere } = cachedReader();

/** By strategy. */
export async function runHeat({ scenario, folder, traces, strategies, slots, seed }: Heat & Venue): Promise<Finish[]> {
  const read: ReadMeasurements = async (path, ...rest) => traces.get(path) ?? readHere(path, ...rest);
  const { network } = await loadScenario({ ...scenario, layoutSeed: seed }, { folder, read });
  const results = compare(network, { strategies, slots, runs: 1, seed });
  return results.map(({ slotRegret, meanUtility }) => ({ regret: slotRegret, utility: meanUtility }));
}

/** By strategy: its internal regret for each slot. */
export function playShapley({ strategies, slots, seed }: Heat): number[] {
  return strategies.map((name) => shapleyInternalRegret(findStrategy(name), slots, seed));
}
