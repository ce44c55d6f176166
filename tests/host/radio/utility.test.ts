import { describe, expect, it } from "vitest";
import { loadCore } from "../../../host/core/modules.js";
import { CORE_STRATEGIES } from "../../../host/radio/core-policy.js";
import { log2 } from "../../../host/radio/payoffs/log2.js";
import { loadScenario } from "../../../host/scenarios/file.js";
import { Random } from "../../../host/support/random.js";
import { follow, scripted } from "../../support/scenarios.js";

// Link 1 sends 10 mW through a gain of 0.6 on average, against 1 mW of noise and link 2's 10 mW through 0.1.
const PAIR = {
  channels: 1,
  links: 2,
  powersDbm: [10],
  noiseDbm: 0,
  propagation: {
    model: "intervals",
    gainsLinear: [
      [
        [
          [0.4, 0.8],
          [0, 0],
        ],
        [
          [0.1, 0.1],
          [1, 1],
        ],
      ],
    ],
  },
};
const PRICE = { pricePerMw: 0.02 };

async function outcomesOf(keys, slots = 1) {
  const { network } = await loadScenario({ ...PAIR, ...keys });
  const outcomes = [];
  const strategies = [scripted(() => 0, outcomes), scripted(() => 0)];
  return { outcomes, totals: follow(network, strategies, slots, (run) => run.links[0].totalUtility) };
}
const still = (keys, utility) => outcomesOf({ ...keys, utility: { form: "stationary", ...PRICE, ...utility } });
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe("a slot's utility, worked by hand at an SINR of 3", () => {
  it.each([
    ["the paper's, stationary", {}, { shape: "log" }, Math.log2(3) - 0.2],
    ["the paper's, interference-free", {}, { shape: "log", form: "interferenceFree" }, Math.log2(6) - 0.2],
    ["capped, under the cap", {}, { capBits: 4 }, 2 - 0.2],
    ["capped, over the cap", {}, { capBits: 1.5 }, 1.5 - 0.2],
    ["capped, lost", { thresholdDb: 5 }, {}, -0.2],
    ["the paper's, lost", { thresholdDb: 5, options: { lostSinrDb: -20 } }, { shape: "log" }, Math.log2(0.01) - 0.2],
    ["an ACK", { feedback: "ack", thresholdDb: 4.7 }, {}, 1 - 0.2],
    ["no ACK", { feedback: "ack", thresholdDb: 4.8 }, {}, -0.2],
  ])("%s", async (_name, keys, utility, expected) => {
    expect((await still(keys, utility)).outcomes[0].reward).toBeCloseTo(expected, 10);
  });

  it("comes with the SINR only if the packet arrived", async () => {
    expect((await still({})).outcomes[0]).toMatchObject({ delivered: true, sinrDb: expect.closeTo(4.77121, 5) });
    expect((await still({ thresholdDb: 5 })).outcomes[0]).toMatchObject({ delivered: false, sinrDb: Number.NaN });
  });

  it("varies over the gain's interval in the time-varying form", async () => {
    const { outcomes } = await outcomesOf({ utility: { shape: "log", ...PRICE } }, 20_000);
    const sinrs = outcomes.map(({ reward }) => 2 ** (reward + 0.2)).sort((a, b) => a - b);
    for (const share of [0, 0.25, 0.5, 0.75, 0.9999])
      expect(sinrs[Math.floor(share * 20_000)]).toBeCloseTo(2 + 2 * share, 1);
  });

  it("carries the reward noise to the policy, but not into the results", async () => {
    const { outcomes, totals } = await outcomesOf(
      { feedback: "reward", utility: { form: "stationary", noiseStd: 0.5 } },
      20_000,
    );
    const errors = outcomes.map(({ reward }) => reward - 2);
    expect(mean(errors)).toBeCloseTo(0, 1.5);
    expect(Math.sqrt(mean(errors.map((error) => error ** 2)))).toBeCloseTo(0.5, 1.5);
    expect(totals.at(-1)).toBeCloseTo(40_000, 5);
  });
});

describe("the core's own utility is the simulator's", () => {
  const bewas = CORE_STRATEGIES.find(({ name }) => name === "bewas");

  it.each([
    ["sinr", { shape: "log" }],
    ["sinr", { shape: "capped", capBits: 2 }],
    ["ack", {}],
  ])("with %s feedback and %j", async (feedback, utility) => {
    const keys = {
      feedback,
      powersDbm: [0, 5, 10, 15],
      thresholdDb: 1,
      utility: { ...utility, ...PRICE, rewardRange: [-5, 5] },
    };
    const { network } = await loadScenario({ ...PAIR, ...keys });
    // A twin node is told the simulator's reward, where the first works out its own from the SINR or the ACK.
    let distance = () => Number.NaN;
    const twins = {
      name: "twins",
      create(context) {
        const policy = bewas.create(context);
        const { channels, powersDbm, horizon, seed, rewardRange } = context;
        const twin = loadCore().open({ strategy: "bewas", channels, powersDbm, horizon, seed, rewardRange });
        distance = () =>
          Math.max(...twin.probabilities().map((chance, at) => Math.abs(chance - policy.probabilities()[at])));
        return {
          select: () => [twin.select(), policy.select()][1],
          feedback(action, outcome) {
            policy.feedback(action, outcome);
            twin.feedback(outcome.reward);
          },
          close: () => policy.close(),
        };
      },
    };
    expect(Math.max(...follow(network, [twins, scripted(() => 1)], 500, () => distance()))).toBeLessThan(1e-5);
  });
});

it("takes logarithms to within 1e-12", () => {
  const random = new Random(1);
  const values = Array.from({ length: 20_000 }, () => 2 ** random.between(-200, 200));
  expect(Math.max(...values.map((value) => Math.abs(log2(value) - Math.log2(value))))).toBeLessThan(1e-12);
  expect([0.25, 1, 1024].map(log2)).toEqual([-2, 0, 10]);
});
