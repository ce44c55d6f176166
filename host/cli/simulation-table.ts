import {
  describeNetwork,
  describeRuns,
  FIGURE_HEADS,
  type Finding,
  type Findings,
  figureCells,
  labelOf,
  resultNotes,
  resultTable,
} from "../lab/report/wording.js";
import type { LoadedScenario } from "../scenarios/file.js";
import { print, printTable } from "./output.js";
import { printWrapped } from "./wrapped.js";

function printLinks(result: Finding): void {
  print(`\nLinks under ${labelOf(result)}`);
  const rows = result.links.map((link) => {
    const { channel, powerDbm, share } = link.favourite;
    const favourite =
      share === 0 ? "-" : `channel ${channel} at ${+powerDbm.toFixed(1)} dBm (${Math.round(100 * share)}%)`;
    return [link.name, link.strategy, link.meanUtility.toFixed(3), ...figureCells(link), favourite];
  });
  printTable(["link", "strategy", "utility", ...FIGURE_HEADS, "played most"], rows, [0, 1, 7]);
}

export function printScenario({ scenario, network, picks }: LoadedScenario): void {
  print(scenario.description === undefined ? network.name : `${network.name}: ${scenario.description}`);
  print(describeNetwork(network));
  for (const pick of picks) print(`Picked: ${pick}`);
}

export function printSimulation(loaded: LoadedScenario, findings: Findings, byLink: boolean): void {
  printScenario(loaded);
  print(`${describeRuns(findings)}\n`);
  const { head, rows, textColumns } = resultTable(findings);
  printTable(head, rows, textColumns);
  print();
  for (const note of resultNotes(findings)) printWrapped(note);
  if (byLink) for (const result of findings.results) printLinks(result);
}
