// A simulation with everything that `airbandit simulate` can add to it.

import { OPTIMUM } from "../../radio/baselines/paper.js";
import type { RunWatcher } from "../../radio/comparison.js";
import { CentralPlan } from "../../radio/game/central-plan.js";
import { whyLowerBound } from "../../radio/game/optimum.js";
import { stageGameNotes } from "../../radio/game/stage-game.js";
import type { Run } from "../../radio/run.js";
import type { LoadedScenario } from "../../scenarios/file.js";
import { type SimulateSettings, simulateLoaded } from "../../scenarios/simulate.js";
import { ConvergenceMeter } from "../equilibria/convergence.js";
import { loadSolver } from "../equilibria/correlated.js";
import { allOf, type Recorder } from "./recorder.js";
import type { Finding, Findings } from "./wording.js";

export interface Instruments {
  /** Whether to measure the play against the correlated equilibria. */
  readonly equilibrium?: boolean;
  readonly recorder?: Recorder;
}

export async function investigate(
  loaded: LoadedScenario,
  settings: Omit<SimulateSettings, "channelModel">,
  { equilibrium, recorder }: Instruments,
): Promise<Findings> {
  const slots = settings.slots ?? loaded.scenario.slots;
  const meter = equilibrium ? new ConvergenceMeter(await loadSolver(), loaded.network, slots) : undefined;
  let plan: CentralPlan | undefined;
  const watch = (run: Run, strategy: string): RunWatcher | undefined => {
    if (run.links.some((link) => link.strategy.name === OPTIMUM)) plan = CentralPlan.of(run.network, slots);
    return allOf([meter?.watch(run, strategy), recorder?.watch(run, strategy)]);
  };
  try {
    const simulation = simulateLoaded(loaded, { ...settings, watch });
    const isSearched = plan?.optimum.method === "search";
    const results = simulation.results.map(
      (result): Finding => ({
        ...result,
        ...(isSearched && result.strategy === OPTIMUM && { isLowerBound: true }),
        ...(meter && { equilibrium: meter.of(result.strategy) }),
      }),
    );
    const notes = [
      ...(plan && isSearched ? [whyLowerBound(plan.game)] : []),
      ...(plan ? stageGameNotes(plan.game) : []),
      ...results.flatMap((result) => result.equilibrium?.notes ?? []),
    ];
    return { ...simulation, results, notes: [...new Set(notes)] };
  } finally {
    meter?.close();
  }
}
