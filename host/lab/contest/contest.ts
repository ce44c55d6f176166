// Scores strategies against each other over many scenarios.

import { STRATEGIES } from "../../core/abi.js";
import { PRACTICE } from "../../radio/baselines/practice.js";
import { BANDIT_BASELINES, findStrategy } from "../../radio/strategies.js";
import { InputError } from "../../support/errors.js";
import { confidence95, mean } from "../../support/statistics.js";
import { type RunTask, withPool } from "../pool.js";
import type * as tasks from "./heat.js";
import type { Finish } from "./heat.js";
import { type LoadedVenue, loadVenues, type VenueSettings } from "./venues.js";

const BANDITS = BANDIT_BASELINES.map(({ name }) => name);
const ENTRANTS = ["adaptive", ...BANDITS, ...PRACTICE.map(({ name }) => name), "bewas"];
const SHAPLEY_SLOTS = [1e3, 1e4, 1e5];

export interface ContestSettings extends VenueSettings {
  readonly strategies?: readonly string[];
  readonly slots: number;
  readonly runs: number;
  readonly seed: number;
  readonly workers?: number;
  readonly onProgress?: (done: number) => void;
}

export type ByStrategy<Figure = number> = Readonly<Record<string, Figure>>;
/** Half the width of a figure's 95% confidence interval, over the runs; null for one run. */
export type Intervals = ByStrategy<number | null>;

export interface ScenarioScores {
  readonly name: string;
  readonly group: string;
  readonly slots: number;
  /** Regret against each slot's best action, as a percentage of uniform play's. */
  readonly scores: ByStrategy;
  readonly scoresCi95: Intervals;
  /** The network's sum for each slot. */
  readonly utilities: ByStrategy;
  readonly utilitiesCi95: Intervals;
  /** Of the difference in utility from the first strategy, on the same networks. */
  readonly utilityGapsCi95: Intervals;
}

export interface MeanScores {
  readonly meanScores: ByStrategy;
  readonly meanScoresCi95: Intervals;
}

export interface Contest extends MeanScores {
  readonly version: 1;
  readonly slots: number;
  readonly runs: number;
  readonly seed: number;
  readonly strategies: readonly string[];
  readonly scenarios: readonly ScenarioScores[];
  readonly groups: readonly (MeanScores & { readonly name: string })[];
  /** Internal regret for each slot on Shapley's game, for those that can play it. */
  readonly shapley: readonly { readonly slots: number; readonly internalRegrets: ByStrategy }[];
}

/** By strategy, then by run. */
type Samples = readonly (readonly number[])[];

interface Played {
  readonly venue: LoadedVenue;
  readonly slots: number;
  readonly scores: Samples;
  readonly utilities: Samples;
}

function byName<Figure>(
  names: readonly string[],
  samples: Samples,
  of: (runs: readonly number[]) => Figure,
): ByStrategy<Figure> {
  return Object.fromEntries(names.map((name, index) => [name, of(samples[index])]));
}

/**
 * A score is a ratio of two means. These are its linearised values, one for each run: their mean is the score, and their
 * spread gives its interval.
 */
function scoresByRun(regrets: readonly number[], uniform: readonly number[]): number[] {
  const scale = mean(uniform);
  const ratio = mean(regrets) / scale;
  return regrets.map((regret, run) => 100 * (ratio + (regret - ratio * uniform[run]) / scale));
}

/** `finishes` is by run, then by strategy, with uniform play last. */
function tally(venue: LoadedVenue, slots: number, finishes: readonly (readonly Finish[])[]): Played {
  const of = (key: keyof Finish): number[][] => finishes[0].map((_, index) => finishes.map((run) => run[index][key]));
  const regrets = of("regret");
  const uniform = regrets[regrets.length - 1];
  if (mean(uniform) <= 0) {
    throw new InputError(`${venue.network.name}: every action pays the same, so there is nothing to score`);
  }
  return { venue, slots, scores: regrets.map((own) => scoresByRun(own, uniform)), utilities: of("utility") };
}

function scenarioScores(names: readonly string[], { venue, slots, scores, utilities }: Played): ScenarioScores {
  return {
    ...{ name: venue.network.name, group: venue.group, slots },
    scores: byName(names, scores, mean),
    scoresCi95: byName(names, scores, confidence95),
    utilities: byName(names, utilities, mean),
    utilitiesCi95: byName(names, utilities, confidence95),
    utilityGapsCi95: byName(names, utilities, (runs) => confidence95(runs.map((own, run) => own - utilities[0][run]))),
  };
}

/** Scenarios share their seeds, so it is the mean over them that is taken for each run. */
function meansOver(names: readonly string[], played: readonly Played[]): MeanScores {
  const means = played[0].scores.map((runs, index) =>
    runs.map((_, run) => mean(played.map(({ scores }) => scores[index][run]))),
  );
  return { meanScores: byName(names, means, mean), meanScoresCi95: byName(names, means, confidence95) };
}

export async function holdContest(settings: ContestSettings): Promise<Contest> {
  const { strategies = ENTRANTS, slots, runs, seed, workers, onProgress } = settings;
  for (const name of strategies) findStrategy(name);
  const venues = await loadVenues(settings);
  const learners = strategies.filter((name) => BANDITS.includes(name) || Object.hasOwn(STRATEGIES, name));
  let finished = 0;
  const overSeeds = <Result>(heat: (seed: number) => Promise<Result>): Promise<Result[]> =>
    Promise.all(
      Array.from({ length: runs }, async (_, run) => {
        const result = await heat((seed + run) >>> 0);
        onProgress?.(++finished / (runs * (venues.length + SHAPLEY_SLOTS.length)));
        return result;
      }),
    );
  const [played, shapley] = await withPool({ module: "lab/contest/heat", workers }, (run: RunTask<typeof tasks>) => {
    const score = async (venue: LoadedVenue): Promise<Played> => {
      const { scenario, folder, traces } = venue;
      // How soon a link learns is the point of a short scenario of a named radio, so it keeps its length.
      const length = scenario.radio !== undefined ? Math.min(slots, scenario.slots) : slots;
      const heat = { scenario, folder, traces, strategies: [...strategies, "uniform"], slots: length };
      return tally(venue, length, await overSeeds((seed) => run("runHeat", { ...heat, seed })));
    };
    const play = async (slots: number): Promise<Contest["shapley"][number]> => {
      const regrets = await overSeeds((seed) => run("playShapley", { strategies: learners, slots, seed }));
      const samples = learners.map((_, index) => regrets.map((byStrategy) => byStrategy[index]));
      return { slots, internalRegrets: byName(learners, samples, mean) };
    };
    return Promise.all([Promise.all(venues.map(score)), Promise.all(SHAPLEY_SLOTS.map(play))]);
  });
  const groups = [...new Set(venues.map(({ group }) => group))].map((name) => ({
    name,
    ...meansOver(
      strategies,
      played.filter(({ venue }) => venue.group === name),
    ),
  }));
  const scenarios = played.map((each) => scenarioScores(strategies, each));
  return { version: 1, slots, runs, seed, strategies, scenarios, ...meansOver(strategies, played), groups, shapley };
}
