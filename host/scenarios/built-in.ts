// The scenarios that ship with the package. Each folder under scenarios/ is a set.

import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { packagePath } from "../support/files.js";

/** The set of those in no folder: radios that are just as their data sheets say. */
export const IDEAL_SET = "ideal";

export interface BuiltInScenario {
  readonly name: string;
  readonly set: string;
  readonly path: string;
}

/** By name. */
export function shippedScenarios(): BuiltInScenario[] {
  const root = packagePath("scenarios");
  const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [".", ...folders.map(({ name }) => name)]
    .flatMap((folder) => readdirSync(join(root, folder)).map((file) => join(folder, file)))
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => ({
      name: basename(file, ".yaml"),
      set: dirname(file) === "." ? IDEAL_SET : dirname(file),
      path: join(root, file),
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The names of all, or of one set. */
export function builtInScenarios(set?: string): string[] {
  return shippedScenarios()
    .filter((scenario) => set === undefined || scenario.set === set)
    .map(({ name }) => name);
}
