import type { StrategyName } from "../../core/abi.js";
import type { Warn } from "../../support/errors.js";
import { writeExport } from "./folder.js";
import { needsOf, type TargetNeeds } from "./needs.js";
import { type ExportSettings, type SizedCore, sizeCore } from "./sizing.js";
import { type ExportFiles, exportFiles } from "./sources.js";

/** On the Cortex-M4F. */
export interface FreshSaving {
  readonly flashBytes: number;
  readonly ramBytes: number;
  readonly snapshotBytes: number;
}

export interface ExportSummary {
  readonly channels: number;
  readonly levels: number;
  readonly rates: number;
  readonly nodes: number;
  readonly strategies: readonly StrategyName[];
  readonly receiverOnly: boolean;
  readonly prefix: string;
  readonly radio: string | null;
  readonly folder: string;
  readonly files: readonly string[];
  readonly moduleBytes: number;
  readonly memoryBytes: number;
  readonly snapshotBytes: number;
  /** What a packet carries for the link; null with no link. */
  readonly headerBytes: number | null;
  readonly targets: readonly TargetNeeds[];
  /** Null if the export is fresh. */
  readonly freshSaves: FreshSaving | null;
}

/** Lays an export's files out for a build system. */
export type Packaging = (core: SizedCore, files: ExportFiles) => ExportFiles;

async function freshSaving(core: SizedCore, [m4f]: readonly TargetNeeds[], warn: Warn): Promise<FreshSaving> {
  const fresh = await sizeCore({ ...core, fresh: true });
  const [{ flashBytes }] = await needsOf(fresh, ["m4f"], m4f.measured ? await exportFiles(fresh) : undefined, warn);
  return {
    flashBytes: m4f.flashBytes - flashBytes,
    ramBytes: core.ramBytes - fresh.ramBytes,
    snapshotBytes: core.snapshotBytes - fresh.snapshotBytes,
  };
}

/** Writes the module sized for a radio, and its C forms, into a folder. */
export async function exportRadio(
  settings: ExportSettings,
  folder: string,
  warn: Warn,
  packaging?: Packaging,
): Promise<ExportSummary> {
  const core = await sizeCore(settings);
  const files = await exportFiles(core);
  const written = packaging?.(core, files) ?? files;
  writeExport(folder, written);
  const targets = await needsOf(core, ["m4f", "m0"], files, warn);
  const { channels, levels, rates, nodes, strategies, receiverOnly, prefix, memoryBytes, snapshotBytes, headerBytes } =
    core;
  return {
    ...{ channels, levels, rates, nodes, strategies, receiverOnly, prefix, radio: core.radio?.profile.name ?? null },
    ...{
      folder,
      files: Object.keys(written),
      moduleBytes: core.module.length,
      memoryBytes,
      snapshotBytes,
      headerBytes,
    },
    ...{ targets, freshSaves: core.fresh ? null : await freshSaving(core, targets, warn) },
  };
}
