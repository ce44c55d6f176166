import { basename } from "node:path";
import { InputError } from "../errors.js";
import { type LoadedScenario, loadScenario } from "../inputs/scenario-file.js";
import { scenarioForTrace } from "../inputs/scenario-trace.js";
import { warn } from "./output.js";

const DEFAULT_SCENARIO = "office";

/** The scenario that a command's `[SCENARIO]` and `--trace` stand for. */
export async function scenarioFromArguments(name?: string, trace?: string): Promise<LoadedScenario> {
  if (trace === undefined) return loadScenario(name ?? DEFAULT_SCENARIO, { warn });
  if (name !== undefined) {
    throw new InputError("give a scenario or --trace, not both; a scenario file names its trace under propagation");
  }
  return loadScenario({ name: basename(trace), ...scenarioForTrace(trace) }, { warn });
}
