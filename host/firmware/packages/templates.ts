import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { packagePath, packageVersion } from "../../support/files.js";
import type { ExportFiles } from "../export/sources.js";

/** Renames targets, options and classes as well as symbols, so that two packages can share a build. */
function renamed(text: string, prefix: string): string {
  const forms: Record<string, string> = {
    airbandit: prefix,
    AIRBANDIT: prefix.toUpperCase(),
    Airbandit: prefix[0].toUpperCase() + prefix.slice(1),
  };
  return text.replace(/airbandit(?! authors)|AIRBANDIT|Airbandit/g, (name) => forms[name]);
}

/** The files of a folder in ports/, by path, with each @NAME@ filled in and the export's prefix in place of ours. */
export function fillTemplates(
  port: string,
  prefix: string,
  values: Readonly<Record<string, string | number>> = {},
): Record<string, string> {
  const folder = packagePath(`ports/${port}`);
  const known: Record<string, string | number> = { VERSION: packageVersion(), ...values };
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const filled = paths
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => {
      const text = renamed(readFileSync(join(folder, path), "utf8"), prefix);
      return [renamed(path.replaceAll(sep, "/"), prefix), text.replace(/@([A-Z_]+)@/g, (_, name) => `${known[name]}`)];
    });
  return Object.fromEntries(filled);
}

/** The files of an export that a C compiler needs, moved into a folder. */
export function cSources(files: ExportFiles, folder: string): ExportFiles {
  const needed = Object.entries(files).filter(([name]) => !/(\.wasm|_wasm\.h)$/.test(name));
  return Object.fromEntries(needed.map(([name, content]) => [folder + name, content]));
}
