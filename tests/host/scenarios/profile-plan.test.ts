import { describe, expect, test } from "vitest";
import { builtInProfiles, loadProfile } from "../../../host/scenarios/profile.js";
import { nodeSettings, planRadio } from "../../../host/scenarios/profile-plan.js";

const SAVINGS = [0, 0.25, 0.5, 0.75, 1];

test.each([
  // RadioLib's getTimeOnAir
  ["lora-eu868", 20, [1318.912, 741.376, 370.688, 185.344, 102.912, 56.576]],
  // Bluetooth's longest packets, whose 4-byte MIC is here taken off
  ["ble", 251, [17.04 - 0.256, 4.542 - 0.064, 2.12 - 0.032, 1.064 - 0.016]],
  ["ieee802154", 127, [4.256]],
  ["nrf24l01", 32, [1.316, 0.329, 0.1645]],
])("%s sends %i bytes in the known times", async (name, payloadBytes, expected) => {
  const { rates } = planRadio(await loadProfile(name), { payloadBytes });
  expect(rates.map(({ airtimeMs }) => airtimeMs)).toEqual(expected.map((ms) => expect.closeTo(ms, 6)));
});

test("a rate that cannot carry the payload is left out, and none outlasts US915's 400 ms", async () => {
  const profile = await loadProfile("lora-us915");
  const slowest = [24, 25, 66, 138, 255].map((payloadBytes) => planRadio(profile, { payloadBytes }).rates[0]);
  expect(slowest.map(({ name }) => name)).toEqual(["SF10", "SF9", "SF9", "SF8", "SF7"]);
  expect(Math.max(...slowest.map(({ airtimeMs }) => airtimeMs))).toBeLessThan(400);
});

test("settings out of range are refused", async () => {
  const profile = await loadProfile("nrf24l01");
  for (const saving of [-0.1, 1.1, Number.NaN]) expect(() => planRadio(profile, { saving })).toThrow(/from 0 .* to 1/);
  for (const payloadBytes of [0, 1.5, 33]) expect(() => planRadio(profile, { payloadBytes })).toThrow(/1 to 32 bytes/);
});

/** The mode of highest utility, on a link whose strongest level and first rate have this margin. */
function bestMode(profile, saving, marginDb, deliveryAt) {
  const { powersDbm, supplyMw, rates, utility } = nodeSettings(planRadio(profile, { saving }));
  const modes = powersDbm.flatMap((dbm, level) =>
    rates.map(({ minSinrDb, airtime, worth }) => {
      const delivery = deliveryAt(marginDb + dbm - powersDbm.at(-1) - minSinrDb + rates[0].minSinrDb);
      const energy = supplyMw[level] * airtime;
      return { delivery, perDelivery: energy / delivery, utility: worth * delivery - utility.pricePerMw * energy };
    }),
  );
  return modes.reduce((best, mode) => (mode.utility > best.utility ? mode : best));
}

describe.each(builtInProfiles())("the saving of %s", (name) => {
  const rayleigh = (marginDb) => Math.exp(-(10 ** (-marginDb / 10)));

  test("never gives up a link that can deliver over a third, nor pays more a delivery for saving more", async () => {
    const profile = await loadProfile(name);
    const steady = (marginDb) => 1 / (1 + Math.exp(-marginDb / profile.softnessDb));
    for (const deliveryAt of [steady, rayleigh, (marginDb) => 0.35 * steady(marginDb + 8)]) {
      for (let marginDb = 0; marginDb < 50; marginDb += 0.5) {
        const curve = SAVINGS.map((saving) => bestMode(profile, saving, marginDb, deliveryAt));
        expect(curve.at(-1).utility).toBeGreaterThan(0);
        expect(curve.every((mode, at) => at === 0 || mode.perDelivery <= curve[at - 1].perDelivery)).toBe(true);
        expect(curve[0].delivery).toBeGreaterThan(deliveryAt(marginDb) - 0.01);
      }
    }
  });

  test.each([15, 20, 25])("trades delivery for energy on a fading link with %i dB to spare", async (marginDb) => {
    const profile = await loadProfile(name);
    const [reliable, frugal] = [0, 1].map((saving) => bestMode(profile, saving, marginDb, rayleigh));
    expect(frugal.perDelivery).toBeLessThan(0.9 * reliable.perDelivery);
    expect(frugal.delivery).toBeGreaterThan(reliable.delivery - 1 / 3);
  });
});

test("802.15.4's error curve is that of O-QPSK with the standard's spreading", async () => {
  const { rates, softnessDb, payloadBytes } = await loadProfile("ieee802154");
  for (let sinrDb = -6; sinrDb <= 4; sinrDb += 0.25) {
    let [sum, choices] = [0, 16];
    for (let k = 2; k <= 16; k++) {
      choices *= (17 - k) / k;
      sum += (-1) ** k * choices * Math.exp(20 * 10 ** (sinrDb / 10) * (1 / k - 1));
    }
    const delivery = (1 - sum / 30) ** (8 * (6 + payloadBytes));
    expect(Math.abs(delivery - 1 / (1 + Math.exp((rates[0].minSinrDb - sinrDb) / softnessDb)))).toBeLessThan(0.04);
  }
});
