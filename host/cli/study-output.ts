// What `sweep` and `merge` print and write once a study is whole.

import { resolve } from "node:path";
import type { Command } from "commander";
import { valueText } from "../lab/sweep/axes.js";
import { formatterFor, type Row } from "../lab/sweep/rows.js";
import { flattenSummary, type Group, type Summary, summariseRows } from "../lab/sweep/summary.js";
import { InputError } from "../support/errors.js";
import { writeResult } from "../support/files.js";
import { count, print, printJson, printTable, warn } from "./output.js";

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

type Column = readonly [
  heading: string,
  key: Exclude<keyof Group, "settings" | "strategy">,
  text: (value: number) => string,
];

const thousandths = (value: number): string => value.toFixed(3);
const percent = (value: number): string => `${(100 * value).toFixed(1)}%`;
const threeDigits = (value: number): string => (value < 999.5 ? value.toPrecision(3) : count(Math.round(value)));

const COLUMNS: readonly Column[] = [
  ["utility", "meanUtility", thousandths],
  ["±95%", "meanUtilityCi95", thousandths],
  ["last quarter", "lateUtility", thousandths],
  ["slot regret", "slotRegret", thousandths],
  ["±95%", "slotRegretCi95", thousandths],
  ["power mW", "meanPowerMw", threeDigits],
  ["delivered", "deliveryRatio", percent],
  ["worst link", "worstDeliveryRatio", percent],
  ["mJ/delivery", "energyPerDeliveryUj", (energyUj) => threeDigits(energyUj / 1000)],
  ["airtime ms", "meanAirtimeMs", threeDigits],
];
const SINGLE_RADIO_COLUMNS: readonly Column[] = [
  ["apart", "apartShare", percent],
  ["longest outage", "longestOutageSlots", (slots) => count(Math.round(slots))],
];

/** Results of version 1 lack some. */
function columnsFor(results: readonly Group[]): Column[] {
  const wanted = results.some(({ apartShare }) => apartShare) ? [...COLUMNS, ...SINGLE_RADIO_COLUMNS] : COLUMNS;
  return wanted.filter(([, key]) => key in results[0]);
}

function cellOf(group: Group, [, key, text]: Column): string {
  const value = group[key];
  return typeof value === "number" ? text(value) : "-";
}

function printSummary({ scenario, results }: Summary): void {
  const [{ settings, runs }] = results;
  const varies = (key: string): boolean =>
    results.some((group) => valueText(group.settings[key]) !== valueText(settings[key]));
  const varied = Object.keys(settings).filter(varies);
  const held = Object.keys(settings).filter((key) => !varied.includes(key));
  const heldText = held.map((key) => `, ${key} ${valueText(settings[key])}`).join("");
  print(`${scenario}: each row is the mean of ${runCount(runs)}${heldText}\n`);
  const columns = columnsFor(results);
  printTable(
    [...varied, "strategy", ...columns.map(([heading]) => heading)],
    results
      .slice(0, MAX_TABLE_ROWS)
      .map((group) => [
        ...varied.map((key) => valueText(group.settings[key])),
        group.strategy,
        ...columns.map((column) => cellOf(group, column)),
      ]),
    [...varied.keys(), varied.length],
  );
  if (results.length > MAX_TABLE_ROWS)
    print(`and ${count(results.length - MAX_TABLE_ROWS)} more; --summary and --json give all`);
}

function warnOfRuntimes(rows: readonly Row[]): void {
  const runtimes = [...new Set(rows.map(({ runtime }) => runtime))];
  if (runtimes.length === 1) return;
  warn(
    `the runs were made by ${runtimes.join(" and ")}, whose arithmetic can differ in the last digits. ` +
      "The results are sound, but no one sweep need give the same bytes",
  );
}

export function reportStudy(rows: readonly Row[], flags: SummaryFlags): void {
  warnOfRuntimes(rows);
  const summary = summariseRows(rows);
  if (flags.summary !== undefined) writeResult(flags.summary, formatterFor(flags.summary)(flattenSummary(summary)));
  if (flags.json) printJson(summary);
  else printSummary(summary);
}
