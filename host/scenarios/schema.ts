// The scenario format. docs/scenarios.md and the published JSON Schema follow from the descriptions here.

import { z } from "zod";
import { MAX_ACTIONS, OPTIONS, type OptionName, type OptionSpec } from "../core/abi.js";
import { MAX_SLOTS } from "../radio/comparison.js";
import { columnsSchema } from "./columns.js";

export const SCENARIO_VERSION = 1;
export const MAX_LINKS = 2000;
export const MAX_CHANNELS = 1024;
const MAX_RATES = 16;

const slots = z.int().min(1).max(MAX_SLOTS);
const slot = z.int().min(0).max(MAX_SLOTS);
const dbm = z.number().min(-200).max(100);
const spreadDb = z.number().min(0).max(40);
const metres = z.number().min(-1e7).max(1e7);
const point = z.tuple([metres, metres]);
const gain = z.number().min(0).max(1e12);
const gainInterval = z.tuple([gain, gain]);
const channelId = z.number().min(0).max(1e12);
const channelIds = z.array(channelId).min(1).max(MAX_CHANNELS);
const powersDbm = z.array(z.number().min(-100).max(100)).min(1).max(MAX_ACTIONS);
const supplyMw = z.array(z.number().min(0).max(1e9)).min(1).max(MAX_ACTIONS);
const db = z.number().min(-100).max(100);
const chance = z.number().min(0).max(1);
const name = z.string().min(1).max(200);
const nodeName = z.union([name, z.int()]);

function optionSchema({ min, max, whole, doc }: OptionSpec): z.ZodOptional<z.ZodNumber> {
  return (whole ? z.int() : z.number()).min(min).max(max).optional().describe(doc);
}

const options = z.strictObject(
  Object.fromEntries(Object.entries(OPTIONS).map(([key, spec]) => [key, optionSchema(spec)])) as Record<
    OptionName,
    z.ZodOptional<z.ZodNumber>
  >,
);

const rate = z.strictObject({
  name: name.optional(),
  minSinrDb: db
    .optional()
    .describe("The SINR that it needs, by the data sheet. If absent: thresholdDb, and no strategy is told"),
  worth: z.number().gt(0).max(1e6).default(1).describe("What a delivery at it earns"),
  airtimeMs: z.number().gt(0).max(1e6).default(1).describe("How long a packet is on the air"),
});

const outage = z.strictObject({
  fromSlot: slot.describe("The first slot in which the receiver is off"),
  slots: slots.describe("For how long"),
  everySlots: slots.optional().describe("It comes again this often"),
});

const impairments = z.strictObject({
  truePowersDbm: powersDbm.optional().describe("What each level radiates. The price stays on what is stated"),
  thresholdShiftDb: z
    .union([db, z.array(db).min(1).max(MAX_RATES)])
    .optional()
    .describe("How much more SINR all rates, or each, need than minSinrDb"),
  overloadDbm: dbm.optional().describe("A packet whose mean level at the receiver is over this is lost"),
  packetLoss: chance.optional().describe("The chance that a packet is lost whatever its SINR"),
  channelLoss: z
    .array(chance)
    .min(1)
    .max(MAX_CHANNELS)
    .optional()
    .describe("The same for each of the scenario's channels"),
  levelLoss: z.array(chance).min(1).max(MAX_ACTIONS).optional().describe("The same for each level, as in a brown-out"),
  ackLoss: chance.optional().describe("The chance that the sender takes a delivery for a loss"),
  outages: z.array(outage).max(1000).optional().describe("Times in which the receiver is off"),
  readingOffsetDb: db.optional().describe("Added to each SINR reading"),
  readingNoiseDb: spreadDb.optional().describe("Standard deviation of Gaussian noise on each reading"),
  readingStepDb: spreadDb.optional().describe("Readings are rounded to multiples of this"),
  readingCeilingDb: db.optional().describe("No reading is higher"),
});

const link = z.strictObject({
  name: name.optional(),
  count: z.int().min(1).max(MAX_LINKS).default(1).describe("How many links this entry stands for"),
  strategy: name.optional().describe("The link keeps this strategy, whichever one is being compared"),
  options: options.optional().describe("The core's options, over the scenario's"),
  channels: channelIds.optional().describe("The channels that it may use; all if absent"),
  powersDbm: powersDbm.optional().describe("Its power levels, in place of the scenario's"),
  supplyMw: supplyMw.optional().describe("What it draws at each of its levels"),
  impairments: impairments.optional().describe("Its impairments, over the scenario's"),
  joinSlot: slot.default(0).describe("Its first slot, counted from 0"),
  leaveSlot: slots.optional().describe("The first slot from which it is gone"),
  dutyCycle: z.number().gt(0).max(1).default(1).describe("The chance that it has something to send in a slot"),
  txM: point.optional().describe("geometry: the transmitter's position; drawn if absent"),
  rxM: point.optional().describe("geometry: the receiver's position; drawn if absent"),
  txVelocityMPerSlot: point.optional().describe("geometry: the transmitter moves, and turns back at the area's edges"),
  rxVelocityMPerSlot: point.optional().describe("geometry: the same for the receiver"),
  source: nodeName.optional().describe("trace: the sending node; picked if absent"),
  destination: nodeName.optional().describe("trace: the receiving node; picked if absent"),
});

const propagation = z.discriminatedUnion("model", [
  z.strictObject({
    model: z.literal("geometry"),
    areaM: z
      .tuple([metres.gt(0), metres.gt(0)])
      .default([60, 60])
      .describe("Width and depth"),
    linkLengthM: z
      .tuple([metres.gt(0), metres.gt(0)])
      .default([8, 20])
      .describe("The range of drawn links' lengths"),
    gatewayM: point
      .optional()
      .describe("Every link ends at one receiver here, and drawn ones fill the ring linkLengthM"),
    lossAt1mDb: z.number().min(0).max(200).default(40).describe("Path loss at one metre"),
    pathLossExponent: z.number().min(1).max(8).default(3).describe("2 in free space, 3 to 4 indoors"),
    shadowingDb: spreadDb.default(4).describe("Standard deviation of shadowing, for each pair of radios"),
    channelSpreadDb: spreadDb.default(4).describe("Standard deviation of a link's gain from channel to channel"),
    redrawSlots: slots.optional().describe("The channel spread is drawn anew this often"),
  }),
  z.strictObject({
    model: z.literal("intervals"),
    gainsLinear: z
      .array(z.array(z.array(gainInterval)))
      .describe("By channel, transmitter and receiver: [low, high], between which each slot's gain is drawn"),
  }),
  z.strictObject({
    model: z.literal("randomIntervals"),
    ownGainLinear: gainInterval.default([0.1, 0.9]).describe("The range of each link's own mean gains"),
    crossGainLinear: gainInterval.default([0.01, 0.21]).describe("The range of mean gains between links"),
    jitterShare: z.number().min(0).max(1).default(0.2).describe("Each slot's gain lies within this share of its mean"),
    redrawSlots: slots.optional().describe("The mean gains are drawn anew this often"),
  }),
  z.strictObject({
    model: z.literal("trace"),
    file: z.string().min(1).describe("A K7 trace or a survey, relative to the scenario file"),
    columns: columnsSchema,
    measuredAtDbm: dbm.default(0).describe("The transmit power of the rows that do not give their own"),
    secondsPerSlot: z
      .number()
      .gt(0)
      .max(1e9)
      .optional()
      .describe("Trace time for each slot; if absent, the run spans the trace"),
  }),
]);

const interfererKeys = {
  name: name.optional(),
  channels: channelIds.optional().describe("The channels that it covers, or may move to; all if absent"),
  spreadDb: spreadDb.default(0).describe("Standard deviation of its level from one receiver to the next"),
};
const levelKeys = {
  ...interfererKeys,
  receivedDbm: dbm.optional().describe("Its level at the receivers. Needed unless it has txM and txPowerDbm"),
  txM: point.optional().describe("geometry: its position, from which each receiver's level follows"),
  txPowerDbm: dbm.optional().describe("geometry: what it sends from txM"),
  overlap: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("It sends short frames: a packet meets one with this chance, and readings miss them"),
};

const interferer = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("steady"), ...levelKeys }),
  z.strictObject({
    kind: z.literal("bursts"),
    ...levelKeys,
    meanOnSlots: z.number().min(1).describe("The mean length of a burst"),
    meanOffSlots: z.number().min(1).describe("The mean length of a gap"),
  }),
  z.strictObject({
    kind: z.literal("roaming"),
    ...levelKeys,
    dwellSlots: slots.describe("It moves at random this often"),
    widthChannels: z.int().min(1).default(1).describe("How many neighbouring channels it covers"),
    meanOnSlots: z.number().min(1).optional().describe("The mean length of a burst; always on if absent"),
    meanOffSlots: z.number().min(1).optional().describe("The mean length of a gap"),
  }),
  z.strictObject({
    kind: z.literal("chasing"),
    ...levelKeys,
    dwellSlots: slots.describe("It moves to the busiest channel this often"),
  }),
  z.strictObject({
    kind: z.literal("capture"),
    ...interfererKeys,
    file: z.string().min(1).describe("Spectrum sweeps or a noise trace, relative to the scenario file"),
    columns: columnsSchema,
    offsetDb: z
      .union([z.number().min(-300).max(300), z.literal("pinned")])
      .optional()
      .describe(
        "Added to give dBm; pinned puts the capture's own noise floor at noiseDbm. If absent: pinned for sweeps, else 0",
      ),
    slotsPerReading: z
      .number()
      .min(1e-6)
      .max(MAX_SLOTS)
      .optional()
      .describe("How long a sweep or reading lasts. If absent: the run spans the sweeps, or a reading lasts one slot"),
    inStep: z
      .boolean()
      .optional()
      .describe("Noise trace: all its channels get the same reading. Otherwise each starts at another place in it"),
  }),
]);

const channel = z.strictObject({
  id: channelId.describe("The number that the rest of the file knows it by"),
  centerMhz: z.number().gt(0).max(1e6).optional().describe("Needed where a spectrum sweep is the interference"),
  widthMhz: z.number().gt(0).max(1e6).optional().describe("Needed where a spectrum sweep is the interference"),
});

const utility = z.strictObject({
  shape: z
    .enum(["capped", "log", "delivery"])
    .default("capped")
    .describe(
      "capped: min(capBits, log2(1 + SINR)). log: log2(SINR). delivery, or any with ack feedback: the rate's worth",
    ),
  capBits: z.number().gt(0).max(64).default(4).describe("The rate beyond which more SINR is of no use"),
  pricePerMw: z
    .number()
    .min(0)
    .max(1e12)
    .default(0)
    .describe("Taken off the utility for each mW of supply, times the airtime in ms"),
  form: z
    .enum(["timeVarying", "stationary", "interferenceFree"])
    .default("timeVarying")
    .describe("stationary holds gains at their means; interferenceFree also ignores all interference"),
  noiseStd: z.number().min(0).max(1e6).default(0).describe("Gaussian noise on reward feedback, in the utility's unit"),
  rewardRange: z
    .tuple([z.number().min(-1e30), z.number().max(1e30)])
    .optional()
    .describe("[low, high] for strategies that need one; worked out if absent"),
});

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional().describe("For editors; ignored"),
  version: z.literal(SCENARIO_VERSION).default(SCENARIO_VERSION).describe("The version of this format"),
  name: name.optional().describe("For reports; the file's name if absent"),
  description: z.string().max(2000).optional(),
  slots: slots.default(8000).describe("The length of a run"),
  strategies: z.array(name).min(1).max(100).optional().describe("What to compare unless told otherwise"),
  layoutSeed: z.int().min(0).max(0xffffffff).default(1).describe("Fixes all that is drawn once: positions, mean gains"),
  radio: z
    .string()
    .min(1)
    .optional()
    .describe("A built-in radio's name, or a profile's file. It gives the keys that are not written"),
  saving: chance
    .optional()
    .describe("With radio: from 0, most reliable, to 1, longest battery life. It sets the price"),
  payloadBytes: z.int().min(1).max(65535).optional().describe("With radio: a packet's length, which sets the airtimes"),
  channels: z
    .union([
      z.int().min(1).max(MAX_CHANNELS),
      z
        .array(z.union([channelId, channel]))
        .min(1)
        .max(MAX_CHANNELS),
    ])
    .optional()
    .describe("A count, for channels numbered from 1, or a list. A trace brings its own"),
  powersDbm: powersDbm.optional().describe("The power levels. Needed unless every link has its own, or with a trace"),
  supplyMw: supplyMw
    .optional()
    .describe("What a radio draws while it sends at each level; the radiated power if absent"),
  rates: z.array(rate).min(1).max(MAX_RATES).optional().describe("The rates to choose from, the most robust first"),
  receiver: z
    .enum(["all", "single"])
    .optional()
    .describe("all, if absent: it hears every channel and rate. single: one of each in a slot"),
  noiseDbm: dbm.optional().describe("The receivers' noise floor: -100 if absent, or lower if a trace calls for it"),
  feedback: z.enum(["sinr", "ack", "reward"]).default("sinr").describe("What a transmitter is told after a slot"),
  thresholdDb: z
    .number()
    .min(-100)
    .max(100)
    .optional()
    .describe(
      "A packet is lost under this SINR. If absent: 5 with ack feedback or the delivery utility, else no threshold",
    ),
  softnessDb: z
    .number()
    .min(0)
    .max(20)
    .optional()
    .describe("A packet arrives with the chance 1 / (1 + exp(-margin in dB / this)); a step if absent"),
  impairments: impairments.optional().describe("Where every link's radios depart from the ideal"),
  aloha: z
    .union([
      z.literal(false),
      z.strictObject({
        slotMs: z.number().gt(0).max(1e9).describe("The length of a slot"),
        captureDb: spreadDb.optional().describe("How far over an overlapping packet of its own rate a packet must be"),
      }),
    ])
    .optional()
    .describe("Packets start at random moments of a slot. If absent or false, all of a slot's packets overlap"),
  horizonIsKnown: z.boolean().default(true).describe("Whether strategies are told the number of slots"),
  utility: utility.prefault({}),
  options: options.optional().describe("The core's options, for every link"),
  propagation: propagation.prefault({ model: "geometry" }),
  fading: z
    .strictObject({
      kind: z.enum(["none", "rayleigh", "rician"]),
      kFactorDb: z.number().min(-20).max(40).default(6).describe("rician: the direct path over the scattered ones"),
      coherenceSlots: slots.default(1).describe("Slots for which a draw holds"),
      drifts: z.boolean().optional().describe("The gain moves smoothly from one draw to the next"),
    })
    .prefault({ kind: "none" }),
  shadowDrift: z
    .strictObject({
      spreadDb: spreadDb.describe("Its standard deviation"),
      coherenceSlots: slots.describe("It moves smoothly to an unrelated value in this many slots"),
    })
    .optional()
    .describe("Shadowing that drifts, alike on all of a transmitter's channels"),
  links: z
    .union([z.int().min(1).max(MAX_LINKS), z.array(link).min(1).max(MAX_LINKS)])
    .optional()
    .describe("A count or a list. With a trace they may be left to be picked"),
  interferers: z.array(interferer).max(256).default([]),
});

/** A scenario as it is written. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** The same with its defaults filled in. */
export type Scenario = z.output<typeof scenarioSchema>;
export type LinkEntry = z.output<typeof link>;
export type InterfererEntry = z.output<typeof interferer>;

export type KeyPath = readonly (string | number)[];

export const PLAIN_LINK: LinkEntry = link.parse({});

/** Keys that are each right but do not fit together. `path` leads to the key to blame. */
export class ScenarioFault extends Error {
  constructor(
    readonly path: KeyPath,
    message: string,
  ) {
    super(message);
  }
}
