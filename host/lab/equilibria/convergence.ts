// How near a run's play comes to a correlated equilibrium: the paper's Theorem 1, measured.

import type { Highs } from "highs";
import type { RunWatcher } from "../../radio/comparison.js";
import { CentralPlan } from "../../radio/game/central-plan.js";
import { MAX_ENUMERATED, profileAt, profileCount, stridesOf } from "../../radio/game/game.js";
import { stageGameNotes } from "../../radio/game/stage-game.js";
import { actionCount, type Network } from "../../radio/network.js";
import type { Run } from "../../radio/run.js";
import { Series, type Spread } from "../../support/series.js";
import { sumOf } from "../../support/statistics.js";
import { CorrelatedEquilibria, Unsolved } from "./correlated.js";
import { type JointAction, jointAction } from "./equilibria.js";

const FIRST_CHECKPOINT = 10;
const MAX_LISTED = 1000;
const SLOW = "The linear program is slow for this game, so the distance is measured after the last slot only.";
const SILENCE = "Where a link sent nothing in some slots there was no joint action, so ε alone is given.";

/** One strategy's play so far, over its runs. */
export interface Checkpoint {
  readonly slot: number;
  /** The most that any link would have gained for each slot by always playing one action in place of another. */
  readonly epsilon: Spread;
  /** The L1 distance, from 0 to 2, between the joint distribution and the nearest correlated equilibrium. */
  readonly distance: Spread | null;
}

export interface Convergence {
  /** After the last slot, as means over the runs. */
  readonly epsilon: number;
  readonly distance: number | null;
  readonly overTime: readonly Checkpoint[];
  /** The empirical joint distribution over all runs: its 1,000 likeliest joint actions. */
  readonly jointDistribution: readonly { readonly share: number; readonly actions: JointAction }[] | null;
  /** What was assumed, and why anything is null. */
  readonly notes: readonly string[];
}

interface Tally {
  readonly epsilon: Series;
  readonly distance: Series;
  /** By profile index, over all runs. Absent once play has no joint distribution. */
  counts: Float64Array | undefined;
}

/** Slots 10, 20, 50, 100 and so on, and the last. */
function checkpointsOf(slots: number): number[] {
  const marks: number[] = [];
  for (let decade = FIRST_CHECKPOINT; decade < slots; decade *= 10) marks.push(decade, 2 * decade, 5 * decade);
  return [...marks.filter((slot) => slot < slots), slots];
}

/** Follows the runs of one comparison. Its memory depends on the game, not on the slots. Call `close` when done. */
export class ConvergenceMeter {
  private readonly actions: readonly number[];
  private readonly checkpoints: readonly number[];
  private readonly tallies = new Map<string, Tally>();
  private notes: string[] = [];
  private equilibria: CorrelatedEquilibria | undefined;

  constructor(
    highs: Highs,
    private readonly network: Network,
    slots: number,
  ) {
    this.actions = network.links.map(actionCount);
    this.checkpoints = checkpointsOf(slots);
    this.attempt(() => {
      CorrelatedEquilibria.checkEnumerable(this.actions);
      const { game } = CentralPlan.of(network, slots);
      this.equilibria = new CorrelatedEquilibria(highs, game);
      this.notes.push(...stageGameNotes(game), ...(this.equilibria.isQuick ? [] : [SLOW]));
    });
  }

  readonly watch = (run: Run, strategy: string): RunWatcher => {
    const tally = this.tallyOf(strategy);
    const strides = stridesOf(this.actions);
    const counts = new Float64Array(tally.counts?.length ?? 0);
    let next = 0;
    return {
      afterSlot: (): void => {
        let index = 0;
        for (let link = 0; link < strides.length && tally.counts !== undefined; link++) {
          if (run.links[link].action < 0) tally.counts = undefined;
          index += run.links[link].action * strides[link];
        }
        if (tally.counts !== undefined) {
          counts[index]++;
          tally.counts[index]++;
        }
        if (run.slot === this.checkpoints[next]) this.measure(run, tally, counts, next++);
      },
    };
  };

  of(strategy: string): Convergence {
    const { epsilon, distance, counts } = this.tallyOf(strategy);
    const hasDistance = counts !== undefined && this.equilibria !== undefined;
    const overTime = this.checkpoints.map((slot, at) => ({
      slot,
      epsilon: epsilon.at(at),
      distance: hasDistance && distance.has(at) ? distance.at(at) : null,
    }));
    const last = overTime[overTime.length - 1];
    const wasSilent = counts === undefined && this.equilibria !== undefined;
    return {
      epsilon: last.epsilon.mean,
      distance: last.distance?.mean ?? null,
      overTime,
      jointDistribution: counts === undefined ? null : this.likeliest(counts),
      notes: wasSilent ? [SILENCE] : this.notes,
    };
  }

  close(): void {
    this.equilibria?.close();
  }

  private tallyOf(strategy: string): Tally {
    const profiles = profileCount(this.actions);
    const tally = this.tallies.get(strategy) ?? {
      epsilon: new Series(this.checkpoints.length),
      distance: new Series(this.checkpoints.length),
      counts: profiles <= MAX_ENUMERATED ? new Float64Array(profiles) : undefined,
    };
    this.tallies.set(strategy, tally);
    return tally;
  }

  private measure(run: Run, tally: Tally, counts: Float64Array, at: number): void {
    tally.epsilon.add(at, Math.max(...run.links.map(({ regret }) => regret.internal)) / run.slot);
    const { equilibria } = this;
    if (equilibria === undefined || tally.counts === undefined) return;
    if (!equilibria.isQuick && run.slot < run.key.slots) return;
    this.attempt(() => tally.distance.add(at, equilibria.distance(counts, run.slot)));
  }

  /** Once a program proves too much, no more are tried. */
  private attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof Unsolved)) throw error;
      this.close();
      this.equilibria = undefined;
      this.notes = [`There is no distance, only ε: ${error.message}.`];
    }
  }

  private likeliest(counts: Float64Array): Convergence["jointDistribution"] {
    const total = sumOf(counts);
    return [...counts.keys()]
      .filter((index) => counts[index] > 0)
      .sort((a, b) => counts[b] - counts[a])
      .slice(0, MAX_LISTED)
      .map((index) => ({
        share: counts[index] / total,
        actions: jointAction(this.network, profileAt(this.actions, index)),
      }));
  }
}
