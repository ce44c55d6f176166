import type { Command } from "commander";
import { type Contest, holdContest } from "../../lab/contest/contest.js";
import { MAX_RUNS, MAX_SEED, MAX_SLOTS } from "../../radio/comparison.js";
import { BANDIT_BASELINES } from "../../radio/strategies.js";
import { nameList, wholeNumber } from "../arguments.js";
import { count, print, printJson, printTable, warn } from "../output.js";
import { withProgress } from "../progress.js";

interface Flags {
  readonly trace?: string;
  readonly strategy?: string[];
  readonly slots: number;
  readonly runs: number;
  readonly seed: number;
  readonly json?: boolean;
}

const HELP = `
A score is a strategy's regret against each slot's best action in expectation, as a percentage of
uniform play's: 0 is perfect, and 100 is no better than chance. Each run draws a new network from
the scenario. The default contest takes about a minute on two cores.

Examples:
  airbandit contest --trace site.k7.gz
  airbandit contest office mine.yaml --strategy adaptive,thompson,scan --runs 10`;

function lowest(scores: Readonly<Record<string, number>>, among: readonly string[]): string {
  return among.reduce((best, name) => (scores[name] < scores[best] ? name : best));
}

function printVerdict({ strategies, scenarios, meanScores }: Contest): void {
  const bandits = strategies.filter((name) => BANDIT_BASELINES.some((baseline) => baseline.name === name));
  if (!strategies.includes("adaptive") || bandits.length === 0) return;
  const rival = lowest(meanScores, bandits);
  const ratio = (meanScores.adaptive / meanScores[rival]).toFixed(2);
  print(`\nadaptive's mean score is ${ratio} of that of the best bandit baseline, ${rival}.`);
  for (const { name, scores } of scenarios) {
    const winner = lowest(scores, strategies);
    const behind = scores.adaptive - scores[winner];
    if (behind >= 0.05) print(`  In ${name} it is ${behind.toFixed(1)} points behind ${winner}.`);
  }
}

function printContest(contest: Contest): void {
  const { strategies, scenarios, meanScores, shapley, runs, slots, seed } = contest;
  print(
    `Regret as a percentage of uniform play's; lower is better. Runs: ${runs} of ${count(slots)} slots, seed ${seed}\n`,
  );
  // A long name is broken at its hyphen, to keep the table narrow.
  const heads = strategies.map((name) => name.replace("-", "-\n"));
  const rows = [...scenarios, { name: "mean", scores: meanScores }];
  printTable(
    ["scenario", ...heads],
    rows.map(({ name, scores }) => [name, ...strategies.map((strategy) => scores[strategy].toFixed(1))]),
  );
  printVerdict(contest);
  const learners = Object.keys(shapley[0].internalRegrets);
  if (learners.length === 0) return;
  print("\nInternal regret for each slot on Shapley's game\n");
  printTable(
    ["strategy", ...shapley.map((length) => `${count(length.slots)} slots`)],
    learners.map((name) => [name, ...shapley.map(({ internalRegrets }) => internalRegrets[name].toFixed(4))]),
  );
}

async function run(names: string[], { strategy: strategies, json, ...flags }: Flags): Promise<void> {
  const scenarios = names.length > 0 ? names : undefined;
  const contest = await withProgress("scoring", (onProgress) =>
    holdContest({ ...flags, scenarios, strategies, onProgress, warn }),
  );
  if (json) printJson(contest);
  else printContest(contest);
}

export function register(program: Command): void {
  program
    .command("contest")
    .description("score adaptive and the baselines over many scenarios, and on Shapley's game")
    .argument("[scenarios...]", "built-in names or files (default: every built-in scenario)")
    .option("--trace <file>", "add two scenarios on a K7 trace or a survey, with SINR feedback and with ACKs")
    .option("--strategy <names>", "who takes part, separated by commas", nameList)
    .option("--slots <n>", "slots in a run", wholeNumber(1, MAX_SLOTS), 8000)
    .option("--runs <n>", "networks drawn from each scenario", wholeNumber(1, MAX_RUNS), 5)
    .option("--seed <n>", "the first run's seed", wholeNumber(0, MAX_SEED), 1)
    .option("--json", "print the results as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
