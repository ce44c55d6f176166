// Finding, reading and checking scenarios.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { parse } from "yaml";
import { z } from "zod";
import { InputError, type Warn } from "../errors.js";
import { packagePath } from "../files.js";
import type { Network } from "../radio/network.js";
import { choicesFor } from "../suggest.js";
import { buildNetwork } from "./scenario-network.js";
import { type Scenario, ScenarioFault, type ScenarioInput, scenarioSchema } from "./scenario-schema.js";
import { readText } from "./text.js";

const MAX_SCENARIO_BYTES = 16 << 20;

export interface LoadedScenario {
  /** With every default filled in. */
  readonly scenario: Scenario;
  /** Files that the scenario names are relative to this. */
  readonly folder: string;
  readonly network: Network;
  /** What was picked because the scenario left it open, in words. */
  readonly picks: readonly string[];
}

export interface LoadSettings {
  readonly warn?: Warn;
  /** For a scenario given as an object: the folder that its files are relative to. Default: the working one. */
  readonly folder?: string;
}

export function builtInScenarios(): string[] {
  const files = readdirSync(packagePath("scenarios")).filter((file) => file.endsWith(".yaml"));
  return files.map((file) => basename(file, ".yaml")).sort();
}

function locate(name: string): string {
  if (builtInScenarios().includes(name)) return packagePath(`scenarios/${name}.yaml`);
  if (existsSync(name) || /[./\\]/.test(name)) return name;
  throw new InputError(`there is no built-in scenario or file "${name}". ${choicesFor(name, builtInScenarios())}`);
}

async function check(input: unknown, name: string, folder: string, warn: Warn): Promise<LoadedScenario> {
  const parsed = scenarioSchema.safeParse(input);
  if (!parsed.success) throw new InputError(`${name}: ${z.prettifyError(parsed.error)}`);
  const scenario = { ...parsed.data, name: parsed.data.name ?? name };
  try {
    return { scenario, folder, ...(await buildNetwork(scenario, { folder, warn })) };
  } catch (error) {
    if (error instanceof ScenarioFault) throw new InputError(`${name}: ${error.path.join(".")}: ${error.message}`);
    throw error;
  }
}

/** From a built-in scenario's name, a YAML or JSON file's path, or an object of the same form. */
export async function loadScenario(
  source: string | ScenarioInput,
  { warn = (): void => {}, folder = "." }: LoadSettings = {},
): Promise<LoadedScenario> {
  if (typeof source !== "string") return check(source, source.name ?? "scenario", folder, warn);
  const path = locate(source);
  const input: unknown = parse(await readText(path, MAX_SCENARIO_BYTES));
  return check(input, basename(path).replace(/\.\w+$/, ""), dirname(path), warn);
}
