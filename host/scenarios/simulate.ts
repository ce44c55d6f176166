// The library's simulator: a scenario in, the same object that `airbandit simulate --json` prints out.

import { type Comparison, checkStrategies, compare } from "../radio/comparison.js";
import type { ChannelModel, Network, RunKey } from "../radio/network.js";
import type { Strategy } from "../radio/policy.js";
import type { StrategyResult } from "../radio/results.js";
import type { Warn } from "../support/errors.js";
import { type LoadedScenario, loadScenario } from "./file.js";
import type { ScenarioInput } from "./schema.js";

export const DEFAULT_RUNS = 3;
export const DEFAULT_SEED = 1;

export interface SimulateSettings {
  /** Names of built-in strategies, or strategies of one's own. Default: the scenario's list. */
  readonly strategies?: readonly (string | Strategy)[];
  /** Default: the scenario's. */
  readonly slots?: number;
  /** Default: 3. */
  readonly runs?: number;
  /** Run r, from 0, uses seed + r. Default: 1. */
  readonly seed?: number;
  /** Makes a channel model of one's own for each run, in place of the scenario's `propagation`. */
  readonly channelModel?: (run: RunKey) => ChannelModel;
  /** Hears the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
  readonly warn?: Warn;
}

export interface Simulation {
  /** Of this object's format. */
  readonly version: 1;
  readonly scenario: string;
  readonly slots: number;
  readonly runs: number;
  readonly seed: number;
  /** What was picked because the scenario left it open, in words. */
  readonly picks: readonly string[];
  readonly results: readonly StrategyResult[];
}

export function simulateLoaded(
  { scenario, network, picks }: LoadedScenario,
  settings: SimulateSettings & Pick<Comparison, "watch">,
): Simulation {
  const {
    strategies = scenario.strategies,
    slots = scenario.slots,
    runs = DEFAULT_RUNS,
    seed = DEFAULT_SEED,
  } = settings;
  const modelled: Network = { ...network, createModel: settings.channelModel ?? network.createModel };
  const results = compare(modelled, { ...settings, strategies, slots, runs, seed });
  return { version: 1, scenario: network.name, slots, runs, seed, picks, results };
}

/** Simulates a built-in scenario (by name), a scenario file (by path), or a scenario given as an object. */
export async function simulate(scenario: string | ScenarioInput, settings: SimulateSettings = {}): Promise<Simulation> {
  checkStrategies(settings.strategies);
  const ownStrategies = settings.strategies?.filter((strategy) => typeof strategy !== "string");
  return simulateLoaded(await loadScenario(scenario, { warn: settings.warn, ownStrategies }), settings);
}
