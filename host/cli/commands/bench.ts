import { type Command, InvalidArgumentError, Option } from "commander";
import { MAX_ACTIONS, type StrategyName } from "../../core/abi.js";
import { PROCESSORS, type Processor } from "../../firmware/export/arm.js";
import { ToolError } from "../../firmware/export/tools.js";
import { compareWithBaseline } from "../../lab/bench/baseline.js";
import { bench, hostMachine, missingArmTools } from "../../lab/bench/bench.js";
import { type Shape, shapeFor } from "../../lab/bench/workload.js";
import { InputError } from "../../support/errors.js";
import { writeResult } from "../../support/files.js";
import { nameList, wholeNumber } from "../arguments.js";
import { printBaseline, printBench } from "../bench-table.js";
import { CORE_STRATEGIES, coreStrategyList } from "../core-strategies.js";
import { note, printJson } from "../output.js";
import { withProgress } from "../progress.js";

interface Flags {
  readonly strategy?: StrategyName[];
  readonly actions?: Shape[];
  readonly slots: number;
  readonly horizon?: number;
  readonly only?: "node" | "arm";
  readonly processor: Processor;
  readonly boundsChecks: boolean;
  readonly baseline?: string;
  readonly chart?: string;
  readonly json?: boolean;
}

const DEFAULT_ACTIONS = [4, 6, 16, 32, 64];
const MAX_SLOTS = 100_000;

const HELP = `
Instruction counts need arm-none-eabi-gcc and qemu-system-arm. They are emulated: nothing has run on a board.

Examples:
  airbandit bench --chart bench.svg
  airbandit bench --strategy adaptive --actions 16,8x2 --only arm
  airbandit bench --baseline plain_bewas.c`;

function shapeList(text: string): Shape[] {
  return nameList(text).map((item) => {
    const [, first, second] = /^(\d+)(?:x(\d+))?$/i.exec(item) ?? [];
    const actions = Number(first) * Number(second ?? 1);
    if (!(actions >= 2 && actions <= MAX_ACTIONS)) {
      throw new InvalidArgumentError(
        `Expected 2 to ${MAX_ACTIONS} actions, as a count (16) or channels x levels (8x2).`,
      );
    }
    return second === undefined ? shapeFor(actions) : { channels: Number(first), levels: Number(second) };
  });
}

async function runBaseline(source: string, { strategy, actions, json }: Flags): Promise<void> {
  const sizes = actions?.map(({ channels, levels }) => channels * levels) ?? [16, 64];
  const baseline = await compareWithBaseline(source, strategy ?? ["bewas", "adaptive"], sizes);
  if (json) printJson({ node: hostMachine(), baseline });
  else printBaseline(source, baseline);
}

function canRunOnArm({ only }: Flags): boolean {
  if (only === "node") return false;
  const missing = missingArmTools();
  if (missing.length === 0) return true;
  const reason = `the Cortex-M figures need ${missing.join(" and ")} on the PATH`;
  if (only === "arm") throw new InputError(reason);
  note(`note: ${reason}, and are left out`);
  return false;
}

function explainToolFailure(error: unknown): never {
  if (!(error instanceof ToolError)) throw error;
  throw new InputError(`${error.message}\nThe Cortex-M figures need GCC 10 or later; --only node leaves them out.`);
}

async function run(flags: Flags): Promise<void> {
  if (flags.baseline !== undefined) return runBaseline(flags.baseline, flags);
  const { slots, horizon = slots, processor, boundsChecks, chart } = flags;
  if (chart !== undefined && !/\.svg$/i.test(chart)) throw new InputError("the chart is SVG: end its name in .svg");
  const settings = {
    strategies: flags.strategy ?? CORE_STRATEGIES,
    shapes: flags.actions ?? DEFAULT_ACTIONS.map(shapeFor),
    ...{ slots, horizon, processor, boundsChecks, inNode: flags.only !== "arm", onArm: canRunOnArm(flags) },
  };
  const results = await withProgress("measuring", (update) => bench(settings, update)).catch(explainToolFailure);
  if (flags.json) printJson(results);
  else printBench(results);
  if (chart === undefined) return;
  const { benchChart } = await import("../../lab/bench/chart.js");
  writeResult(chart, await benchChart(results));
  note(`Wrote ${chart}`);
}

export function register(program: Command): void {
  const baseline = new Option(
    "--baseline <file.c>",
    "instead, compile and run a C learner and print the core's speed against it (default: bewas and adaptive at 16 and 64 actions)",
  ).conflicts(["slots", "horizon", "only", "processor", "boundsChecks", "chart"]);
  program
    .command("bench")
    .description("measure memory, latency in Node and instructions on an emulated Cortex-M")
    .option("--strategy <names>", "what to measure, separated by commas (default: all)", coreStrategyList)
    .option("--actions <sizes>", `counts, or channels x levels as in 8x2 (default: ${DEFAULT_ACTIONS})`, shapeList)
    .option("--slots <n>", "slots in a run", wholeNumber(1, MAX_SLOTS), 2000)
    .option(
      "--horizon <n>",
      "the horizon that nodes are told; 0 is none (default: the slots)",
      wholeNumber(0, 2 ** 31 - 1),
    )
    .addOption(new Option("--only <part>", "skip the other part").choices(["node", "arm"]))
    .addOption(new Option("--processor <name>", "the Cortex-M").choices(Object.keys(PROCESSORS)).default("m4f"))
    .option("--no-bounds-checks", "compile the C source with AIRBANDIT_BOUNDS_CHECKS=0")
    .option("--chart <file.svg>", "also draw the results")
    .addOption(baseline)
    .option("--json", "print the results as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
