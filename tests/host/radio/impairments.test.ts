import { describe, expect, it } from "vitest";
import { StageGame } from "../../../host/radio/game/stage-game.js";
import { loadScenario } from "../../../host/scenarios/file.js";
import { simulate } from "../../../host/scenarios/simulate.js";
import { mean } from "../../../host/support/statistics.js";
import { fromDb } from "../../../host/support/units.js";
import { play, UNIT_LINK } from "../../support/scenarios.js";

const LINK = { ...UNIT_LINK, powersDbm: [10, 20], utility: { capBits: 8, pricePerMw: 0.01 } };
const impaired = (impairments, action, slots) => play({ ...LINK, impairments }, () => action, slots);
const bits = (db) => Math.log2(1 + fromDb(db));
function deviation(values) {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

describe("a reading", () => {
  it.each([
    [{ readingCeilingDb: 10 }, 10],
    [{ readingOffsetDb: -3 }, 17],
    [{ readingStepDb: 3 }, 21],
    [{ readingOffsetDb: 3, readingStepDb: 4, readingCeilingDb: 23.5 }, 23.5],
  ])("with %j misleads the sender, and not the results", async (impairments, readDb) => {
    const { outcomes, meanUtility } = await impaired(impairments, 1);
    expect(outcomes[0].sinrDb).toBeCloseTo(readDb, 9);
    expect(outcomes[0].reward).toBeCloseTo(bits(readDb) - 1, 9);
    expect(meanUtility).toBeCloseTo(bits(20) - 1, 9);
  });

  it("has the noise that is asked for", async () => {
    const readings = (await impaired({ readingNoiseDb: 2 }, 1, 2000)).outcomes.map(({ sinrDb }) => sinrDb);
    expect(mean(readings)).toBeCloseTo(20, 0.6);
    expect(deviation(readings)).toBeCloseTo(2, 0.6);
  });
});

describe("a level", () => {
  it("radiates its true power, to its receiver and to others, and is paid for as stated", async () => {
    const alone = await impaired({ truePowersDbm: [10, 13] }, 1);
    expect(alone.meanUtility).toBeCloseTo(bits(13) - 1, 9);
    expect(alone.slotRegret).toBeCloseTo(Math.max(0, bits(10) - 0.1 - alone.meanUtility), 9);
    const links = [{}, { impairments: { truePowersDbm: [0, 0] } }];
    expect((await play({ ...LINK, links }, () => 1)).outcomes[0].sinrDb).toBeCloseTo(10 * Math.log10(100 / 2), 9);
  });

  it("that overloads the receiver delivers nothing", async () => {
    expect(await impaired({ overloadDbm: 15 }, 0, 50)).toMatchObject({ deliveryRatio: 1, slotRegret: 0 });
    const loud = await impaired({ overloadDbm: 15 }, 1, 50);
    expect(loud.deliveryRatio).toBe(0);
    expect(loud.slotRegret).toBeCloseTo(bits(10) - 0.1 + 1, 9);
  });
});

describe("losses by chance", () => {
  const LOSSES = { packetLoss: 0.1, channelLoss: [0, 0.5], levelLoss: [0, 0.2] };
  it.each([
    [0, 0.9],
    [1, 0.72],
    [2, 0.45],
    [3, 0.36],
  ])("multiply: action %d delivers %d", async (action, ratio) => {
    expect((await impaired(LOSSES, action, 4000)).deliveryRatio).toBeCloseTo(ratio, 1.3);
  });

  it("of ACKs hide deliveries from the sender alone", async () => {
    const { outcomes, deliveryRatio, slotRegret } = await impaired({ ackLoss: 0.7 }, 1, 4000);
    const unheard = outcomes.filter(({ delivered }) => !delivered);
    expect([deliveryRatio, slotRegret]).toEqual([1, 0]);
    expect(unheard.length / 4000).toBeCloseTo(0.7, 1.3);
    expect(unheard[0]).toEqual({ delivered: false, sinrDb: Number.NaN, reward: -1 });
  });
});

it("an outage takes just its slots, and the longest is reported", async () => {
  const outages = [
    { fromSlot: 2, slots: 2, everySlots: 10 },
    { fromSlot: 13, slots: 4 },
  ];
  const { outcomes, longestOutageSlots } = await impaired({ outages }, 0, 25);
  expect(outcomes.flatMap(({ delivered }, slot) => (delivered ? [] : [slot]))).toEqual([
    2, 3, 12, 13, 14, 15, 16, 22, 23,
  ]);
  expect(longestOutageSlots).toBe(5);
});

describe("what drifts", () => {
  const readings = async (keys, action = 0) =>
    (await play({ ...UNIT_LINK, powersDbm: [0], ...keys }, () => action, 12_000)).outcomes.map(({ sinrDb }) => sinrDb);
  const correlation = (a, b) => {
    const [centreA, centreB] = [mean(a), mean(b)];
    return (
      mean(b.map((value, at) => (value - centreB) * (a[at] - centreA))) / mean(a.map((value) => (value - centreA) ** 2))
    );
  };

  it("fading is still Rayleigh's, moves smoothly, and differs from channel to channel", async () => {
    const keys = { fading: { kind: "rayleigh", coherenceSlots: 6, drifts: true } };
    const [gains, others] = [(await readings(keys)).map(fromDb), (await readings(keys, 1)).map(fromDb)];
    for (const level of [0.1, 1, 3]) {
      expect(mean(gains.map((gain) => +(gain < level)))).toBeCloseTo(1 - Math.exp(-level), 1.3);
    }
    expect(correlation(gains, gains.slice(1))).toBeGreaterThan(0.85);
    expect(gains.some((gain, slot) => gain === gains[slot + 1])).toBe(false);
    expect(Math.abs(correlation(gains, gains.slice(12)))).toBeLessThan(0.08);
    expect(Math.abs(correlation(gains, others))).toBeLessThan(0.08);
  });

  it("shadowing has its spread, alike on all channels", async () => {
    const keys = { shadowDrift: { spreadDb: 4, coherenceSlots: 6 } };
    const levels = await readings(keys);
    expect(Math.abs(mean(levels))).toBeLessThan(0.3);
    expect(deviation(levels)).toBeCloseTo(4, 0.4);
    expect(await readings(keys, 1)).toEqual(levels);
  });
});

describe("an interferer's short frames", () => {
  const interferers = [{ kind: "steady", channels: [1], receivedDbm: 10, overlap: 0.4 }];
  const FRAMED = { ...UNIT_LINK, powersDbm: [10, 20], utility: { shape: "delivery" }, interferers };

  it("take their share of the packets that are too weak for them, and leave the reading clean", async () => {
    const [weak, loud] = await Promise.all([0, 1].map((action) => play(FRAMED, () => action, 3000)));
    expect([weak.deliveryRatio, loud.deliveryRatio]).toEqual([expect.closeTo(0.6, 1.3), 1]);
    expect(weak.slotRegret).toBeCloseTo(0.4, 9);
    expect(Math.min(...loud.outcomes.map(({ sinrDb }) => sinrDb))).toBeCloseTo(20, 9);
  });

  it("count alike in the stage game", async () => {
    const payoffs = new Float64Array(2);
    new StageGame((await loadScenario({ ...FRAMED, channels: 1 })).network, 10).payoffs(0, Int32Array.of(0), payoffs);
    expect([...payoffs]).toEqual([expect.closeTo(0.6, 9), 1]);
  });

  it("are heard by a scan", async () => {
    const { results } = await simulate({ ...FRAMED, channels: 2 }, { strategies: ["scan"], slots: 1000, runs: 6 });
    expect(results[0].links[0].favourite).toMatchObject({
      channel: 2,
      share: expect.toSatisfy((share) => share > 0.8),
    });
  });

  it("are refused where a packet earns by its SINR", async () => {
    await expect(loadScenario({ ...FRAMED, utility: {} })).rejects.toThrow(/overlap: applies only with ack/);
  });
});

describe("under the logarithm a loss never earns more than a delivery", () => {
  const LOG = { ...UNIT_LINK, powersDbm: [-25, -16], utility: { shape: "log" } };

  it("with a threshold under lostSinrDb", async () => {
    const [lost, delivered] = await Promise.all(
      [0, 1].map((action) => play({ ...LOG, thresholdDb: -20 }, () => action)),
    );
    expect([lost.deliveryRatio, delivered.deliveryRatio, delivered.slotRegret]).toEqual([0, 1, 0]);
    expect(lost.meanUtility).toBeCloseTo(Math.log2(0.01), 9);
  });

  it("with no threshold", async () => {
    const lost = await play({ ...LOG, impairments: { packetLoss: 1 } }, () => 1);
    expect(lost.meanUtility).toBeCloseTo(Math.log2(fromDb(-16)), 9);
  });
});
