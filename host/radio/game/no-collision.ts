// The best assignment that gives each channel to one link at most.

import { argMax } from "../../support/statistics.js";
import { ABSENT, type Profile } from "./game.js";
import type { StageGame } from "./stage-game.js";

/** By column: its row in the matching of greatest worth, or -1. The Hungarian method; needs rows ≤ columns. */
function match(rows: number, columns: number, worth: (row: number, column: number) => number): Int32Array {
  const rowPrice = new Float64Array(rows);
  const columnPrice = new Float64Array(columns + 1);
  // One more column holds the row that is being added, as the root of its augmenting path.
  const rowOf = new Int32Array(columns + 1).fill(-1);
  const cameFrom = new Int32Array(columns);
  for (let added = 0; added < rows; added++) {
    const slack = new Float64Array(columns).fill(Number.POSITIVE_INFINITY);
    const isReached = new Uint8Array(columns + 1);
    let column = columns;
    rowOf[column] = added;
    while (rowOf[column] >= 0) {
      isReached[column] = 1;
      const row = rowOf[column];
      let nearest = -1;
      for (let next = 0; next < columns; next++) {
        if (isReached[next]) continue;
        const excess = rowPrice[row] + columnPrice[next] - worth(row, next);
        if (excess < slack[next]) [slack[next], cameFrom[next]] = [excess, column];
        if (nearest < 0 || slack[next] < slack[nearest]) nearest = next;
      }
      const step = slack[nearest];
      for (let each = 0; each <= columns; each++) {
        if (isReached[each]) {
          rowPrice[rowOf[each]] -= step;
          columnPrice[each] += step;
        } else slack[each] -= step;
      }
      column = nearest;
    }
    for (; column !== columns; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  return rowOf.subarray(0, columns);
}

/** Exact at any size. A link that gets no channel, or could earn nothing on it, is absent. */
export function assignWithoutCollisions(game: StageGame): Profile {
  const { links, channelIds } = game.network;
  const profile = new Int32Array(links.length).fill(ABSENT);
  const offers = links.map(({ channels }, link) => {
    const entries = channels.map((channel, index): [number, { action: number; payoff: number }] => {
      const payoffs = game.byMode(link, channel, [], profile);
      const mode = argMax(payoffs);
      return [channel, { action: index * payoffs.length + mode, payoff: payoffs[mode] }];
    });
    return new Map(entries.filter(([, { payoff }]) => payoff > 0));
  });
  const worth = (channel: number, link: number): number => offers[link]?.get(channel)?.payoff ?? 0;
  const channelOf = match(channelIds.length, Math.max(links.length, channelIds.length), worth);
  return profile.map((_, link) => offers[link].get(channelOf[link])?.action ?? ABSENT);
}
