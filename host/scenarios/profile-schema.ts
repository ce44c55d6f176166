// The format of a radio profile. docs/profiles.md explains the keys.

import { z } from "zod";

export const PROFILE_VERSION = 1;
/** What `adaptive` holds. */
export const PROFILE_LIMITS = { channels: 256, rates: 16, modes: 256, actions: 4096 } as const;

/** In whole Hz, a frequency fits 32 bits. */
export const MAX_FREQUENCY_MHZ = 4294;
const frequencyMhz = z.number().min(1).max(MAX_FREQUENCY_MHZ);
const payloadBytes = z.int().min(1).max(65_535);
const lengthM = z.number().gt(0).max(1e6);

const anyRate = {
  name: z.string().min(1).max(20),
  minSinrDb: z.number().min(-50).max(60),
  bandwidthKhz: z.number().min(1).max(200_000),
  maxPayloadBytes: payloadBytes.default(255),
};
const bitStream = { bitRateKbps: z.number().min(0.01).max(1e6), overheadUs: z.number().min(0).max(1e7) };

const rate = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("lora"),
    ...anyRate,
    spreadingFactor: z.int().min(5).max(12),
    codingRate: z.int().min(5).max(8).default(5),
    preambleSymbols: z.int().min(6).max(65_535).default(8),
  }),
  z.strictObject({ kind: z.literal("fsk"), ...anyRate, ...bitStream }),
  z.strictObject({ kind: z.literal("oqpsk"), ...anyRate, ...bitStream }),
]);

export const profileSchema = z.strictObject({
  version: z.literal(PROFILE_VERSION),
  description: z.string().max(200).default(""),
  frequenciesMhz: z.union([
    z.array(frequencyMhz).min(1).max(PROFILE_LIMITS.channels),
    z.strictObject({
      first: frequencyMhz,
      step: z.number().min(0.001).max(1000),
      count: z.int().min(1).max(PROFILE_LIMITS.channels),
    }),
  ]),
  dutyCycle: z.number().min(0.0001).max(1).default(1),
  supplyV: z.number().min(0.5).max(60),
  levels: z
    .array(z.strictObject({ dbm: z.number().min(-100).max(60), supplyMa: z.number().min(0.001).max(10_000) }))
    .min(1)
    .max(PROFILE_LIMITS.modes),
  payloadBytes: payloadBytes.default(20),
  rates: z.array(rate).min(1).max(PROFILE_LIMITS.rates),
  noiseDbm: z.number().min(-200).max(0),
  softnessDb: z.number().min(0.01).max(10).default(0.7),
  reading: z.union([
    z.literal(false),
    z.strictObject({ maxDb: z.number().min(-50).max(100), stepDb: z.number().min(0.01).max(10) }),
  ]),
  singleRadio: z.boolean(),
  site: z.strictObject({
    linkLengthM: z.tuple([lengthM, lengthM]),
    lossAt1mDb: z.number().min(0).max(200),
    pathLossExponent: z.number().min(1).max(8),
  }),
});

export type ProfileRate = z.output<typeof rate>;

/** A radio, with every default filled in. */
export interface Profile extends Readonly<Omit<z.output<typeof profileSchema>, "frequenciesMhz">> {
  /** Its file's name, without the extension. */
  readonly name: string;
  readonly frequenciesHz: readonly number[];
}
