// Keys that the schema allows, but that the rest of the scenario gives no meaning to.

import { choicesFor } from "../support/suggest.js";
import { type KeyPath, type Scenario, ScenarioFault, type ScenarioInput } from "./schema.js";

const MODEL_OF_KEY = {
  txM: "geometry",
  rxM: "geometry",
  txVelocityMPerSlot: "geometry",
  rxVelocityMPerSlot: "geometry",
  txPowerDbm: "geometry",
  source: "trace",
  destination: "trace",
} as const;

function listedEntries(scenario: Scenario): [path: KeyPath, entry: Readonly<Record<string, unknown>>][] {
  return (["links", "interferers"] as const).flatMap((section) => {
    const entries = scenario[section];
    return Array.isArray(entries) ? entries.map((entry, at): [KeyPath, typeof entry] => [[section, at], entry]) : [];
  });
}

/** Keys of links and interferers that belong to another propagation model. */
export function* foreignKeys(scenario: Scenario): Generator<ScenarioFault> {
  const { model } = scenario.propagation;
  for (const [path, entry] of listedEntries(scenario)) {
    for (const [key, needed] of Object.entries(MODEL_OF_KEY)) {
      if (entry[key] === undefined || needed === model) continue;
      yield new ScenarioFault([...path, key], `applies only with propagation model ${needed}, not ${model}`);
    }
  }
}

export function* unknownStrategies(
  { strategies, links }: Scenario,
  known: readonly string[],
): Generator<ScenarioFault> {
  const named: [KeyPath, string | undefined][] = [
    ...(strategies ?? []).map((name, at): [KeyPath, string] => [["strategies", at], name]),
    ...(Array.isArray(links) ? links : []).map((link, at): [KeyPath, string | undefined] => [
      ["links", at, "strategy"],
      link.strategy,
    ]),
  ];
  for (const [path, name] of named) {
    if (name === undefined || known.includes(name)) continue;
    yield new ScenarioFault(path, `there is no strategy "${name}". ${choicesFor(name, known)}`);
  }
}

/** Written keys that another key switches off. They earn a warning only, since a study may vary that other key. */
export function idleKeys(written: ScenarioInput, { feedback, utility, fading }: Scenario): ScenarioFault[] {
  const form = `utility.form: ${utility.form}`;
  const cases: [path: KeyPath, isIdle: unknown, cause: string][] = [
    [["utility", "shape"], written.utility?.shape && feedback === "ack", "feedback: ack"],
    [["utility", "capBits"], written.utility?.capBits && feedback === "ack", "feedback: ack"],
    [["utility", "capBits"], written.utility?.capBits && feedback !== "ack" && utility.shape === "log", "shape: log"],
    [
      ["fading", "kFactorDb"],
      written.fading?.kFactorDb !== undefined && fading.kind !== "rician",
      `kind: ${fading.kind}`,
    ],
    [["fading", "coherenceSlots"], written.fading?.coherenceSlots && fading.kind === "none", "kind: none"],
    [["fading"], fading.kind !== "none" && utility.form !== "timeVarying", form],
    [["interferers"], written.interferers?.length && utility.form === "interferenceFree", form],
  ];
  return cases
    .filter(([, isIdle]) => isIdle)
    .map(([path, , cause]) => new ScenarioFault(path, `has no effect with ${cause}`));
}
