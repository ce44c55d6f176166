import { availableParallelism, cpus } from "node:os";
import { STRATEGIES, type StrategyName, type UtilityShape } from "../../core/abi.js";
import { Core } from "../../core/core.js";
import { moduleBytes } from "../../core/modules.js";
import { ARM_GCC, type Processor } from "../../firmware/export/arm.js";
import { checkLimits } from "../../firmware/export/limits.js";
import { type Parts, type SizedCore, sizeCore } from "../../firmware/export/sizing.js";
import { toolVersion } from "../../firmware/export/tools.js";
import { type ArmResult, type ArmSettings, benchOnArm } from "./arm-bench.js";
import { clockCostNs, type Latency } from "./latency.js";
import { LinkWorkload } from "./link-workload.js";
import {
  type BenchBuild,
  coreLatency,
  nodeBytesOf,
  type PlainResult,
  plainResult,
  type Sweeps,
  solverSweeps,
} from "./node-bench.js";
import { BOARDS, QEMU } from "./replay.js";
import { actionsOf, type Shape, Workload } from "./workload.js";

export interface BenchSettings extends ArmSettings {
  readonly strategies: readonly StrategyName[];
  readonly shapes: readonly Shape[];
  readonly slots: number;
  readonly parts: Partial<Parts>;
  readonly utility?: UtilityShape;
  /** On the Cortex-M, the node is a link's sender. */
  readonly sender: boolean;
  readonly inNode: boolean;
  readonly onArm: boolean;
}

/** One strategy at one size. The module and the memory are those of `airbandit export` for that one node. */
export interface BenchResult extends Shape {
  readonly strategy: StrategyName;
  readonly actions: number;
  readonly stateBytes: number;
  readonly snapshotBytes: number;
  readonly memoryBytes: number;
  readonly moduleBytes: number;
  readonly sweeps: Sweeps;
  readonly latency: Readonly<Record<BenchBuild, Latency>> | null;
  readonly arm: ArmResult | null;
}

export interface Bench {
  readonly slots: number;
  readonly horizon: number;
  readonly stockModuleBytes: Readonly<Record<BenchBuild, number>>;
  readonly node: { readonly version: string; readonly cpu: string; readonly clockCostNs: number } | null;
  readonly arm: (Omit<ArmSettings, "horizon"> & Record<"board" | "compiler" | "emulator" | "note", string>) | null;
  readonly results: readonly BenchResult[];
  /** NR-BEWAS in plain TypeScript, at each size that NR-BEWAS holds. */
  readonly plain: readonly PlainResult[];
}

export const EMULATION_NOTE = "These are emulated instruction counts, not cycles. Nothing has run on a board.";
const CYCLES_NOTE =
  "These are emulated cycles, with no wait for flash and with libgcc's floats. Nothing has run on a board.";

export function missingArmTools(processor: Processor): string[] {
  return (processor === "m0plus" ? [ARM_GCC] : [ARM_GCC, QEMU]).filter((tool) => toolVersion(tool) === undefined);
}

export function hostMachine(): { version: string; cpu: string } {
  return { version: process.version, cpu: cpus()[0]?.model.trim() ?? process.arch };
}

function armMachine({ processor, boundsChecks }: ArmSettings): Bench["arm"] {
  const [compiler, emulator] = [ARM_GCC, QEMU].map((tool) => toolVersion(tool) ?? tool);
  const emulation =
    processor === "m0plus" ? { emulator: "rp2040js", note: CYCLES_NOTE } : { emulator, note: EMULATION_NOTE };
  return { processor, boundsChecks, board: BOARDS[processor], compiler, ...emulation };
}

/** What `airbandit export` writes for one such node. */
export function exportFor(strategy: StrategyName, shape: Shape, { parts }: BenchSettings): Promise<SizedCore> {
  return sizeCore({ ...shape, ...parts, nodes: 1, strategies: [strategy] });
}

export function armWorkload(shape: Shape, { sender, slots, utility }: BenchSettings): Workload {
  return new (sender ? LinkWorkload : Workload)(shape, slots, utility);
}

/** Like `Promise.all` over a map, with no more jobs under way than the machine has cores. */
async function mapOnAllCores<T, R>(items: readonly T[], job: (item: T, index: number) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const work = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await job(item, index);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results;
}

function sizesOf(core: SizedCore, workload: Workload, horizon: number): Omit<BenchResult, "latency" | "arm"> {
  const { savedBytes: snapshotBytes, memoryBytes } = core;
  const [strategy] = core.strategies;
  const instance = Core.loadSync(core.module);
  return {
    ...{ strategy, actions: actionsOf(workload.shape), ...workload.shape },
    stateBytes: nodeBytesOf(strategy, workload.shape),
    ...{ snapshotBytes, memoryBytes, moduleBytes: core.module.length },
    sweeps: solverSweeps(instance, strategy, workload, horizon),
  };
}

export async function bench(settings: BenchSettings, onProgress: (done: number) => void): Promise<Bench> {
  const { strategies, shapes, slots, horizon, inNode, onArm } = settings;
  const workloads = shapes.map((shape) => new Workload(shape, slots, settings.utility));
  const cases = strategies.flatMap((strategy) => workloads.map((workload) => ({ strategy, workload })));
  let stepsDone = 0;
  const step = <T>(result: T): T => {
    onProgress(++stepsDone / (cases.length * (1 + Number(inNode) + Number(onArm))));
    return result;
  };

  for (const { strategy, workload } of cases) checkLimits({ rates: 1, ...workload.shape }, [strategy]);

  // Timing comes first and alone: the compilers would disturb it.
  const clockNs = inNode ? clockCostNs() : 0;
  const latencies: BenchResult["latency"][] = [];
  for (const { strategy, workload } of inNode ? cases : []) {
    const timed = (build: BenchBuild): Promise<Latency> => coreLatency(build, strategy, workload, horizon, clockNs);
    latencies.push(step({ portable: await timed("portable"), simd: await timed("simd") }));
  }
  const withinTable = workloads.filter(({ shape }) => actionsOf(shape) <= STRATEGIES.bewas.maxActions);
  const plain = inNode ? withinTable.map((workload) => plainResult(workload, clockNs)) : [];

  const results = await mapOnAllCores(cases, async ({ strategy, workload }, index) => {
    const core = step(await exportFor(strategy, workload.shape, settings));
    const arm = onArm ? step(await benchOnArm(core, armWorkload(workload.shape, settings), settings)) : null;
    return { ...sizesOf(core, workload, horizon), latency: latencies[index] ?? null, arm };
  });
  return {
    ...{ slots, horizon },
    stockModuleBytes: { portable: moduleBytes("portable").length, simd: moduleBytes("simd").length },
    node: inNode ? { ...hostMachine(), clockCostNs: clockNs } : null,
    arm: onArm ? armMachine(settings) : null,
    ...{ results, plain },
  };
}
