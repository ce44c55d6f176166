// Random single links of the built-in radios, over a few hundred to a few thousand packets.

import { loadProfile } from "../../scenarios/profile.js";
import type { ScenarioInput } from "../../scenarios/schema.js";
import type { Feedback } from "./bands.js";
import { type Draws, rounded } from "./draws.js";

export const LINK_KINDS: readonly string[] = ["near", "edge", "moving", "lossy"];

/** By band: the radios to draw from. */
export const LINK_RADIOS: Readonly<Record<string, readonly string[]>> = {
  lora: ["lora-eu868", "lora-eu868", "lora-eu868", "lora-us915"],
  "2g4": ["ble", "nrf24l01", "ieee802154"],
};

export async function drawLink(draws: Draws, band: string, kind: string, feedback: Feedback): Promise<ScenarioInput> {
  const profiles = await Promise.all(LINK_RADIOS[band].map((name) => loadProfile(name)));
  const { name, frequenciesHz, levels, rates, noiseDbm, site } = draws.oneOf(
    profiles.filter(({ reading }) => reading || feedback === "ack"),
  );
  const slots = draws.scale(300, 3000);
  // Each is the mean SNR at full power.
  const nearDb = rates[rates.length - 1].minSinrDb + draws.between(10, 30);
  const edgeDb = rates[0].minSinrDb + draws.between(2, 8);
  const ends: Record<string, number[]> = {
    near: [nearDb],
    edge: [edgeDb],
    moving: draws.oneOf([
      [nearDb, edgeDb],
      [edgeDb, nearDb],
    ]),
    lossy: [draws.between(edgeDb, nearDb)],
  };
  const [fromM, toM = fromM] = ends[kind].map((snrDb) => {
    const lossDb = levels[levels.length - 1].dbm - noiseDbm - snrDb;
    return rounded(10 ** ((lossDb - site.lossAt1mDb) / (10 * site.pathLossExponent)));
  });
  const lossyShare = draws.between(0.2, 0.6);
  const lossAt = (): number => (draws.uniform() < lossyShare ? rounded(draws.between(0.3, 1)) : 0);
  const sideM = 2 * Math.max(fromM, toM);
  return {
    ...{ radio: name, slots, feedback, receiver: "all", saving: rounded(draws.between(0.4, 1)) },
    links: [
      {
        rxM: [0, 0],
        txM: [fromM, 0],
        ...(toM !== fromM && { txVelocityMPerSlot: [rounded((toM - fromM) / slots), 0] }),
      },
    ],
    propagation: {
      model: "geometry",
      areaM: [sideM, sideM],
      shadowingDb: 0,
      channelSpreadDb: draws.whole(0, band === "lora" ? 1 : 3),
    },
    fading: draws.below(4) === 0 ? { kind: "none" } : { kind: "rician", kFactorDb: draws.whole(5, 15) },
    impairments: {
      thresholdShiftDb: draws.oneOf([0, 0, draws.whole(-2, 2)]),
      ...(kind === "lossy" && { channelLoss: frequenciesHz.map(lossAt) }),
    },
  };
}
