// Random bands whose radios depart from the ideal.

import type { ScenarioInput } from "../../scenarios/schema.js";
import { type Band, drawSteady, type Feedback } from "./bands.js";
import { type Draws, rounded } from "./draws.js";

/** By kind: what it adds to a steady band. */
const FLAWS: Readonly<Record<string, (draws: Draws, band: Band) => ScenarioInput>> = {
  reading: (draws: Draws): ScenarioInput => ({
    impairments: {
      readingNoiseDb: draws.oneOf([0, 1, 2, 3]),
      readingStepDb: draws.oneOf([0.25, 1, 2, 4]),
      readingOffsetDb: draws.oneOf([0, draws.whole(-5, 5)]),
      readingCeilingDb: draws.oneOf([draws.whole(7, 14), 60]),
    },
  }),
  amplifier: (draws: Draws, { powersDbm }: Band): ScenarioInput => {
    const mostDbm = Math.max(...powersDbm) - draws.whole(2, 9);
    return { impairments: { truePowersDbm: powersDbm.map((dbm) => Math.min(mostDbm, dbm + draws.whole(-2, 2))) } };
  },
  // A receiver that is swamped or a supply that browns out: the upper levels lose packets, however strong they are.
  overload: (draws: Draws, { powersDbm, noiseDbm = 0 }: Band): ScenarioInput => {
    const sound = draws.whole(1, powersDbm.length - 1);
    const loss = draws.oneOf([1, rounded(draws.between(0.4, 1))]);
    const levelLoss = powersDbm.map((_, level) => (level < sound ? 0.02 : loss));
    return { noiseDbm: noiseDbm - draws.whole(0, 15), impairments: { levelLoss } };
  },
  ackloss: (draws: Draws): ScenarioInput => ({ impairments: { ackLoss: draws.scale(0.1, 0.75) } }),
  outage: (draws: Draws): ScenarioInput => {
    const slots = draws.scale(50, 2500);
    return {
      impairments: {
        outages: [{ fromSlot: draws.whole(500, 3000), slots, everySlots: slots + draws.scale(500, 4000) }],
      },
    };
  },
  drift: (draws: Draws): ScenarioInput => ({
    fading: { kind: draws.oneOf(["rayleigh", "rician"]), coherenceSlots: draws.scale(10, 1000), drifts: true },
    shadowDrift: { spreadDb: draws.whole(1, 5), coherenceSlots: draws.scale(200, 3000) },
  }),
};

export const FLAW_KINDS: readonly string[] = Object.keys(FLAWS);

export function drawFlawed(draws: Draws, kind: string, feedback: Feedback): ScenarioInput {
  const band = { ...drawSteady(draws, feedback), links: draws.whole(1, 3) };
  return { ...band, ...FLAWS[kind](draws, band) };
}
