import { describe, expect, it } from "vitest";
import { IDLE } from "../../../host/radio/link-run.js";
import { loadScenario } from "../../../host/scenarios/file.js";
import { toDb } from "../../../host/support/units.js";
import { follow, scripted } from "../../support/scenarios.js";

const FLAT = {
  model: "geometry",
  areaM: [200, 200],
  lossAt1mDb: 40,
  pathLossExponent: 2,
  shadowingDb: 0,
  channelSpreadDb: 0,
};
const networkOf = async (keys) =>
  (await loadScenario({ channels: 4, links: 1, powersDbm: [0], propagation: FLAT, ...keys })).network;
const parked = scripted(() => 0);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) - mean(values) ** 2);

/** By slot: the indices of the channels that the interferer covers, as text. */
async function covered(interferer, slots, strategy = parked) {
  const network = await networkOf({ interferers: [{ receivedDbm: -70, ...interferer }] });
  return follow(network, strategy, slots, (run) =>
    [0, 1, 2, 3].filter((at) => run.air.interferers[0].powerMw[at] > 0).join(""),
  );
}

async function sinrsDb(keys, slots, others = []) {
  const outcomes = [];
  follow(await networkOf(keys), [scripted(() => 0, outcomes), ...others], slots);
  return outcomes.map(({ sinrDb }) => +sinrDb.toFixed(1));
}

describe("interferers", () => {
  const links = [{ txM: [0, 0], rxM: [10, 0] }];

  it("steady: arrives at its level, on its channels", async () => {
    expect(await covered({ kind: "steady", channels: [2, 4] }, 2)).toEqual(["13", "13"]);
    expect(await sinrsDb({ links, interferers: [{ kind: "steady", receivedDbm: -70 }] }, 1)).toEqual([10]);
  });

  it("bursts: has the stated mean burst and gap", async () => {
    const slots = await covered({ kind: "bursts", channels: [1, 2], meanOnSlots: 5, meanOffSlots: 15 }, 60_000);
    const pattern = slots.map((channels) => ({ "01": "#", "": "." })[channels]).join("");
    expect(pattern).toHaveLength(60_000);
    expect(mean(pattern.match(/#+/g).map(({ length }) => length)) / 5).toBeCloseTo(1, 1);
    expect(mean(pattern.match(/\.+/g).map(({ length }) => length)) / 15).toBeCloseTo(1, 1);
  });

  it("roaming: moves after each dwell, and only then", async () => {
    const slots = await covered({ kind: "roaming", dwellSlots: 10, widthChannels: 2 }, 500);
    expect(new Set(slots)).toEqual(new Set(["01", "12", "23"]));
    expect(slots.every((channels, slot) => (channels !== slots[slot - 1]) === (slot % 10 === 0))).toBe(true);
  });

  it("roaming in bursts: is off in its gaps, and moves through them too", async () => {
    const slots = await covered(
      { kind: "roaming", dwellSlots: 50, widthChannels: 2, meanOnSlots: 2, meanOffSlots: 6 },
      4000,
    );
    const places = (dwell) => new Set(slots.slice(50 * dwell, 50 * dwell + 50).filter(Boolean));
    expect(mean(slots.map((channels) => +(channels !== "")))).toBeCloseTo(0.25, 1);
    expect([0, 1, 2].map((dwell) => places(dwell).size)).toEqual([1, 1, 1]);
    expect(places(1)).not.toEqual(places(0));
  });

  it("chasing: goes where the links were most in the dwell before", async () => {
    const mover = scripted((slot) => (slot < 16 ? 2 : slot < 24 ? 0 : 3));
    const slots = await covered({ kind: "chasing", dwellSlots: 10 }, 40, mover);
    expect([slots[10], slots[20], slots[29], slots[30]]).toEqual(["2", "2", "2", "3"]);
  });

  it("with a position: follows the path loss, also to a receiver that moves", async () => {
    const interferers = [{ kind: "steady", txM: [110, 0], txPowerDbm: 10 }];
    const walking = [{ ...links[0], txVelocityMPerSlot: [1, 0], rxVelocityMPerSlot: [1, 0] }];
    const sinrs = await sinrsDb({ links: walking, interferers }, 91);
    expect([sinrs[0], sinrs[90]]).toEqual([10, -10]);
  });

  it("with a spread: differs from receiver to receiver by that much", async () => {
    const network = await networkOf({ links: 1000, interferers: [{ kind: "steady", receivedDbm: -70, spreadDb: 5 }] });
    const [{ couplingLinear }] = network.createInterferers({ seed: 1, slots: 1 });
    expect(deviation(couplingLinear.map(toDb)) / 5).toBeCloseTo(1, 0.8);
  });
});

describe("links", () => {
  const near = { txM: [0, 0], rxM: [10, 0] };
  const far = { txM: [110, 0], rxM: [120, 0] };

  it("interfere only on their channel, from their joining to their leaving", async () => {
    const links = [near, { ...far, joinSlot: 1, leaveSlot: 3 }];
    expect(await sinrsDb({ links }, 4, [parked])).toEqual([40, 20, 20, 40]);
    expect(await sinrsDb({ links: [near, { ...far, channels: [3, 1] }] }, 2, [scripted((slot) => slot)])).toEqual([
      40, 20,
    ]);
  });

  it("move, and turn back at the area's edge", async () => {
    const sinrs = await sinrsDb({ links: [{ ...near, rxVelocityMPerSlot: [1, 0] }] }, 381);
    expect([0, 90, 190, 290, 380].map((slot) => sinrs[slot])).toEqual([40, 20, 14, 20, 40]);
  });

  it("send in their duty cycle's share of slots, the same slots under any strategy", async () => {
    const network = await networkOf({ links: [{ dutyCycle: 0.25 }] });
    const sends = (strategy) => follow(network, strategy, 10_000, (run) => +(run.links[0].action !== IDLE));
    expect(mean(sends(parked))).toBeCloseTo(0.25, 1.5);
    expect(sends(scripted((slot) => slot % 4))).toEqual(sends(parked));
  });

  it("meet shadowing and a channel spread of the stated size, drawn anew when asked", async () => {
    const gainsDb = async (terrain, slot) => {
      const network = await networkOf({ links: 400, propagation: { ...FLAT, linkLengthM: [10, 10], ...terrain } });
      const model = network.createModel({ seed: 1, slots: 100 });
      model.advance(slot);
      return network.links.map((_, link) => toDb(model.gainLinear(link, link, 0)) + 60);
    };
    expect(deviation(await gainsDb({ shadowingDb: 6 }, 0)) / 6).toBeCloseTo(1, 0.6);
    const spread = { channelSpreadDb: 3, redrawSlots: 50 };
    expect(deviation(await gainsDb(spread, 0)) / 3).toBeCloseTo(1, 0.6);
    expect(await gainsDb(spread, 49)).toEqual(await gainsDb(spread, 0));
    expect(await gainsDb(spread, 50)).not.toEqual(await gainsDb(spread, 0));
  });

  it.each([5, 50])("draw their own and their cross gains from the stated ranges, %d of them", async (links) => {
    const propagation = { model: "randomIntervals", ownGainLinear: [2, 3], crossGainLinear: [0, 1] };
    const model = (await networkOf({ links, propagation })).createModel({ seed: 1, slots: 1 });
    const wholeParts = [0, 1, 4].map((from) =>
      [0, 1, 4].map((to) => Math.floor(model.gainLinear(from, to, 3))).join(""),
    );
    expect(wholeParts).toEqual(["200", "020", "002"]);
  });
});
