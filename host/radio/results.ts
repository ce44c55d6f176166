// From finished runs to the figures that users see. Every figure is a mean over the runs.

import { argMax, confidence95, mean, sumOf } from "../support/statistics.js";
import type { LinkRun } from "./link-run.js";
import { describeAction, type NamedAction, type Network } from "./network.js";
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
  /** What that best action earns in expectation. Slot regret over this is the share by which a link falls short. */
  readonly bestUtility: number;
  readonly meanPowerMw: number;
  readonly deliveryRatio: number;
  readonly meanAirtimeMs: number;
  /** Supply × airtime. */
  readonly meanEnergyUj: number;
  /** The share of the slots in which a receiver with one radio was listening elsewhere. */
  readonly apartShare: number;
}

/** The figures that are not plain means over links. */
export interface DeliveryFigures {
  /** All the energy spent, over the packets that arrived; null if none did. */
  readonly energyPerDeliveryUj: number | null;
  /** The longest stretch of a run in which a link sent, and nothing arrived. */
  readonly longestOutageSlots: number;
}

export interface LinkResult extends LinkFigures, DeliveryFigures {
  readonly name: string;
  readonly strategy: string;
  /** The action played most, and its share of the link's transmissions. */
  readonly favourite: NamedAction & { readonly share: number };
  /** By action, after the last slot; null for a strategy that does not know them. */
  readonly finalProbabilities: readonly number[] | null;
}

/** Utility is the network's sum for each slot; the other figures are means over the links that sent. */
export interface StrategyResult extends LinkFigures, DeliveryFigures {
  readonly strategy: string;
  /** Half the width of the 95% confidence interval of `meanUtility`; null for one run. */
  readonly meanUtilityCi95: number | null;
  /** `meanUtility` over the last quarter of the slots. */
  readonly lateUtility: number;
  /** The `deliveryRatio` of each run's worst link. */
  readonly worstDeliveryRatio: number;
  readonly links: readonly LinkResult[];
}

interface LinkRecord {
  readonly strategy: string;
  readonly activeSlots: number;
  readonly longestOutageSlots: number;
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
    activeSlots: link.activeSlots,
    longestOutageSlots: link.longestOutageSlots,
    figures: {
      meanUtility: link.totalUtility / slots,
      externalRegret: link.regret.external / active,
      internalRegret: link.regret.internal / active,
      slotRegret: link.regret.slotRegret / active,
      bestUtility: link.regret.bestUtility / active,
      meanPowerMw: link.totalPowerMw / active,
      deliveryRatio: link.deliveredSlots / active,
      meanAirtimeMs: link.totalAirtimeMs / active,
      meanEnergyUj: link.totalEnergyUj / active,
      apartShare: link.apartSlots / active,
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
    bestUtility: of("bestUtility"),
    meanPowerMw: of("meanPowerMw"),
    deliveryRatio: of("deliveryRatio"),
    meanAirtimeMs: of("meanAirtimeMs"),
    meanEnergyUj: of("meanEnergyUj"),
    apartShare: of("apartShare"),
  };
}

/** `runs` has the records of the links concerned, run by run. */
function deliveryFigures(runs: readonly (readonly LinkRecord[])[]): DeliveryFigures {
  const total = (key: keyof LinkFigures): number =>
    sumOf(runs.flat().map((link) => link.figures[key] * link.activeSlots));
  const delivered = total("deliveryRatio");
  return {
    energyPerDeliveryUj: delivered > 0 ? total("meanEnergyUj") / delivered : null,
    longestOutageSlots: mean(runs.map((links) => Math.max(...links.map((link) => link.longestOutageSlots)))),
  };
}

function worstDelivery({ links }: RunRecord): number {
  const ratios = links.filter((link) => link.activeSlots > 0).map((link) => link.figures.deliveryRatio);
  return ratios.length === 0 ? 0 : Math.min(...ratios);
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
    ...deliveryFigures(records.map((record) => [record])),
    favourite: { ...describeAction(network, link, favourite), share },
    finalProbabilities: probabilities.length === 0 ? null : meanVector(probabilities),
  };
}

export function summarise(network: Network, strategy: string, runs: readonly RunRecord[]): StrategyResult {
  const utilities = runs.map((run) => run.links.reduce((sum, link) => sum + link.figures.meanUtility, 0));
  const senders = runs.flatMap((run) => run.links.filter((link) => link.activeSlots > 0));
  return {
    strategy,
    ...meanFigures(senders.map((link) => link.figures)),
    meanUtility: mean(utilities),
    meanUtilityCi95: confidence95(utilities),
    lateUtility: mean(runs.map((run) => run.lateUtility)),
    ...deliveryFigures(runs.map((run) => run.links)),
    worstDeliveryRatio: mean(runs.map(worstDelivery)),
    links: network.links.map((_, index) =>
      linkResult(
        network,
        index,
        runs.map((run) => run.links[index]),
      ),
    ),
  };
}
