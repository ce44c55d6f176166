import { basename } from "node:path";
import { checkDraft, draftScenario, type LoadedScenario, type ScenarioDraft } from "../scenarios/file.js";
import type { KeyPath } from "../scenarios/schema.js";
import { scenarioForTrace } from "../scenarios/trace.js";
import { pathText } from "../scenarios/wording.js";
import { InputError } from "../support/errors.js";
import { parseColumns } from "./columns-option.js";
import { warn } from "./output.js";

const DEFAULT_SCENARIO = "office";

/** What a command's `[SCENARIO]`, `--trace` and `--columns` stand for, not yet checked. */
export async function draftFromArguments(name?: string, trace?: string, columns?: string): Promise<ScenarioDraft> {
  if (trace === undefined && columns !== undefined) {
    throw new InputError("--columns goes with --trace; a scenario has the key columns beside each file that it names");
  }
  if (trace === undefined) return draftScenario(name ?? DEFAULT_SCENARIO);
  if (name !== undefined) {
    throw new InputError("give a scenario or --trace, not both; a scenario file names its trace under propagation");
  }
  if (trace === "") throw new InputError("--trace needs a file's name");
  const scenario = scenarioForTrace(trace, parseColumns(columns));
  const draft = await draftScenario({ name: basename(trace).slice(0, 200), ...scenario });
  // The user wrote no `propagation.file`, and what is wrong with the file names it already.
  const blame = (path: KeyPath, problem: string): string =>
    pathText(path) === "propagation.file" ? problem : draft.blame(path, problem);
  return { ...draft, blame };
}

/** The scenario that a command's `[SCENARIO]`, `--trace` and `--columns` stand for. */
export async function scenarioFromArguments(name?: string, trace?: string, columns?: string): Promise<LoadedScenario> {
  return checkDraft(await draftFromArguments(name, trace, columns), { warn });
}
