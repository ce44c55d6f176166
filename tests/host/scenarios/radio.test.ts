import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { builtInScenarios, loadScenario } from "../../../host/scenarios/file.js";
import { builtInProfiles } from "../../../host/scenarios/profile.js";
import { simulate } from "../../../host/scenarios/simulate.js";
import { ROOT } from "../../support/cli.js";
import { scenarioFiles } from "../../support/scenarios.js";

const { load, refusal, save } = scenarioFiles();

describe("a radio alone", () => {
  it.each(builtInProfiles())("%s is a whole scenario, whose near link works", async (radio) => {
    const warn = (message) => expect.fail(message);
    const { results } = await simulate({ radio }, { strategies: ["fixed"], slots: 100, runs: 1, warn });
    expect(results[0].links.map(({ name }) => name)).toEqual(["near", "middle", "far"]);
    expect(results[0].links[0].deliveryRatio).toBeGreaterThan(0.8);
  });

  it("gives the chip's facts", async () => {
    const { network } = await loadScenario({ radio: "lora-eu868" });
    expect(network).toMatchObject({ noiseDbm: -117, feedback: "sinr", utility: { shape: "delivery" } });
    expect(network.channelIds[0]).toBe(867.1);
    expect(network.links[0].rates.at(-1)).toMatchObject({ name: "SF7", airtime: expect.closeTo(56.6, 1) });
    expect(network.links[0].impairments.readingCeilingDb).toBe(10);
    expect((await loadScenario({ radio: "nrf24l01" })).network).toMatchObject({
      feedback: "ack",
      hasSingleRadios: true,
    });
  });
});

describe("a scenario's own keys", () => {
  it("take precedence, within a section too", async () => {
    const { network, warnings } = await load(`radio: lora-eu868
channels: 3
powersDbm: [14]
receiver: single
aloha: false
impairments: { ackLoss: 0.1 }
propagation: { model: geometry, shadowingDb: 1 }
links: 2`);
    const all = (await loadScenario({ radio: "lora-eu868" })).network.links[0];
    expect(warnings).toEqual([]);
    expect(network).toMatchObject({ channelIds: [1, 2, 3], aloha: undefined, hasSingleRadios: true });
    expect(network.links[1]).toMatchObject({
      supplyMw: [all.supplyMw.at(-1)],
      impairments: { ackLoss: 0.1, readingCeilingDb: 10 },
    });
  });

  it("set the price by the saving, and the airtime by the payload", async () => {
    const [plain, thrifty, long] = await Promise.all(
      [{}, { saving: 1 }, { payloadBytes: 50 }].map(
        async (keys) => (await loadScenario({ radio: "lora-eu868", ...keys })).network,
      ),
    );
    expect(thrifty.utility.pricePerMw).toBeGreaterThan(2 * plain.utility.pricePerMw);
    expect(long.links[0].rates[0].airtime).toBeGreaterThan(1.5 * plain.links[0].rates[0].airtime);
  });

  it("find a profile beside the scenario", async () => {
    save("mine.yaml", readFileSync(join(ROOT, "profiles/lora-eu868.yaml"), "utf8").replace("-117", "-110"));
    expect((await load("radio: mine.yaml")).network.noiseDbm).toBe(-110);
  });
});

it("a gateway hears each node alike, whichever packet it is receiving", async () => {
  const model = (await loadScenario("lora-gateway")).network.createModel({ seed: 1, slots: 1 });
  expect(model.gainLinear(3, 7, 2)).toBe(model.gainLinear(3, 3, 2));
  expect(model.gainLinear(3, 7, 2)).not.toBe(model.gainLinear(7, 7, 2));
});

it("the built-in scenarios have one name each, and come in sets", () => {
  expect(new Set(builtInScenarios()).size).toBe(builtInScenarios().length);
  expect(builtInScenarios("ideal")).toHaveLength(25);
  expect(builtInScenarios("lora")).toContain("lora-edge");
});

describe("mistakes", () => {
  const PLAIN = "channels: 2\nlinks: 1\npowersDbm: [0, 10]\n";
  it.each([
    ["radio: lora-eu686", 'line 1: radio: there is no built-in radio or file "lora-eu686". Did you mean "lora-eu868"'],
    ["radio: lora-eu868\npayloadBytes: 999", "line 2: payloadBytes: lora-eu868 carries a payload of 1 to 255"],
    ["radio: lora-eu868\nsaving: 50", "line 2: saving: expected a number from 0 to 1"],
    ["radio: lora-eu868\npowersDbm: [14, 13]", "line 2: powersDbm[1]: the supply is known at"],
    ["radio: lora-eu868\nlinks: [{ powersDbm: [13] }]", "line 2: links[0].powersDbm[0]: the supply is known at"],
    ["radio: lora-eu868\nutility: { shape: log }", "expected delivery, as there are rates"],
    ["radio: lora-eu868\naloha: { slotMs: 100 }", "aloha.slotMs: expected a slot that holds the longest packet"],
    ["radio: lora-eu868\nimpairments: { thresholdShiftDb: [1] }", "expected 6 numbers, one for each rate, not 1"],
    [`${PLAIN}saving: 1`, "line 4: saving: applies only with a radio"],
    [`${PLAIN}supplyMw: [1]`, "line 4: supplyMw: expected 2 numbers, one for each level, not 1"],
    [`${PLAIN}softnessDb: 1`, "line 4: softnessDb: applies only with"],
    [`${PLAIN}aloha: { slotMs: 9 }`, "line 4: aloha: applies only with rates"],
    [`${PLAIN}ackLoss: 0.1`, "line 4: ackLoss: is not a known key here; it belongs under impairments"],
    [`${PLAIN}impairments: { ackLoss: 70 }`, "impairments.ackLoss: expected a number from 0 to 1"],
    [`${PLAIN}impairments: { channelLoss: [0] }`, "expected 2 numbers, one for each channel, not 1"],
    [`${PLAIN}impairments: { thresholdShiftDb: 1 }`, "applies only with rates or a radio"],
    [
      `${PLAIN}impairments: { outages: [{ fromSlot: 0, slots: 5, everySlots: 5 }] }`,
      "expected more than the outage's 5",
    ],
    [
      `${PLAIN}interferers: [{ kind: roaming, receivedDbm: 0, dwellSlots: 1, meanOnSlots: 2 }]`,
      "meanOffSlots: is missing",
    ],
    [
      "radio: ble\npropagation: { model: geometry, gatewayM: [0, 0] }\nlinks: [{ rxM: [1, 1] }]",
      "cannot go with gatewayM",
    ],
  ])("%j", async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });

  it("a gateway with no links given is none", async () => {
    expect(
      (await load("radio: lora-eu868\npropagation: { model: geometry, gatewayM: [5, 5] }")).network.links,
    ).toHaveLength(3);
  });
});
