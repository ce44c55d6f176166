// The flash, RAM and stack that an export takes: measured where there is an ARM compiler, and else estimated.

import type { Warn } from "../../support/errors.js";
import { ARM_GCC, compileForArm } from "./arm.js";
import { writeExport } from "./folder.js";
import type { SizedCore } from "./sizing.js";
import type { ExportFiles } from "./sources.js";
import { inScratchFolder, ToolError, toolVersion } from "./tools.js";

/**
 * Flash at -O2 is at most base + perModuleByte * the module's length, and libgcc's floats and a radio's tables if it has
 * them. The line is drawn some way above every export that tests/targets/cortex-m.test.ts measures.
 */
const FLASH_BOUNDS = {
  m4f: { base: 1500, perModuleByte: 1.7, softFloat: 0 },
  m0: { base: 1500, perModuleByte: 2.2, softFloat: 3500 },
} as const;
const RADIO_BYTES = { code: 500, perEntry: 8 };
const ROUNDING_BYTES = 100;

type Target = keyof typeof FLASH_BOUNDS;

export interface TargetNeeds {
  readonly processor: Target;
  /** False if flash is an upper estimate from the module's length. RAM is exact either way. */
  readonly measured: boolean;
  readonly flashBytes: number;
  readonly smallFlashBytes: number | null;
  readonly ramBytes: number;
  readonly stackBytes: number | null;
}

export function estimateNeeds(core: SizedCore, processor: Target): TargetNeeds {
  const { module, ramBytes, radio, channels, levels, rates, receiverOnly } = core;
  const { base, perModuleByte, softFloat } = FLASH_BOUNDS[processor];
  const tableBytes = radio ? RADIO_BYTES.code + RADIO_BYTES.perEntry * (channels + 2 * levels + 4 * rates) : 0;
  const codeBytes = base + perModuleByte * module.length + (receiverOnly ? 0 : softFloat);
  const flashBytes = ROUNDING_BYTES * Math.ceil((codeBytes + tableBytes) / ROUNDING_BYTES);
  return { processor, measured: false, flashBytes, smallFlashBytes: null, ramBytes, stackBytes: null };
}

function measureNeeds({ prefix }: SizedCore, files: ExportFiles, processor: Target): Promise<TargetNeeds> {
  return inScratchFolder(async (folder) => {
    writeExport(folder, files);
    return { processor, measured: true, ...(await compileForArm(folder, processor, { prefix })) };
  });
}

/** With no `files`, they are estimated. */
export async function needsOf(
  core: SizedCore,
  targets: readonly Target[],
  files: ExportFiles | undefined,
  warn: Warn,
): Promise<TargetNeeds[]> {
  try {
    if (files !== undefined && toolVersion(ARM_GCC) !== undefined) {
      return await Promise.all(targets.map((processor) => measureNeeds(core, files, processor)));
    }
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    warn(`flash is estimated, as measuring it needs GCC 10 or later and ${error.message}`);
  }
  return targets.map((processor) => estimateNeeds(core, processor));
}
