// From a radio profile and what the user wants of it, to the tables and the price of a node.

import { InputError } from "../support/errors.js";
import type { Profile, ProfileRate } from "./profile-schema.js";

export const DEFAULT_SAVING = 0.5;
/**
 * What a packet in the radio's costliest mode is charged, in deliveries, at a saving of 0 and of 1. The second is also
 * the least delivery ratio for which a link is sure to be worth its energy. docs/profiles.md has the argument.
 */
const COSTLIEST_CHARGE = { least: 0.01, most: 1 / 3 } as const;

export interface PlanSettings {
  /** From 0, most reliable, to 1, longest battery life. */
  readonly saving?: number;
  /** All that is handed to the radio, a MAC's headers included. */
  readonly payloadBytes?: number;
}

export interface PlannedRate {
  readonly name: string;
  readonly modulation: ProfileRate["kind"];
  readonly minSinrDb: number;
  readonly airtimeMs: number;
  readonly bitRateBps: number;
  readonly bandwidthHz: number;
  /** 0 if not LoRa. */
  readonly spreadingFactor: number;
  /** The n of 4/n; 0 if not LoRa. */
  readonly codingRate: number;
}

export interface RadioPlan extends Required<PlanSettings> {
  readonly profile: Profile;
  readonly frequenciesHz: readonly number[];
  readonly powersDbm: readonly number[];
  readonly supplyMw: readonly number[];
  /** Those that can carry the payload, the most robust first. */
  readonly rates: readonly PlannedRate[];
  /** In deliveries for each mW x ms, which is a microjoule. */
  readonly pricePerMw: number;
}

export interface PlannedNode {
  readonly channels: number;
  readonly powersDbm: number[];
  readonly supplyMw: number[];
  readonly rates: { minSinrDb: number; worth: number; airtime: number }[];
  readonly utility: { shape: "delivery"; pricePerMw: number };
}

/** A LoRa packet has an explicit header and a CRC. */
export function airtimeMs(rate: ProfileRate, payloadBytes: number): number {
  if (rate.kind !== "lora") return rate.overheadUs / 1000 + (8 * payloadBytes) / rate.bitRateKbps;
  const { spreadingFactor, bandwidthKhz, codingRate, preambleSymbols } = rate;
  const symbolMs = 2 ** spreadingFactor / bandwidthKhz;
  // From 16 ms on, a symbol carries two bits fewer, to bear the crystal's drift.
  const bitsPerBlock = 4 * (symbolMs >= 16 ? spreadingFactor - 2 : spreadingFactor);
  const [syncSymbols, spareBits] = spreadingFactor < 7 ? [6.25, 0] : [4.25, 8];
  const [headerBits, crcBits, firstBlockSymbols] = [20, 16, 8];
  const laterBits = Math.max(0, headerBits + 8 * payloadBytes + crcBits - (4 * spreadingFactor - spareBits));
  const laterSymbols = Math.ceil(laterBits / bitsPerBlock) * codingRate;
  return symbolMs * (preambleSymbols + syncSymbols + firstBlockSymbols + laterSymbols);
}

function planRate(rate: ProfileRate, payloadBytes: number): PlannedRate {
  const { name, kind, minSinrDb } = rate;
  const bandwidthHz = Math.round(1000 * rate.bandwidthKhz);
  const common = { name, modulation: kind, minSinrDb, airtimeMs: airtimeMs(rate, payloadBytes), bandwidthHz };
  if (rate.kind !== "lora") {
    return { ...common, bitRateBps: Math.round(1000 * rate.bitRateKbps), spreadingFactor: 0, codingRate: 0 };
  }
  const { spreadingFactor, codingRate } = rate;
  const bitRateBps = Math.round(((bandwidthHz / 2 ** spreadingFactor) * spreadingFactor * 4) / codingRate);
  return { ...common, bitRateBps, spreadingFactor, codingRate };
}

export function planRadio(profile: Profile, settings: PlanSettings = {}): RadioPlan {
  const { saving = DEFAULT_SAVING, payloadBytes = profile.payloadBytes } = settings;
  if (!(saving >= 0 && saving <= 1)) {
    throw new InputError(`expected a saving from 0 (most reliable) to 1 (longest battery life), not ${saving}`);
  }
  const longest = Math.max(...profile.rates.map(({ maxPayloadBytes }) => maxPayloadBytes));
  if (!Number.isInteger(payloadBytes) || payloadBytes < 1 || payloadBytes > longest) {
    throw new InputError(`${profile.name} carries a payload of 1 to ${longest} bytes, not ${payloadBytes}`);
  }
  const carriers = profile.rates.filter(({ maxPayloadBytes }) => payloadBytes <= maxPayloadBytes);
  const rates = carriers.map((rate) => planRate(rate, payloadBytes));
  const supplyMw = profile.levels.map(({ supplyMa }) => Number((supplyMa * profile.supplyV).toPrecision(7)));
  const costliestUj = Math.max(...supplyMw) * Math.max(...rates.map((rate) => rate.airtimeMs));
  const { least, most } = COSTLIEST_CHARGE;
  const pricePerMw = (least * (most / least) ** saving) / costliestUj;
  const powersDbm = profile.levels.map(({ dbm }) => dbm);
  return {
    profile,
    saving,
    payloadBytes,
    frequenciesHz: profile.frequenciesHz,
    powersDbm,
    supplyMw,
    rates,
    pricePerMw,
  };
}

/** For `core.open`. */
export function nodeSettings({ frequenciesHz, powersDbm, supplyMw, rates, pricePerMw }: RadioPlan): PlannedNode {
  return {
    channels: frequenciesHz.length,
    powersDbm: [...powersDbm],
    supplyMw: [...supplyMw],
    rates: rates.map(({ minSinrDb, airtimeMs }) => ({ minSinrDb, worth: 1, airtime: airtimeMs })),
    utility: { shape: "delivery", pricePerMw },
  };
}
