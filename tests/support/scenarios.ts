import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Run } from "../../host/radio/run.js";
import { loadScenario } from "../../host/scenarios/file.js";
import { scratchFolder } from "./cli.js";

/** Saves files in a scratch folder, and loads scenarios from their text. */
export function scenarioFiles() {
  const folder = scratchFolder();
  const save = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const load = async (text, name = "net.yaml") => {
    const warnings = [];
    const loaded = await loadScenario(save(name, text), { warn: (message) => warnings.push(message) });
    return { ...loaded, warnings };
  };
  const refusal = (text, name) =>
    load(text, name).then(
      () => "it was accepted",
      (error) => (error.name === "InputError" ? error.message.replaceAll(`${folder}/`, "") : error.stack),
    );
  return { folder, save, load, refusal };
}

/** A strategy that plays `choose(slots so far, context)`, and keeps each outcome in `outcomes`. */
export function scripted(choose, outcomes = []) {
  return {
    name: "scripted",
    create: (context) => {
      let slot = 0;
      return { select: () => choose(slot++, context), feedback: (_action, outcome) => outcomes.push({ ...outcome }) };
    },
  };
}

/** Steps through one run, and returns what `look` makes of it after each slot. */
export function follow(network, strategies, slots, look = () => 0, seed = 1) {
  const run = new Run(network, Array.isArray(strategies) ? strategies : network.links.map(() => strategies), {
    seed,
    slots,
  });
  try {
    return Array.from({ length: slots }, () => {
      run.step();
      return look(run);
    });
  } finally {
    run.close();
  }
}
