import { Random } from "../../support/random.js";
import { argMax } from "../../support/statistics.js";
import {
  ABSENT,
  allChoices,
  forEachSituation,
  type Game,
  type Play,
  type Profile,
  playOf,
  profileAt,
  profileCount,
  stridesOf,
  TIE,
} from "./game.js";

const MAX_ROUNDS = 50;

/** What a look at every joint action finds. */
export interface Enumeration {
  readonly optimum: Play;
  /** By profile index. */
  readonly welfare: Float64Array;
  /** The profile indices of all pure Nash equilibria, best first. */
  readonly equilibria: readonly number[];
}

export function enumerate(game: Game): Enumeration {
  const choices = allChoices(game);
  const welfare = new Float64Array(profileCount(game.actions));
  const isUnstable = new Uint8Array(welfare.length);
  for (const [player, stride] of stridesOf(game.actions).entries()) {
    forEachSituation(game, choices, player, (payoffs, first) => {
      const most = payoffs[argMax(payoffs)];
      for (let action = 0, index = first; action < payoffs.length; action++, index += stride) {
        welfare[index] += payoffs[action];
        if (payoffs[action] < most - TIE) isUnstable[index] = 1;
      }
    });
  }
  const equilibria: number[] = [];
  for (let index = 0; index < welfare.length; index++) if (isUnstable[index] === 0) equilibria.push(index);
  const best = argMax(welfare);
  return {
    optimum: { profile: profileAt(game.actions, best), welfare: welfare[best] },
    welfare,
    equilibria: equilibria.sort((a, b) => welfare[b] - welfare[a]),
  };
}

/** Each player in turn moves to its best response. Returns whether any moved. */
export function respondInTurn(game: Game, profile: Profile): boolean {
  let moved = false;
  for (const [player, count] of game.actions.entries()) {
    const payoffs = new Float64Array(count);
    game.payoffs(player, profile, payoffs);
    const best = argMax(payoffs);
    if (profile[player] !== ABSENT && payoffs[best] <= payoffs[profile[player]] + TIE) continue;
    profile[player] = best;
    moved = true;
  }
  return moved;
}

/**
 * Some pure Nash equilibria of a game too large to enumerate, best first: where best responses come to rest, from
 * `first` and then from random profiles, in `rounds` rounds all told.
 */
export function searchEquilibria(game: Game, first: Profile, rounds: number): Play[] {
  const random = new Random(1);
  const found = new Map<string, Play>();
  let profile = first.slice();
  for (let round = 0, age = 1; round < rounds; round++, age++) {
    const isStable = !respondInTurn(game, profile);
    if (isStable) found.set(profile.join(), playOf(game, profile));
    if (!isStable && age < MAX_ROUNDS) continue;
    profile = Int32Array.from(game.actions, (count) => random.below(count));
    age = 0;
  }
  return [...found.values()].sort((a, b) => b.welfare - a.welfare);
}
