// From a checked scenario to a network that is ready to run.

import { MAX_ACTIONS, OPTIONS, type OptionName, type OptionSpec, STRATEGIES, type StrategyName } from "../core/abi.js";
import type { Core } from "../core/core.js";
import { CoreError } from "../core/errors.js";
import { loadCore } from "../core/modules.js";
import { actionCount, type Fading, type Interferer, type Link, type Network, type RunKey } from "../radio/network.js";
import { paysForDelivery } from "../radio/payoffs/earnings.js";
import { fromDb } from "../support/units.js";
import { hardwareOf } from "./hardware.js";
import { type PlannedInterferer, planInterferer } from "./interferers.js";
import { siteOf } from "./propagation.js";
import { type Scenario, ScenarioFault } from "./schema.js";
import { channelIndices, type PlannedLink, type Site, type Surroundings } from "./site.js";

const DELIVERY_THRESHOLD_DB = 5;
const MAX_LINK_ACTIONS = STRATEGIES.adaptive.maxActions;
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

/** Under the logarithm a loss stands for an SINR, which must be none at which a packet could arrive. */
function withCheapLosses(options: Link["options"], { utility, thresholdDb }: Scenario): Link["options"] {
  const { lostSinrDb = OPTIONS.lostSinrDb.initial } = options;
  const paysToLose = utility.shape === "log" && thresholdDb !== undefined && thresholdDb < lostSinrDb;
  return paysToLose ? { ...options, lostSinrDb: thresholdDb } : options;
}

function linkOf(scenario: Scenario, site: Site, planned: PlannedLink, index: number): Link {
  const { entry, strategy, joinSlot, leaveSlot = Number.POSITIVE_INFINITY, dutyCycle } = planned;
  const channels = channelIndices(site, planned.channels, ["links", entry, "channels"]);
  const hardware = hardwareOf(scenario, site, planned);
  const [levels, rates] = [hardware.powersDbm.length, hardware.rates.length];
  const actions = channels.length * levels * rates;
  if (actions > MAX_LINK_ACTIONS) {
    const product = `${channels.length} channels times ${levels} levels${rates > 1 ? ` times ${rates} rates` : ""}`;
    throw new ScenarioFault(
      ["links", entry],
      `${product} is ${actions} actions; a link has at most ${MAX_LINK_ACTIONS}`,
    );
  }
  if (leaveSlot <= joinSlot) throw new ScenarioFault(["links", entry, "leaveSlot"], "expected a slot after joinSlot");
  const options = withCheapLosses({ ...scenario.options, ...planned.options }, scenario);
  const name = planned.name ?? `link ${index + 1}`;
  return { name, channels, ...hardware, strategy, options, joinSlot, leaveSlot, dutyCycle };
}

/** A run holds tables of actions by actions for each link, in the regret ledger and in the core, and a gain for each pair. */
function checkMemory(links: readonly Link[], channels: number): void {
  const tableBytes = (actions: number): number => 8 * actions ** 2 + 8 * Math.min(actions, MAX_ACTIONS) ** 2;
  const linkBytes = (link: Link): number => tableBytes(actionCount(link)) + 64 * channels + 16 * links.length;
  const mebibytes = Math.ceil(links.reduce((sum, link) => sum + linkBytes(link), 0) / 2 ** 20);
  if (mebibytes <= MAX_RUN_MIB) return;
  const problem = `these links would take about ${mebibytes} MiB, and the limit is ${MAX_RUN_MIB} MiB`;
  throw new ScenarioFault(["links"], `${problem}; expected fewer links, channels or power levels`);
}

function fadingOf({ kind, kFactorDb, ...timing }: Scenario["fading"]): Fading | undefined {
  return kind === "none" ? undefined : { ricianK: kind === "rayleigh" ? 0 : fromDb(kFactorDb), ...timing };
}

function checkTogether(scenario: Scenario): void {
  const { feedback, utility, softnessDb, aloha, rates } = scenario;
  if (utility.noiseStd > 0 && feedback !== "reward") {
    throw new ScenarioFault(["utility", "noiseStd"], `applies only with feedback: reward, not ${feedback}`);
  }
  if (utility.rewardRange !== undefined && utility.rewardRange[0] >= utility.rewardRange[1]) {
    throw new ScenarioFault(["utility", "rewardRange"], "expected [low, high] with low under high");
  }
  if (rates !== undefined && !paysForDelivery(scenario)) {
    throw new ScenarioFault(["utility", "shape"], `expected delivery, as there are rates, not ${utility.shape}`);
  }
  if (softnessDb && !paysForDelivery(scenario) && (utility.shape === "log" || scenario.thresholdDb === undefined)) {
    throw new ScenarioFault(
      ["softnessDb"],
      "applies only with ack feedback, the delivery utility, or the capped one and a thresholdDb",
    );
  }
  if (!aloha) return;
  if (rates === undefined)
    throw new ScenarioFault(["aloha"], "applies only with rates or a radio, which give the airtimes");
  const longestMs = Math.max(...rates.map(({ airtimeMs }) => airtimeMs));
  if (aloha.slotMs < longestMs) {
    throw new ScenarioFault(
      ["aloha", "slotMs"],
      `expected a slot that holds the longest packet, of ${+longestMs.toFixed(3)} ms`,
    );
  }
}

/** Reads any files that the scenario names. Throws a ScenarioFault where its keys do not fit together. */
export async function buildNetwork(
  scenario: Scenario,
  surroundings: Surroundings,
): Promise<{ network: Network; picks: readonly string[] }> {
  const { feedback, utility, horizonIsKnown, softnessDb, shadowDrift } = scenario;
  checkTogether(scenario);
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
    ...{ feedback, utility, horizonIsKnown, softnessDb, shadowDrift },
    aloha: scenario.aloha || undefined,
    hasSingleRadios: scenario.receiver === "single",
    name: scenario.name ?? "scenario",
    channelIds: site.channelIds,
    links,
    noiseDbm: site.noiseDbm,
    thresholdDb: scenario.thresholdDb ?? (paysForDelivery(scenario) ? DELIVERY_THRESHOLD_DB : Number.NEGATIVE_INFINITY),
    fading: fadingOf(scenario.fading),
    createModel: site.createModel,
    createInterferers: (run: RunKey): Interferer[] => interferers.map(({ create }) => create(run)),
  };
  return { network, picks: [...site.picks, ...interferers.flatMap(({ picks }) => picks)] };
}
