// From a scenario's `interferers` to what the air meets.

import {
  BurstInterferer,
  CaptureInterferer,
  ChasingJammer,
  type InterfererSite,
  RoamingJammer,
  SteadyInterferer,
} from "../radio/interferers.js";
import { MOVE_STEP_SLOTS } from "../radio/models/geometry.js";
import type { Interferer, RunKey } from "../radio/network.js";
import { paysForDelivery } from "../radio/payoffs/earnings.js";
import { Random, subSeed } from "../support/random.js";
import { mean } from "../support/statistics.js";
import { fromDb, toDb } from "../support/units.js";
import { planCapture } from "./capture.js";
import { type InterfererEntry, type Scenario, ScenarioFault } from "./schema.js";
import { channelIndices, type Site, type Surroundings } from "./site.js";

export interface PlannedInterferer {
  /** What was picked for the user, in words. */
  readonly picks: readonly string[];
  create(run: RunKey): Interferer;
}

type ModelledEntry = Exclude<InterfererEntry, { kind: "capture" }>;

/** How strongly an interferer arrives: at a typical receiver, and at each link's against that. */
interface Level {
  readonly receivedDbm: number;
  couplingAt(link: number, slot: number): number;
}

function levelOf({ receivedDbm, txM, txPowerDbm }: ModelledEntry, { floor, links }: Site, index: number): Level {
  const fault = (key: string, problem: string): Error => new ScenarioFault(["interferers", index, key], problem);
  if (floor === undefined || (txM === undefined && txPowerDbm === undefined)) {
    if (receivedDbm !== undefined) return { receivedDbm, couplingAt: (): number => 1 };
    throw fault("receivedDbm", `is missing; expected a level in dBm${floor ? ", or else txM and txPowerDbm" : ""}`);
  }
  if (receivedDbm !== undefined) throw fault("receivedDbm", "expected either this, or txM and txPowerDbm, not both");
  if (txM === undefined) throw fault("txM", "is missing; expected [x, y] to go with txPowerDbm");
  if (txPowerDbm === undefined) throw fault("txPowerDbm", "is missing; expected a power in dBm to go with txM");
  // Links are transmitters 0 and up, so the numbers below 0 are free for interferers.
  const gainAt = (link: number, slot: number): number => floor.pathGain(txM, -1 - index, link, slot);
  const typicalDb = mean(links.map((_, link) => toDb(gainAt(link, 0))));
  return {
    receivedDbm: txPowerDbm + typicalDb,
    couplingAt: (link: number, slot: number): number => gainAt(link, slot) / fromDb(typicalDb),
  };
}

function modelled(entry: ModelledEntry, site: InterfererSite): Interferer {
  if (entry.kind === "bursts") return new BurstInterferer(site, entry);
  if (entry.kind === "roaming") {
    const { dwellSlots, widthChannels, meanOnSlots, meanOffSlots } = entry;
    const bursts = meanOnSlots && meanOffSlots ? { meanOnSlots, meanOffSlots } : undefined;
    return new RoamingJammer(site, dwellSlots, widthChannels, bursts);
  }
  return entry.kind === "chasing" ? new ChasingJammer(site, entry.dwellSlots) : new SteadyInterferer(site);
}

/** Keeps an interferer's coupling in step with the links that move. */
function following(interferer: Interferer, movers: readonly number[], couplingAt: Level["couplingAt"]): Interferer {
  const { name, powerMw, couplingLinear, overlap } = interferer;
  const advance = (slot: number, linksOnChannel: Int32Array): void => {
    interferer.advance(slot, linksOnChannel);
    if (slot % MOVE_STEP_SLOTS === 0) for (const link of movers) couplingLinear[link] = couplingAt(link, slot);
  };
  return { name, powerMw, couplingLinear, overlap, advance };
}

export async function planInterferer(
  scenario: Scenario,
  site: Site,
  index: number,
  surroundings: Surroundings,
): Promise<PlannedInterferer> {
  const entry = scenario.interferers[index];
  const channels = channelIndices(site, entry.channels, ["interferers", index, "channels"]);
  const random = new Random(subSeed(scenario.layoutSeed, "coupling", index));
  const spread = Float64Array.from(site.links, () => fromDb(entry.spreadDb * random.normal()));
  const name = entry.name ?? `${entry.kind} ${index + 1}`;
  const place = { name, channelCount: site.channelIds.length, channels, couplingLinear: spread };
  if (entry.kind === "capture") {
    const { captured, slotsPerReading, picks } = await planCapture(
      { scenario, site, entry, index, channels },
      surroundings,
    );
    return {
      picks: picks.map((pick) => `${name}: ${pick}`),
      create: ({ slots }: RunKey): Interferer => new CaptureInterferer(place, captured, slotsPerReading(slots)),
    };
  }
  if (entry.kind === "roaming" && entry.widthChannels > channels.length) {
    throw new ScenarioFault(
      ["interferers", index, "widthChannels"],
      `expected at most its ${channels.length} channels`,
    );
  }
  if (entry.kind === "roaming" && !entry.meanOnSlots !== !entry.meanOffSlots) {
    const missing = entry.meanOnSlots ? "meanOffSlots" : "meanOnSlots";
    throw new ScenarioFault(
      ["interferers", index, missing],
      "is missing; bursts need both meanOnSlots and meanOffSlots",
    );
  }
  const { overlap } = entry;
  if (overlap !== undefined && !paysForDelivery(scenario)) {
    throw new ScenarioFault(
      ["interferers", index, "overlap"],
      "applies only with ack feedback or the delivery utility",
    );
  }
  const level = levelOf(entry, site, index);
  const { receivedDbm } = level;
  const couplingAt = (link: number, slot: number): number => spread[link] * level.couplingAt(link, slot);
  const movers = entry.txM === undefined ? [] : (site.floor?.movers ?? []);
  const create = (run: RunKey): Interferer => {
    const seed = subSeed(run.seed, "interferer", index);
    const couplingLinear = spread.map((_, link) => couplingAt(link, 0));
    const interferer = modelled(entry, { ...place, receivedDbm, overlap, couplingLinear, seed });
    return movers.length === 0 ? interferer : following(interferer, movers, couplingAt);
  };
  return { picks: [], create };
}
