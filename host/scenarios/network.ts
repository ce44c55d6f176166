// From a checked scenario to a network that is ready to run.

import { MAX_ACTIONS, OPTIONS, type OptionName, type OptionSpec, type StrategyName } from "../core/abi.js";
import type { Core } from "../core/core.js";
import { CoreError } from "../core/errors.js";
import { loadCore } from "../core/modules.js";
import {
  actionCount,
  type Fading,
  type Interferer,
  type Link,
  type Network,
  ONE_RATE,
  type RunKey,
} from "../radio/network.js";
import { fromDb } from "../support/units.js";
import { type PlannedInterferer, planInterferer } from "./interferers.js";
import { siteOf } from "./propagation.js";
import { type Scenario, ScenarioFault } from "./schema.js";
import { channelIndices, type PlannedLink, type Site, type Surroundings } from "./site.js";

const ACK_THRESHOLD_DB = 5;
const MAX_RUN_MIB = 1024;

let trialCore: Core | undefined;

/** Asks the core, which alone knows what goes together, whether such a node takes these options. */
function checkOptions({ channels, powersDbm, options }: Link, { entry, options: own }: PlannedLink): void {
  const ownerOf = (name: string): StrategyName | undefined => (OPTIONS[name as OptionName] as OptionSpec).strategy;
  for (const strategy of new Set(Object.keys(options).map(ownerOf))) {
    const taken = Object.entries(options).filter(([name]) => ownerOf(name) === strategy);
    try {
      trialCore ??= loadCore("large");
      trialCore.open({ strategy, channels: channels.length, powersDbm, options: Object.fromEntries(taken) }).close();
    } catch (error) {
      if (!(error instanceof CoreError)) throw error;
      const [name] = taken.find(([key]) => error.message.includes(key)) ?? taken[0];
      throw new ScenarioFault(
        [...(own !== undefined && name in own ? ["links", entry] : []), "options", name],
        error.message,
      );
    }
  }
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
  return {
    name,
    channels,
    powersDbm,
    supplyMw: powersDbm.map(fromDb),
    rates: ONE_RATE,
    strategy,
    options,
    joinSlot,
    leaveSlot,
    dutyCycle,
  };
}

/** A run holds tables of actions by actions for each link, in the regret ledger and in the core, and a gain for each pair. */
function checkMemory(links: readonly Link[], channels: number): void {
  const linkBytes = (link: Link): number => 16 * actionCount(link) ** 2 + 64 * channels + 16 * links.length;
  const mebibytes = Math.ceil(links.reduce((sum, link) => sum + linkBytes(link), 0) / 2 ** 20);
  if (mebibytes <= MAX_RUN_MIB) return;
  const problem = `these links would take about ${mebibytes} MiB, and the limit is ${MAX_RUN_MIB} MiB`;
  throw new ScenarioFault(["links"], `${problem}; expected fewer links, channels or power levels`);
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
    throw new ScenarioFault(["utility", "noiseStd"], `applies only with feedback: reward, not ${feedback}`);
  }
  if (utility.rewardRange !== undefined && utility.rewardRange[0] >= utility.rewardRange[1]) {
    throw new ScenarioFault(["utility", "rewardRange"], "expected [low, high] with low under high");
  }
  const site = await siteOf(scenario, surroundings);
  channelIndices(site, undefined, ["channels"]);
  const links = site.links.map((planned, index) => linkOf(scenario, site, planned, index));
  checkMemory(links, site.channelIds.length);
  for (const [index, link] of links.entries()) checkOptions(link, site.links[index]);
  const interferers: PlannedInterferer[] = [];
  for (const index of scenario.interferers.keys()) {
    interferers.push(await planInterferer(scenario, site, index, surroundings));
  }
  const network: Network = {
    ...{ feedback, utility, horizonIsKnown },
    name: scenario.name ?? "scenario",
    channelIds: site.channelIds,
    links,
    noiseDbm: site.noiseDbm,
    thresholdDb: scenario.thresholdDb ?? (feedback === "ack" ? ACK_THRESHOLD_DB : Number.NEGATIVE_INFINITY),
    fading: fadingOf(scenario.fading),
    createModel: site.createModel,
    createInterferers: (run: RunKey): Interferer[] => interferers.map(({ create }) => create(run)),
  };
  return { network, picks: [...site.picks, ...interferers.flatMap(({ picks }) => picks)] };
}
