// Finding, reading and checking scenarios.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Measurements } from "../measurements/measurements.js";
import { readText } from "../measurements/text.js";
import type { Network } from "../radio/network.js";
import type { Strategy } from "../radio/policy.js";
import { BUILT_IN_STRATEGIES } from "../radio/strategies.js";
import { InputError, type Warn } from "../support/errors.js";
import { packagePath } from "../support/files.js";
import { choicesFor } from "../support/suggest.js";
import { foreignKeys, idleKeys, unknownStrategies } from "./checks.js";
import { schemaFaults } from "./faults.js";
import { buildNetwork } from "./network.js";
import {
  type KeyPath,
  SCENARIO_VERSION,
  type Scenario,
  ScenarioFault,
  type ScenarioInput,
  scenarioSchema,
} from "./schema.js";
import type { ReadMeasurements } from "./site.js";
import { isRecord, pathText, shown } from "./wording.js";

const MAX_FAULTS_SHOWN = 10;

/** A scenario as it was written, not yet checked. */
export interface ScenarioDraft {
  readonly input: Readonly<Record<string, unknown>>;
  /** For a scenario that gives itself none. */
  readonly name: string;
  /** Files that the scenario names are relative to this. */
  readonly folder: string;
  /** Words a problem with the key at `path`, saying where that key stands. */
  blame(path: KeyPath, problem: string): string;
}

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
  /** Strategies that the scenario may name beside the built-in ones. */
  readonly ownStrategies?: readonly Strategy[];
  /** Reads the measurement files that the scenario names. Share one `cachedReader` to load many scenarios. */
  readonly read?: ReadMeasurements;
}

export function builtInScenarios(): string[] {
  const files = readdirSync(packagePath("scenarios")).filter((file) => file.endsWith(".yaml"));
  return files.map((file) => basename(file, ".yaml")).sort();
}

/** Reads each file once. `paths` holds those that it was asked for. */
export function cachedReader(): { read: ReadMeasurements; paths: ReadonlyMap<string, unknown> } {
  const paths = new Map<string, Map<string, Promise<Measurements>>>();
  const read: ReadMeasurements = (path, warn, columns) => {
    const readings = paths.get(path) ?? new Map<string, Promise<Measurements>>();
    const key = JSON.stringify(columns ?? {});
    // Most scenarios name no file, and start sooner without the readers.
    const reading =
      readings.get(key) ??
      import("../measurements/measurements.js").then((readers) => readers.readMeasurements(path, warn, columns));
    paths.set(path, readings.set(key, reading));
    return reading;
  };
  return { read, paths };
}

function locate(name: string): string {
  if (builtInScenarios().includes(name)) return packagePath(`scenarios/${name}.yaml`);
  if (existsSync(name) || /[./\\]/.test(name)) return name;
  throw new InputError(`there is no built-in scenario or file "${name}". ${choicesFor(name, builtInScenarios())}`);
}

async function readDraft(path: string): Promise<ScenarioDraft> {
  if (/\.(?:k7|csv|tsv)(?:\.gz)?$/i.test(path)) {
    throw new InputError(`${path} is named like a measurement file, not a scenario; to replay it, use --trace`);
  }
  // A scenario that comes as an object starts sooner without the YAML parser.
  const { parseText, TEXT_LIMITS } = await import("./text.js");
  const { value, lineOf } = parseText(await readText(path, TEXT_LIMITS.bytes), path);
  if (!isRecord(value)) {
    const found = value === null ? "an empty file" : shown(value);
    throw new InputError(
      `${path}, line ${lineOf([])}: expected a scenario's keys, such as "channels: 4", not ${found}`,
    );
  }
  return {
    input: value,
    name: basename(path).replace(/(?<=.)\.\w+$/, ""),
    folder: dirname(path),
    blame: (keys: KeyPath, problem: string): string => `${path}, line ${lineOf(keys)}: ${pathText(keys)}: ${problem}`,
  };
}

/** From a built-in scenario's name, a YAML or JSON file's path, or an object of the same form. */
export async function draftScenario(source: string | ScenarioInput, folder = "."): Promise<ScenarioDraft> {
  if (typeof source === "string") return readDraft(locate(source));
  if (!isRecord(source)) throw new InputError(`expected a scenario's name, its file or its keys, not ${shown(source)}`);
  const name = typeof source.name === "string" ? source.name : "scenario";
  const blame = (keys: KeyPath, problem: string): string => `${name}: ${pathText(keys)}: ${problem}`;
  return { input: source, name, folder, blame };
}

function refuseAny(draft: ScenarioDraft, faults: Iterable<ScenarioFault>): void {
  const messages = new Set<string>();
  for (const { path, message } of faults) {
    if (messages.size === MAX_FAULTS_SHOWN) {
      messages.add("and more");
      break;
    }
    messages.add(draft.blame(path, message));
  }
  const byLine = [...messages].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  if (messages.size > 0) throw new InputError((messages.has("and more") ? [...messages] : byLine).join("\n"));
}

function parseDraft(draft: ScenarioDraft): Scenario {
  const { version } = draft.input;
  if (Number.isInteger(version) && (version as number) > SCENARIO_VERSION) {
    const problem = `this scenario is of version ${version}, and this airbandit reads up to ${SCENARIO_VERSION}; upgrade airbandit`;
    throw new InputError(draft.blame(["version"], problem));
  }
  const parsed = scenarioSchema.safeParse(draft.input);
  if (!parsed.success) refuseAny(draft, schemaFaults(draft.input, parsed.error));
  return { ...(parsed.data as Scenario), name: parsed.data?.name ?? draft.name };
}

/** Checks a draft, reads the files that it names, and builds its network. */
export async function checkDraft(draft: ScenarioDraft, settings: LoadSettings = {}): Promise<LoadedScenario> {
  const { warn = (): void => {}, ownStrategies = [], read = cachedReader().read } = settings;
  const { folder } = draft;
  const scenario = parseDraft(draft);
  const strategies = [...ownStrategies, ...BUILT_IN_STRATEGIES].map(({ name }) => name);
  refuseAny(draft, [...foreignKeys(scenario), ...unknownStrategies(scenario, strategies)]);
  for (const { path, message } of idleKeys(draft.input, scenario)) warn(draft.blame(path, message));
  try {
    return { scenario, folder, ...(await buildNetwork(scenario, { folder, warn, read })) };
  } catch (error) {
    throw error instanceof ScenarioFault ? new InputError(draft.blame(error.path, error.message)) : error;
  }
}

/** From a built-in scenario's name, a YAML or JSON file's path, or an object of the same form. */
export async function loadScenario(
  source: string | ScenarioInput,
  settings: LoadSettings = {},
): Promise<LoadedScenario> {
  return checkDraft(await draftScenario(source, settings.folder), settings);
}
