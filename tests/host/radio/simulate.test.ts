import { describe, expect, it } from "vitest";
import { InputError, simulate } from "../../../host/index.js";
import { scripted } from "../../support/scenarios.js";

const SHORT = { slots: 300, runs: 2, strategies: ["adaptive", "uniform"] };

describe("simulate", () => {
  it("gives one result for one seed, whatever ran before it or beside it", async () => {
    const first = await simulate("office", SHORT);
    const reordered = await simulate("office", { ...SHORT, strategies: ["bewas", "uniform", "adaptive"] });
    expect(await simulate("office", SHORT)).toEqual(first);
    expect([reordered.results[2], reordered.results[1]]).toEqual(first.results);
    expect((await simulate("office", { ...SHORT, seed: 3 })).results[0].meanUtility).not.toBe(
      first.results[0].meanUtility,
    );
  });

  it("puts compared strategies through the same fading and interferers", async () => {
    const interferers = [{ kind: "bursts", receivedDbm: -80, meanOnSlots: 3, meanOffSlots: 3 }];
    const scenario = { channels: 2, links: 1, powersDbm: [0], fading: { kind: "rayleigh" }, interferers };
    const [staying, hopping] = [[], []];
    await simulate(scenario, {
      slots: 100,
      runs: 1,
      strategies: [scripted(() => 0, staying), scripted((slot) => slot % 2, hopping)],
    });
    expect(hopping.map(({ sinrDb }, slot) => sinrDb === staying[slot].sinrDb)).toEqual(
      staying.map((_, slot) => slot % 2 === 0),
    );
  });

  it("settles the paper's two pairs on (C1, P2) and (C2, P2)", async () => {
    const { results } = await simulate("two-pairs", { runs: 1, strategies: ["adaptive", "bewas"] });
    for (const { links } of results) {
      expect(links.map(({ favourite }) => [favourite.channel, favourite.powerDbm])).toEqual([
        [1, 6.9897],
        [2, 6.9897],
      ]);
    }
  });

  it("lets each link have its own strategy, channels and powers", async () => {
    const links = [{ strategy: "scripted", channels: [3], powersDbm: [7] }, { channels: [1, 2] }];
    const { results } = await simulate(
      { channels: 3, powersDbm: [0, 3], links },
      { ...SHORT, strategies: ["bewas", scripted(() => 0)] },
    );
    expect(results[0].links[0]).toMatchObject({
      strategy: "scripted",
      favourite: { channel: 3, powerDbm: 7, share: 1 },
    });
    expect(results[0].links[1]).toMatchObject({ strategy: "bewas", finalProbabilities: { length: 4 } });
  });

  it("keeps every figure finite for a link with no gain, and for one that never joins", async () => {
    const scenario = {
      channels: 2,
      powersDbm: [0],
      links: [{}, { joinSlot: 999 }],
      utility: { shape: "log" },
      fading: { kind: "rayleigh" },
    };
    const { results } = await simulate(scenario, { ...SHORT, channelModel: () => ({ gainLinear: () => 0 }) });
    const butEnergy = (key, value) => (key === "energyPerDeliveryUj" ? undefined : value);
    expect(results[0].links[1].energyPerDeliveryUj).toBeNull();
    expect(JSON.stringify(results, butEnergy)).not.toContain("null");
  });

  it.each([
    [{ strategies: [scripted(() => 24)] }, /chose 24 for link "link 1", whose actions are 0 to 23/],
    [{ channelModel: () => ({ gainLinear: () => -60 }) }, /is -60; a gain is a finite ratio of 0 or more, not dB/],
    [{ channelModel: () => ({ gainLinear: () => 1, deliveryRatio: () => 90 }) }, /deliveryRatio\(0, 0\) is 90/],
    [{ channelModel: () => ({ gainLinear: () => 1, jitter: () => 2 }) }, /jitter\(.*\) is 2/],
    [{ channelModel: () => ({}) }, /needs a function gainLinear/],
    [{ strategies: [{ name: "mine" }] }, /an object with a name and a function create/],
    [{ strategies: [] }, /a list of at least one/],
    [{ strategies: "adaptive" }, /a list of at least one/],
    [{ slots: 0.5 }, /slots must be a whole number/],
  ])("refuses bad settings (%#)", async (settings, message) => {
    const error = await simulate("office", { ...SHORT, ...settings }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
