import { describe, expect, it } from "vitest";
import { Earnings } from "../../../host/radio/payoffs/earnings.js";
import { FadedEarnings } from "../../../host/radio/payoffs/faded-earnings.js";
import { loadScenario } from "../../../host/scenarios/file.js";
import { Random } from "../../../host/support/random.js";
import { fromDb } from "../../../host/support/units.js";
import { follow, scripted } from "../../support/scenarios.js";

const DRAWS = 40_000;
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** A Rician power gain from its definition: a direct path plus a complex Gaussian. */
function ricianGain(random, k) {
  const [re, im] = [Math.sqrt(k) + random.normal() * Math.SQRT1_2, random.normal() * Math.SQRT1_2];
  return (re * re + im * im) / (1 + k);
}

/** The gains that a lone link meets, at a mean SNR of 1. */
async function gainsMet(fading, slots, choose = () => 0) {
  const propagation = { model: "randomIntervals", ownGainLinear: [1, 1], jitterShare: 0 };
  const { network } = await loadScenario({ channels: 2, links: 1, powersDbm: [0], noiseDbm: 0, propagation, fading });
  const outcomes = [];
  follow(network, scripted(choose, outcomes), slots);
  return outcomes.map(({ sinrDb }) => fromDb(sinrDb));
}

describe("fading", () => {
  it("of Rayleigh's kind is exponential in power", async () => {
    const gains = await gainsMet({ kind: "rayleigh" }, DRAWS);
    for (const level of [0.01, 0.1, 1, 3]) {
      expect(Math.abs(mean(gains.map((gain) => +(gain < level))) - (1 - Math.exp(-level)))).toBeLessThan(0.008);
    }
  });

  it.each([0, 6, 20])(
    "of Rice's kind, at K = %d dB, has mean 1 and the distribution of its definition",
    async (kFactorDb) => {
      const random = new Random(5);
      const gains = await gainsMet({ kind: "rician", kFactorDb }, DRAWS);
      const reference = Float64Array.from(gains, () => ricianGain(random, fromDb(kFactorDb))).sort();
      expect(Math.abs(mean(gains) - 1)).toBeLessThan(0.015);
      for (const share of [0.01, 0.1, 0.5, 0.9]) {
        expect(Math.abs(mean(gains.map((gain) => +(gain < reference[share * DRAWS]))) - share)).toBeLessThan(0.012);
      }
    },
  );

  it("holds for its coherence time, and is unrelated across times and channels", async () => {
    const fading = { kind: "rayleigh", coherenceSlots: 2 };
    const [first, second] = [await gainsMet(fading, DRAWS), await gainsMet(fading, DRAWS, () => 1)];
    const correlation = (a, b) => mean(b.map((gain, slot) => (gain - 1) * (a[slot] - 1)));
    expect(first.every((gain, slot) => gain === first[slot ^ 1])).toBe(true);
    expect(Math.abs(correlation(first, first.slice(2)))).toBeLessThan(0.03);
    expect(Math.abs(correlation(first, second))).toBeLessThan(0.03);
  });
});

describe("expected earnings under fading, against Monte Carlo", () => {
  const curves = {
    log: { feedback: "sinr", utility: { shape: "log" }, thresholdDb: Number.NEGATIVE_INFINITY },
    capped: { feedback: "sinr", utility: { shape: "capped", capBits: 4 }, thresholdDb: Number.NEGATIVE_INFINITY },
    ack: { feedback: "ack", utility: {}, thresholdDb: 5 },
  };

  /** The worst error over signals from -10 to 40 dB and interference from none to 30 dB, shared by `interferers` links. */
  function worstError(curve, k, interferers) {
    const earnings = new Earnings(curves[curve]);
    const faded = FadedEarnings.of(earnings, k);
    const random = new Random(9);
    const draws = () => Float64Array.from({ length: 100_000 }, () => ricianGain(random, k));
    const [own, ...others] = Array.from({ length: 1 + interferers }, draws);
    const summed = own.map((_, at) => others.reduce((sum, gains) => sum + gains[at], 0));
    const errors = [0, 1.7, 12, 1000].flatMap((eachMw) =>
      [0.1, 1, 4.4, 13, 90, 2500, 10_000].map((signalMw) => {
        faded.tune(signalMw, 1 + (interferers - 1) * eachMw, eachMw);
        return Math.abs(
          faded.at(0) - mean(own.map((gain, at) => earnings.at((signalMw * gain) / (1 + eachMw * summed[at])))),
        );
      }),
    );
    return Math.max(...errors);
  }

  // docs/simulator.md states these bounds.
  it.each([
    ["log", 0.02, 0.2],
    ["capped", 0.02, 0.2],
    ["ack", 0.01, 0.06],
  ])("%s: within %d with one interfering link, and %d with three as strong as each other", (curve, one, three) => {
    for (const k of [0, 4]) {
      expect.soft(worstError(curve, k, 1)).toBeLessThan(one);
      expect.soft(worstError(curve, k, 3)).toBeLessThan(three);
    }
  });
});
