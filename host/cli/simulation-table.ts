import type { LinkFigures, StrategyResult } from "../analysis/results.js";
import type { LoadedScenario } from "../inputs/scenario-file.js";
import type { Network } from "../radio/network.js";
import type { Simulation } from "../simulate.js";
import { toDb } from "../units.js";
import { count, print, printTable } from "./output.js";

const FIGURE_HEADS = ["slot regret", "external", "internal", "power mW"];

function counted(amount: number, noun: string): string {
  return `${count(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

function describeNetwork({ links, channelIds, feedback, utility, fading }: Network): string {
  const earned =
    feedback === "ack"
      ? "delivered"
      : utility.shape === "log"
        ? "log2(SINR)"
        : `min(${utility.capBits}, log2(1 + SINR))`;
  const faded = !fading
    ? "no"
    : fading.ricianK === 0
      ? "Rayleigh"
      : `Rician (K = ${toDb(fading.ricianK).toFixed(0)} dB)`;
  const size = `${counted(links.length, "link")}, ${counted(channelIds.length, "channel")}`;
  return `${size}, ${faded} fading, ${feedback} feedback, utility ${earned} - ${utility.pricePerMw} x mW`;
}

function figureCells({ slotRegret, externalRegret, internalRegret, meanPowerMw }: LinkFigures): string[] {
  return [
    ...[slotRegret, externalRegret, internalRegret].map((regret) => regret.toFixed(3)),
    meanPowerMw.toPrecision(3),
  ];
}

function printLinks({ strategy, links }: StrategyResult): void {
  print(`\nLinks under ${strategy}`);
  const rows = links.map((link) => {
    const { channel, powerDbm, share } = link.favourite;
    const favourite =
      share === 0 ? "-" : `channel ${channel} at ${+powerDbm.toFixed(1)} dBm (${Math.round(100 * share)}%)`;
    return [link.name, link.strategy, link.meanUtility.toFixed(3), ...figureCells(link), favourite];
  });
  printTable(["link", "strategy", "utility", ...FIGURE_HEADS, "played most"], rows, [0, 1, 7]);
}

export function printSimulation({ scenario, network }: LoadedScenario, simulation: Simulation, byLink: boolean): void {
  const { slots, runs, seed, picks, results } = simulation;
  print(scenario.description === undefined ? network.name : `${network.name}: ${scenario.description}`);
  print(describeNetwork(network));
  for (const pick of picks) print(`Picked: ${pick}`);
  print(`${counted(runs, "run")} of ${counted(slots, "slot")}, seed ${seed}\n`);
  printTable(
    ["strategy", "utility", "±95%", "last quarter", ...FIGURE_HEADS],
    results.map((result) => [
      result.strategy,
      result.meanUtility.toFixed(3),
      result.meanUtilityCi95?.toFixed(3) ?? "-",
      result.lateUtility.toFixed(3),
      ...figureCells(result),
    ]),
  );
  print("\nUtility is the network's sum for each slot; higher is better. Regrets are for each link and slot, against");
  print("each slot's best action, the best fixed action (external) and the best swap of two actions (internal).");
  if (byLink) for (const result of results) printLinks(result);
}
