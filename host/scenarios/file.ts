// Finding, reading and checking scenarios.

import { existsSync } from "node:fs";
import type { Measurements } from "../measurements/measurements.js";
import type { Network } from "../radio/network.js";
import type { Strategy } from "../radio/policy.js";
import { BUILT_IN_STRATEGIES } from "../radio/strategies.js";
import { InputError, type Warn } from "../support/errors.js";
import { choicesFor } from "../support/suggest.js";
import { builtInScenarios, shippedScenarios } from "./built-in.js";
import { foreignKeys, idleKeys, unknownStrategies } from "./checks.js";
import { type Draft, readDraft, refuseAny, refuseNewer } from "./draft.js";
import { schemaFaults } from "./faults.js";
import { buildNetwork } from "./network.js";
import { builtInProfiles } from "./profile.js";
import { withRadio } from "./radio.js";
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

export type ScenarioDraft = Draft;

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

export { builtInScenarios };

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

function notAScenario(radio: string): InputError {
  return new InputError(`${radio} is a radio, not a scenario; name it with --radio, or with a scenario's key radio`);
}

function locate(name: string): string {
  const shipped = shippedScenarios().find((scenario) => scenario.name === name);
  if (shipped !== undefined) return shipped.path;
  if (existsSync(name) || /[./\\]/.test(name)) return name;
  if (builtInProfiles().includes(name)) throw notAScenario(name);
  throw new InputError(`there is no built-in scenario or file "${name}". ${choicesFor(name, builtInScenarios())}`);
}

async function readScenario(path: string): Promise<ScenarioDraft> {
  if (/\.(?:k7|csv|tsv)(?:\.gz)?$/i.test(path)) {
    throw new InputError(`${path} is named like a measurement file, not a scenario; to replay it, use --trace`);
  }
  const draft = await readDraft(path, `a scenario's keys, such as "channels: 4"`);
  if ("frequenciesMhz" in draft.input && "supplyV" in draft.input) throw notAScenario(path);
  return draft;
}

/** From a built-in scenario's name, a YAML or JSON file's path, or an object of the same form. */
export async function draftScenario(source: string | ScenarioInput, folder = "."): Promise<ScenarioDraft> {
  if (typeof source === "string") return readScenario(locate(source));
  if (!isRecord(source)) throw new InputError(`expected a scenario's name, its file or its keys, not ${shown(source)}`);
  const name = typeof source.name === "string" ? source.name : "scenario";
  const blame = (keys: KeyPath, problem: string): string => `${name}: ${pathText(keys)}: ${problem}`;
  return { input: source, name, folder, blame };
}

function parse(draft: ScenarioDraft, input: ScenarioInput): Scenario {
  const parsed = scenarioSchema.safeParse(input);
  if (!parsed.success) refuseAny(draft, schemaFaults(input, parsed.error));
  return { ...(parsed.data as Scenario), name: parsed.data?.name ?? draft.name };
}

/** The scenario with what its `radio` or its `rates` imply. */
async function complete(draft: ScenarioDraft): Promise<{ scenario: Scenario; picks: readonly string[] }> {
  const written: ScenarioInput = draft.input;
  const scenario = parse(draft, written);
  if (scenario.radio !== undefined) {
    const { input, picks } = await withRadio(written, scenario, draft.folder);
    return { scenario: parse(draft, input), picks };
  }
  if (scenario.rates !== undefined) scenario.utility.shape = written.utility?.shape ?? "delivery";
  return { scenario, picks: [] };
}

/** Checks a draft, reads the files that it names, and builds its network. */
export async function checkDraft(draft: ScenarioDraft, settings: LoadSettings = {}): Promise<LoadedScenario> {
  const { warn = (): void => {}, ownStrategies = [], read = cachedReader().read } = settings;
  const { folder } = draft;
  const strategies = [...ownStrategies, ...BUILT_IN_STRATEGIES].map(({ name }) => name);
  refuseNewer(draft, "scenario", SCENARIO_VERSION);
  try {
    const { scenario, picks } = await complete(draft);
    refuseAny(draft, [...foreignKeys(scenario), ...unknownStrategies(scenario, strategies)]);
    for (const { path, message } of idleKeys(draft.input, scenario)) warn(draft.blame(path, message));
    const built = await buildNetwork(scenario, { folder, warn, read });
    return { scenario, folder, network: built.network, picks: [...picks, ...built.picks] };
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
