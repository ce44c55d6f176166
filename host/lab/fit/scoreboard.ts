// Scores on members of the families.

import { type RunTask, withPool } from "../pool.js";
import type { Entrant } from "./entrants.js";
import { drawNetwork, type Family } from "./families.js";
import type * as tasks from "./trial.js";

/** By entrant: its score on one member of a family. */
export type Judge = (family: Family, seed: number, entrants: readonly Entrant[]) => Promise<number[]>;

export function withJudge<Result>(
  workers: number | undefined,
  use: (judge: Judge) => Promise<Result>,
): Promise<Result> {
  return withPool({ module: "lab/fit/trial", workers }, (run: RunTask<typeof tasks>) =>
    use(async (family, seed, entrants) =>
      run("runTrial", { scenario: await drawNetwork(family, seed), measure: family.measure, entrants, seed }),
    ),
  );
}

export interface ScoreboardSettings {
  readonly families: readonly Family[];
  /** By name. */
  readonly entrants: Readonly<Record<string, Entrant>>;
  /** Of each family: `networks` members, numbered from `seed`. */
  readonly networks: number;
  readonly seed: number;
  readonly onProgress?: (done: number) => void;
}

export interface NetworkScores {
  readonly family: string;
  readonly measure: Family["measure"];
  readonly seed: number;
  /** By entrant. */
  readonly scores: Readonly<Record<string, number>>;
}

export function scoreFamilies(judge: Judge, settings: ScoreboardSettings): Promise<NetworkScores[]> {
  const { families, entrants, networks, onProgress } = settings;
  let done = 0;
  const score = async (family: Family, seed: number): Promise<NetworkScores> => {
    const scores = await judge(family, seed, Object.values(entrants));
    onProgress?.(++done / (families.length * networks));
    const named = Object.keys(entrants).map((name, index) => [name, scores[index]]);
    return { family: family.name, measure: family.measure, seed, scores: Object.fromEntries(named) };
  };
  return Promise.all(
    families.flatMap((family) => Array.from({ length: networks }, (_, index) => score(family, settings.seed + index))),
  );
}
