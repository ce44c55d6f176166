// One run of one of the paper's experiments. This is what a worker thread does.

import { compare, type RunWatcher } from "../../radio/comparison.js";
import type { Run } from "../../radio/run.js";
import { loadScenario } from "../../scenarios/file.js";
import type { ScenarioInput } from "../../scenarios/schema.js";
import { ConvergenceMeter } from "../equilibria/convergence.js";
import { loadSolver } from "../equilibria/correlated.js";
import { allOf } from "../report/recorder.js";
import { windowEdges } from "../report/windows.js";
import { type BertsRound, watchBerts } from "./berts-round.js";
import { PRINTED_BERTS } from "./printed-berts.js";

const MOMENTS = 100;

export interface Trial {
  readonly scenario: ScenarioInput;
  readonly strategy: string;
  readonly slots: number;
  readonly seed: number;
  /** Whether to measure the distance to the correlated equilibria. */
  readonly equilibrium?: boolean;
}

export interface Moment {
  readonly slot: number;
  /** The network's sum for each slot so far. */
  readonly averageUtility: number;
  /** By link and action; empty for a strategy that does not know them. */
  readonly probabilities: readonly (readonly number[])[];
}

export interface TrialResult {
  readonly meanUtility: number;
  /** Over the last quarter of the slots. */
  readonly lateUtility: number;
  readonly moments: readonly Moment[];
  readonly epsilon?: number;
  readonly distance?: number;
  readonly berts?: BertsRound;
}

function watchMoments(run: Run, moments: Moment[]): RunWatcher {
  const edges = windowEdges(run.key.slots, MOMENTS);
  return {
    afterSlot(): void {
      if (run.slot < edges[moments.length + 1]) return;
      const probabilities = run.links.map(({ policy }) => Array.from(policy.probabilities?.() ?? []));
      moments.push({ slot: run.slot, averageUtility: run.totalUtility / run.slot, probabilities });
    },
  };
}

export async function runTrial({ scenario, strategy, slots, seed, equilibrium }: Trial): Promise<TrialResult> {
  const { network } = await loadScenario(scenario);
  const meter = equilibrium ? new ConvergenceMeter(await loadSolver(), network, slots) : undefined;
  const moments: Moment[] = [];
  let berts: BertsRound | undefined;
  const keep = (round: BertsRound): void => {
    berts = round;
  };
  const watch = (run: Run): RunWatcher | undefined =>
    allOf([
      watchMoments(run, moments),
      meter?.watch(run, strategy),
      strategy === "berts" ? watchBerts(run, keep) : undefined,
    ]);
  const strategies = [strategy === PRINTED_BERTS.name ? PRINTED_BERTS : strategy];
  const [{ meanUtility, lateUtility }] = compare(network, { strategies, slots, runs: 1, seed, watch });
  const { epsilon, distance } = meter?.of(strategy) ?? {};
  meter?.close();
  return { meanUtility, lateUtility, moments, epsilon, distance: distance ?? undefined, berts };
}
