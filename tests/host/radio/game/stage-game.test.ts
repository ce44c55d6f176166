import { describe, expect, test } from "vitest";
import { ABSENT, playOf, profileAt, profileCount } from "../../../../host/radio/game/game.js";
import { assignWithoutCollisions } from "../../../../host/radio/game/no-collision.js";
import { findOptimum } from "../../../../host/radio/game/optimum.js";
import { simulate } from "../../../../host/scenarios/simulate.js";
import { gameOf, ROOM } from "./room.js";

const RATED = {
  rates: [
    { minSinrDb: -10, airtimeMs: 2 },
    { minSinrDb: 3, worth: 3 },
  ],
  softnessDb: 2,
  utility: { pricePerMw: 0.01 },
};

async function play(strategy, scenario, settings = {}) {
  return (await simulate(scenario, { strategies: [strategy], runs: 1, ...settings })).results[0];
}

describe("the stage game pays what the simulator pays a fixed profile", () => {
  const walker = { txM: [1, 1], rxM: [5, 1], rxVelocityMPerSlot: [0.01, 0] };
  test.each([
    ["steady gains", {}, false, 1e-9],
    ["no interference", { utility: { ...ROOM.utility, form: "interferenceFree" } }, false, 1e-9],
    ["Rayleigh fading and ACKs", { fading: { kind: "rayleigh" }, feedback: "ack" }, false, 0.02],
    ["rates and impairments", { ...RATED, impairments: { packetLoss: 0.2, truePowersDbm: [-10, -3] } }, false, 0.02],
    ["ALOHA", { ...RATED, aloha: { slotMs: 6, captureDb: 20 } }, false, 0.02],
    ["fading that drifts", { fading: { kind: "rayleigh", coherenceSlots: 3, drifts: true } }, false, 0.02],
    ["bursts", { interferers: [{ kind: "bursts", receivedDbm: -70, meanOnSlots: 2, meanOffSlots: 5 }] }, true, 0.02],
    ["a roaming jammer", { interferers: [{ kind: "roaming", receivedDbm: -70, dwellSlots: 50 }] }, true, 0.02],
    ["a moving receiver", { links: [walker, {}, {}] }, true, 0.02],
  ])("%s", async (_, changes, isAveraged, share) => {
    const scenario = { ...ROOM, ...changes };
    const game = await gameOf(scenario);
    const profile = Int32Array.of(1, 3, 0);
    const fixed = { name: "fixed", create: ({ central }) => ({ select: () => profile[central.link] }) };
    const { meanUtility } = await play(fixed, scenario, { runs: 3 });
    expect(Math.abs(playOf(game, profile).welfare / meanUtility - 1)).toBeLessThan(share);
    expect(game.isAveraged).toBe(isAveraged);
  });
});

describe("the optimum", () => {
  test("is what `optimum` earns", async () => {
    expect((await play("optimum", ROOM)).meanUtility).toBeCloseTo(findOptimum(await gameOf(ROOM)).welfare, 8);
  });
});

describe("no-collision", () => {
  test.each([
    [5, 3],
    [3, 5],
    [4, 4],
    [[{ channels: [1] }, { channels: [1] }, { channels: [2, 3] }], 3],
  ])("is the best of all assignments without collisions (links %j, channels %i)", async (links, channels) => {
    for (const layoutSeed of [1, 2, 3, 4]) {
      const propagation = { model: "randomIntervals", ownGainLinear: [0.01, 0.9] };
      const utility = { shape: "log", pricePerMw: 0.5 };
      const game = await gameOf({
        links,
        channels,
        layoutSeed,
        propagation,
        utility,
        powersDbm: [0, 5],
        noiseDbm: -10,
      });
      const isClear = (profile) => game.company(profile).every((company) => company.length < 2);
      const withAbsence = game.actions.map((count) => count + 1);
      const all = Array.from({ length: profileCount(withAbsence) }, (_, index) =>
        profileAt(withAbsence, index).map((action) => action + ABSENT),
      );
      const found = assignWithoutCollisions(game);
      expect(isClear(found)).toBe(true);
      const most = Math.max(...all.filter(isClear).map((profile) => playOf(game, profile).welfare));
      expect(playOf(game, found).welfare).toBeCloseTo(most, 9);
    }
  });

  test("leaves the links that get no channel silent", async () => {
    const { links } = await play("no-collision", "five-pairs", { slots: 100 });
    expect(links.filter((link) => link.meanPowerMw === 0 && link.meanUtility === 0)).toHaveLength(2);
  });
});

describe("greedy", () => {
  test("explores for a tenth of the horizon, then keeps the best action", async () => {
    const { links } = await play("greedy", "two-pairs", { slots: 10_000 });
    expect(links.map((link) => link.finalProbabilities.join(""))).toEqual(["0100", "0001"]);
    expect(links[0].favourite.share).toBeCloseTo(0.9 + 0.1 / 4, 2);
  });

  test("commits with no horizon too", async () => {
    const { links } = await play("greedy", { ...ROOM, horizonIsKnown: false });
    expect(Math.max(...links[0].finalProbabilities)).toBe(1);
  });
});
