// From a scenario's keys to one link's levels, rates and impairments.

import { type Impairments, type Link, ONE_RATE } from "../radio/network.js";
import { fromDb } from "../support/units.js";
import { type KeyPath, type Scenario, ScenarioFault } from "./schema.js";
import type { PlannedLink, Site } from "./site.js";

export function checkLength(list: readonly unknown[] | undefined, length: number, what: string, path: KeyPath): void {
  if (list === undefined || list.length === length) return;
  throw new ScenarioFault(path, `expected ${length} ${what}, not ${list.length}`);
}

/** The supply at some of a radio's levels. `path` leads to `wantedDbm`. */
export function supplyAt(
  wantedDbm: readonly number[],
  { powersDbm, supplyMw }: Pick<Link, "powersDbm" | "supplyMw">,
  path: KeyPath,
): number[] {
  return wantedDbm.map((dbm, at) => {
    if (powersDbm.includes(dbm)) return supplyMw[powersDbm.indexOf(dbm)];
    const known = `the supply is known at ${powersDbm.join(", ")} dBm, not at ${dbm}`;
    throw new ScenarioFault([...path, at], `${known}; expected one of those, or supplyMw beside powersDbm`);
  });
}

function supplyOf(
  { supplyMw }: Scenario,
  site: Site,
  link: PlannedLink,
  powersDbm: readonly number[],
): readonly number[] {
  checkLength(link.supplyMw, powersDbm.length, "numbers, one for each level", ["links", link.entry, "supplyMw"]);
  if (link.supplyMw !== undefined || supplyMw === undefined) return link.supplyMw ?? powersDbm.map(fromDb);
  const common = site.powersDbm ?? powersDbm;
  checkLength(supplyMw, common.length, "numbers, one for each level", ["supplyMw"]);
  if (link.powersDbm === undefined) return supplyMw;
  return supplyAt(powersDbm, { powersDbm: common, supplyMw }, ["links", link.entry, "powersDbm"]);
}

function impairmentsOf(scenario: Scenario, site: Site, link: PlannedLink, levels: number): Impairments {
  const { thresholdShiftDb: shiftDb, ...others } = { ...scenario.impairments, ...link.impairments };
  const pathOf = (key: string): KeyPath => [
    ...(key in (link.impairments ?? {}) ? ["links", link.entry] : []),
    "impairments",
    key,
  ];
  if (shiftDb !== undefined && scenario.rates === undefined) {
    throw new ScenarioFault(pathOf("thresholdShiftDb"), "applies only with rates or a radio; set thresholdDb instead");
  }
  const thresholdShiftDb = typeof shiftDb === "number" ? scenario.rates?.map(() => shiftDb) : shiftDb;
  checkLength(thresholdShiftDb, scenario.rates?.length ?? 1, "numbers, one for each rate", pathOf("thresholdShiftDb"));
  checkLength(others.truePowersDbm, levels, "numbers, one for each level", pathOf("truePowersDbm"));
  checkLength(others.levelLoss, levels, "numbers, one for each level", pathOf("levelLoss"));
  checkLength(others.channelLoss, site.channelIds.length, "numbers, one for each channel", pathOf("channelLoss"));
  for (const [at, { slots, everySlots }] of (others.outages ?? []).entries()) {
    if (everySlots === undefined || everySlots > slots) continue;
    throw new ScenarioFault([...pathOf("outages"), at, "everySlots"], `expected more than the outage's ${slots} slots`);
  }
  return { ...others, thresholdShiftDb };
}

export function hardwareOf(
  scenario: Scenario,
  site: Site,
  link: PlannedLink,
): Pick<Link, "powersDbm" | "supplyMw" | "rates" | "impairments"> {
  const powersDbm = link.powersDbm ?? site.powersDbm;
  if (powersDbm === undefined) throw new ScenarioFault(["powersDbm"], "is missing; expected a list of power levels");
  return {
    powersDbm,
    supplyMw: supplyOf(scenario, site, link, powersDbm),
    rates: scenario.rates?.map(({ airtimeMs, ...rate }) => ({ ...rate, airtime: airtimeMs })) ?? ONE_RATE,
    impairments: impairmentsOf(scenario, site, link, powersDbm.length),
  };
}
