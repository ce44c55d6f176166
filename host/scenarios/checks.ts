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

/** Keys that belong to a radio, or to another propagation model. */
export function* foreignKeys(scenario: Scenario): Generator<ScenarioFault> {
  const { model } = scenario.propagation;
  for (const key of ["saving", "payloadBytes"] as const) {
    if (scenario[key] !== undefined && scenario.radio === undefined)
      yield new ScenarioFault([key], "applies only with a radio");
  }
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
export function idleKeys(written: ScenarioInput, { feedback, utility, fading, rates }: Scenario): ScenarioFault[] {
  const form = `utility.form: ${utility.form}`;
  type Case = [path: KeyPath, isIdle: unknown, cause: string];
  const cases: Case[] = [
    [
      ["utility", "shape"],
      written.utility?.shape && utility.shape !== "delivery" && feedback === "ack",
      "feedback: ack",
    ],
    [["utility", "capBits"], written.utility?.capBits && feedback === "ack", "feedback: ack"],
    [
      ["utility", "capBits"],
      written.utility?.capBits && feedback !== "ack" && utility.shape !== "capped",
      `shape: ${utility.shape}`,
    ],
    [
      ["fading", "kFactorDb"],
      written.fading?.kFactorDb !== undefined && fading.kind !== "rician",
      `kind: ${fading.kind}`,
    ],
    [["fading", "coherenceSlots"], written.fading?.coherenceSlots && fading.kind === "none", "kind: none"],
    [["fading", "drifts"], fading.drifts && fading.kind === "none", "kind: none"],
    [["shadowDrift"], written.shadowDrift && utility.form !== "timeVarying", form],
    [["saving"], written.saving !== undefined && written.utility?.pricePerMw !== undefined, "utility.pricePerMw"],
    [
      ["thresholdDb"],
      written.thresholdDb !== undefined && rates?.every((rate) => rate.minSinrDb !== undefined),
      "a minSinrDb for each rate",
    ],
    ...Object.keys(written.impairments ?? {}).map(
      (key): Case => [["impairments", key], key.startsWith("reading") && feedback !== "sinr", `feedback: ${feedback}`],
    ),
    [["fading"], fading.kind !== "none" && utility.form !== "timeVarying", form],
    [["interferers"], written.interferers?.length && utility.form === "interferenceFree", form],
  ];
  return cases
    .filter(([, isIdle]) => isIdle)
    .map(([path, , cause]) => new ScenarioFault(path, `has no effect with ${cause}`));
}
