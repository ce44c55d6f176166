import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Run } from "../../host/radio/run.js";
import { loadScenario } from "../../host/scenarios/file.js";
import { simulate } from "../../host/scenarios/simulate.js";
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

/** The keys of one link on two channels whose SINR in dB is its power in dBm. */
export const UNIT_LINK = {
  channels: 2,
  links: 1,
  noiseDbm: 0,
  propagation: { model: "randomIntervals", ownGainLinear: [1, 1], crossGainLinear: [1, 1], jitterShare: 0 },
};

/** Plays `choose` on a scenario's links, and gives the result and what the senders were told. */
export async function play(scenario, choose, slots = 1) {
  const outcomes = [];
  const { results } = await simulate(scenario, { strategies: [scripted(choose, outcomes)], slots, runs: 1 });
  return { ...results[0], outcomes };
}
