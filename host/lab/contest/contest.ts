// Scores strategies against each other over many scenarios.

import { basename } from "node:path";
import { STRATEGIES } from "../../core/abi.js";
import { PRACTICE } from "../../radio/baselines/practice.js";
import { BANDIT_BASELINES, findStrategy } from "../../radio/strategies.js";
import { builtInScenarios, type LoadedScenario, loadScenario } from "../../scenarios/file.js";
import { scenarioForTrace } from "../../scenarios/trace.js";
import { InputError, type Warn } from "../../support/errors.js";
import { mean } from "../../support/statistics.js";
import { type RunTask, withPool } from "../pool.js";
import type * as tasks from "./heat.js";
import type { Heat } from "./heat.js";

const BANDITS = BANDIT_BASELINES.map(({ name }) => name);
const ENTRANTS = ["adaptive", ...BANDITS, ...PRACTICE.map(({ name }) => name), "bewas"];
const SHAPLEY_SLOTS = [1e3, 1e4, 1e5];

export interface ContestSettings {
  /** Built-in names or files. Default: every built-in scenario. */
  readonly scenarios?: readonly string[];
  /** Adds two scenarios on this trace: one with SINR feedback, one with ACKs. */
  readonly trace?: string;
  readonly strategies?: readonly string[];
  readonly slots: number;
  readonly runs: number;
  readonly seed: number;
  readonly onProgress?: (done: number) => void;
  readonly warn?: Warn;
}

export interface Contest {
  readonly version: 1;
  readonly slots: number;
  readonly runs: number;
  readonly seed: number;
  readonly strategies: readonly string[];
  /** A score is regret against each slot's best action, as a percentage of uniform play's. By strategy. */
  readonly scenarios: readonly { readonly name: string; readonly scores: Readonly<Record<string, number>> }[];
  readonly meanScores: Readonly<Record<string, number>>;
  /** Internal regret for each slot on Shapley's game, by strategy, for those that can play it. */
  readonly shapley: readonly { readonly slots: number; readonly internalRegrets: Readonly<Record<string, number>> }[];
}

async function loadAll({ scenarios = builtInScenarios(), trace, warn }: ContestSettings): Promise<LoadedScenario[]> {
  const loaded: LoadedScenario[] = [];
  for (const name of scenarios) loaded.push(await loadScenario(name, { warn }));
  if (trace !== undefined) {
    const site = basename(trace).replace(/\..*/, "");
    loaded.push(await loadScenario({ ...scenarioForTrace(trace), name: `${site}-capped` }, { warn }));
    const withAcks = { name: `${site}-ack`, feedback: "ack", utility: { pricePerMw: 0.15 } } as const;
    loaded.push(await loadScenario({ ...scenarioForTrace(trace), ...withAcks }));
  }
  const pinned = loaded.find(({ network }) => network.links.some((link) => link.strategy !== undefined));
  if (pinned !== undefined) {
    throw new InputError(
      `${pinned.network.name}: a link has a strategy of its own, so a score would not be one strategy's`,
    );
  }
  return loaded;
}

function byName(names: readonly string[], value: (index: number) => number): Record<string, number> {
  return Object.fromEntries(names.map((name, index) => [name, value(index)]));
}

export function holdContest(settings: ContestSettings): Promise<Contest> {
  return withPool({ module: "lab/contest/heat" }, (run: RunTask<typeof tasks>) => runHeats(settings, run));
}

async function runHeats(settings: ContestSettings, runTask: RunTask<typeof tasks>): Promise<Contest> {
  const { strategies = ENTRANTS, slots, runs, seed, onProgress } = settings;
  for (const name of strategies) findStrategy(name);
  const loaded = await loadAll(settings);
  const learners = strategies.filter((name) => BANDITS.includes(name) || Object.hasOwn(STRATEGIES, name));
  let finished = 0;
  /** By strategy: the mean regret over the seeds. */
  const overSeeds = async (heat: Omit<Heat, "seed">): Promise<number[]> => {
    const regrets = await Promise.all(
      Array.from({ length: runs }, async (_, run) => {
        const result = await runTask("runHeat", { ...heat, seed: (seed + run) >>> 0 });
        onProgress?.(++finished / (runs * (loaded.length + SHAPLEY_SLOTS.length)));
        return result;
      }),
    );
    return heat.strategies.map((_, index) => mean(regrets.map((regret) => regret[index])));
  };
  const score = async ({ scenario, folder, network }: LoadedScenario): Promise<Contest["scenarios"][number]> => {
    const regrets = await overSeeds({ network: { scenario, folder }, strategies: [...strategies, "uniform"], slots });
    const uniform = regrets[strategies.length];
    if (uniform <= 0) throw new InputError(`${network.name}: every action pays the same, so there is nothing to score`);
    return { name: network.name, scores: byName(strategies, (index) => (100 * regrets[index]) / uniform) };
  };
  const play = async (length: number): Promise<Contest["shapley"][number]> => {
    const regrets = await overSeeds({ strategies: learners, slots: length });
    return { slots: length, internalRegrets: byName(learners, (index) => regrets[index]) };
  };
  const [scenarios, shapley] = await Promise.all([
    Promise.all(loaded.map(score)),
    Promise.all(SHAPLEY_SLOTS.map(play)),
  ]);
  const meanScores = byName(strategies, (index) => mean(scenarios.map(({ scores }) => scores[strategies[index]])));
  return { version: 1, slots, runs, seed, strategies, scenarios, meanScores, shapley };
}
