// A network's optimum and equilibria, as `airbandit equilibria` shows them.

import {
  describeSize,
  type Game,
  MAX_ENUMERATED,
  type Profile,
  playOf,
  profileAt,
  profileCount,
} from "../../radio/game/game.js";
import { findOptimum, type Optimum, whyLowerBound } from "../../radio/game/optimum.js";
import { enumerate, searchEquilibria } from "../../radio/game/pure-equilibria.js";
import { StageGame, stageGameNotes } from "../../radio/game/stage-game.js";
import { describeAction, type Network } from "../../radio/network.js";
import { clamp } from "../../support/statistics.js";
import { CorrelatedEquilibria, type CorrelatedEquilibrium, loadSolver, Unsolved } from "./correlated.js";

/** Of more pure equilibria than this, the best and the worst one are listed. */
const MAX_LISTED = 10_000;
/** A search for equilibria takes about this many steps of arithmetic. */
const SEARCH_WORK = 50_000_000;
const MIN_SEARCH_ROUNDS = 10;
const MAX_SEARCH_ROUNDS = 1000;

/** By link. */
export type JointAction = readonly { readonly channel: number; readonly powerDbm: number }[];

export interface Assignment {
  /** The sum of the links' expected utilities for a slot. */
  readonly welfare: number;
  readonly actions: JointAction;
}

export interface Lottery {
  readonly welfare: number;
  /** Likeliest first. */
  readonly support: readonly { readonly probability: number; readonly actions: JointAction }[];
}

/** The optimum against the worst equilibrium of one kind. */
export interface Price {
  /** Null unless the equilibrium's welfare is positive. */
  readonly ratio: number | null;
  readonly loss: number;
  /** False if both are lower bounds, as a worse equilibrium or a better optimum may have been missed. */
  readonly isExact: boolean;
}

export interface Equilibria {
  /** Of this object's format. */
  readonly version: 1;
  readonly scenario: string;
  readonly links: readonly string[];
  readonly optimum: Assignment & { readonly method: Optimum["method"]; readonly isExact: boolean };
  readonly pureNash: {
    /** False if they were searched for, so that there may be more. */
    readonly isComplete: boolean;
    readonly count: number;
    /** Best first. */
    readonly equilibria: readonly Assignment[];
  };
  /** Null if the game is too large. */
  readonly correlated: { readonly best: Lottery; readonly worst: Lottery } | null;
  /** Null where no such equilibrium is known. */
  readonly priceOfAnarchy: { readonly pureNash: Price | null; readonly correlated: Price | null };
  /** What was assumed, and why anything is missing. */
  readonly notes: readonly string[];
}

export function jointAction(network: Network, profile: Profile): JointAction {
  return network.links.map((link, index) => describeAction(network, link, profile[index]));
}

export function priceOf(optimum: number, worst: number, isExact: boolean): Price {
  return { ratio: worst > 0 ? Math.max(1, optimum / worst) : null, loss: Math.max(0, optimum - worst), isExact };
}

function pureEquilibria(game: StageGame, notes: string[]): Pick<Equilibria, "optimum" | "pureNash"> {
  const { network, actions } = game;
  const assignment = (profile: Profile, welfare: number): Assignment => ({
    welfare,
    actions: jointAction(network, profile),
  });
  if (profileCount(actions) <= MAX_ENUMERATED) {
    const { optimum, welfare, equilibria: all } = enumerate(game);
    const listed = all.filter((_, rank) => rank < MAX_LISTED - 1 || rank === all.length - 1);
    if (listed.length < all.length)
      notes.push("There are too many pure equilibria to list: the best and the worst one are kept.");
    const equilibria = listed.map((index) => assignment(profileAt(actions, index), welfare[index]));
    return {
      optimum: { ...assignment(optimum.profile, optimum.welfare), method: "enumerated", isExact: true },
      pureNash: { isComplete: true, count: all.length, equilibria },
    };
  }
  const { method, ...best } = findOptimum(game);
  const before = game.work;
  playOf(game, best.profile);
  const rounds = clamp(SEARCH_WORK / (game.work - before), MIN_SEARCH_ROUNDS, MAX_SEARCH_ROUNDS);
  const found = searchEquilibria(game, best.profile, rounds);
  const { profile, welfare } = found[0]?.welfare > best.welfare ? found[0] : best;
  if (method === "search") notes.push(whyLowerBound(game));
  notes.push(
    `With ${describeSize(actions)}, pure equilibria were searched for by best responses. Each is a true one, but there may be more.`,
  );
  const equilibria = found.map((play) => assignment(play.profile, play.welfare));
  return {
    optimum: { ...assignment(profile, welfare), method, isExact: method !== "search" },
    pureNash: { isComplete: false, count: found.length, equilibria },
  };
}

/** Throws `Unsolved` if the game is too large. */
export async function correlatedExtremes(game: Game): Promise<Record<"best" | "worst", CorrelatedEquilibrium>> {
  const set = new CorrelatedEquilibria(await loadSolver(), game);
  return { best: set.extreme("best"), worst: set.extreme("worst") };
}

async function correlatedEquilibria(game: StageGame, notes: string[]): Promise<Equilibria["correlated"]> {
  const lottery = ({ welfare, support }: CorrelatedEquilibrium): Lottery => ({
    welfare,
    support: support.map(({ profile, chance }) => ({
      probability: chance,
      actions: jointAction(game.network, profile),
    })),
  });
  try {
    const { best, worst } = await correlatedExtremes(game);
    return { best: lottery(best), worst: lottery(worst) };
  } catch (error) {
    if (!(error instanceof Unsolved)) throw error;
    notes.push(
      `No correlated equilibria were computed: ${error.message}. Every pure equilibrium is one, so the best is at least as good as those, and the worst at least as bad.`,
    );
    return null;
  }
}

export async function findEquilibria(network: Network, slots: number): Promise<Equilibria> {
  const game = new StageGame(network, slots);
  const notes = stageGameNotes(game);
  const { optimum, pureNash } = pureEquilibria(game, notes);
  const correlated = await correlatedEquilibria(game, notes);
  const worstPure = pureNash.equilibria.at(-1);
  const priceOfAnarchy = {
    pureNash: worstPure === undefined ? null : priceOf(optimum.welfare, worstPure.welfare, pureNash.isComplete),
    correlated: correlated && priceOf(optimum.welfare, correlated.worst.welfare, optimum.isExact),
  };
  if (Object.values(priceOfAnarchy).some((price) => price?.ratio === null)) {
    notes.push("Where the worst equilibrium's welfare is not positive, a ratio means nothing: read the loss instead.");
  }
  const links = network.links.map(({ name }) => name);
  return { version: 1, scenario: network.name, links, optimum, pureNash, correlated, priceOfAnarchy, notes };
}
