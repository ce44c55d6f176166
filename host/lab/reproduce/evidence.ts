// Running the experiments on all cores, and looking their results up.

import { availableParallelism } from "node:os";
import { loadScenario } from "../../scenarios/file.js";
import { mean } from "../../support/statistics.js";
import { type Equilibria, findEquilibria } from "../equilibria/equilibria.js";
import { type RunTask, withPool } from "../pool.js";
import type { Census } from "./census.js";
import { type Experiment, experimentsOf, type Scale } from "./experiments.js";
import type { Trial, TrialResult } from "./trial.js";
import type * as tasks from "./worker.js";

export const TWO_PAIRS = "two-pairs";
export const FIVE_PAIRS = "five-pairs";
/** By user of the two-pair network: (C1, P2) and (C2, P2). */
const EQUILIBRIUM_ACTIONS = [1, 3];
/** There are few long trials, so more threads would only take memory. */
const MAX_THREADS = 16;

export interface Outcome extends Experiment {
  readonly results: readonly TrialResult[];
}

export interface Evidence {
  readonly scale: Scale;
  readonly outcomes: readonly Outcome[];
  readonly census: Census;
  readonly twoPairs: Equilibria;
  readonly fivePairs: Equilibria;
  /** By drawn five-pair network: the welfare of its best correlated equilibrium. */
  readonly bestEquilibria: readonly number[];
}

/** The same seed gives the same evidence, on any number of threads. */
export async function gatherEvidence(
  scale: Scale,
  seed: number,
  onProgress?: (done: number) => void,
): Promise<Evidence> {
  const [two, five] = await Promise.all([loadScenario(TWO_PAIRS), loadScenario(FIVE_PAIRS)]);
  const experiments = experimentsOf(two.scenario, five.scenario, scale);
  const costOf = ({ scenario, slots }: Omit<Trial, "seed">): number => slots * (scenario.name === FIVE_PAIRS ? 5 : 2);
  const total = experiments.reduce((sum, experiment) => sum + experiment.runs * costOf(experiment), 0);
  const workers = Math.min(MAX_THREADS, availableParallelism());
  return withPool({ module: "lab/reproduce/worker", workers }, async (run: RunTask<typeof tasks>) => {
    let done = 0;
    const play = async (trial: Trial): Promise<TrialResult> => {
      const result = await run("runTrial", trial);
      done += costOf(trial);
      onProgress?.(done / total);
      return result;
    };
    const complete = async (experiment: Experiment): Promise<Outcome> => {
      const seeds = Array.from({ length: experiment.runs }, (_, index) => (seed + index) >>> 0);
      return { ...experiment, results: await Promise.all(seeds.map((each) => play({ ...experiment, seed: each }))) };
    };
    // The longest go first, so that no thread is left to finish one alone.
    const started = new Map(
      experiments.toSorted((a, b) => costOf(b) - costOf(a)).map((each) => [each, complete(each)]),
    );
    const [outcomes, census, bestEquilibria, twoPairs, fivePairs] = await Promise.all([
      Promise.all(experiments.map((experiment) => started.get(experiment) as Promise<Outcome>)),
      run("takeCensus", { scenario: five.scenario, networks: scale.networks }),
      run("bestEquilibria", { scenario: five.scenario, networks: scale.playedNetworks }),
      findEquilibria(two.network, 1),
      findEquilibria(five.network, 1),
    ]);
    return { scale, outcomes, census, bestEquilibria, twoPairs, fivePairs };
  });
}

/** Every horizon of one strategy on one network, shortest first. */
export function outcomesOf({ outcomes }: Evidence, network: string, strategy: string, variant = ""): Outcome[] {
  return outcomes.filter(
    (each) => each.scenario.name === network && each.strategy === strategy && each.variant === variant,
  );
}

export function longestOf(evidence: Evidence, network: string, strategy: string, variant = ""): Outcome {
  return outcomesOf(evidence, network, strategy, variant).at(-1) as Outcome;
}

/** A figure's mean over an experiment's runs; NaN if they do not have it. */
export function meanOf({ results }: Outcome, figure: (result: TrialResult) => number | undefined): number {
  return mean(results.map((result) => figure(result) ?? Number.NaN));
}

/** On the two-pair network: the chance of the equilibrium action at a moment, for the user that has it less. */
export function equilibriumChance({ moments }: TrialResult, moment = -1): number {
  const probabilities = moments.at(moment)?.probabilities ?? [];
  return Math.min(...EQUILIBRIUM_ACTIONS.map((action, user) => probabilities[user][action]));
}

export function keptShare({ berts }: TrialResult): number | undefined {
  return berts && mean(berts.users.map((user) => user.keptShare));
}
