// The joint action of highest welfare.

import { Random } from "../../support/random.js";
import { argMax } from "../../support/statistics.js";
import { ABSENT, describeSize, MAX_ENUMERATED, type Play, type Profile, playOf, profileCount, TIE } from "./game.js";
import { enumerate, respondInTurn } from "./pure-equilibria.js";
import type { StageGame } from "./stage-game.js";

/** Budgets, in the unit of `StageGame.work`. Each is a second or two. */
const CLIMBING_WORK = 100_000_000;
const BOUNDING_WORK = 50_000_000;
const MAX_KICKS = 300;
const LINKS_PER_KICK = 3;

export interface Optimum extends Play {
  /** `enumerated` and `bounded` are exact. What a `search` finds is a lower bound. */
  readonly method: "enumerated" | "bounded" | "search";
}

/** Moves one link to where the network gains most. Returns whether it moved. */
function relocate(game: StageGame, profile: Profile, link: number): boolean {
  const { channels } = game.network.links[link];
  const modes = game.actions[link] / channels.length;
  const before = profile[link];
  profile[link] = ABSENT;
  const company = game.company(profile);
  const gains = channels.flatMap((channel, index) => {
    const without = game.channelWelfare(channel, company[channel], profile);
    return Array.from({ length: modes }, (_, mode) => {
      profile[link] = index * modes + mode;
      return game.channelWelfare(channel, [...company[channel], link], profile) - without;
    });
  });
  const best = argMax(gains);
  profile[link] = gains[best] > gains[before] + TIE ? best : before;
  return profile[link] !== before;
}

function climb(game: StageGame, profile: Profile, lastWork: number): Play {
  for (let link = 0, still = 0; still < profile.length && game.work < lastWork; link = (link + 1) % profile.length) {
    still = relocate(game, profile, link) ? 1 : still + 1;
  }
  return playOf(game, profile);
}

/** Iterated local search: climb, knock a few links off the best so far, and climb again. */
function search(game: StageGame): Play {
  const lastWork = game.work + CLIMBING_WORK;
  const random = new Random(1);
  const start = new Int32Array(game.actions.length).fill(ABSENT);
  respondInTurn(game, start);
  let best = climb(game, start, lastWork);
  for (let kick = 0; kick < MAX_KICKS && game.work < lastWork; kick++) {
    const profile = best.profile.slice();
    for (let moved = 0; moved < LINKS_PER_KICK; moved++) {
      const link = random.below(profile.length);
      profile[link] = random.below(game.actions[link]);
    }
    const play = climb(game, profile, lastWork);
    if (play.welfare > best.welfare) best = play;
  }
  return best;
}

/**
 * Branch and bound. Another link on the air never helps one that is there, so a partial assignment is worth at most
 * what its links earn now, plus the best response to them of each link still to be placed.
 */
function prove(game: StageGame, known: Play): Optimum {
  const lastWork = game.work + BOUNDING_WORK;
  const profile = new Int32Array(game.actions.length).fill(ABSENT);
  let best = known;
  const complete = (next: number): boolean => {
    if (game.work > lastWork) return false;
    const company = game.company(profile);
    const placed = company.reduce((sum, links, channel) => sum + game.channelWelfare(channel, links, profile), 0);
    if (next === profile.length) {
      if (placed > best.welfare) best = { profile: profile.slice(), welfare: placed };
      return true;
    }
    const hopes = game.network.links
      .slice(next)
      .map(({ channels }, at) => channels.map((channel) => game.byMode(next + at, channel, company[channel], profile)));
    const most = hopes.map((byChannel) => Math.max(...byChannel.map((payoffs) => payoffs[argMax(payoffs)])));
    const rest = most.reduce((sum, payoff) => sum + payoff, placed) - most[0];
    for (const [action, payoff] of hopes[0].flatMap((payoffs) => [...payoffs]).entries()) {
      if (rest + payoff <= best.welfare + TIE) continue;
      profile[next] = action;
      if (!complete(next + 1)) return false;
    }
    profile[next] = ABSENT;
    return true;
  };
  const method = complete(0) ? "bounded" : "search";
  return { ...best, method };
}

export function findOptimum(game: StageGame): Optimum {
  if (profileCount(game.actions) <= MAX_ENUMERATED) return { ...enumerate(game).optimum, method: "enumerated" };
  game.forget();
  return prove(game, search(game));
}

/** What to tell of an optimum whose method is `search`. */
export function whyLowerBound({ actions }: StageGame): string {
  const limit = MAX_ENUMERATED.toLocaleString("en-US");
  return `The optimum is a lower bound: the game has ${describeSize(actions)}, over the ${limit} that are enumerated, and branch and bound could not prove a search's best.`;
}
