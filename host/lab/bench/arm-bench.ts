// Sizes and instruction counts of an export on an emulated Cortex-M.

import { Core } from "../../core/core.js";
import { compileForArm, type Footprint, type Processor } from "../../firmware/export/arm.js";
import { writeExport } from "../../firmware/export/folder.js";
import type { SizedCore } from "../../firmware/export/sizing.js";
import { exportFiles } from "../../firmware/export/sources.js";
import { inScratchFolder } from "../../firmware/export/tools.js";
import { mean } from "../../support/statistics.js";
import { type Call, record } from "./recording.js";
import { armReplayer, type Replayer } from "./replay.js";
import { FEEDBACK_KINDS, type FeedbackKind, type Workload } from "./workload.js";

/** Of a slot: select + feedback. Infinite, and so null in JSON, if a call outran the counter. */
export interface Cost {
  readonly mean: number;
  readonly worst: number;
}

export type Costs = Readonly<Record<FeedbackKind, Cost>>;

export interface ArmResult extends Footprint {
  /** Null if the node does not fit the emulated board's RAM. */
  readonly instructions: Costs | null;
  /** Only the Cortex-M0+ has them. */
  readonly cycles?: Costs;
}

export interface ArmSettings {
  readonly processor: Processor;
  readonly boundsChecks: boolean;
  readonly horizon: number;
}

/** A board's RAM, less 3 KiB for the stack and the replay's buffers. */
const ROOM_BYTES: Readonly<Record<Processor, number>> = { m4f: 4093 * 1024, m0: 13 * 1024, m0plus: 261 * 1024 };

/** Plays the workload in Node. Returns the calls that open the node, and then those of each slot. */
export function recordRun(core: SizedCore, workload: Workload, kind: FeedbackKind, horizon: number): Call[][] {
  const { abi } = Core.loadSync(core.module);
  let node = 0;
  const opening = record(abi, (recorded) => {
    node = workload.open(recorded, core.strategies[0], kind, horizon);
  });
  const playSlot = (_: unknown, slot: number): Call[] =>
    record(abi, (recorded) => workload.playSlot(recorded, node, slot, kind));
  return [opening, ...Array.from({ length: workload.slots }, playSlot)];
}

/** Makes a run's calls on the target, which must answer each one as Node did. */
export async function countRun(
  run: readonly Call[][],
  replay: Replayer,
): Promise<{ instructions: Cost; cycles?: Cost }> {
  const calls = run.flat();
  const { results, instructions, cycles } = await replay(calls);
  const differing = calls.findIndex(({ result }, index) => result !== results[index]);
  if (differing >= 0) throw new Error(`the target and Node differ at call ${differing}, ${calls[differing].name}`);
  const costOf = (counts: readonly number[]): Cost => {
    let next = run[0].length;
    const slots = run.slice(1).map((slot) => slot.reduce((sum) => sum + counts[next++], 0));
    return { mean: Math.round(mean(slots)), worst: slots.reduce((a, b) => Math.max(a, b)) };
  };
  return { instructions: costOf(instructions), cycles: cycles && costOf(cycles) };
}

async function replayerFor(folder: string, processor: Processor): Promise<Replayer> {
  if (processor !== "m0plus") return armReplayer(folder, processor);
  return (await import("./rp2040.js")).rp2040Replayer(folder);
}

export function benchOnArm(core: SizedCore, workload: Workload, settings: ArmSettings): Promise<ArmResult> {
  const { processor, boundsChecks, horizon } = settings;
  return inScratchFolder(async (folder) => {
    writeExport(folder, await exportFiles(core));
    const footprint = await compileForArm(folder, processor, { boundsChecks });
    if (footprint.ramBytes > ROOM_BYTES[processor]) return { ...footprint, instructions: null };
    const replay = await replayerFor(folder, processor);
    const [instructions, cycles] = [{}, {}] as Record<FeedbackKind, Cost>[];
    for (const kind of FEEDBACK_KINDS) {
      const counts = await countRun(recordRun(core, workload, kind, horizon), replay);
      instructions[kind] = counts.instructions;
      if (counts.cycles !== undefined) cycles[kind] = counts.cycles;
    }
    return { ...footprint, instructions, ...(Object.keys(cycles).length > 0 && { cycles }) };
  });
}
