import { type Command, InvalidArgumentError, Option } from "commander";
import { SHAPES, STRATEGIES, type StrategyName, type UtilityShape } from "../../core/abi.js";
import { PROCESSORS, type Processor } from "../../firmware/export/arm.js";
import { ToolError } from "../../firmware/export/tools.js";
import { compareWithBaseline } from "../../lab/bench/baseline.js";
import {
  armWorkload,
  type BenchSettings,
  bench,
  exportFor,
  hostMachine,
  missingArmTools,
} from "../../lab/bench/bench.js";
import { profile } from "../../lab/bench/profile.js";
import { actionsOf, type Shape, shapeFor } from "../../lab/bench/workload.js";
import { InputError } from "../../support/errors.js";
import { packagePath, writeResult } from "../../support/files.js";
import { nameList, wholeNumber } from "../arguments.js";
import { printBaseline, printBench, printProfile } from "../bench-table.js";
import { CORE_STRATEGIES, coreStrategyList } from "../core-strategies.js";
import { type PartFlags, partsOf, withPartFlags } from "../export-parts.js";
import { note, printJson } from "../output.js";
import { withProgress } from "../progress.js";

interface Flags extends PartFlags {
  readonly strategy?: StrategyName[];
  readonly actions?: Shape[];
  readonly slots?: number;
  readonly utility?: UtilityShape;
  readonly sender?: boolean;
  readonly profile?: boolean;
  readonly horizon?: number;
  readonly only?: "node" | "arm";
  readonly processor: Processor;
  readonly boundsChecks: boolean;
  readonly baseline?: string | true;
  readonly chart?: string;
  readonly json?: boolean;
}

const DEFAULT_ACTIONS = [4, 6, 16, 32, 64];
const MAX_ACTIONS = STRATEGIES.adaptive.maxActions;
/** A profile and the RP2040's emulator are slow. */
const DEFAULT_SLOTS = { usual: 2000, slow: 600 };
const MAX_SLOTS = 100_000;

const HELP = `
Instruction counts need arm-none-eabi-gcc and qemu-system-arm. They are emulated: nothing has run on a board.

Examples:
  airbandit bench --chart bench.svg
  airbandit bench --strategy adaptive --actions 16,8x2 --only arm
  airbandit bench --strategy adaptive --actions 8x4x6 --fresh --only arm --sender
  airbandit bench --strategy adaptive --actions 16 --only arm --processor m0plus
  airbandit bench --profile --actions 16x4
  airbandit bench --baseline`;

function shapeList(text: string): Shape[] {
  return nameList(text).map((item) => {
    const [, first, second, third] = /^(\d+)(?:x(\d+))?(?:x(\d+))?$/i.exec(item) ?? [];
    const actions = Number(first) * Number(second ?? 1) * Number(third ?? 1);
    if (!(actions >= 2 && actions <= MAX_ACTIONS)) {
      throw new InvalidArgumentError(
        `Expected 2 to ${MAX_ACTIONS} actions, as a count (16), channels x levels (8x2) or those x rates (8x4x6).`,
      );
    }
    if (second === undefined) return shapeFor(actions);
    return { channels: Number(first), levels: Number(second), ...(Number(third) > 1 && { rates: Number(third) }) };
  });
}

async function runBaseline(source: string, { strategy, actions, json }: Flags): Promise<void> {
  const sizes = actions?.map(actionsOf) ?? [16, 64];
  const baseline = await compareWithBaseline(source, strategy ?? ["bewas", "adaptive"], sizes);
  if (json) printJson({ node: hostMachine(), baseline });
  else printBaseline(source, baseline);
}

function canRunOnArm({ only, processor, profile }: Flags): boolean {
  if (only === "node") return false;
  const missing = missingArmTools(processor);
  if (missing.length === 0) return true;
  const reason = `the Cortex-M figures need ${missing.join(" and ")} on the PATH`;
  if (only === "arm" || profile) throw new InputError(reason);
  note(`note: ${reason}, and are left out`);
  return false;
}

function explainToolFailure(error: unknown): never {
  if (!(error instanceof ToolError)) throw error;
  throw new InputError(`${error.message}\nThe Cortex-M figures need GCC 10 or later; --only node leaves them out.`);
}

function settingsOf(flags: Flags): BenchSettings {
  const { processor, boundsChecks, utility, sender = false } = flags;
  const { slots = flags.profile || processor === "m0plus" ? DEFAULT_SLOTS.slow : DEFAULT_SLOTS.usual } = flags;
  if (sender && !flags.link) throw new InputError("--sender needs the link, which --no-link leaves out");
  const shapes = flags.actions ?? (flags.profile ? [16] : DEFAULT_ACTIONS).map(shapeFor);
  const holdsAll = (name: StrategyName): boolean =>
    shapes.every((shape) => actionsOf(shape) <= STRATEGIES[name].maxActions);
  return {
    strategies: flags.strategy ?? (flags.profile ? ["adaptive"] : CORE_STRATEGIES.filter(holdsAll)),
    ...{ shapes, slots, horizon: flags.horizon ?? slots, parts: partsOf(flags), utility, sender },
    ...{ processor, boundsChecks, inNode: flags.only !== "arm", onArm: canRunOnArm(flags) },
  };
}

async function runProfile(settings: BenchSettings, { json }: Flags): Promise<void> {
  const { strategies, shapes, horizon } = settings;
  if (strategies.length * shapes.length > 1) throw new InputError("--profile takes one strategy and one size");
  const core = await exportFor(strategies[0], shapes[0], settings);
  const functions = await profile(core, armWorkload(shapes[0], settings), horizon).catch(explainToolFailure);
  if (json) printJson({ functions });
  else printProfile(functions);
}

async function run(flags: Flags): Promise<void> {
  const { baseline, chart } = flags;
  if (baseline !== undefined) {
    return runBaseline(baseline === true ? packagePath("ports/baseline/plain_bewas.c") : baseline, flags);
  }
  if (chart !== undefined && !/\.svg$/i.test(chart)) throw new InputError("the chart is SVG: end its name in .svg");
  const settings = settingsOf(flags);
  if (flags.profile) return runProfile(settings, flags);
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
    "--baseline [file.c]",
    "instead, compile and run a C learner and print the core's speed against it (default: plain NR-BEWAS, against bewas and adaptive at 16 and 64 actions)",
  ).conflicts(["slots", "horizon", "only", "processor", "boundsChecks", "chart", "profile", "utility", "sender"]);
  const profiling = new Option(
    "--profile",
    "instead, share the Cortex-M4F's instructions and flash out among the source's functions",
  ).conflicts(["only", "processor", "boundsChecks", "chart"]);
  const command = program
    .command("bench")
    .description("measure memory, latency in Node and instructions on an emulated Cortex-M")
    .option("--strategy <names>", "what to measure, separated by commas (default: all)", coreStrategyList)
    .option("--actions <sizes>", `counts, or sizes as in 8x2 and 8x4x6 (default: ${DEFAULT_ACTIONS})`, shapeList)
    .option(
      "--slots <n>",
      `slots in a run (default: ${DEFAULT_SLOTS.usual}; ${DEFAULT_SLOTS.slow} for a profile or m0plus)`,
      wholeNumber(1, MAX_SLOTS),
    )
    .option(
      "--horizon <n>",
      "the horizon that nodes are told; 0 is none (default: the slots)",
      wholeNumber(0, 2 ** 31 - 1),
    )
    .addOption(
      new Option("--utility <shape>", "the utility (default: capped; delivery with several rates)").choices(
        Object.keys(SHAPES),
      ),
    )
    .option("--sender", "on the Cortex-M, the node is the sender of a link")
    .addOption(new Option("--only <part>", "skip the other part").choices(["node", "arm"]))
    .addOption(
      new Option("--processor <name>", "the Cortex-M; m0plus gives cycles")
        .choices(Object.keys(PROCESSORS))
        .default("m4f"),
    )
    .option("--no-bounds-checks", "compile the C source with AIRBANDIT_BOUNDS_CHECKS=0");
  withPartFlags(command)
    .option("--chart <file.svg>", "also draw the results")
    .addOption(profiling)
    .addOption(baseline)
    .option("--json", "print the results as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
