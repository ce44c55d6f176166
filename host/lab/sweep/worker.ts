// Runs cells of a study, in one of piscina's threads.

import { workerData } from "piscina";
import { AS_CONFIGURED, compare } from "../../radio/comparison.js";
import { cachedReader, checkDraft, type LoadedScenario, type ScenarioDraft } from "../../scenarios/file.js";
import type { KeyPath } from "../../scenarios/schema.js";
import { pathText } from "../../scenarios/wording.js";
import { InputError } from "../../support/errors.js";
import { draftAt } from "./axes.js";
import { FIGURES, type Figures } from "./rows.js";
import type { Cell } from "./study.js";

export type WorkerData = Omit<ScenarioDraft, "blame">;
/** An error loses its class between threads, so bad input comes back as a message. */
export type Answer = { readonly figures: Figures } | { readonly refusal: string };

const draft: ScenarioDraft = {
  ...(workerData as WorkerData),
  blame: (path: KeyPath, problem: string): string => `${pathText(path)}: ${problem}`,
};
const { read } = cachedReader();
/** Cells come in order, so most have the point of the one before. */
let latest: { readonly key: string; readonly loaded: LoadedScenario } | undefined;

export default async function runCell({ point, strategy, seed }: Cell): Promise<Answer> {
  try {
    const key = JSON.stringify(point);
    if (latest?.key !== key) latest = { key, loaded: await checkDraft(draftAt(draft, point), { read }) };
    const { network, scenario } = latest.loaded;
    const strategies = strategy === AS_CONFIGURED ? undefined : [strategy];
    const [result] = compare(network, { strategies, slots: scenario.slots, runs: 1, seed });
    return { figures: Object.fromEntries(FIGURES.map((name) => [name, result[name]])) as Figures };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
