import { expect, it } from "vitest";
import { loadScenario } from "../../../host/scenarios/file.js";
import { loadProfile } from "../../../host/scenarios/profile.js";
import { airbandit } from "../../support/cli.js";
import { scenarioFiles } from "../../support/scenarios.js";

const { save } = scenarioFiles();

it("lists the built-in radios", () => {
  expect(airbandit(["radios"]).stdout).toMatch(/^ble +37 +-12 0 4 8 +S8 S2 1M 2M +Bluetooth/m);
});

it("prints a profile that loads as the original does, and is not taken for a scenario", async () => {
  const copy = save("ble.yaml", airbandit(["radios", "ble"]).stdout);
  expect(await loadProfile(copy)).toEqual(await loadProfile("ble"));
  for (const radio of [copy, "ble"]) await expect(loadScenario(radio)).rejects.toThrow(/is a radio.*--radio/);
});

it("suggests a name", () => {
  expect(airbandit(["radios", "nrf24"])).toMatchObject({ status: 2, stderr: expect.stringContaining('"nrf24l01"?') });
});
