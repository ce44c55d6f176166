import { describe, expect, it } from "vitest";
import { loadScenario } from "../../../host/scenarios/file.js";
import { scenarioFiles } from "../../support/scenarios.js";

const { load, refusal } = scenarioFiles();
const BASE = "channels: 3\nlinks: 2\npowersDbm: [0, 5]\n";
const LISTED = "channels: 3\npowersDbm: [0]\nlinks:\n  - name: first\n";

describe("a mistake names the file, the line, the key and what was expected", () => {
  it.each([
    [`${BASE}slot: 5`, 'line 4: slot: is not a known key. Did you mean "slots"?'],
    [`${BASE}feedback: snir`, 'line 4: feedback: expected sinr or ack or reward, not "snir". Did you mean "sinr"?'],
    [`${BASE}pricePerMw: 1`, "line 4: pricePerMw: is not a known key here; it belongs under utility"],
    [
      `${BASE}noiseDbm: -95,5`,
      'line 4: noiseDbm: expected a number from -200 to 100, not "-95,5". Write a number with a',
    ],
    [
      `${BASE}noiseDbm: -95 dBm`,
      'line 4: noiseDbm: expected a number from -200 to 100, not "-95 dBm". Write the number',
    ],
    [`${BASE}utility: { pricePerMw: 0,08 }`, "line 4: utility.8: is not a known key. If this is the end of a number"],
    [`${BASE}noiseDbm: .nan`, "line 4: noiseDbm: expected a number from -200 to 100, not NaN"],
    [`${BASE}slots: 3e9`, "line 4: slots: expected a whole number from 1 to 2000000000"],
    [`${BASE}propagation:\n  modle: trace`, "line 4: propagation.model: is missing; expected geometry or"],
    [`${BASE}propagation:\n  model: geometry\n  file: a`, "line 6: propagation.file: applies only with model: trace"],
    [
      `${BASE}propagation: { model: geometry, linkLengthM: [9, 2] }`,
      "line 4: propagation.linkLengthM: expected [low, high]",
    ],
    [
      `${BASE}propagation:\n  model: trace\n  file: gone.k7`,
      "line 6: propagation.file: cannot read gone.k7: no such file",
    ],
    [
      `${BASE}strategies:\n  - uniform\n  - adaptiv`,
      'line 6: strategies[1]: there is no strategy "adaptiv". Did you mean',
    ],
    [`${BASE}utility:\n  noiseStd: 1`, "line 5: utility.noiseStd: applies only with feedback: reward"],
    [
      `${BASE}interferers:\n  - kind: steady`,
      "line 5: interferers[0].receivedDbm: is missing; expected a level in dBm",
    ],
    [`${BASE}interferers:\n  - { kind: steady, txM: [0, 0] }`, "line 5: interferers[0].txPowerDbm: is missing"],
    [`${LISTED}  - dutyCycle: 2`, "line 5: links[1].dutyCycle: expected a number above 0 and up to 1, not 2"],
    [`${LISTED}    strategy: bewass`, 'line 5: links[0].strategy: there is no strategy "bewass"'],
    [
      `${LISTED}    channels:\n      - 1\n      - 4`,
      "line 7: links[0].channels[1]: expected one of the channels 1, 2, 3",
    ],
    [`${LISTED}    source: 3`, "line 5: links[0].source: applies only with propagation model trace, not geometry"],
    [`${LISTED}    txM: [0, 0]\npropagation: { model: randomIntervals }`, "line 5: links[0].txM: applies only with"],
    [`${LISTED}    joinSlot: 5\n    leaveSlot: 5`, "line 6: links[0].leaveSlot: expected a slot after joinSlot"],
    [
      "links: 2\npowersDbm: [0]\nchannels:\n  - 1\n  - { id: 2, centreMhz: 4 }",
      "line 5: channels[1].centreMhz: is not a",
    ],
    ["links: 2\npowersDbm: [0]", "line 1: channels: is missing; expected a count or a list"],
    [`${BASE}options:\n  channelShare: 0.1`, "line 5: options.channelShare: cannot set channelShare to 0.1"],
    [`${LISTED}    options: { bertsPeriodSlots: 3 }`, "line 5: links[0].options.bertsPeriodSlots: cannot set"],
    [
      `slots:\u00A05\n${BASE}`,
      "line 1: this is not valid YAML: Implicit keys need to be on a single line; the line has a no-break",
    ],
    [
      `${LISTED}    rxM: [70, 0]\n    rxVelocityMPerSlot: [1, 0]`,
      "line 5: links[0].rxM: expected a radio that moves to",
    ],
    [`${BASE}links: 3`, "line 4: links: is already set on line 2"],
    [
      `${BASE}version: 2\nnovelty: 1`,
      "line 4: version: this scenario is of version 2, and this airbandit reads up to 1",
    ],
    [`${BASE}utility:\n\tcapBits: 3`, "line 5: this is not valid YAML: Tabs are not allowed"],
    [`${BASE}---\n${BASE}`, "line 4: a second document starts here"],
    [`${BASE}options: *gone`, "line 4: expected an anchor &gone"],
    [`${BASE}interferers: &loop [*loop]`, "line 4: expected an anchor &loop that ends before"],
    ["# nothing yet\n", "line 1: expected a scenario's keys"],
  ])("%j", async (text, message) => {
    expect(await refusal(text)).toContain(`net.yaml, ${message}`);
  });

  it("in JSON too", async () => {
    const text = '{\n\t"channels": 3,\n\t"links": 2,\n\t"powersDbm": [0]\n}';
    expect((await load(text, "net.json")).network.links).toHaveLength(2);
    expect(await refusal(text.replace("2,", "2"), "net.json")).toMatch(/^net.json, line [34]: this is not valid JSON/);
    expect(await refusal(text.replace("links", "link"), "net.json")).toContain(
      "net.json, line 3: link: is not a known key",
    );
  });

  it("lists several, by line", async () => {
    const lines = (await refusal(`slot: 1\n${BASE}feedback: 3`)).split("\n");
    expect(lines.map((line) => line.split(":")[0])).toEqual(["net.yaml, line 1", "net.yaml, line 5"]);
  });

  it("names the key alone in an object", async () => {
    await expect(loadScenario({ channels: 2, links: [{ count: 0 }] })).rejects.toThrow(
      "scenario: links[0].count: expected",
    );
  });

  it("warns of a key that another switches off", async () => {
    const { warnings } = await load(`${BASE}fading:\n  kind: rayleigh\n  kFactorDb: 3`);
    expect(warnings).toEqual([expect.stringContaining("line 6: fading.kFactorDb: has no effect with kind: rayleigh")]);
  });
});

describe("limits", () => {
  const laughs = Array.from({ length: 9 }, (_, at) => `a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]`);
  it.each([
    ["size", `${BASE}#${"x".repeat(4 << 20)}`, "more than 4,194,304 bytes"],
    ["nesting", `x: ${"[".repeat(100_000)}`, "more than 32 levels of nesting"],
    ["values", `x: [${"1,".repeat(300_001)}]`, "more than 300,000 values"],
    ["aliases", `a: &a 1\nx: [${"*a,".repeat(10_001)}]`, "more than 10,000 aliases"],
    ["what aliases stand for", ["a0: &a0 [1]", ...laughs].join("\n"), "more than 300,000 values, aliases expanded"],
    [
      "links",
      "channels: 1\npowersDbm: [0]\nlinks: [{ count: 2000 }, {}]",
      "2001 links are more than the limit of 2000",
    ],
    ["actions", "channels: 820\nlinks: 1\npowersDbm: [0, 1, 2, 3, 4]", "4100 actions; a link has at most 4096"],
    ["memory", "channels: 64\nlinks: 2000\npowersDbm: [0, 1, 2, 3]", "and the limit is 1024 MiB"],
  ])("on %s", async (_name, text, message) => {
    expect(await refusal(text)).toContain(message);
  });

  it("leave room for an alias on each of 500 links", async () => {
    const { network } = await load(`${LISTED}  - &sensor { dutyCycle: 0.1 }\n${"  - <<: *sensor\n".repeat(498)}`);
    expect(network.links).toHaveLength(500);
    expect(network.links[499].dutyCycle).toBe(0.1);
  });
});
