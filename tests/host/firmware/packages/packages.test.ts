import { describe, expect, test } from "vitest";
import { PACKAGES } from "../../../../host/firmware/packages/index.js";
import { builtInProfiles, loadProfile } from "../../../../host/scenarios/profile.js";
import { planRadio } from "../../../../host/scenarios/profile-plan.js";
import { packageVersion } from "../../../../host/support/files.js";

function pack(kind, { prefix = "airbandit", ...core }) {
  const files = Object.fromEntries([".h", ".c", "_runtime.h", ".wasm", "_wasm.h"].map((end) => [prefix + end, ""]));
  return PACKAGES[kind]({ prefix, link: true, receiverOnly: false, ...core }, files);
}

const plan = async (name, settings = {}) => planRadio(await loadProfile(name), settings);

test.each(Object.keys(PACKAGES))("%s takes the prefix everywhere, and leaves no blank unfilled", async (kind) => {
  const files = pack(kind, { prefix: "uplink", radio: await plan("lora-eu868") });
  const all = Object.entries(files).flat().join("\n").replaceAll("The airbandit authors", "");
  expect(all).not.toMatch(/airbandit|@[A-Z_]+@|undefined|\.wasm/i);
  expect(all).toContain(packageVersion());
});

describe("the Arduino library", () => {
  test("has both manifests, and sketches for a chip that suits the radio", async () => {
    const libraries = await Promise.all(
      builtInProfiles().map(async (name) => pack("arduino", { radio: await plan(name) })),
    );
    const chips = libraries.map((files) => /^(\w+) radio\b/m.exec(files["examples/Sender/Sender.ino"])[1]);
    expect(chips).toEqual(["SX1280", "SX1280", "SX1262", "SX1262", "nRF24"]);
    const [files] = libraries;
    const { name, version, headers } = JSON.parse(files["library.json"]);
    expect(files["library.properties"]).toMatch(
      new RegExp(`^name=${name}\nversion=${version}\n[^]*includes=${headers}\n`),
    );
    expect(Object.keys(files)).toContain(`src/${headers}`);
  });

  test("for a receiver alone holds nothing of the sender's", async () => {
    const paths = Object.keys(pack("arduino", { radio: await plan("nrf24l01"), receiverOnly: true }));
    expect(paths.filter((path) => /Sender|Receiver/.test(path))).toEqual([
      "examples/Receiver/Receiver.ino",
      "src/AirbanditReceiver.cpp",
    ]);
  });

  test("refuses what it cannot drive", async () => {
    const radio = await plan("lora-eu868");
    const refusals = [
      [{}, /needs a radio, such as --radio/],
      [{ radio, link: false }, /--no-link/],
      [{ radio: await plan("lora-eu868", { payloadBytes: 7 }) }, /payload of 8 to 255 bytes, not 7/],
      [{ radio: await plan("tests/host/scenarios/version-1/profile.yaml") }, /one modulation/],
      [{ radio: { ...radio, rates: radio.rates.toReversed() } }, /as quick as the one before/],
      [{ radio: { ...radio, powersDbm: [2.5] } }, /whole dBm.*2\.5/],
    ];
    for (const [core, message] of refusals) expect(() => pack("arduino", core)).toThrow(message);
  });
});
