import type { Command } from "commander";
import { builtInScenarios } from "../../inputs/scenario-file.js";
import { MAX_SLOTS } from "../../inputs/scenario-schema.js";
import { DEFAULT_RUNS, DEFAULT_SEED, simulateLoaded } from "../../simulate.js";
import { MAX_RUNS, MAX_SEED } from "../../simulation.js";
import { BUILT_IN_STRATEGIES } from "../../strategies.js";
import { nameList, wholeNumber } from "../arguments.js";
import { printJson, warn } from "../output.js";
import { withProgress } from "../progress.js";
import { scenarioFromArguments } from "../scenario-source.js";
import { printSimulation } from "../simulation-table.js";

interface Flags {
  readonly trace?: string;
  readonly strategy?: string[];
  readonly slots?: number;
  readonly runs: number;
  readonly seed: number;
  readonly links?: boolean;
  readonly json?: boolean;
}

function help(): string {
  const strategies = BUILT_IN_STRATEGIES.map(({ name, summary }) => `  ${name.padEnd(17)}${summary}`);
  const scenarios = builtInScenarios()
    .join(", ")
    .replace(/(.{1,100})(?: |$)/g, "  $1\n");
  return `
Strategies:
${strategies.join("\n")}

Built-in scenarios:
${scenarios}
Examples:
  airbandit simulate two-pairs --strategy adaptive,bewas,uniform --links
  airbandit simulate --trace site.k7.gz --json`;
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  const loaded = await scenarioFromArguments(name, flags.trace);
  const { strategy: strategies, slots, runs, seed } = flags;
  const simulation = await withProgress("simulating", (onProgress) =>
    simulateLoaded(loaded, { strategies, slots, runs, seed, onProgress, warn }),
  );
  if (flags.json) printJson(simulation);
  else printSimulation(loaded, simulation, flags.links === true);
}

export function register(program: Command): void {
  program
    .command("simulate")
    .description("compare strategies on a built-in scenario, a scenario file or a trace")
    .argument("[scenario]", "a built-in scenario's name, or a YAML or JSON file (default: office)")
    .option("--trace <file>", "replay a K7 trace or a survey; links, power levels and noise are picked")
    .option("--strategy <names>", "what to compare, separated by commas", nameList)
    .option("--slots <n>", "slots in a run (default: the scenario's)", wholeNumber(1, MAX_SLOTS))
    .option("--runs <n>", "runs of each strategy", wholeNumber(1, MAX_RUNS), DEFAULT_RUNS)
    .option("--seed <n>", "the first run's seed", wholeNumber(0, MAX_SEED), DEFAULT_SEED)
    .option("--links", "also print a row for each link")
    .option("--json", "print the results as JSON")
    .addHelpText("after", help)
    .action(run);
}
