// From a checked scenario to a network that is ready to run.

import { MAX_ACTIONS } from "../core/abi.js";
import { BurstInterferer, ChasingJammer, RoamingJammer, SteadyInterferer } from "../radio/interferers.js";
import type { Fading, Interferer, Link, Network, RunKey } from "../radio/network.js";
import { Random, subSeed } from "../random.js";
import { fromDb } from "../units.js";
import { type PlannedLink, type Site, type Surroundings, siteOf } from "./scenario-propagation.js";
import { type InterfererEntry, type Scenario, ScenarioFault } from "./scenario-schema.js";

const ACK_THRESHOLD_DB = 5;

function channelIndices(site: Site, ids: readonly number[] | undefined, path: (string | number)[]): number[] {
  return (ids ?? site.channelIds).map((id, at, all) => {
    const index = site.channelIds.indexOf(id);
    if (index < 0) throw new ScenarioFault([...path, at], `expected one of the channels ${site.channelIds.join(", ")}`);
    if (all.indexOf(id) !== at) throw new ScenarioFault([...path, at], `channel ${id} is listed twice`);
    return index;
  });
}

function linkOf(scenario: Scenario, site: Site, planned: PlannedLink, index: number): Link {
  const { entry, strategy, joinSlot, leaveSlot = Number.POSITIVE_INFINITY, dutyCycle } = planned;
  const channels = channelIndices(site, planned.channels, ["links", entry, "channels"]);
  const powersDbm = planned.powersDbm ?? site.powersDbm;
  if (powersDbm === undefined) throw new ScenarioFault(["powersDbm"], "is missing; expected a list of power levels");
  const actions = channels.length * powersDbm.length;
  if (actions > MAX_ACTIONS) {
    const product = `${channels.length} channels times ${powersDbm.length} levels`;
    throw new ScenarioFault(["links", entry], `${product} is ${actions} actions; a link has at most ${MAX_ACTIONS}`);
  }
  if (leaveSlot <= joinSlot) throw new ScenarioFault(["links", entry, "leaveSlot"], "expected a slot after joinSlot");
  const options = { ...scenario.options, ...planned.options };
  const name = planned.name ?? `link ${index + 1}`;
  return { name, channels, powersDbm, strategy, options, joinSlot, leaveSlot, dutyCycle };
}

function interfererMaker(
  scenario: Scenario,
  site: Site,
  entry: InterfererEntry,
  index: number,
): (run: RunKey) => Interferer {
  const channels = channelIndices(site, entry.channels, ["interferers", index, "channels"]);
  if (entry.kind === "roaming" && entry.widthChannels > channels.length) {
    throw new ScenarioFault(
      ["interferers", index, "widthChannels"],
      `expected at most its ${channels.length} channels`,
    );
  }
  const random = new Random(subSeed(scenario.layoutSeed, "coupling", index));
  const couplingLinear = Float64Array.from(site.links, () => fromDb(entry.spreadDb * random.normal()));
  const { name = `${entry.kind} ${index + 1}`, receivedDbm } = entry;
  return (run: RunKey): Interferer => {
    const seed = subSeed(run.seed, "interferer", index);
    const place = { name, channelCount: site.channelIds.length, channels, receivedDbm, couplingLinear, seed };
    if (entry.kind === "bursts") return new BurstInterferer(place, entry.meanOnSlots, entry.meanOffSlots);
    if (entry.kind === "roaming") return new RoamingJammer(place, entry.dwellSlots, entry.widthChannels);
    return entry.kind === "chasing" ? new ChasingJammer(place, entry.dwellSlots) : new SteadyInterferer(place);
  };
}

function fadingOf({ kind, kFactorDb, coherenceSlots }: Scenario["fading"]): Fading | undefined {
  return kind === "none" ? undefined : { ricianK: kind === "rayleigh" ? 0 : fromDb(kFactorDb), coherenceSlots };
}

/** Reads any files that the scenario names. Throws a ScenarioFault where its keys do not fit together. */
export async function buildNetwork(
  scenario: Scenario,
  surroundings: Surroundings,
): Promise<{ network: Network; picks: readonly string[] }> {
  const { feedback, utility, horizonIsKnown } = scenario;
  if (utility.noiseStd > 0 && feedback !== "reward") {
    throw new ScenarioFault(["utility", "noiseStd"], "applies only with feedback: reward");
  }
  if (utility.rewardRange !== undefined && utility.rewardRange[0] >= utility.rewardRange[1]) {
    throw new ScenarioFault(["utility", "rewardRange"], "expected [low, high] with low under high");
  }
  const site = await siteOf(scenario, surroundings);
  channelIndices(site, undefined, ["channels"]);
  const makers = scenario.interferers.map((entry, index) => interfererMaker(scenario, site, entry, index));
  const network: Network = {
    ...{ feedback, utility, horizonIsKnown },
    name: scenario.name ?? "scenario",
    channelIds: site.channelIds,
    links: site.links.map((planned, index) => linkOf(scenario, site, planned, index)),
    noiseDbm: site.noiseDbm,
    thresholdDb: scenario.thresholdDb ?? (feedback === "ack" ? ACK_THRESHOLD_DB : Number.NEGATIVE_INFINITY),
    fading: fadingOf(scenario.fading),
    createModel: site.createModel,
    createInterferers: (run: RunKey): Interferer[] => makers.map((make) => make(run)),
  };
  return { network, picks: site.picks };
}
