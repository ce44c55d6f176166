// The core against a C program of the user's, on that program's workload.

import { accessSync, constants } from "node:fs";
import { join, resolve } from "node:path";
import { type CoreExports, STRATEGIES, type StrategyName } from "../../core/abi.js";
import { checked } from "../../core/errors.js";
import { loadCore } from "../../core/modules.js";
import { inScratchFolder, runTool, ToolError, toolVersion } from "../../firmware/export/tools.js";
import { InputError } from "../../support/errors.js";
import { fileError } from "../../support/files.js";
import { Random } from "../../support/random.js";

export interface BaselineResult {
  readonly strategy: StrategyName;
  readonly actions: number;
  /** CPU time of a slot, in the quickest round. */
  readonly baselineNs: number;
  readonly coreNs: number;
  /** How many times as fast the core is. */
  readonly ratio: number;
}

export const BASELINE_SLOTS = 20_000;
const ROUNDS = 5;

/** Action a pays (a + u) / actions, with u uniform in [0, 1). The horizon is the number of slots. */
function coreSlotNs(abi: CoreExports, strategy: StrategyName, actions: number, noise: Float32Array): number {
  const { node_open, node_select, node_feedback, node_close } = abi;
  const node = checked(node_open(STRATEGIES[strategy].id, actions, 1, noise.length, 1), "open a node");
  const before = process.cpuUsage();
  for (let slot = 0; slot < noise.length; slot++) node_feedback(node, (node_select(node) + noise[slot]) / actions);
  const { user, system } = process.cpuUsage(before);
  node_close(node);
  return ((user + system) * 1000) / noise.length;
}

async function baselineSlotNs(folder: string, actions: number): Promise<number> {
  const printed = (await runTool(join(folder, "baseline"), [`${actions}`, `${BASELINE_SLOTS}`], folder)).trim();
  if (!(Number(printed) > 0))
    throw new ToolError(`it printed "${printed.slice(0, 80)}", not the nanoseconds of a slot`);
  return Number(printed);
}

/** The rounds take turns, so that a busy spell on the machine falls on both sides. */
async function race(
  folder: string,
  abi: CoreExports,
  strategies: readonly StrategyName[],
  actions: number,
): Promise<BaselineResult[]> {
  const random = new Random(1);
  const noise = Float32Array.from({ length: BASELINE_SLOTS }, () => random.uniform());
  const rounds: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push([
      await baselineSlotNs(folder, actions),
      ...strategies.map((name) => coreSlotNs(abi, name, actions, noise)),
    ]);
  }
  const [baselineNs, ...coreNs] = rounds[0].map((_, column) => Math.min(...rounds.map((round) => round[column])));
  return strategies.map((strategy, index) => {
    return { strategy, actions, baselineNs, coreNs: coreNs[index], ratio: baselineNs / coreNs[index] };
  });
}

/** `source` is a C program that takes ACTIONS and SLOTS, and prints the nanoseconds of CPU time that a slot took. */
export async function compareWithBaseline(
  source: string,
  strategies: readonly StrategyName[],
  sizes: readonly number[],
): Promise<BaselineResult[]> {
  try {
    accessSync(source, constants.R_OK);
  } catch (error) {
    throw fileError("read", source, error);
  }
  if (toolVersion("cc") === undefined) throw new InputError("a baseline needs a C compiler, cc, on the PATH");
  const { abi } = loadCore("large");
  return inScratchFolder(async (folder) => {
    const results: BaselineResult[] = [];
    try {
      await runTool("cc", ["-O2", resolve(source), "-lm", "-o", "baseline"], folder);
      for (const actions of sizes) results.push(...(await race(folder, abi, strategies, actions)));
    } catch (error) {
      throw error instanceof ToolError ? new InputError(`cannot run the baseline ${source}: ${error.message}`) : error;
    }
    return results;
  });
}
