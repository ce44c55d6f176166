// What `sweep` and `merge` print and write once a study is whole.

import { resolve } from "node:path";
import type { Command } from "commander";
import { valueText } from "../lab/sweep/axes.js";
import { formatterFor, type Row } from "../lab/sweep/rows.js";
import { flattenSummary, type Group, type Summary, summariseRows } from "../lab/sweep/summary.js";
import { InputError } from "../support/errors.js";
import { writeResult } from "../support/files.js";
import { count, print, printJson, printTable } from "./output.js";

/** Past this a table is no use on a screen, and slow to lay out. */
const MAX_TABLE_ROWS = 200;

export interface SummaryFlags {
  readonly out?: string;
  readonly summary?: string;
  readonly json?: boolean;
}

export function runCount(runs: number): string {
  return runs === 1 ? "1 run" : `${count(runs)} runs`;
}

export function addSummaryOptions(command: Command): Command {
  return command
    .option("--summary <file>", "also write the means and their 95% confidence intervals, as .csv or .jsonl")
    .option("--json", "print the summary as JSON");
}

/** Refuses names that cannot work before any time is spent. `inputs` must not be written over. */
export function checkOutputs({ out, summary }: SummaryFlags, inputs: readonly string[]): void {
  const taken = inputs.map((path) => resolve(path));
  for (const path of [out, summary].filter((name) => name !== undefined)) {
    formatterFor(path);
    if (taken.includes(resolve(path))) throw new InputError(`${path} is named twice, and would be written over`);
    taken.push(resolve(path));
  }
}

function cellsOf(group: Group): string[] {
  const estimates = [
    group.meanUtility,
    group.meanUtilityCi95,
    group.lateUtility,
    group.slotRegret,
    group.slotRegretCi95,
  ];
  return [group.strategy, ...estimates.map((value) => value?.toFixed(3) ?? "-"), group.meanPowerMw.toPrecision(3)];
}

function printSummary({ scenario, results }: Summary): void {
  const [{ settings, runs }] = results;
  const varies = (key: string): boolean =>
    results.some((group) => valueText(group.settings[key]) !== valueText(settings[key]));
  const varied = Object.keys(settings).filter(varies);
  const held = Object.keys(settings).filter((key) => !varied.includes(key));
  const heldText = held.map((key) => `, ${key} ${valueText(settings[key])}`).join("");
  print(`${scenario}: each row is the mean of ${runCount(runs)}${heldText}\n`);
  printTable(
    [...varied, "strategy", "utility", "±95%", "last quarter", "slot regret", "±95%", "power mW"],
    results
      .slice(0, MAX_TABLE_ROWS)
      .map((group) => [...varied.map((key) => valueText(group.settings[key])), ...cellsOf(group)]),
    [...varied.keys(), varied.length],
  );
  if (results.length > MAX_TABLE_ROWS)
    print(`and ${count(results.length - MAX_TABLE_ROWS)} more; --summary and --json give all`);
}

export function reportStudy(rows: readonly Row[], flags: SummaryFlags): void {
  const summary = summariseRows(rows);
  if (flags.summary !== undefined) writeResult(flags.summary, formatterFor(flags.summary)(flattenSummary(summary)));
  if (flags.json) printJson(summary);
  else printSummary(summary);
}
