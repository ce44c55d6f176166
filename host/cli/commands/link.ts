import type { Command } from "commander";
import { type AgreementStudy, studyAgreement } from "../../lab/link/agreement.js";
import { MAX_RUNS, MAX_SEED } from "../../radio/comparison.js";
import { wholeNumber } from "../arguments.js";
import { withInterval } from "../contest-table.js";
import { print, printJson, printTable } from "../output.js";
import { withProgress } from "../progress.js";

interface Flags {
  readonly runs: number;
  readonly seed: number;
  readonly json?: boolean;
}

const HELP = `
adaptive runs each scenario twice: over the core's link, and with a receiver that hears everything.
Each run draws a new network from the scenario, and is made with ACKs alone and with SINR readings.

Examples:
  airbandit link
  airbandit link link-jammed mine.yaml --runs 50`;

function printStudy({ costs, runs, seed }: AgreementStudy): void {
  print(`The network's utility for each slot. Runs: ${runs}, seed ${seed}\n`);
  printTable(
    [
      "scenario",
      "feedback",
      "one\nradio",
      "hears\nall",
      "kept, %",
      "apart, %",
      "agility,\nfree",
      "agility,\none radio",
    ],
    costs.map((cost) => [
      ...[cost.scenario, cost.feedback, cost.singleRadio.toFixed(3), cost.allHearing.toFixed(3)],
      withInterval(100 * cost.kept, cost.keptCi95 === null ? null : 100 * cost.keptCi95, 1),
      ...[(100 * cost.apartShare).toFixed(1), cost.rivalFree.toFixed(3), cost.rivalAnnouncing.toFixed(3)],
    ]),
    [0, 1],
  );
}

async function run(names: string[], { json, ...flags }: Flags): Promise<void> {
  const scenarios = names.length > 0 ? names : undefined;
  const study = await withProgress("running", (onProgress) => studyAgreement({ ...flags, scenarios, onProgress }));
  if (json) printJson(study);
  else printStudy(study);
}

export function register(program: Command): void {
  program
    .command("link")
    .description("measure what it costs that a receiver hears one channel at a time")
    .argument("[scenarios...]", "built-in names or files (default: the built-in ones whose names start with link-)")
    .option("--runs <n>", "networks drawn from each scenario", wholeNumber(1, MAX_RUNS), 20)
    .option("--seed <n>", "the first run's seed", wholeNumber(0, MAX_SEED), 1)
    .option("--json", "print the results as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
