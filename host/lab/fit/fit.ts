// Scores strategies on the families, and searches there for better constants.

import { InputError } from "../../support/errors.js";
import { checkValues, type Values } from "./constants.js";
import { type Entrant, findEntrant, withConstants } from "./entrants.js";
import { FAMILIES, type Family, findFamilies } from "./families.js";
import { type NetworkScores, scoreFamilies, withJudge } from "./scoreboard.js";
import { search, type Unknown } from "./search.js";

/** A scoreboard's first seed is at most this, and the search's networks are numbered from twice as much. */
export const MAX_SCORED_SEED = 1_000_000_000;

/** The search minimises a score up to about this, and its logarithm above, so that the hardest networks do not rule. */
const LINEAR_SCORE = 5;

export interface FitSettings {
  /** Patterns of names. Default: all. */
  readonly families?: readonly string[];
  /** Names, and .wasm files for their `adaptive`. It is the first whose constants are set or searched for. */
  readonly strategies: readonly string[];
  /** Adds an entrant, `set`, with these values. A search starts from them. */
  readonly set?: Values;
  /** Networks to spend on a search, which adds an entrant, `fitted`. Default: no search. */
  readonly budget?: number;
  /** The constants to search over. Default: all that have a range and are not set. */
  readonly only?: readonly string[];
  readonly networks: number;
  readonly seed: number;
  readonly workers?: number;
  readonly onProgress?: (done: number) => void;
}

export interface Fit {
  readonly version: 1;
  readonly networks: readonly NetworkScores[];
  /** What a search found. */
  readonly constants: readonly { readonly name: string; readonly before: number; readonly after: number }[];
}

/** A family's weight in the search. Tables have few families for what they stand for, and bare rewards are a last resort. */
function turnsOf({ name, measure }: Family): number {
  if (measure === "late") return 6;
  return name.endsWith("reward") || name.startsWith("flawed") ? 1 : 2;
}

function unknownsOf({ constants }: Entrant, { strategies, set = {}, only }: FitSettings): Unknown[] {
  checkValues(constants, Object.fromEntries((only ?? []).map((name) => [name, 0])));
  const unknowns = constants.filter(({ name }) => only?.includes(name) ?? !(name in set)) as Unknown[];
  if (unknowns.length === 0) throw new InputError(`${strategies[0]} has no constant left to fit`);
  return unknowns;
}

export async function fit(settings: FitSettings): Promise<Fit> {
  const { strategies, set, budget = 0, networks, seed, onProgress } = settings;
  const families: readonly Family[] = settings.families === undefined ? FAMILIES : findFamilies(settings.families);
  const entrants: Record<string, Entrant> = {};
  for (const name of strategies) entrants[name] = await findEntrant(name);
  if (set !== undefined) entrants.set = await findEntrant(strategies[0], set);
  const start = entrants.set ?? entrants[strategies[0]];
  const unknowns = budget > 0 ? unknownsOf(start, settings) : [];
  const searchShare = budget / (budget + (families.length * networks) / 2);
  return withJudge(settings.workers, async (judge) => {
    const turns = families.flatMap((family) => new Array<Family>(turnsOf(family)).fill(family));
    const objective = async (network: number, candidates: readonly Values[]): Promise<number[]> => {
      onProgress?.(searchShare * Math.min(1, network / budget));
      const rivals = candidates.map((values) => withConstants(start, values));
      const scores = await judge(turns[network % turns.length], 2 * MAX_SCORED_SEED + network, rivals);
      return scores.map((score) => Math.asinh(score / LINEAR_SCORE));
    };
    const found = await search(unknowns, objective, budget);
    if (budget > 0) entrants.fitted = withConstants(start, found);
    const report = (done: number): void => onProgress?.(searchShare + (1 - searchShare) * done);
    return {
      version: 1,
      networks: await scoreFamilies(judge, { families, entrants, networks, seed, onProgress: report }),
      constants: unknowns.map(({ name, value }) => ({ name, before: value, after: found[name] })),
    };
  });
}
