// The figures that need Node alone.

import { DIAGNOSTICS, STRATEGIES, type StrategyName } from "../../core/abi.js";
import { Core } from "../../core/core.js";
import { loadCore } from "../../core/modules.js";
import { compileCore } from "../../firmware/toolchain/compile.js";
import { type Latency, type Learner, measureLatency, type RewardTable } from "./latency.js";
import { PlainBewas } from "./plain-bewas.js";
import { actionsOf, type Shape, type Workload } from "./workload.js";

export const BUILDS = ["portable", "simd"] as const;
export type BenchBuild = (typeof BUILDS)[number];

export interface Sweeps {
  /** In a slot. */
  readonly mean: number;
  /** In one solve. */
  readonly worst: number;
}

export interface PlainResult extends Shape {
  readonly actions: number;
  readonly latency: Latency;
  readonly meanSweeps: number;
}

/** The stock module's memory that is not arena, rounded up. */
const STOCK_OVERHEAD_BYTES = 1024;

function rewardTable(workload: Workload): RewardTable {
  const actions = actionsOf(workload.shape);
  const reward = (_: unknown, cell: number): number => workload.reward(Math.floor(cell / actions), cell % actions);
  return { rewards: Float32Array.from({ length: workload.slots * actions }, reward), actions };
}

export function nodeBytesOf(strategy: StrategyName, { channels, levels, rates = 1 }: Shape): number {
  return loadCore("large").abi.node_bytes_rates(STRATEGIES[strategy].id, channels, levels, rates);
}

/** The module that ships, unless the node is too large for it. */
async function coreFor(build: BenchBuild, strategy: StrategyName, shape: Shape): Promise<Core> {
  const stock = loadCore(build);
  const arenaBytes = nodeBytesOf(strategy, shape);
  if (arenaBytes + STOCK_OVERHEAD_BYTES <= stock.abi.__heap_base.value) return stock;
  return Core.loadSync(await compileCore({ simd: build === "simd", arenaBytes }));
}

export async function coreLatency(
  build: BenchBuild,
  strategy: StrategyName,
  workload: Workload,
  horizon: number,
  clockNs: number,
): Promise<Latency> {
  const { abi } = await coreFor(build, strategy, workload.shape);
  const { node_select, node_feedback, node_close } = abi;
  const start = (): Learner => {
    const node = workload.open(abi, strategy, "reward", horizon);
    return {
      select: () => node_select(node),
      feedback: (reward) => node_feedback(node, reward),
      close: () => node_close(node),
    };
  };
  return measureLatency(start, rewardTable(workload), clockNs);
}

export function solverSweeps({ abi }: Core, strategy: StrategyName, workload: Workload, horizon: number): Sweeps {
  const node = workload.open(abi, strategy, "reward", horizon);
  const before = abi.node_diagnostic(node, DIAGNOSTICS.solverSweeps.id);
  for (let slot = 0; slot < workload.slots; slot++) workload.playSlot(abi, node, slot, "reward");
  const mean = (abi.node_diagnostic(node, DIAGNOSTICS.solverSweeps.id) - before) / workload.slots;
  return { mean, worst: abi.node_diagnostic(node, DIAGNOSTICS.worstSolverSweeps.id) };
}

export function plainResult(workload: Workload, clockNs: number): PlainResult {
  const table = rewardTable(workload);
  let meanSweeps = 0;
  const start = (): Learner => {
    const plain = new PlainBewas(table.actions, workload.slots);
    return {
      select: () => plain.select(),
      feedback: (reward) => plain.feedback(reward),
      close: () => {
        meanSweeps = plain.sweeps / workload.slots;
      },
    };
  };
  const latency = measureLatency(start, table, clockNs);
  return { ...workload.shape, actions: table.actions, latency, meanSweeps };
}
