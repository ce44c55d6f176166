// Runs cells of a study, in one of the pool's threads.

import { AS_CONFIGURED, compare } from "../../radio/comparison.js";
import { cachedReader, checkDraft, type LoadedScenario, type ScenarioDraft } from "../../scenarios/file.js";
import type { KeyPath } from "../../scenarios/schema.js";
import { pathText } from "../../scenarios/wording.js";
import { InputError } from "../../support/errors.js";
import { describePoint, draftAt } from "./axes.js";
import { FIGURES, type Figures } from "./rows.js";
import type { Cell } from "./study.js";

interface Task extends Cell {
  /** The same for all of a pool's tasks. */
  readonly draft: Omit<ScenarioDraft, "blame">;
}

const blame = (path: KeyPath, problem: string): string => `${pathText(path)}: ${problem}`;
const { read } = cachedReader();
/** Cells come in order, so most have the point of the one before. */
let latest: { readonly key: string; readonly loaded: LoadedScenario } | undefined;

export async function runCell({ draft, point, strategy, seed }: Task): Promise<Figures> {
  try {
    const key = JSON.stringify(point);
    if (latest?.key !== key) latest = { key, loaded: await checkDraft(draftAt({ ...draft, blame }, point), { read }) };
    const { network, scenario } = latest.loaded;
    const strategies = strategy === AS_CONFIGURED ? undefined : [strategy];
    const [result] = compare(network, { strategies, slots: scenario.slots, runs: 1, seed });
    return Object.fromEntries(FIGURES.map((name) => [name, result[name]]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${strategy} with ${describePoint(point)}: ${error.message}`);
  }
}
