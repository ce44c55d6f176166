// A simulation in words, the same in the terminal and on the page.

import { type Network, ONE_RATE } from "../../radio/network.js";
import { paysForDelivery } from "../../radio/payoffs/earnings.js";
import type { StrategyResult } from "../../radio/results.js";
import type { Scenario } from "../../scenarios/schema.js";
import type { Simulation } from "../../scenarios/simulate.js";
import { fromDb, toDb } from "../../support/units.js";
import type { Convergence } from "../equilibria/convergence.js";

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

export function counted(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Whether a scenario gives airtimes or a supply, so that energy means something. */
export function hasEnergy({ links }: Network): boolean {
  return links.some(
    ({ rates, powersDbm, supplyMw }) =>
      rates !== ONE_RATE || supplyMw.some((mw, level) => mw !== fromDb(powersDbm[level])),
  );
}

/** Whether a scenario is about packets that arrive or not. */
export function losesPackets(network: Network): boolean {
  const isImpaired = network.links.some(({ impairments }) =>
    Object.values(impairments).some((set) => set !== undefined),
  );
  return network.utility.shape === "delivery" || network.hasSingleRadios || isImpaired || hasEnergy(network);
}

function describeUtility(network: Network): string {
  const { shape, capBits, pricePerMw } = network.utility;
  const bits = shape === "log" ? "log2(SINR)" : `min(${capBits}, log2(1 + SINR))`;
  const cost = hasEnergy(network) ? `${+(1000 * pricePerMw).toPrecision(3)} x mJ` : `${pricePerMw} x mW`;
  const delivered = network.links[0].rates.some(({ worth }) => worth !== 1) ? "worth x delivered" : "delivered";
  return `utility ${paysForDelivery(network) ? delivered : bits} - ${cost}`;
}

export function describeNetwork(network: Network, { saving, payloadBytes }: Scenario): string {
  const { links, channelIds, feedback, fading, hasSingleRadios } = network;
  const kind = fading?.ricianK ? `Rician (K = ${toDb(fading.ricianK).toFixed(0)} dB)` : "Rayleigh";
  const parts = [
    counted(links.length, "link"),
    counted(channelIds.length, "channel"),
    links[0].rates.length > 1 && counted(links[0].rates.length, "rate"),
    payloadBytes !== undefined && `${payloadBytes}-byte packets`,
    hasSingleRadios && "receivers with one radio",
    `${fading?.drifts ? "drifting " : ""}${fading ? kind : "no"} fading`,
    `${feedback} feedback`,
    `${describeUtility(network)}${saving === undefined ? "" : ` (saving ${saving})`}`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function describeRuns({ runs, slots, seed }: Simulation): string {
  return `${counted(runs, "run")} of ${counted(slots, "slot")}, seed ${seed}`;
}

export function labelOf({ strategy, isLowerBound }: Finding): string {
  return isLowerBound ? `${strategy} (lower bound)` : strategy;
}
