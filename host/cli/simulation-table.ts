import { linkTable, resultNotes, resultTable } from "../lab/report/columns.js";
import type { Table } from "../lab/report/page.js";
import { describeNetwork, describeRuns, type Findings, labelOf } from "../lab/report/wording.js";
import type { LoadedScenario } from "../scenarios/file.js";
import { print, printTable } from "./output.js";
import { printWrapped } from "./wrapped.js";

function show({ head, rows, textColumns }: Table): void {
  printTable(head, rows, textColumns);
}

export function printScenario({ scenario, network, picks }: LoadedScenario): void {
  print(scenario.description === undefined ? network.name : `${network.name}: ${scenario.description}`);
  print(describeNetwork(network, scenario));
  for (const pick of picks) print(`Picked: ${pick}`);
}

export function printSimulation(loaded: LoadedScenario, findings: Findings, byLink: boolean): void {
  const { network } = loaded;
  printScenario(loaded);
  print(`${describeRuns(findings)}\n`);
  show(resultTable(network, findings));
  print();
  for (const note of resultNotes(network, findings)) printWrapped(note);
  for (const result of byLink ? findings.results : []) {
    print(`\nLinks under ${labelOf(result)}`);
    show(linkTable(network, result));
  }
}
