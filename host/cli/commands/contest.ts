import type { Command } from "commander";
import { holdContest } from "../../lab/contest/contest.js";
import { MAX_RUNS, MAX_SEED, MAX_SLOTS } from "../../radio/comparison.js";
import { InputError } from "../../support/errors.js";
import { nameList, wholeNumber } from "../arguments.js";
import { columnsOption, parseColumns } from "../columns-option.js";
import { printContest } from "../contest-table.js";
import { printJson, warn } from "../output.js";
import { withProgress } from "../progress.js";

interface Flags {
  readonly trace?: string;
  readonly columns?: string;
  readonly strategy?: string[];
  readonly slots: number;
  readonly runs: number;
  readonly seed: number;
  readonly workers?: number;
  readonly json?: boolean;
}

const HELP = `
A score is a strategy's regret against each slot's best action in expectation, as a percentage of
uniform play's: 0 is perfect, and 100 is no better than chance. Each run draws a new network from
the scenario. The default contest takes some minutes; fewer scenarios or strategies take less.

Examples:
  airbandit contest --trace site.k7.gz
  airbandit contest hardware --strategy adaptive,thompson-shared,agility
  airbandit contest office mine.yaml --strategy adaptive,thompson,scan --runs 10`;

async function run(names: string[], { strategy: strategies, json, ...flags }: Flags): Promise<void> {
  if (flags.columns !== undefined && flags.trace === undefined) throw new InputError("--columns needs --trace");
  const columns = parseColumns(flags.columns);
  const scenarios = names.length > 0 ? names : undefined;
  const contest = await withProgress("scoring", (onProgress) =>
    holdContest({ ...flags, columns, scenarios, strategies, onProgress, warn }),
  );
  if (json) printJson(contest);
  else printContest(contest);
}

export function register(program: Command): void {
  program
    .command("contest")
    .description("score adaptive and the baselines over many scenarios, and on Shapley's game")
    .argument(
      "[scenarios...]",
      "built-in names, sets of them, or files (default: ideal, hardware and the single LoRa links)",
    )
    .option("--trace <file>", "add two scenarios on a K7 trace or a survey, with SINR feedback and with ACKs")
    .addOption(columnsOption())
    .option("--strategy <names>", "who takes part, separated by commas", nameList)
    .option("--slots <n>", "slots in a run", wholeNumber(1, MAX_SLOTS), 8000)
    .option("--runs <n>", "networks drawn from each scenario", wholeNumber(1, MAX_RUNS), 5)
    .option("--seed <n>", "the first run's seed", wholeNumber(0, MAX_SEED), 1)
    .option("--workers <n>", "threads (default: one for each core)", wholeNumber(1, 1024))
    .option("--json", "print the results as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
