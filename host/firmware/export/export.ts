import type { Warn } from "../../support/errors.js";
import { ARM_GCC, compileForArm, PROCESSORS, type Processor } from "./arm.js";
import { writeExport } from "./folder.js";
import { type Radio, type SizedCore, sizeCore } from "./sizing.js";
import { type ExportFiles, exportFiles } from "./sources.js";
import { inScratchFolder, ToolError, toolVersion } from "./tools.js";

export interface TargetNeeds {
  readonly processor: Processor;
  /** False if flash is an estimate from the module's length. RAM is exact either way. */
  readonly measured: boolean;
  readonly flashBytes: number;
  readonly ramBytes: number;
  readonly stackBytes: number | null;
}

export interface ExportSummary extends Radio {
  readonly folder: string;
  readonly files: readonly string[];
  readonly moduleBytes: number;
  readonly memoryBytes: number;
  readonly snapshotBytes: number;
  readonly targets: readonly TargetNeeds[];
}

const ALL_PROCESSORS = Object.keys(PROCESSORS) as Processor[];

export function estimateNeeds({ module, ramBytes }: SizedCore, processor: Processor): TargetNeeds {
  const { base, perModuleByte } = PROCESSORS[processor].flash;
  const flashBytes = 500 * Math.ceil((base + perModuleByte * module.length) / 500);
  return { processor, measured: false, flashBytes, ramBytes, stackBytes: null };
}

function measureNeeds(files: ExportFiles, processor: Processor): Promise<TargetNeeds> {
  return inScratchFolder(async (folder) => {
    writeExport(folder, files);
    return { processor, measured: true, ...(await compileForArm(folder, processor)) };
  });
}

async function needs(core: SizedCore, files: ExportFiles, warn: Warn): Promise<TargetNeeds[]> {
  try {
    if (toolVersion(ARM_GCC) !== undefined) {
      return await Promise.all(ALL_PROCESSORS.map((processor) => measureNeeds(files, processor)));
    }
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    warn(`flash is estimated, as measuring it needs GCC 10 or later and ${error.message}`);
  }
  return ALL_PROCESSORS.map((processor) => estimateNeeds(core, processor));
}

/** Writes the module sized for a radio, and its C forms, into a folder. */
export async function exportRadio(radio: Radio, folder: string, warn: Warn): Promise<ExportSummary> {
  const core = await sizeCore(radio);
  const files = await exportFiles(core);
  writeExport(folder, files);
  const { module, memoryBytes, snapshotBytes } = core;
  const sizes = { moduleBytes: module.length, memoryBytes, snapshotBytes };
  return { ...radio, folder, files: Object.keys(files), ...sizes, targets: await needs(core, files, warn) };
}
