import type { Command } from "commander";
import { readMeasurements } from "../../measurements/measurements.js";
import { megahertz } from "../../measurements/spectrum/sweeps.js";
import { type LinkSummary, type NoiseSummary, type SweepSummary, summarise } from "../../measurements/summary.js";
import { count, print, printJson, printTable, warn } from "../output.js";

const NAMES_SHOWN = 4;
const AS_INTERFERER =
  "Next: name this file in a scenario, as an interferer of `kind: capture` (see docs/scenarios.md).";

const HELP = `
The format is told from the content: a K7 trace; a survey table with the columns source, destination,
channel and rssi; the output of rtl_power, hackrf_sweep or soapy_power; or one noise reading a line.
The file may be packed with gzip. See docs/measurements.md.

Examples:
  airbandit inspect grenoble.k7.gz
  airbandit inspect survey.csv --json`;

function printFacts(facts: Readonly<Record<string, string | null>>): void {
  for (const [label, value] of Object.entries(facts)) if (value !== null) print(`${label.padEnd(10)}${value}`);
  print();
}

function rowsText({ rows, skipped }: LinkSummary | SweepSummary | NoiseSummary): string {
  const leftOut = skipped.reduce((sum, entry) => sum + entry.rows, 0);
  return leftOut === 0 ? count(rows) : `${count(rows)} (${count(leftOut)} left out)`;
}

function durationText(seconds: number): string {
  if (seconds < 120) return `${Number(seconds.toFixed(2))} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A path as a shell needs it typed. */
function shellWord(path: string): string {
  return /^[\w./:@+,=-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

function printLinks(summary: LinkSummary, path: string, unusedColumns: readonly string[]): void {
  const names = [...summary.nodeNames.slice(0, NAMES_SHOWN), ...(summary.nodes > NAMES_SHOWN ? ["..."] : [])];
  printFacts({
    Format: summary.format === "k7" ? "K7 connectivity trace" : "survey table",
    Location: summary.location,
    Rows: rowsText(summary),
    Duration: summary.durationS > 0 ? durationText(summary.durationS) : null,
    Nodes: summary.nodes > 0 ? `${count(summary.nodes)} (${names.join(", ")})` : "0",
    Links: `${count(summary.links)} heard, counting each direction`,
    Channels: count(summary.channels.length),
    "Not read": unusedColumns.join(", ") || null,
  });
  if (summary.links === 0) {
    print("This file cannot be replayed: it has no RSSI for a named link on a named channel.");
    return;
  }
  const percent = (ratio: number | null): string => (ratio === null ? "-" : `${(100 * ratio).toFixed(1)}%`);
  printTable(
    ["Channel", "Samples", "Links", "Median RSSI", "Median delivery", "Mean delivery"],
    summary.perChannel.map((row) => [
      String(row.channel),
      count(row.samples),
      count(row.linksHeard),
      row.medianRssiDbm === null ? "-" : `${row.medianRssiDbm.toFixed(1)} dBm`,
      percent(row.medianDeliveryRatio),
      percent(row.meanDeliveryRatio),
    ]),
  );
  print(`\nNext: airbandit simulate --trace ${shellWord(path)}`);
}

function printSweeps(summary: SweepSummary): void {
  printFacts({
    Format: `${summary.format} spectrum sweeps`,
    Rows: rowsText(summary),
    Sweeps: count(summary.sweeps),
    Range: megahertz(summary.lowHz, summary.highHz),
    Bins: `${Number((summary.binHz / 1e3).toPrecision(6))} kHz wide, in uncalibrated dB`,
  });
  print(AS_INTERFERER);
}

function printNoise(summary: NoiseSummary): void {
  const { min, p10, median, p90, max } = summary.levelsDbm;
  printFacts({
    Format: "noise trace",
    Rows: rowsText(summary),
    Median: `${median} dBm`,
    Range: `${min} to ${max} dBm; the middle 80% from ${p10} to ${p90} dBm`,
  });
  print(AS_INTERFERER);
}

export function register(program: Command): void {
  program
    .command("inspect")
    .description("tell the format of a trace, survey or capture, and what it holds")
    .argument("<file>", "the measurement file")
    .option("--json", "print the summary as JSON")
    .addHelpText("after", HELP)
    .action(async (path: string, options: { json?: boolean }): Promise<void> => {
      const measurements = await readMeasurements(path, warn);
      const summary = summarise(measurements);
      const unusedColumns = (measurements.kind === "links" && measurements.unusedColumns) || [];
      if (options.json) printJson(summary);
      else if (summary.kind === "links") printLinks(summary, path, unusedColumns);
      else if (summary.kind === "sweeps") printSweeps(summary);
      else printNoise(summary);
    });
}
