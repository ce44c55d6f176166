// The results as cells, the same in the terminal and on the page. A network gets the columns that say something of it.

import type { Network } from "../../radio/network.js";
import type { LinkResult, StrategyResult } from "../../radio/results.js";
import type { Table } from "./page.js";
import { type Finding, type Findings, hasEnergy, labelOf, losesPackets } from "./wording.js";

/** A strategy's result, or one link's. */
type Figures = Finding | LinkResult;

interface Column {
  readonly head: string;
  cell(figures: Figures): string;
}

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** Three digits, and no exponent. */
function amount(value: number): string {
  return value < 999.5 ? value.toPrecision(3) : `${Math.round(value)}`;
}

function regret(head: string, key: "slotRegret" | "externalRegret" | "internalRegret"): Column {
  return { head, cell: (figures: Figures): string => figures[key].toFixed(3) };
}

const POWER: Column = { head: "power mW", cell: ({ meanPowerMw }) => amount(meanPowerMw) };
const DELIVERED: Column = { head: "delivered", cell: ({ deliveryRatio }) => percent(deliveryRatio) };
const WORST: Column = {
  head: "worst link",
  cell: (figures) => percent((figures as StrategyResult).worstDeliveryRatio),
};
const ENERGY: Column = {
  head: "mJ/delivery",
  cell: ({ energyPerDeliveryUj: energyUj }) => (energyUj === null ? "-" : amount(energyUj / 1000)),
};
const AIRTIME: Column = { head: "airtime ms", cell: ({ meanAirtimeMs }) => amount(meanAirtimeMs) };
const APART: Column = { head: "apart", cell: ({ apartShare }) => percent(apartShare) };
const OUTAGE: Column = { head: "longest outage", cell: ({ longestOutageSlots }) => longestOutageSlots.toFixed(0) };

function columnsOf(network: Network, isOfOneLink: boolean): Column[] {
  const columns = [regret("slot regret", "slotRegret")];
  // The table would grow too wide with all of them, and these two are of the game, not of the radio.
  if (!losesPackets(network)) columns.push(regret("external", "externalRegret"), regret("internal", "internalRegret"));
  else columns.push(DELIVERED, ...(isOfOneLink || network.links.length === 1 ? [] : [WORST]));
  columns.push(...(hasEnergy(network) ? [ENERGY, AIRTIME] : [POWER]));
  if (network.hasSingleRadios) columns.push(APART);
  if (network.hasSingleRadios || network.links.some(({ impairments }) => impairments.outages)) columns.push(OUTAGE);
  return columns;
}

function isMeasured({ results }: Findings): boolean {
  return results.some(({ equilibrium }) => equilibrium !== undefined);
}

export function resultTable(network: Network, findings: Findings): Table {
  const columns = columnsOf(network, false);
  const heads = columns.map(({ head }) => head);
  return {
    head: ["strategy", "utility", "±95%", "last quarter", ...heads, ...(isMeasured(findings) ? ["ε", "distance"] : [])],
    rows: findings.results.map((result) => [
      labelOf(result),
      result.meanUtility.toFixed(3),
      result.meanUtilityCi95?.toFixed(3) ?? "-",
      result.lateUtility.toFixed(3),
      ...columns.map(({ cell }) => cell(result)),
      ...(result.equilibrium
        ? [result.equilibrium.epsilon.toFixed(3), result.equilibrium.distance?.toFixed(3) ?? "-"]
        : []),
    ]),
    textColumns: [0],
  };
}

function favouriteCell({ favourite: { channel, powerDbm, rate, share } }: LinkResult): string {
  const action = `channel ${channel} at ${+powerDbm.toFixed(1)} dBm${rate === undefined ? "" : `, ${rate}`}`;
  return share === 0 ? "-" : `${action} (${Math.round(100 * share)}%)`;
}

export function linkTable(network: Network, { links }: Finding): Table {
  const columns = columnsOf(network, true);
  return {
    head: ["link", "strategy", "utility", ...columns.map(({ head }) => head), "played most"],
    rows: links.map((link) => [
      ...[link.name, link.strategy, link.meanUtility.toFixed(3)],
      ...columns.map(({ cell }) => cell(link)),
      favouriteCell(link),
    ]),
    textColumns: [0, 1, 3 + columns.length],
  };
}

/** How to read `resultTable`. */
export function resultNotes(network: Network, findings: Findings): string[] {
  const columns = columnsOf(network, false);
  const sentences = [
    "Utility is the network's sum for each slot; higher is better.",
    columns.includes(DELIVERED)
      ? "Slot regret is for each link and slot, against that slot's best action. Delivered is the share of packets that arrived."
      : "Regrets are for each link and slot, against each slot's best action, the best fixed action (external) and the best swap of two actions (internal).",
    columns.includes(ENERGY) && "Energy is all that sending took from the supply, over the packets that arrived.",
    columns.includes(APART) && "Apart is the share of packets sent where the receiver was not listening.",
    columns.includes(OUTAGE) && "An outage is slots in a row in which a link's packets were all lost.",
  ];
  const measured =
    "The joint play is an ε-correlated equilibrium. Distance is its L1 distance, from 0 to 2, to the nearest exact one.";
  return [sentences.filter(Boolean).join(" "), ...(isMeasured(findings) ? [measured] : []), ...findings.notes];
}
