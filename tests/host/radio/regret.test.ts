import { describe, expect, it } from "vitest";
import { compare } from "../../../host/radio/comparison.js";
import { SILENT } from "../../../host/radio/policy.js";
import { loadScenario } from "../../../host/scenarios/file.js";
import { hash } from "../../../host/support/random.js";
import { confidence95 } from "../../../host/support/statistics.js";
import { follow, scripted } from "../../support/scenarios.js";

const SLOTS = 300;
const ACTIONS = [0, 1, 2, 3, 4, 5];
const CROWD = {
  channels: 3,
  links: [{}, { count: 2, strategy: "uniform" }],
  powersDbm: [-10, 5],
  utility: { pricePerMw: 0.2, capBits: 8 },
  interferers: [{ kind: "bursts", channels: [1], receivedDbm: -75, meanOnSlots: 5, meanOffSlots: 5 }],
};
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** What each action pays link 1 in each slot, found by running again with that action alone. The others ignore it. */
function paidByRerunning(network) {
  return ACTIONS.map((action) => {
    const outcomes = [];
    compare(network, { strategies: [scripted(() => action, outcomes)], slots: SLOTS, runs: 1, seed: 1 });
    return outcomes.map(({ reward }) => reward);
  });
}

describe("regrets equal a brute-force recomputation", () => {
  const played = Array.from({ length: SLOTS }, (_, slot) => ((hash(3, slot) >>> 0) % 7) - 1);

  it.each([
    ["no fading", {}],
    ["fading", { fading: { kind: "rayleigh" } }],
    ["ACKs", { feedback: "ack", thresholdDb: 15, utility: { pricePerMw: 0.05 }, fading: { kind: "rician" } }],
  ])("with %s", async (_name, keys) => {
    const { network } = await loadScenario({ ...CROWD, ...keys });
    const paid = paidByRerunning(network);
    const earned = played.map((action, slot) => (action === SILENT ? 0 : paid[action][slot]));
    const swapGain = (from, to) =>
      sum(played.map((action, slot) => (action === from ? paid[to][slot] - earned[slot] : 0)));
    const [{ links }] = compare(network, {
      strategies: [scripted((slot) => played[slot])],
      slots: SLOTS,
      runs: 1,
      seed: 1,
    });

    expect(links[0].meanUtility * SLOTS).toBeCloseTo(sum(earned), 8);
    expect(links[0].externalRegret * SLOTS).toBeCloseTo(Math.max(...paid.map(sum)) - sum(earned), 8);
    const swaps = [SILENT, ...ACTIONS].flatMap((from) => ACTIONS.map((to) => swapGain(from, to)));
    expect(links[0].internalRegret * SLOTS).toBeCloseTo(Math.max(...swaps), 8);
    if (keys.fading !== undefined) return;
    const best = earned.map((_, slot) =>
      Math.max(played[slot] === SILENT ? 0 : -Infinity, ...paid.map((row) => row[slot])),
    );
    expect(links[0].slotRegret * SLOTS).toBeCloseTo(sum(best) - sum(earned), 8);
  });
});

it("gives no slot regret for luck in the fading", async () => {
  const propagation = { model: "intervals", gainsLinear: [[[[8, 8]]], [[[2, 2]]]] };
  const keys = {
    channels: 2,
    links: 1,
    powersDbm: [0],
    noiseDbm: 0,
    utility: { shape: "log" },
    fading: { kind: "rayleigh" },
  };
  const { network } = await loadScenario({ ...keys, propagation });
  const regretOf = (action) =>
    follow(
      network,
      scripted(() => action),
      100,
      (run) => run.links[0].regret.slotRegret,
    ).at(-1) / 100;
  expect(regretOf(0)).toBe(0);
  expect(regretOf(1)).toBeCloseTo(2, 3);
});

it.each([
  [2, 12.706],
  [5, 2.776],
  [10, 2.262],
  [100, 1.984],
])("gives Student's interval for %d runs", (runs, t) => {
  // One value of `runs` among zeros has a standard error of 1.
  expect(confidence95([runs, ...Array(runs - 1).fill(0)]) / t).toBeCloseTo(1, 2.6);
});
