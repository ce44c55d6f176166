import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { builtInProfiles, loadProfile } from "../../../host/scenarios/profile.js";
import { InputError } from "../../../host/support/errors.js";
import { scratchFolder } from "../../support/cli.js";

const folder = scratchFolder();
const original = readFileSync("profiles/lora-eu868.yaml", "utf8");

function edited(from, to) {
  const text = original.replace(from, to);
  expect(text).not.toBe(original);
  writeFileSync(join(folder, "mine.yaml"), text);
  return loadProfile("mine.yaml", folder);
}

test.each([
  ["ble", 37, 2404e6, 2478e6, 4],
  ["ieee802154", 16, 2405e6, 2480e6, 1],
  ["lora-eu868", 8, 867.1e6, 868.5e6, 6],
  ["lora-us915", 64, 902.3e6, 914.9e6, 4],
  ["nrf24l01", 16, 2404e6, 2479e6, 3],
])("%s is built in", async (name, channels, firstHz, lastHz, rates) => {
  expect(builtInProfiles()).toContain(name);
  const { frequenciesHz, ...profile } = await loadProfile(name);
  expect([frequenciesHz.length, frequenciesHz[0], frequenciesHz.at(-1)]).toEqual([channels, firstHz, lastHz]);
  expect([profile.name, profile.rates.length]).toEqual([name, rates]);
});

test("an edited copy is found beside the scenario, and takes its file's name", async () => {
  expect(await edited("supplyV: 3.3", "supplyV: 1.8")).toEqual({
    ...(await loadProfile("lora-eu868")),
    name: "mine",
    supplyV: 1.8,
  });
});

test("a stored profile of version 1 opens whole", async () => {
  const profile = await loadProfile("tests/host/scenarios/version-1/profile.yaml");
  expect(profile).toMatchObject({ frequenciesHz: [433.1e6, 433.3e6], dutyCycle: 1, payloadBytes: 20, reading: false });
  expect(profile.rates).toMatchObject([{ codingRate: 5, preambleSymbols: 8 }, { maxPayloadBytes: 255 }]);
});

describe("a mistake is refused with its line and cause", () => {
  test.each([
    ["version: 1", "version: 2", /line 2: version: this profile is of version 2.*upgrade/],
    ["supplyV:", "suplyV:", /line 9: suplyV: is not a known key. Did you mean "supplyV"/],
    ["supplyV: 3.3", "supplyV: 3.3 V", /line 9: supplyV: .*the number alone/],
    ["867.1,", "867100000,", /line 6: frequenciesMhz\[0\]: expected a number from 1 to 4294/],
    ["867.3,", "867.1,", /frequenciesMhz\[1\]: is 867.1, after 867.1; list each frequency once/],
    [/\[867.*\]/, "{ first: 4290, step: 1, count: 9 }", /ends at 4298/],
    [/\[867.*\]/, "{ first: 863, step: 0.01, count: 200 }", /200 channels, 4 levels and 6 rates are more than/],
    ["dbm: 6,", "dbm: 1,", /line 12: levels\[1\].dbm: is 1, after 2/],
    ["-17.5", "-21", /line 19: rates\[1\].minSinrDb: .*most robust/],
    ["SF11", "SF12", /line 19: rates\[1\].name: another rate/],
    ["spreadingFactor: 12", "bitRateKbps: 1", /applies only with kind: fsk or oqpsk/],
    ["payloadBytes: 20", "payloadBytes: 256", /no rate carries more than 255/],
    ["[300, 3000]", "[3000, 300]", /shorter length first/],
    [/reading: .*/, "reading: true", /reading: expected false or a mapping/],
    [/[\s\S]*/, "", /expected a radio profile's keys.*not an empty file/],
  ])("%s as %s", async (from, to, message) => {
    const loading = edited(from, to);
    await expect(loading).rejects.toThrow(message);
    await expect(loading).rejects.toBeInstanceOf(InputError);
  });

  test("an unknown name gets the nearest", async () => {
    await expect(loadProfile("lora-eu686")).rejects.toThrow(/Did you mean "lora-eu868"/);
    await expect(loadProfile("absent.yaml", folder)).rejects.toThrow(/absent.yaml: no such file/);
  });
});
