import type { Command } from "commander";
import { readMeasurements } from "../../measurements/measurements.js";
import { ROLES } from "../../measurements/roles.js";
import { megahertz } from "../../measurements/spectrum/capture.js";
import {
  type ChannelSummary,
  type LinkSummary,
  type NoiseSummary,
  type Summary,
  type SweepSummary,
  summarise,
} from "../../measurements/summary.js";
import { columnsOption, parseColumns } from "../columns-option.js";
import { count, print, printJson, printTable, warn } from "../output.js";

const NAMES_SHOWN = 4;
const AS_INTERFERER =
  "Next: name this file in a scenario, as an interferer of `kind: capture` (see docs/scenarios.md).";

const HELP = `
The format is told from the content: a K7 trace; a survey or a log of packets, with at least a sender,
a channel and an RSSI; a LoRaWAN gateway's log, as a table or in JSON; the output of rtl_power, hackrf_sweep
or soapy_power; an analyser's scan of frequency and level; or one noise reading a line. The file may be
packed with gzip. See docs/measurements.md.

--columns gives each role a heading, a place counted from 1, or none. The roles:
  ${ROLES.join(" ")}

Examples:
  airbandit inspect grenoble.k7.gz
  airbandit inspect survey.csv --json
  airbandit inspect messung.csv --columns source=Knoten,channel=Kanal,rssi=4`;

function printFacts(facts: Readonly<Record<string, string | null>>): void {
  for (const [label, value] of Object.entries(facts)) if (value !== null) print(`${label.padEnd(10)}${value}`);
  print();
}

function rowsText({ rows, skipped }: Summary): string {
  const leftOut = skipped.reduce((sum, entry) => sum + entry.rows, 0);
  return leftOut === 0 ? count(rows) : `${count(rows)} (${count(leftOut)} left out)`;
}

function columnFacts({ columns, unreadColumns }: Summary): Record<string, string | null> {
  const read = Object.entries(columns).map(([role, heading]) => (role === heading ? role : `${role}=${heading}`));
  return { Columns: read.join(", ") || null, "Not read": unreadColumns.join(", ") || null };
}

function durationText(seconds: number): string {
  if (seconds < 120) return `${Number(seconds.toFixed(2))} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A path as a shell needs it typed. */
function shellWord(path: string): string {
  return /^[\w./:@+,=-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

function printChannels(rows: readonly ChannelSummary[]): void {
  const level = (value: number | null, unit: string): string => (value === null ? "-" : `${value.toFixed(1)} ${unit}`);
  const percent = (ratio: number | null): string => (ratio === null ? "-" : `${(100 * ratio).toFixed(1)}%`);
  const has = (key: keyof ChannelSummary): boolean => rows.some((row) => row[key] !== null);
  const columns: Record<string, (row: ChannelSummary) => string> = {
    Channel: (row) => String(row.channel),
    Samples: (row) => count(row.samples),
    Links: (row) => count(row.linksHeard),
    "Median RSSI": (row) => level(row.medianRssiDbm, "dBm"),
    ...(has("medianGainDb") && { "Median gain": (row) => level(row.medianGainDb, "dB") }),
    ...(has("medianSnrDb") && { "Median SNR": (row) => level(row.medianSnrDb, "dB") }),
    "Median delivery": (row) => percent(row.medianDeliveryRatio),
    "Mean delivery": (row) => percent(row.meanDeliveryRatio),
  };
  printTable(
    Object.keys(columns),
    rows.map((row) => Object.values(columns).map((cellOf) => cellOf(row))),
  );
}

function printLinks(summary: LinkSummary, path: string, columns: string | undefined): void {
  const names = [...summary.nodeNames.slice(0, NAMES_SHOWN), ...(summary.nodes > NAMES_SHOWN ? ["..."] : [])];
  printFacts({
    Format: summary.format === "k7" ? "K7 connectivity trace" : "survey table",
    Location: summary.location,
    Rows: rowsText(summary),
    Duration: summary.durationS > 0 ? durationText(summary.durationS) : null,
    Nodes: summary.nodes > 0 ? `${count(summary.nodes)} (${names.join(", ")})` : "0",
    Links: `${count(summary.links)} heard, counting each direction`,
    Channels: count(summary.channels.length),
    ...columnFacts(summary),
  });
  if (summary.links === 0) {
    print("This file cannot be replayed: it has no RSSI for a named link on a named channel.");
    return;
  }
  printChannels(summary.perChannel);
  const flags = ["--trace", path, ...(columns === undefined ? [] : ["--columns", columns])];
  print(`\nNext: airbandit simulate ${flags.map(shellWord).join(" ")}`);
}

function printSweeps(summary: SweepSummary): void {
  printFacts({
    Format: summary.format === "scan" ? "scan of frequency and level" : `${summary.format} spectrum sweeps`,
    Rows: rowsText(summary),
    Sweeps: count(summary.sweeps),
    Range: megahertz(summary.lowHz, summary.highHz),
    Bins: `${Number((summary.binHz / 1e3).toPrecision(6))} kHz wide, in uncalibrated dB`,
    ...columnFacts(summary),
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
    ...columnFacts(summary),
  });
  print(AS_INTERFERER);
}

export function register(program: Command): void {
  program
    .command("inspect")
    .description("tell the format of a trace, survey or capture, and what it holds")
    .argument("<file>", "the measurement file")
    .addOption(columnsOption())
    .option("--json", "print the summary as JSON")
    .addHelpText("after", HELP)
    .action(async (path: string, options: { columns?: string; json?: boolean }): Promise<void> => {
      const summary = summarise(await readMeasurements(path, warn, parseColumns(options.columns)));
      if (options.json) printJson(summary);
      else if (summary.kind === "links") printLinks(summary, path, options.columns);
      else if (summary.kind === "sweeps") printSweeps(summary);
      else printNoise(summary);
    });
}
