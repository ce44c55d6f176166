import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  mergeCommand,
  quoted,
  SLURM_MAX_ARRAY_SIZE,
  sbatchScript,
  shardName,
  taskCount,
} from "../../lab/sweep/sbatch.js";
import { MAX_CELLS, planStudy, type Shard, type Study } from "../../lab/sweep/study.js";
import { checkResumable, checkShards, sweep } from "../../lab/sweep/sweep.js";
import { MAX_RUNS, MAX_SEED, MAX_SLOTS } from "../../radio/comparison.js";
import { DEFAULT_SEED } from "../../scenarios/simulate.js";
import { InputError } from "../../support/errors.js";
import { packagePath, writeResult } from "../../support/files.js";
import { nameList, wholeNumber } from "../arguments.js";
import { parseAxis } from "../axis-argument.js";
import { columnsOption } from "../columns-option.js";
import { count, note, print, printJson, warn } from "../output.js";
import { withProgress } from "../progress.js";
import { addRadioOptions, draftFromFlags, flagWords, type ScenarioFlags } from "../radio-options.js";
import { addSummaryOptions, checkOutputs, reportStudy, runCount, type SummaryFlags } from "../study-output.js";

const DEFAULT_RUNS = 10;
const MAX_WORKERS = 1024;

interface Flags extends SummaryFlags, ScenarioFlags {
  readonly out: string;
  readonly set?: string[];
  readonly strategy?: string[];
  readonly slots?: number;
  readonly runs: number;
  readonly seed: number;
  readonly workers?: number;
  readonly overwrite?: boolean;
  readonly shard?: Shard;
  readonly sbatch?: string;
  readonly shards?: number;
  readonly maxArraySize: number;
}

const HELP = `
A sweep that was stopped resumes when the same command is run again.

Examples:
  airbandit sweep office --strategy adaptive,scan --set utility.pricePerMw=0.02,0.08,0.3 --out price.csv
  airbandit sweep office --set links=2,4,8 --set 'interferers.1.dwellSlots=250,1000' --out load.jsonl
  airbandit sweep --radio lora-eu868 --set saving=0,0.5,1 --out saving.csv
  airbandit sweep office --runs 200 --out big.csv --sbatch big.sbatch --shards 20`;

function parseShard(text: string): Shard {
  const [index, total] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= total)) throw new InvalidArgumentError("Expected I/N with I from 1 to N, such as 2/8.");
  return { index, count: total };
}

/** The flags that make up the study, as they would be typed. */
function studyArguments(name: string | undefined, flags: Flags): string[] {
  const { set = [], strategy, slots, runs, seed } = flags;
  const given = Object.entries({ strategy, slots, runs, seed }).filter(([, value]) => value !== undefined);
  const scenario = name === undefined ? [] : [name.startsWith("-") ? `./${name}` : name];
  return [
    ...scenario,
    ...flagWords(flags),
    ...set.flatMap((axis) => ["--set", axis]),
    ...given.flatMap(([flag, value]) => [`--${flag}`, `${value}`]),
  ];
}

async function writeJobArray(
  study: Study,
  name: string | undefined,
  flags: Flags,
  script: string,
  shards: number,
): Promise<void> {
  checkShards(shards, study);
  const command = [process.execPath, packagePath("dist/cli/main.js"), "sweep", ...studyArguments(name, flags)];
  if (flags.overwrite) command.push("--overwrite");
  const { out, workers = 1, maxArraySize } = flags;
  const job = { command, folder: process.cwd(), out, shards, cpusPerShard: workers, maxArraySize };
  for (let index = 1; index <= shards && !flags.overwrite; index++) {
    await checkResumable(study, shardName(job).join(`${index}`), { index, count: shards });
  }
  writeResult(script, sbatchScript(job));
  const tasks = taskCount(job);
  if (tasks < shards) {
    warn(
      `a MaxArraySize of ${count(maxArraySize)} cannot hold ${count(shards)} shards, so each of ${count(tasks)} tasks runs ` +
        `up to ${Math.ceil(shards / tasks)} in turn. If \`scontrol show config\` gives more, pass it as --max-array-size`,
    );
  }
  note(`Wrote ${script}: ${count(study.cells)} runs in ${count(shards)} shards. Next:`);
  print(`sbatch --wait ${quoted(script)}\n${mergeCommand(job)}`);
}

async function runHere(study: Study, flags: Flags): Promise<void> {
  const { out, shard, overwrite, workers = availableParallelism() } = flags;
  const onResume = (done: number, total: number): void =>
    note(`Resuming: ${count(done)} of ${count(total)} runs are done`);
  const rows = await withProgress("sweeping", (onProgress) =>
    sweep(study, { out, shard, overwrite, workers, onResume, onProgress }),
  );
  note(
    `Wrote ${runCount(rows.length)} to ${out}${shard ? `: shard ${shard.index}/${shard.count}, for airbandit merge` : ""}`,
  );
  if (shard === undefined) reportStudy(rows, flags);
  else if (flags.json)
    printJson({ study: study.fingerprint, shard: shard.index, shards: shard.count, runs: rows.length });
}

async function run(name: string | undefined, flags: Flags): Promise<void> {
  const { set = [], strategy: strategies, slots, runs, seed, sbatch, shards } = flags;
  if ((sbatch === undefined) !== (shards === undefined))
    throw new InputError("--sbatch FILE and --shards N go together");
  const axes = [...set.map(parseAxis), ...(slots === undefined ? [] : [{ key: "slots", values: [slots] }])];
  const draft = await draftFromFlags(name, flags);
  const study = await planStudy(draft, { axes, strategies, runs, seed }, warn);
  checkOutputs(flags, study.files);
  if (sbatch !== undefined && shards !== undefined) await writeJobArray(study, name, flags, sbatch, shards);
  else await runHere(study, flags);
}

export function register(program: Command): void {
  const command = program
    .command("sweep")
    .description("run a grid of scenario values, strategies and seeds on all cores, or as a Slurm job array")
    .argument("[scenario]", "a built-in scenario's name, or a YAML or JSON file (default: office)")
    .requiredOption("--out <file>", "where to write a row for each run, as .csv or .jsonl")
    .option("--trace <file>", "replay a K7 trace or a survey, in place of a scenario")
    .addOption(columnsOption())
    .option(
      "--set <key=values>",
      "vary a scenario key over values separated by commas; may be repeated",
      (axis: string, before: string[] = []) => [...before, axis],
    )
    .option("--strategy <names>", "what to compare, separated by commas (default: the scenario's)", nameList)
    .option("--slots <n>", "slots in a run (default: the scenario's)", wholeNumber(1, MAX_SLOTS))
    .option("--runs <n>", "seeds for each strategy and combination of values", wholeNumber(1, MAX_RUNS), DEFAULT_RUNS)
    .option("--seed <n>", "the first seed", wholeNumber(0, MAX_SEED), DEFAULT_SEED)
    .option(
      "--workers <n>",
      "threads (default: one for each core; with --sbatch, 1 a shard)",
      wholeNumber(1, MAX_WORKERS),
    )
    .option("--overwrite", "replace --out even if it holds something else");
  addSummaryOptions(addRadioOptions(command))
    .addOption(new Option("--shard <i/n>", "run only part i, from 1, of n").argParser(parseShard).conflicts("summary"))
    .addOption(
      new Option("--sbatch <file>", "run nothing, but write a Slurm script").conflicts(["shard", "summary", "json"]),
    )
    .option("--shards <n>", "how many parts to run the study in, with --sbatch", wholeNumber(1, MAX_CELLS))
    .option(
      "--max-array-size <n>",
      "your site's MaxArraySize, with --sbatch",
      wholeNumber(2, 4_000_001),
      SLURM_MAX_ARRAY_SIZE,
    )
    .addHelpText("after", HELP)
    .action(run);
}
