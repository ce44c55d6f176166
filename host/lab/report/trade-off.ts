// Delivery against energy: what adaptive gives as its one setting goes from reliable to thrifty.

import { compare } from "../../radio/comparison.js";
import type { StrategyResult } from "../../radio/results.js";
import type { LoadedScenario } from "../../scenarios/file.js";
import { loadProfile } from "../../scenarios/profile.js";
import { planRadio } from "../../scenarios/profile-plan.js";
import type { Simulation } from "../../scenarios/simulate.js";
import { hasEnergy } from "./wording.js";

export const CURVE_STRATEGY = "adaptive";
const SAVINGS = [0, 0.25, 0.5, 0.75, 1];
/** With no radio there is no saving, and the scenario's price is scaled instead. */
const PRICE_FACTORS = [1 / 4, 1 / 2, 1, 2, 4];

export interface Setting {
  readonly saving?: number;
  readonly pricePerMw: number;
}

export interface CurvePoint extends Setting {
  readonly result: StrategyResult;
}

/** The settings that the curve goes through; none if the network has no such trade. */
export async function curveSettings({ scenario, network, folder }: LoadedScenario): Promise<Setting[]> {
  if (scenario.radio !== undefined) {
    const profile = await loadProfile(scenario.radio, folder);
    const { payloadBytes } = scenario;
    return SAVINGS.map((saving) => ({ saving, pricePerMw: planRadio(profile, { saving, payloadBytes }).pricePerMw }));
  }
  const { pricePerMw } = network.utility;
  return hasEnergy(network) && pricePerMw > 0
    ? PRICE_FACTORS.map((factor) => ({ pricePerMw: factor * pricePerMw }))
    : [];
}

/** Runs the simulation's adaptive again at each other setting, through the same worlds. */
export function traceCurve(
  { network }: LoadedScenario,
  { results, slots, runs, seed }: Simulation,
  settings: readonly Setting[],
  onProgress: (done: number) => void,
): CurvePoint[] {
  const known = results.find(({ strategy }) => strategy === CURVE_STRATEGY);
  if (known === undefined) return [];
  return settings.map((setting, at) => {
    if (setting.pricePerMw === network.utility.pricePerMw) return { ...setting, result: known };
    const priced = { ...network, utility: { ...network.utility, pricePerMw: setting.pricePerMw } };
    const [result] = compare(priced, {
      ...{ strategies: [CURVE_STRATEGY], slots, runs, seed },
      onProgress: (done: number): void => onProgress((at + done) / settings.length),
    });
    return { ...setting, result };
  });
}
