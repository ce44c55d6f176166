import { readFileSync } from "node:fs";
import { parse } from "yaml";
import type { FunctionSpec, OptionSpec } from "../../core/abi.js";
import { packagePath } from "../../support/files.js";

export type Numbered<Extra = unknown> = Readonly<Record<string, { readonly id: number; readonly doc: string } & Extra>>;

export interface AbiDefinition {
  readonly constants: Readonly<Record<string, number>>;
  readonly strategies: Numbered<{ readonly maxActions: number }>;
  readonly shapes: Numbered;
  readonly errors: Numbered;
  readonly options: Readonly<Record<string, OptionSpec>>;
  readonly diagnostics: Numbered;
  readonly functions: Readonly<Record<string, FunctionSpec>>;
}

/** assembly/abi.yaml, with the link's entries added to each section. */
export function readAbi(): AbiDefinition {
  const [abi, link] = ["abi.yaml", "link/abi.yaml"].map((file) =>
    parse(readFileSync(packagePath(`assembly/${file}`), "utf8")),
  );
  for (const section of Object.keys(abi)) Object.assign(abi[section], link[section]);
  for (const spec of Object.values<{ result?: string }>(abi.functions)) spec.result ??= "i32";
  return abi;
}
