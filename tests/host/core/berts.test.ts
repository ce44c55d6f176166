import { describe, expect, it } from "vitest";
import { loadCore } from "../../../host/core/modules.js";
import { Random } from "../../../host/support/random.js";
import { fieldsOf } from "./snapshot-layout.js";
import { distance, mean, play, refusal, shareOf, total } from "./support.js";

const ACTIONS = [0, 1, 2, 3];
const T = 40;
const S = 3;

function open(options) {
  const all = { bertsPeriodSlots: T, bertsSamples: S, bertsRedrawChance: 0, ...options };
  return loadCore().open({ strategy: "berts", channels: 4, seed: 3, options: all });
}

function mixtureOf(node) {
  const weights = [...fieldsOf(node).mixture];
  return weights.map((weight) => weight / total(weights));
}

/** Plays a period. Which slots explored is read from the snapshot; the last one's kind is what the period had left. */
function playPeriod(node, gainOf) {
  const slots = [];
  for (let slot = 0, before = fieldsOf(node); slot < T; slot++) {
    const chances = node.probabilities();
    const action = node.select();
    const gain = gainOf(action);
    node.feedback(gain);
    const after = fieldsOf(node);
    const explores = (slot === T - 1 ? 0 : after.samplesLeft[action]) < before.samplesLeft[action];
    slots.push({ chances, action, gain, explores });
    before = after;
  }
  return slots;
}

describe("berts", () => {
  it("follows Algorithm 3, with the regret's sign corrected", () => {
    const rho = 0.2;
    const node = open({ bertsThreshold: rho });
    const random = new Random(1);
    const verdicts = [];
    for (let period = 0; period < 60; period++) {
      const mixture = mixtureOf(node);
      const slots = playPeriod(node, (action) => 0.12 * action + 0.5 * random.uniform());
      const own = slots.filter(({ explores }) => !explores);
      const samples = ACTIONS.map((a) => slots.filter(({ explores, action }) => explores && action === a));
      expect(samples.map(({ length }) => length)).toEqual([S, S, S, S]);

      for (const [at, { chances }] of slots.entries()) {
        const left = (kind) => kind.filter((slot) => slots.indexOf(slot) >= at).length;
        const expected = ACTIONS.map((a) => (left(samples[a]) + left(own) * mixture[a]) / (T - at));
        expect(distance(chances, expected)).toBeLessThan(1e-5);
      }

      const meanGain = (kind) => mean(kind.map(({ gain }) => gain));
      const fails = Math.max(...samples.map(meanGain)) - meanGain(own) > rho;
      expect(distance(mixtureOf(node), mixture) > 0).toBe(fails);
      verdicts.push(fails);
    }
    expect(new Set(verdicts).size).toBe(2);
    expect(node.diagnostics().changesDetected).toBe(verdicts.filter(Boolean).length);
  });

  it("spreads the exploring slots evenly over the period, and draws the rest from the mixed strategy", () => {
    const node = open({ bertsThreshold: 1 });
    const periods = Array.from({ length: 200 }, () => playPeriod(node, () => 0.5));
    for (let start = 0; start < T; start += T / 4) {
      const quarter = periods.flatMap((slots) => slots.slice(start, start + T / 4));
      expect(mean(quarter.map(({ explores }) => Number(explores)))).toBeCloseTo((4 * S) / T, 1);
    }
    const own = periods.flat().flatMap(({ explores, action }) => (explores ? [] : [action]));
    expect(
      distance(
        ACTIONS.map((a) => shareOf(own, a)),
        mixtureOf(node),
      ),
    ).toBeLessThan(0.05);
  });

  it.each([0, 0.25, 1])("gives an accepted strategy up with chance ξ = %f", (xi) => {
    const node = open({ bertsThreshold: 1, bertsRedrawChance: xi });
    play(node, 2000 * T, () => 0.5);
    const spread = Math.sqrt(2000 * xi * (1 - xi));
    expect(Math.abs(node.diagnostics().changesDetected - 2000 * xi)).toBeLessThanOrEqual(4 * spread);
  });

  it("draws mixed strategies uniformly from the simplex", () => {
    const node = open({ bertsRedrawChance: 1 });
    const firsts = Array.from({ length: 2000 }, () => {
      play(node, T, () => 0.5);
      return mixtureOf(node)[0];
    });
    for (const x of [0.1, 0.25, 0.5]) {
      expect(Math.abs(mean(firsts.map((p) => Number(p > x))) - (1 - x) ** 3)).toBeLessThan(0.04);
    }
  });

  it("keeps a strategy that does as well as a cap on shares allows", () => {
    const node = open({ channelShare: 0.4, bertsThreshold: 0.16 });
    play(node, 500 * T, (action) => Number(action === 2));
    expect(node.diagnostics().changesDetected).toBeLessThan(100);
  });

  it("refuses a period with no room for the exploring slots", () => {
    const node = open({});
    expect(refusal(() => node.setOption("bertsPeriodSlots", 4 * S))).toBe("outOfRange");
    expect(refusal(() => node.setOption("bertsSamples", T / 4))).toBe("outOfRange");
  });
});
