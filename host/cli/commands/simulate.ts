import { resolve } from "node:path";
import type { Command } from "commander";
import { checkDestinations, type Destinations } from "../../lab/report/destinations.js";
import { investigate } from "../../lab/report/findings.js";
import { Recorder } from "../../lab/report/recorder.js";
import { curveSettings, traceCurve } from "../../lab/report/trade-off.js";
import type { Findings } from "../../lab/report/wording.js";
import { MAX_RUNS, MAX_SEED, MAX_SLOTS } from "../../radio/comparison.js";
import { BUILT_IN_STRATEGIES } from "../../radio/strategies.js";
import { builtInScenarios, checkDraft, type LoadedScenario } from "../../scenarios/file.js";
import { DEFAULT_RUNS, DEFAULT_SEED } from "../../scenarios/simulate.js";
import { nameList, wholeNumber } from "../arguments.js";
import { columnsOption } from "../columns-option.js";
import { printJson, warn } from "../output.js";
import { withProgress } from "../progress.js";
import { addRadioOptions, draftFromFlags, flagWords, type ScenarioFlags } from "../radio-options.js";
import { commandLine, versionOf, writeReport } from "../reporting.js";
import { printSimulation } from "../simulation-table.js";

interface Flags extends Destinations, ScenarioFlags {
  readonly strategy?: string[];
  readonly slots?: number;
  readonly runs: number;
  readonly seed: number;
  readonly links?: boolean;
  readonly equilibrium?: boolean;
  readonly json?: boolean;
}

function help(): string {
  const strategies = BUILT_IN_STRATEGIES.map(({ name, summary }) => `  ${name.padEnd(19)}${summary}`);
  const scenarios = builtInScenarios()
    .join(", ")
    .replace(/(.{1,100})(?: |$)/g, "  $1\n");
  return `
Strategies:
${strategies.join("\n")}

Built-in scenarios:
${scenarios}
Examples:
  airbandit simulate --radio lora-eu868 --saving 0.8 --links
  airbandit simulate two-pairs --strategy adaptive,bewas,uniform --links
  airbandit simulate office --report office.html --charts figures
  airbandit simulate five-pairs --strategy adaptive,bfpls,optimum --equilibrium
  airbandit simulate --trace site.k7.gz --json`;
}

/** The command again, with every default spelt out. */
function replay(name: string | undefined, flags: Flags, { scenario, slots, runs, seed, results }: Findings): string {
  const compared = results
    .map(({ strategy }) => strategy)
    .filter((strategy) => BUILT_IN_STRATEGIES.some((known) => known.name === strategy));
  return commandLine([
    "simulate",
    ...(name === undefined && (flags.trace ?? flags.radio) !== undefined ? [] : [name ?? scenario]),
    ...flagWords(flags),
    ...(compared.length > 0 ? ["--strategy", compared.join()] : []),
    ...["--slots", `${slots}`, "--runs", `${runs}`, "--seed", `${seed}`],
    ...(flags.equilibrium ? ["--equilibrium"] : []),
    ...["--report", "report.html"],
  ]);
}

function filesNamedBy({ scenario, folder }: LoadedScenario): string[] {
  const parts: object[] = [scenario.propagation, ...scenario.interferers];
  const files = parts.flatMap((part) => ("file" in part ? [`${part.file}`] : []));
  return [...files, ...(scenario.radio === undefined ? [] : [scenario.radio])].map((file) => resolve(folder, file));
}

async function run(name: string | undefined, flags: Flags, command: Command): Promise<void> {
  const loaded = await checkDraft(await draftFromFlags(name, flags), { warn });
  checkDestinations(flags, [name ?? "", ...filesNamedBy(loaded)]);
  const { strategy: strategies, slots, runs, seed, equilibrium } = flags;
  const recorder = (flags.report ?? flags.charts) === undefined ? undefined : new Recorder();
  const findings = await withProgress("simulating", (onProgress) =>
    investigate(loaded, { strategies, slots, runs, seed, onProgress, warn }, { equilibrium, recorder }),
  );
  const printResults = (): void =>
    flags.json ? printJson(findings) : printSimulation(loaded, findings, flags.links === true);
  if (recorder === undefined) return printResults();
  const { simulationPage } = await import("../../lab/report/simulation-page.js");
  const settings = await curveSettings(loaded);
  const curve = await withProgress("other settings", async (onProgress) =>
    traceCurve(loaded, findings, settings, onProgress),
  );
  const provenance = { command: replay(name, flags, findings), version: versionOf(command) };
  await writeReport(simulationPage(loaded, findings, recorder, curve, provenance), flags, printResults);
}

export function register(program: Command): void {
  addRadioOptions(program.command("simulate"))
    .description("compare strategies on a radio, a built-in scenario, a scenario file or a trace")
    .argument("[scenario]", "a built-in scenario's name, or a YAML or JSON file (default: office)")
    .option("--trace <file>", "replay a K7 trace or a survey; links, power levels and noise are picked")
    .addOption(columnsOption())
    .option("--strategy <names>", "what to compare, separated by commas", nameList)
    .option("--slots <n>", "slots in a run (default: the scenario's)", wholeNumber(1, MAX_SLOTS))
    .option("--runs <n>", "runs of each strategy", wholeNumber(1, MAX_RUNS), DEFAULT_RUNS)
    .option("--seed <n>", "the first run's seed", wholeNumber(0, MAX_SEED), DEFAULT_SEED)
    .option("--links", "also print a row for each link")
    .option("--equilibrium", "also measure how near the joint play comes to a correlated equilibrium")
    .option("--report <file>", "write a page of charts, as one HTML file")
    .option("--charts <folder>", "write each chart as SVG, and its data as CSV")
    .option("--json", "print the results as JSON")
    .addHelpText("after", help)
    .action(run);
}
