// Sizes and instruction counts of an export on an emulated Cortex-M.

import { Core } from "../../core/core.js";
import { compileForArm, type Footprint, type Processor } from "../../firmware/export/arm.js";
import { writeExport } from "../../firmware/export/folder.js";
import type { SizedCore } from "../../firmware/export/sizing.js";
import { exportFiles } from "../../firmware/export/sources.js";
import { inScratchFolder } from "../../firmware/export/tools.js";
import { mean } from "../../support/statistics.js";
import { record } from "./recording.js";
import { armReplayer, type Replayer } from "./replay.js";
import { FEEDBACK_KINDS, type FeedbackKind, type Workload } from "./workload.js";

/** Of select + feedback. Infinite, and so null in JSON, if a call outran the counter. */
export interface Instructions {
  readonly mean: number;
  readonly worst: number;
}

export interface ArmResult extends Footprint {
  /** Null if the node does not fit the emulated board's RAM. */
  readonly instructions: Readonly<Record<FeedbackKind, Instructions>> | null;
}

export interface ArmSettings {
  readonly processor: Processor;
  readonly boundsChecks: boolean;
  readonly horizon: number;
}

/** A board's RAM, less 3 KiB for the stack and the replay's buffers. */
const ROOM_BYTES: Readonly<Record<Processor, number>> = { m4f: 4093 * 1024, m0: 13 * 1024 };

/** Plays the workload in Node, then makes the same calls on the target, which must answer each one alike. */
export async function countInstructions(
  core: SizedCore,
  replay: Replayer,
  workload: Workload,
  kind: FeedbackKind,
  horizon: number,
): Promise<Instructions> {
  const calls = record(Core.loadSync(core.module).abi, (abi) => {
    const node = workload.open(abi, core.strategies[0], kind, horizon);
    for (let slot = 0; slot < workload.slots; slot++) workload.playSlot(abi, node, slot, kind);
  });
  const { results, instructions } = await replay(calls);
  const differing = calls.findIndex(({ result }, index) => result !== results[index]);
  if (differing >= 0) throw new Error(`the target and Node differ at call ${differing}, ${calls[differing].name}`);
  const first = calls.length - 2 * workload.slots;
  const slots = Array.from(
    { length: workload.slots },
    (_, slot) => instructions[first + 2 * slot] + instructions[first + 2 * slot + 1],
  );
  return { mean: Math.round(mean(slots)), worst: slots.reduce((a, b) => Math.max(a, b)) };
}

export function benchOnArm(core: SizedCore, workload: Workload, settings: ArmSettings): Promise<ArmResult> {
  const { processor, boundsChecks, horizon } = settings;
  return inScratchFolder(async (folder) => {
    writeExport(folder, await exportFiles(core));
    const footprint = await compileForArm(folder, processor, boundsChecks);
    if (footprint.ramBytes > ROOM_BYTES[processor]) return { ...footprint, instructions: null };
    const replay = await armReplayer(folder, processor);
    const instructions = {} as Record<FeedbackKind, Instructions>;
    for (const kind of FEEDBACK_KINDS)
      instructions[kind] = await countInstructions(core, replay, workload, kind, horizon);
    return { ...footprint, instructions };
  });
}
