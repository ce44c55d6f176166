// A simulation in words and cells, the same in the terminal and on the page.

import type { Network } from "../../radio/network.js";
import type { LinkFigures, StrategyResult } from "../../radio/results.js";
import type { Simulation } from "../../scenarios/simulate.js";
import { toDb } from "../../support/units.js";
import type { Convergence } from "../equilibria/convergence.js";
import type { Table } from "./page.js";

/** A result with what `airbandit simulate` adds to it. */
export interface Finding extends StrategyResult {
  /** Set where `optimum` played what a search found. */
  readonly isLowerBound?: true;
  readonly equilibrium?: Convergence;
}

export interface Findings extends Simulation {
  readonly results: readonly Finding[];
  /** What was assumed, and why anything is missing. */
  readonly notes: readonly string[];
}

export const FIGURE_HEADS = ["slot regret", "external", "internal", "power mW"];

export function counted(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}

export function describeNetwork({ links, channelIds, feedback, utility, fading }: Network): string {
  const rate = utility.shape === "log" ? "log2(SINR)" : `min(${utility.capBits}, log2(1 + SINR))`;
  const earned = feedback === "ack" ? "delivered" : rate;
  const kind = fading?.ricianK ? `Rician (K = ${toDb(fading.ricianK).toFixed(0)} dB)` : "Rayleigh";
  const size = `${counted(links.length, "link")}, ${counted(channelIds.length, "channel")}`;
  return `${size}, ${fading ? kind : "no"} fading, ${feedback} feedback, utility ${earned} - ${utility.pricePerMw} x mW`;
}

export function describeRuns({ runs, slots, seed }: Simulation): string {
  return `${counted(runs, "run")} of ${counted(slots, "slot")}, seed ${seed}`;
}

export function labelOf({ strategy, isLowerBound }: Finding): string {
  return isLowerBound ? `${strategy} (lower bound)` : strategy;
}

export function figureCells({ slotRegret, externalRegret, internalRegret, meanPowerMw }: LinkFigures): string[] {
  return [
    ...[slotRegret, externalRegret, internalRegret].map((regret) => regret.toFixed(3)),
    `${meanPowerMw < 1000 ? meanPowerMw.toPrecision(3) : Math.round(meanPowerMw)}`,
  ];
}

export function resultTable({ results }: Findings): Table {
  const measured = results.some(({ equilibrium }) => equilibrium !== undefined);
  return {
    head: ["strategy", "utility", "±95%", "last quarter", ...FIGURE_HEADS, ...(measured ? ["ε", "distance"] : [])],
    rows: results.map((result) => [
      labelOf(result),
      result.meanUtility.toFixed(3),
      result.meanUtilityCi95?.toFixed(3) ?? "-",
      result.lateUtility.toFixed(3),
      ...figureCells(result),
      ...(result.equilibrium
        ? [result.equilibrium.epsilon.toFixed(3), result.equilibrium.distance?.toFixed(3) ?? "-"]
        : []),
    ]),
    textColumns: [0],
  };
}

/** How to read `resultTable`. */
export function resultNotes({ results, notes }: Findings): string[] {
  const always =
    "Utility is the network's sum for each slot; higher is better. Regrets are for each link and slot, against each slot's best action, the best fixed action (external) and the best swap of two actions (internal).";
  const measured =
    "The joint play is an ε-correlated equilibrium. Distance is its L1 distance, from 0 to 2, to the nearest exact one.";
  return [always, ...(results.some(({ equilibrium }) => equilibrium !== undefined) ? [measured] : []), ...notes];
}
