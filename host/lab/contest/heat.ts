// The contest's unit of work, as a worker thread runs it.

import { compare } from "../../radio/comparison.js";
import { findStrategy } from "../../radio/strategies.js";
import { loadScenario } from "../../scenarios/file.js";
import type { ScenarioInput } from "../../scenarios/schema.js";
import { shapleyInternalRegret } from "./shapley.js";

export interface Heat {
  /** Absent for Shapley's game. */
  readonly network?: { readonly scenario: ScenarioInput; readonly folder: string };
  readonly strategies: readonly string[];
  readonly slots: number;
  /** Draws the network as well as the run. */
  readonly seed: number;
}

/** By strategy: its regret for each slot. */
export async function runHeat({ network, strategies, slots, seed }: Heat): Promise<number[]> {
  if (network === undefined) return strategies.map((name) => shapleyInternalRegret(findStrategy(name), slots, seed));
  const loaded = await loadScenario({ ...network.scenario, layoutSeed: seed }, { folder: network.folder });
  return compare(loaded.network, { strategies, slots, runs: 1, seed }).map(({ slotRegret }) => slotRegret);
}
