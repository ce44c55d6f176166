// What a scenario's `radio` stands for: keys that the scenario's own take precedence over.

import { InputError } from "../support/errors.js";
import { supplyAt } from "./hardware.js";
import { loadProfile, type Profile } from "./profile.js";
import { planRadio, type RadioPlan } from "./profile-plan.js";
import { type Scenario, ScenarioFault, type ScenarioInput } from "./schema.js";

const RADIO_SLOTS = 2000;
/** On the links that are picked. A lost ACK is what parts the ends of a link with single radios. */
const PICKED_ACK_LOSS = 0.05;
/** How far a LoRa packet must be over another of its spreading factor to survive it. */
const LORA_CAPTURE_DB = 6;
/** The share of the time that a LoRa node is taken to be on the air at most, where the law allows more. */
const LORA_AIR_SHARE = 0.01;

async function planOf({ radio = "", saving, payloadBytes }: Scenario, folder: string): Promise<RadioPlan> {
  let blamed = "radio";
  try {
    const profile = await loadProfile(radio, folder);
    blamed = "payloadBytes";
    return planRadio(profile, { saving, payloadBytes });
  } catch (error) {
    throw error instanceof InputError ? new ScenarioFault([blamed], error.message) : error;
  }
}

/** The keys that describe the chip. */
function chipKeys(written: ScenarioInput, plan: RadioPlan): ScenarioInput {
  const { profile, rates, pricePerMw } = plan;
  const { reading, noiseDbm, softnessDb } = profile;
  const { powersDbm = [...plan.powersDbm], feedback = reading ? "sinr" : "ack" } = written;
  const misreads = reading && feedback === "sinr" && { readingCeilingDb: reading.maxDb, readingStepDb: reading.stepDb };
  const isLora = rates.every(({ modulation }) => modulation === "lora");
  const airShare = isLora ? Math.min(profile.dutyCycle, LORA_AIR_SHARE) : profile.dutyCycle;
  // A node may send its slowest packet once a slot.
  const slotMs = Math.max(...rates.map(({ airtimeMs }) => airtimeMs)) / airShare;
  return {
    ...{ powersDbm, feedback, noiseDbm, softnessDb, payloadBytes: plan.payloadBytes },
    saving: written.utility?.pricePerMw === undefined ? plan.saving : undefined,
    supplyMw: written.supplyMw ?? supplyAt(powersDbm, plan, ["powersDbm"]),
    rates: rates.map(({ name, minSinrDb, airtimeMs }) => ({ name, minSinrDb, airtimeMs })),
    receiver: profile.singleRadio ? "single" : "all",
    aloha: airShare < 1 && { slotMs, captureDb: isLora ? LORA_CAPTURE_DB : undefined },
    utility: { shape: "delivery", pricePerMw },
    impairments: { ...misreads },
  };
}

/** The keys that describe where it is. A channel is known by its frequency in MHz. */
function siteKeys({ propagation, links }: ScenarioInput, { profile, frequenciesHz, rates }: RadioPlan): ScenarioInput {
  if (propagation?.model === "trace") return {};
  const widthMhz = Math.max(...rates.map(({ bandwidthHz }) => bandwidthHz)) / 1e6;
  const channels = frequenciesHz.map((hz) => ({ id: hz / 1e6, centerMhz: hz / 1e6, widthMhz }));
  if (propagation !== undefined && propagation.model !== "geometry") return { channels };
  const farM = profile.site.linkLengthM[1];
  const geometry = { model: "geometry", ...profile.site, areaM: [2 * farM, 2 * farM] as [number, number] } as const;
  if (links !== undefined) return { channels, propagation: geometry };
  return {
    channels,
    propagation: { ...geometry, shadowingDb: 0, channelSpreadDb: 2 },
    fading: { kind: "rician" },
    impairments: { ackLoss: PICKED_ACK_LOSS },
    links: threeLinks(profile, propagation?.gatewayM),
  };
}

/** Side by side, each as far from the next as the longest is long, unless they share a gateway. */
function threeLinks({ site }: Profile, gatewayM: readonly number[] | undefined): ScenarioInput["links"] {
  const [nearM, farM] = site.linkLengthM;
  const lengthsM = { near: nearM, middle: Math.round((nearM + farM) / 2), far: farM };
  return Object.entries(lengthsM).map(([name, lengthM], at) =>
    gatewayM
      ? { name, txM: [gatewayM[0] + lengthM, gatewayM[1]] }
      : { name, txM: [lengthM, at * farM], rxM: [0, at * farM] },
  );
}

/** `written` has passed the schema, as `scenario`. */
export async function withRadio(
  written: ScenarioInput,
  scenario: Scenario,
  folder: string,
): Promise<{ input: ScenarioInput; picks: string[] }> {
  const plan = await planOf(scenario, folder);
  const site = siteKeys(written, plan);
  const chip = chipKeys(written, plan);
  const given = Object.fromEntries(Object.entries(written).filter(([, value]) => value !== undefined));
  const merged = (["utility", "impairments", "propagation"] as const).map((key) => [
    key,
    { ...chip[key], ...site[key], ...written[key] },
  ]);
  const [nearM, farM] = plan.profile.site.linkLengthM;
  const acks = written.impairments?.ackLoss === undefined ? `, that lose ${100 * PICKED_ACK_LOSS}% of their ACKs` : "";
  return {
    input: { slots: RADIO_SLOTS, ...chip, ...site, ...given, ...Object.fromEntries(merged) },
    picks: site.links === undefined ? [] : [`three links, from ${nearM} m to ${farM} m long${acks}`],
  };
}
