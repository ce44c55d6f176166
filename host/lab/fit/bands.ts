// Random shared bands, of the kinds that the built-in scenarios show.

import type { ScenarioInput } from "../../scenarios/schema.js";
import { fromDb } from "../../support/units.js";
import { type Draws, rounded } from "./draws.js";

export type Feedback = NonNullable<ScenarioInput["feedback"]>;
export type Band = ScenarioInput & { readonly channels: number; readonly links: number; readonly powersDbm: number[] };

const SLOTS = 8000;

/** The price is drawn by what the top level costs, as a share of what a good slot earns. */
function goal(draws: Draws, feedback: Feedback, topDbm: number): Pick<Band, "feedback" | "thresholdDb" | "utility"> {
  const price = (earned: number): number => rounded((earned * draws.scale(0.07, 0.35)) / fromDb(topDbm));
  if (feedback === "ack") return { feedback, thresholdDb: draws.whole(4, 11), utility: { pricePerMw: price(1) } };
  const capBits = draws.whole(3, 6);
  if (draws.below(3) === 0) return { feedback, utility: { shape: "log", pricePerMw: price(4) } };
  const threshold = draws.below(4) === 0 ? { thresholdDb: draws.whole(0, 6) } : {};
  return { feedback, ...threshold, utility: { shape: "capped", capBits, pricePerMw: price(capBits) } };
}

export function drawSteady(draws: Draws, feedback: Feedback): Band {
  const channels = draws.oneOf([3, 4, 4, 6, 6, 8, 8, 12, 16]);
  const levels = draws.whole(2, 4);
  const stepDb = Math.round(draws.between(16, 32) / levels);
  const topDbm = draws.whole(4, 14);
  const sideM = draws.whole(35, 70);
  return {
    slots: SLOTS,
    channels,
    links: Math.min(8, Math.round(channels * draws.scale(0.2, 1.1))),
    powersDbm: Array.from({ length: levels }, (_, level) => topDbm - stepDb * (levels - 1 - level)),
    noiseDbm: topDbm - draws.whole(94, 106),
    ...goal(draws, feedback, topDbm),
    propagation: { model: "geometry", areaM: [sideM, sideM], channelSpreadDb: draws.whole(2, 6) },
    fading: draws.oneOf<ScenarioInput["fading"]>([
      { kind: "none" },
      { kind: "none" },
      { kind: "rayleigh" },
      { kind: "rayleigh" },
      { kind: "rician", kFactorDb: draws.whole(2, 10) },
    ]),
  };
}

function loudness(draws: Draws, { noiseDbm = 0 }: Band): { receivedDbm: number; spreadDb: number } {
  return { receivedDbm: noiseDbm + draws.whole(14, 30), spreadDb: 3 };
}

/** By kind: what it adds to a steady band. */
const CHANGES: Readonly<Record<string, (draws: Draws, band: Band) => ScenarioInput>> = {
  steady: (): ScenarioInput => ({}),
  shifting: (draws: Draws, { propagation }: Band): ScenarioInput => ({
    propagation: {
      ...propagation,
      model: "geometry",
      channelSpreadDb: draws.whole(4, 8),
      redrawSlots: draws.scale(200, 3000),
    },
  }),
  roaming: (draws: Draws, band: Band): ScenarioInput => {
    const widthChannels = draws.whole(1, Math.floor(band.channels / 2));
    return {
      interferers: [{ kind: "roaming", ...loudness(draws, band), dwellSlots: draws.scale(200, 2500), widthChannels }],
    };
  },
  chasing: (draws: Draws, band: Band): ScenarioInput => ({
    interferers: [{ kind: "chasing", ...loudness(draws, band), dwellSlots: draws.scale(80, 800) }],
  }),
  bursts: (draws: Draws, band: Band): ScenarioInput => {
    const width = Math.ceil(band.channels / draws.whole(3, 4));
    const interferers = Array.from({ length: draws.whole(1, 3) }, () => {
      const first = draws.whole(1, band.channels - width + 1);
      const meanOnSlots = draws.scale(2, 80);
      return {
        kind: "bursts" as const,
        channels: Array.from({ length: width }, (_, offset) => first + offset),
        ...loudness(draws, band),
        meanOnSlots,
        meanOffSlots: rounded(meanOnSlots * draws.scale(1, 5)),
      };
    });
    return { interferers };
  },
  churn: (draws: Draws, { links }: Band): ScenarioInput => {
    const joinSlot = draws.whole(500, SLOTS / 2);
    return {
      links: [
        { count: Math.ceil(links / 3) },
        { count: Math.ceil(links / 3), joinSlot, leaveSlot: joinSlot + draws.whole(1000, SLOTS / 2) },
        { dutyCycle: draws.scale(0.1, 0.7) },
        { txVelocityMPerSlot: [draws.scale(0.001, 0.008), draws.scale(0.001, 0.008)] },
      ],
    };
  },
};

export const BAND_KINDS: readonly string[] = Object.keys(CHANGES);

export function drawBand(draws: Draws, kind: string, feedback: Feedback): ScenarioInput {
  const band = drawSteady(draws, feedback);
  return { ...band, ...CHANGES[kind](draws, band) };
}

/** A link or two of a radio that wants packets delivered, beside wide interferers that send short frames and move. */
export function drawBesideWifi(draws: Draws, feedback: Feedback): ScenarioInput {
  const powersDbm = [-10, -3, 4, 10];
  const interferers = Array.from({ length: draws.whole(3, 5) }, () => ({
    ...{ kind: "roaming" as const, widthChannels: 4, dwellSlots: draws.scale(300, 1500) },
    ...{ receivedDbm: draws.whole(-75, -55), spreadDb: 4, overlap: rounded(draws.between(0.3, 0.7)) },
  }));
  return {
    ...{ slots: 2000, channels: 16, links: draws.whole(1, 3), powersDbm, noiseDbm: -100, feedback, interferers },
    thresholdDb: draws.whole(0, 4),
    utility: { shape: "delivery", pricePerMw: draws.scale(0.008, 0.03) },
    propagation: { model: "geometry", areaM: [20, 15], channelSpreadDb: draws.whole(0, 3) },
    fading: draws.oneOf<ScenarioInput["fading"]>([{ kind: "none" }, { kind: "rician", kFactorDb: draws.whole(2, 10) }]),
  };
}

/** A steady band with two to four links for each channel. */
export function drawCrowd(draws: Draws, feedback: Feedback): ScenarioInput {
  const band = drawSteady(draws, feedback);
  const channels = draws.whole(3, 5);
  // A sum of logarithms can lie near zero, and a share of it would then mean nothing.
  const utility = { ...band.utility, shape: undefined };
  return { ...band, channels, links: draws.whole(2 * channels, 4 * channels), utility };
}
