import { describe, expect, it } from "vitest";
import { StageGame } from "../../../host/radio/game/stage-game.js";
import { actionCount } from "../../../host/radio/network.js";
import { loadScenario } from "../../../host/scenarios/file.js";
import { confidence95, mean } from "../../../host/support/statistics.js";
import { follow, play, scripted, UNIT_LINK } from "../../support/scenarios.js";

const RATES = [
  { name: "slow", minSinrDb: -15, airtimeMs: 200 },
  { name: "fast", minSinrDb: -5, airtimeMs: 50, worth: 2 },
];
const LINK = { ...UNIT_LINK, powersDbm: [-10, 0], supplyMw: [40, 100], rates: RATES, utility: { pricePerMw: 1e-5 } };
const [WEAK_SLOW, WEAK_FAST, LOUD_SLOW, LOUD_FAST] = [0, 1, 2, 3];

describe("a rate", () => {
  it.each([
    [WEAK_SLOW, 1 - 0.08, 8000, 200],
    [WEAK_FAST, -0.02, null, 50],
    [LOUD_SLOW, 1 - 0.2, 20_000, 200],
    [LOUD_FAST, 2 - 0.05, 5000, 50],
  ])("action %d earns worth x delivered - price x supply x airtime", async (action, utility, energyUj, airtimeMs) => {
    expect(await play(LINK, () => action, 3)).toMatchObject({
      meanUtility: expect.closeTo(utility, 9),
      slotRegret: expect.closeTo(1.95 - utility, 9),
      bestUtility: expect.closeTo(1.95, 9),
      energyPerDeliveryUj: energyUj,
      meanAirtimeMs: airtimeMs,
      links: [{ favourite: { rate: RATES[action % 2].name } }],
    });
  });

  it("needs its true threshold, while strategies are told the data sheet's", async () => {
    let told = [];
    const choose = (_slot, { rates }) => {
      told = rates.map(({ minSinrDb }) => minSinrDb);
      return LOUD_FAST;
    };
    expect((await play({ ...LINK, impairments: { thresholdShiftDb: [0, 5.1] } }, choose)).deliveryRatio).toBe(0);
    expect((await play({ ...LINK, impairments: { thresholdShiftDb: 4.9 } }, choose)).deliveryRatio).toBe(1);
    expect(told).toEqual([-15, -5]);
  });

  it.each([WEAK_FAST, LOUD_FAST])("follows the soft error curve (action %d)", async (action) => {
    const marginDb = action === WEAK_FAST ? -5 : 5;
    const { deliveryRatio } = await play({ ...LINK, softnessDb: 3 }, () => action, 5000);
    expect(deliveryRatio).toBeCloseTo(1 / (1 + Math.exp(-marginDb / 3)), 1.5);
  });
});

it("energy for each delivery counts the lost packets too, and the worst link is found", async () => {
  const links = [{ channels: [1] }, { channels: [2], impairments: { outages: [{ fromSlot: 0, slots: 6 }] } }];
  expect(await play({ ...LINK, links }, () => LOUD_FAST, 8)).toMatchObject({
    deliveryRatio: 10 / 16,
    worstDeliveryRatio: 2 / 8,
    energyPerDeliveryUj: (16 * 5000) / 10,
    longestOutageSlots: 6,
  });
});

describe("under ALOHA", () => {
  const ALOHA = { ...LINK, channels: 1, powersDbm: [10, 20], aloha: { slotMs: 1000, captureDb: 6 } };
  /** Of the first link, with `others` playing `theirs`. */
  async function delivered(own, theirs, others = 1, keys = {}) {
    const { network } = await loadScenario({ ...ALOHA, links: 1 + others, ...keys });
    const strategies = network.links.map((_, link) => scripted(() => (link === 0 ? own : theirs)));
    return follow(network, strategies, 3000, (run) => run.links[0].deliveredSlots).at(-1) / 3000;
  }

  it.each([
    ["two long packets meet in twice their airtime", WEAK_SLOW, WEAK_SLOW, 1, 0.6],
    ["two short ones less often", WEAK_FAST, WEAK_FAST, 1, 0.9],
    ["each of three rivals is a chance of its own", WEAK_SLOW, WEAK_SLOW, 3, 0.6 ** 3],
    ["a packet 10 dB stronger captures the receiver", LOUD_SLOW, WEAK_SLOW, 1, 1],
    ["another rate counts as noise, which the slow rate bears", WEAK_SLOW, LOUD_FAST, 1, 1],
    ["and the fast one does not", WEAK_FAST, LOUD_SLOW, 1, 0.75],
  ])("%s", async (_name, own, theirs, others, ratio) => {
    expect(await delivered(own, theirs, others)).toBeCloseTo(ratio, ratio === 1 ? 9 : 1.3);
  });

  it("the stage game pays the same", async () => {
    const game = new StageGame((await loadScenario({ ...ALOHA, links: 3 })).network, 10);
    const payoffs = new Float64Array(4);
    game.payoffs(0, Int32Array.of(0, WEAK_SLOW, LOUD_FAST), payoffs);
    const expected = [0.6 - 0.08, 2 * 0.9 - 0.02, 1 - 0.2, 2 * 0.9 - 0.05];
    expect([...payoffs]).toEqual(expected.map((payoff) => expect.closeTo(payoff, 9)));
  });
});

describe("every action's expected payoff is the mean of its drawn ones", () => {
  const SLOTS = 5000;
  const LOSSES = { packetLoss: 0.1, channelLoss: [0.3, 0], levelLoss: [0, 0.2], truePowersDbm: [-9, -2] };
  it.each([
    ["a soft curve and losses", { ...LINK, softnessDb: 2, impairments: LOSSES }],
    ["fading too", { ...LINK, links: 2, softnessDb: 2, impairments: LOSSES, fading: { kind: "rayleigh" } }],
    ["drift", { ...LINK, softnessDb: 1, fading: { kind: "rayleigh", coherenceSlots: 9, drifts: true } }],
    ["ALOHA", { ...LINK, links: 5, softnessDb: 1, fading: { kind: "rician" }, aloha: { slotMs: 500, captureDb: 6 } }],
    [
      "short frames",
      {
        ...{ ...LINK, links: 2, softnessDb: 1, fading: { kind: "rician" } },
        interferers: [3, 9].map((receivedDbm) => ({ kind: "steady", receivedDbm, overlap: 0.4 })),
      },
    ],
    [
      "losses under the logarithm",
      {
        ...UNIT_LINK,
        powersDbm: [-12, -5],
        utility: { shape: "log" },
        impairments: LOSSES,
        fading: { kind: "rician" },
      },
    ],
  ])("with %s", async (_name, scenario) => {
    const { network } = await loadScenario(scenario);
    const errors = Array.from({ length: actionCount(network.links[0]) }, () => []);
    const others = network.links.slice(1).map(() => scripted((slot, { seed }) => ((seed >>> 8) + slot) % 8));
    let earned = 0;
    follow(network, [scripted((slot, { actions }) => slot % actions), ...others], SLOTS, ({ links: [link] }) => {
      const { actual, expected } = link.payoffs;
      for (const [action, payoff] of actual.entries()) errors[action].push(payoff - expected[action]);
      // What arrives and what is paid are worked out apart, and must agree.
      const isPaid = actual[link.action] > 0;
      if (scenario.rates && isPaid !== link.deliveredSlots > earned) expect.fail(`action ${link.action} was mispaid`);
      earned = link.deliveredSlots;
    });
    // Chance, at about four standard errors, and the table's own error.
    for (const own of errors) expect(Math.abs(mean(own))).toBeLessThan(2 * confidence95(own) + 0.005);
  });
});
