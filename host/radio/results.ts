// From finished runs to the figures that users see. Every figure is a mean over the runs.

import { argMax, confidence95, mean, sumOf } from "../support/statistics.js";
import type { LinkRun } from "./link-run.js";
import { describeAction, type Network } from "./network.js";
import type { Run } from "./run.js";

/** Utility is for each slot of the run; the rest is for each slot in which the link had something to send. */
export interface LinkFigures {
  readonly meanUtility: number;
  /** Against the best fixed action in hindsight. */
  readonly externalRegret: number;
  /** Against the best swap of one action for another. */
  readonly internalRegret: number;
  /** Against each slot's best action in expectation. */
  readonly slotRegret: number;
  readonly meanPowerMw: number;
  readonly deliveryRatio: number;
}

export interface LinkResult extends LinkFigures {
  readonly name: string;
  readonly strategy: string;
  /** The action played most, and its share of the link's transmissions. */
  readonly favourite: { readonly channel: number; readonly powerDbm: number; readonly share: number };
  /** By action, after the last slot; null for a strategy that does not know them. */
  readonly finalProbabilities: readonly number[] | null;
}

/** Utility is the network's sum for each slot; the other figures are means over the links that sent. */
export interface StrategyResult extends LinkFigures {
  readonly strategy: string;
  /** Half the width of the 95% confidence interval of `meanUtility`; null for one run. */
  readonly meanUtilityCi95: number | null;
  /** `meanUtility` over the last quarter of the slots. */
  readonly lateUtility: number;
  readonly links: readonly LinkResult[];
}

interface LinkRecord {
  readonly strategy: string;
  readonly sent: boolean;
  readonly figures: LinkFigures;
  readonly plays: Float64Array;
  readonly probabilities: readonly number[] | null;
}

/** What is kept of a run. */
export interface RunRecord {
  readonly lateUtility: number;
  readonly links: readonly LinkRecord[];
}

function recordLink(link: LinkRun, slots: number): LinkRecord {
  const active = Math.max(1, link.activeSlots);
  const probabilities = link.policy.probabilities?.();
  return {
    strategy: link.strategy.name,
    sent: link.activeSlots > 0,
    figures: {
      meanUtility: link.totalUtility / slots,
      externalRegret: link.regret.external / active,
      internalRegret: link.regret.internal / active,
      slotRegret: link.regret.slotRegret / active,
      meanPowerMw: link.totalPowerMw / active,
      deliveryRatio: link.deliveredSlots / active,
    },
    plays: link.plays,
    probabilities: probabilities === undefined ? null : Array.from(probabilities),
  };
}

export function recordRun(run: Run, lateUtility: number): RunRecord {
  return { lateUtility, links: run.links.map((link) => recordLink(link, run.slot)) };
}

function meanFigures(all: readonly LinkFigures[]): LinkFigures {
  const of = (key: keyof LinkFigures): number => (all.length === 0 ? 0 : mean(all.map((figures) => figures[key])));
  return {
    meanUtility: of("meanUtility"),
    externalRegret: of("externalRegret"),
    internalRegret: of("internalRegret"),
    slotRegret: of("slotRegret"),
    meanPowerMw: of("meanPowerMw"),
    deliveryRatio: of("deliveryRatio"),
  };
}

function meanVector(vectors: readonly ArrayLike<number>[]): number[] {
  return Array.from(vectors[0], (_, index) => mean(vectors.map((vector) => vector[index])));
}

function linkResult(network: Network, index: number, records: readonly LinkRecord[]): LinkResult {
  const link = network.links[index];
  const plays = meanVector(records.map((record) => record.plays));
  const favourite = argMax(plays);
  const share = plays[favourite] > 0 ? plays[favourite] / sumOf(plays) : 0;
  const probabilities = records.map((record) => record.probabilities).filter((known) => known !== null);
  return {
    name: link.name,
    strategy: records[0].strategy,
    ...meanFigures(records.map((record) => record.figures)),
    favourite: { ...describeAction(network, link, favourite), share },
    finalProbabilities: probabilities.length === 0 ? null : meanVector(probabilities),
  };
}

export function summarise(network: Network, strategy: string, runs: readonly RunRecord[]): StrategyResult {
  const utilities = runs.map((run) => run.links.reduce((sum, link) => sum + link.figures.meanUtility, 0));
  const senders = runs.flatMap((run) => run.links.filter((link) => link.sent));
  return {
    strategy,
    ...meanFigures(senders.map((link) => link.figures)),
    meanUtility: mean(utilities),
    meanUtilityCi95: confidence95(utilities),
    lateUtility: mean(runs.map((run) => run.lateUtility)),
    links: network.links.map((_, index) =>
      linkResult(
        network,
        index,
        runs.map((run) => run.links[index]),
      ),
    ),
  };
}
