// A file's keys as they were written, and refusals that say on which line each mistake stands.

import { basename, dirname } from "node:path";
import { readText } from "../measurements/text.js";
import { InputError } from "../support/errors.js";
import type { KeyPath, ScenarioFault } from "./schema.js";
import { isRecord, pathText, shown } from "./wording.js";

const MAX_FAULTS_SHOWN = 10;

/** A scenario or a profile as it was written, not yet checked. */
export interface Draft {
  readonly input: Readonly<Record<string, unknown>>;
  /** For one that gives itself none. */
  readonly name: string;
  /** Files that it names are relative to this. */
  readonly folder: string;
  /** Words a problem with the key at `path`, saying where that key stands. */
  blame(path: KeyPath, problem: string): string;
}

/** `expected` says what the file should hold, for one that holds no keys. */
export async function readDraft(path: string, expected: string): Promise<Draft> {
  // A scenario that comes as an object starts sooner without the YAML parser.
  const { parseText, TEXT_LIMITS } = await import("./text.js");
  const { value, lineOf } = parseText(await readText(path, TEXT_LIMITS.bytes), path);
  if (!isRecord(value)) {
    const found = value === null ? "an empty file" : shown(value);
    throw new InputError(`${path}, line ${lineOf([])}: expected ${expected}, not ${found}`);
  }
  return {
    input: value,
    name: basename(path).replace(/(?<=.)\.\w+$/, ""),
    folder: dirname(path),
    blame: (keys: KeyPath, problem: string): string => `${path}, line ${lineOf(keys)}: ${pathText(keys)}: ${problem}`,
  };
}

export function refuseNewer(draft: Draft, kind: string, latest: number): void {
  const { version } = draft.input;
  if (Number.isInteger(version) && (version as number) > latest) {
    const problem = `this ${kind} is of version ${version}, and this airbandit reads up to ${latest}; upgrade airbandit`;
    throw new InputError(draft.blame(["version"], problem));
  }
}

export function refuseAny(draft: Draft, faults: Iterable<ScenarioFault>): void {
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
