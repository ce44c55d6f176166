import type { Command } from "commander";
import { checkDestinations, type Destinations } from "../../lab/report/destinations.js";
import { gatherEvidence } from "../../lab/reproduce/evidence.js";
import { FULL, QUICK } from "../../lab/reproduce/experiments.js";
import {
  claimTable,
  DRAWN_NOTE,
  drawnTable,
  MEASUREMENT_NOTE,
  measurementTable,
  type Reproduction,
  reproductionOf,
  reproductionPage,
  verdictOf,
} from "../../lab/reproduce/reproduction.js";
import { MAX_SEED } from "../../radio/comparison.js";
import { DEFAULT_SEED } from "../../scenarios/simulate.js";
import { wholeNumber } from "../arguments.js";
import { print, printJson, printTable } from "../output.js";
import { withProgress } from "../progress.js";
import { commandLine, versionOf, writeReport } from "../reporting.js";
import { printWrapped, wrap } from "../wrapped.js";

const CELL_WIDTH = 44;

interface Flags extends Destinations {
  readonly seed: number;
  readonly quick?: boolean;
  readonly json?: boolean;
}

const HELP = `
It uses every core, and takes a few minutes on two.

Examples:
  airbandit reproduce
  airbandit reproduce --report paper.html --charts figures`;

function printReproduction(reproduction: Reproduction): void {
  const measurements = measurementTable(reproduction);
  printTable(measurements.head, measurements.rows, measurements.textColumns);
  printWrapped(`\n${MEASUREMENT_NOTE}\n`);
  const drawn = drawnTable(reproduction);
  printTable(drawn.head, drawn.rows, drawn.textColumns);
  printWrapped(`\n${DRAWN_NOTE}\n`);
  const { head, rows, textColumns } = claimTable(reproduction);
  const wrapped = rows.map((row) => row.map((cell) => wrap(cell, CELL_WIDTH)));
  printTable(head, wrapped, textColumns);
  print();
  printWrapped(verdictOf(reproduction));
}

async function run({ seed, quick, json, report, charts }: Flags, command: Command): Promise<void> {
  // A quick run has a name of its own, so that it never replaces a full one unasked.
  const destinations = { report: report ?? (quick ? "reproduction-quick.html" : "reproduction.html"), charts };
  checkDestinations(destinations);
  const evidence = await withProgress("reproducing", (update) => gatherEvidence(quick ? QUICK : FULL, seed, update));
  const reproduction = reproductionOf(evidence, seed);
  const printResults = (): void => (json ? printJson(reproduction) : printReproduction(reproduction));
  const words = ["reproduce", "--seed", `${seed}`, ...(quick ? ["--quick"] : [])];
  const provenance = { command: commandLine(words), version: versionOf(command) };
  await writeReport(reproductionPage(evidence, reproduction, provenance), destinations, printResults);
}

export function register(program: Command): void {
  program
    .command("reproduce")
    .description("run the paper's experiments, draw its figures and test its claims")
    .option("--report <file>", "the page of figures (default: reproduction.html, or reproduction-quick.html)")
    .option("--charts <folder>", "also write each figure as SVG, and its data as CSV")
    .option("--seed <n>", "the first run's seed", wholeNumber(0, MAX_SEED), DEFAULT_SEED)
    .option("--quick", "runs a hundredth as long: enough to try the command, not to judge the paper")
    .option("--json", "print the measurements and verdicts as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
