// --radio, --saving and --payload, which stand for a scenario's keys.

import { basename, resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { draftScenario, type ScenarioDraft } from "../scenarios/file.js";
import { builtInProfiles } from "../scenarios/profile.js";
import { DEFAULT_SAVING } from "../scenarios/profile-plan.js";
import type { KeyPath } from "../scenarios/schema.js";
import { wholeNumber } from "./arguments.js";
import { draftFromArguments } from "./scenario-source.js";

export interface ScenarioFlags {
  readonly trace?: string;
  readonly columns?: string;
  readonly radio?: string;
  readonly saving?: number;
  readonly payload?: number;
}

const FLAG_OF_KEY: Readonly<Record<string, string>> = {
  radio: "--radio",
  saving: "--saving",
  payloadBytes: "--payload",
};

function parseSaving(text: string): number {
  const saving = text.trim() === "" ? Number.NaN : Number(text);
  if (saving >= 0 && saving <= 1) return saving;
  throw new InvalidArgumentError("Expected a number from 0 (most reliable) to 1 (longest battery life).");
}

export function addRadioOptions(command: Command): Command {
  return command
    .option("--radio <name>", `${builtInProfiles().join(", ")}, or a profile's file`)
    .option(
      "--saving <0..1>",
      `from 0, most reliable, to 1, longest battery life (default: ${DEFAULT_SAVING})`,
      parseSaving,
    )
    .option("--payload <bytes>", "a packet's length (default: the radio's)", wholeNumber(1, 65535));
}

/** The scenario that a command's `[SCENARIO]` and flags stand for, not yet checked. A radio alone is enough. */
export async function draftFromFlags(name: string | undefined, flags: ScenarioFlags): Promise<ScenarioDraft> {
  const { trace, columns, radio, saving, payload } = flags;
  const draft =
    radio !== undefined && (name ?? trace ?? columns) === undefined
      ? await draftScenario({ name: basename(radio).slice(0, 200) || "radio" })
      : await draftFromArguments(name, trace, columns);
  // A profile's path is relative to the working folder here, and to the scenario's in a file.
  const isPath =
    radio !== undefined && name !== undefined && !builtInProfiles().includes(radio) && /[./\\]/.test(radio);
  const keys = Object.entries({ radio: isPath ? resolve(radio) : radio, saving, payloadBytes: payload });
  const given = Object.fromEntries(keys.filter(([, value]) => value !== undefined));
  const { utility: _picked, ...withoutUtility } = draft.input;
  return {
    ...draft,
    input: { ...(trace !== undefined && radio !== undefined ? withoutUtility : draft.input), ...given },
    blame: (path: KeyPath, problem: string): string =>
      path[0] in given ? `${FLAG_OF_KEY[path[0]]}: ${problem}` : draft.blame(path, problem),
  };
}

/** The same flags again, as words of a command line. */
export function flagWords({ trace, columns, radio, saving, payload }: ScenarioFlags): string[] {
  return Object.entries({ trace, columns, radio, saving, payload }).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, `${value}`],
  );
}
