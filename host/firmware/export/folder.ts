import { mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../support/errors.js";
import { fileError } from "../../support/files.js";
import type { ExportFiles } from "./sources.js";

/**
 * Writes an export into a folder, and leaves the folder's other files alone. Every file is written in full before the
 * first takes its place, so a full disk or a refusal leaves an earlier export as it was.
 */
export function writeExport(folder: string, files: ExportFiles): void {
  let staging: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    for (const path of Object.keys(files).map((name) => join(folder, name))) {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
        throw new InputError(`cannot write ${path}: it is a folder`);
      }
    }
    staging = mkdtempSync(join(folder, ".airbandit-"));
    const names = Object.keys(files);
    for (const [index, name] of names.entries()) {
      writeFileSync(join(staging, `${index}`), files[name], { flush: true });
      mkdirSync(dirname(join(folder, name)), { recursive: true });
    }
    for (const [index, name] of names.entries()) renameSync(join(staging, `${index}`), join(folder, name));
  } catch (error) {
    throw error instanceof InputError ? error : fileError("write", folder, error);
  } finally {
    if (staging !== undefined) rmSync(staging, { recursive: true, force: true });
  }
}
