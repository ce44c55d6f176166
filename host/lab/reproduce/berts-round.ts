// What BERTS's users held in each period of a two-user run.

import { OPTIONS } from "../../core/abi.js";
import type { RunWatcher } from "../../radio/comparison.js";
import { CentralPlan } from "../../radio/game/central-plan.js";
import type { Game } from "../../radio/game/game.js";
import type { Run } from "../../radio/run.js";

/** Mixed strategies that differ by less are the same one, read back through f32. */
const SAME = 1e-5;

export interface BertsUser {
  /** The mixed strategy that the user kept longest. */
  readonly mixture: readonly number[];
  /** The period in which it was drawn, from 1. */
  readonly foundInPeriod: number;
  readonly keptPeriods: number;
  /** The share of all periods after which the user kept its mixed strategy. */
  readonly keptShare: number;
}

export interface BertsRound {
  readonly users: readonly BertsUser[];
  /** The share of periods in which neither user could gain more than ρ by a change of its mixed strategy. */
  readonly nashShare: number;
}

/** The most that either of two players would gain by leaving its mixed strategy. */
export function nashGap(game: Game, mixtures: readonly (readonly number[])[]): number {
  const gaps = mixtures.map((own, player) => {
    const payoffs = new Float64Array(own.length);
    const expected = own.map(() => 0);
    for (const [other, chance] of mixtures[1 - player].entries()) {
      game.payoffs(player, Int32Array.of(other, other), payoffs);
      for (const [action, payoff] of payoffs.entries()) expected[action] += chance * payoff;
    }
    return Math.max(...expected) - expected.reduce((sum, payoff, action) => sum + own[action] * payoff, 0);
  });
  return Math.max(...gaps);
}

function userOf(mixtures: readonly (readonly number[])[]): BertsUser {
  const isNew = (period: number): boolean =>
    period === 0 || mixtures[period].some((chance, action) => Math.abs(chance - mixtures[period - 1][action]) > SAME);
  const starts = [...mixtures.keys()].filter(isNew);
  const spells = starts.map((start, index) => ({ start, length: (starts[index + 1] ?? mixtures.length) - start }));
  const { start, length } = spells.reduce((longest, spell) => (spell.length > longest.length ? spell : longest));
  const keptShare = 1 - (starts.length - 1) / mixtures.length;
  return { mixture: mixtures[start], foundInPeriod: start + 1, keptPeriods: length, keptShare };
}

/** The scenario must state T and the reward range. */
export function watchBerts(run: Run, report: (round: BertsRound) => void): RunWatcher {
  const { network, links, key } = run;
  const { options } = network.links[0];
  const { bertsPeriodSlots: period = 0, bertsSamples: samples = OPTIONS.bertsSamples.initial } = options;
  const [low, high] = network.utility.rewardRange ?? [0, 1];
  const accepted = (options.bertsThreshold ?? OPTIONS.bertsThreshold.initial) * (high - low);
  // As a period begins, an action's chance is (s + its share of the T − sN other slots) / T.
  const read = (): number[][] =>
    links.map(({ policy }) =>
      Array.from(policy.probabilities?.() ?? []).map(
        (chance, _, all) => Math.max(0, chance * period - samples) / (period - samples * all.length),
      ),
    );
  const periods = [read()];
  return {
    afterSlot(): void {
      if (run.slot % period === 0 && run.slot < key.slots) periods.push(read());
    },
    finish(): void {
      const { game } = CentralPlan.of(network, key.slots);
      report({
        users: links.map((_, user) => userOf(periods.map((mixtures) => mixtures[user]))),
        nashShare: periods.filter((mixtures) => nashGap(game, mixtures) <= accepted).length / periods.length,
      });
    },
  };
}
