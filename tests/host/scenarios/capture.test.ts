import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadScenario } from "../../../host/scenarios/file.js";
import { simulate } from "../../../host/scenarios/simulate.js";
import { toDb } from "../../../host/support/units.js";
import { DATA_DIR } from "../../support/cli.js";
import { follow, scenarioFiles, scripted } from "../../support/scenarios.js";

const { folder, save, refusal } = scenarioFiles();
const sweepRow = (levels) => `2024-01-01, 10:00:00, 100000000, 104000000, 1000000, 8, ${levels.join(", ")}\n`;
save("sweeps.csv", sweepRow([-30, -30, -20, -10]) + sweepRow([-15, -15, -30, -30]));
save("noise.txt", "-105\n-90\n-80\n-100\n");
const channels = [
  { id: 1, centerMhz: 101, widthMhz: 2 },
  { id: 2, centerMhz: 103, widthMhz: 2 },
];

/** By slot and channel: all that a lone receiver hears, in dBm. */
async function heardDbm(capture, slots) {
  const interferers = [{ kind: "capture", ...capture }];
  const { network } = await loadScenario(
    { channels, links: 1, powersDbm: [0], noiseDbm: -100, interferers },
    { folder },
  );
  let senseMw = () => 0;
  const listener = scripted((_slot, context) => {
    senseMw = context.senseMw;
    return 0;
  });
  return follow(network, listener, slots, () => [0, 1].map((channel) => +toDb(senseMw(channel)).toFixed(1)));
}

describe("sweeps", () => {
  it("are averaged in linear power, pinned to the noise floor, and spread over the run", async () => {
    const [first, second] = [
      [-100, -82.6],
      [-85, -100],
    ];
    expect(await heardDbm({ file: "sweeps.csv" }, 4)).toEqual([first, first, second, second]);
  });

  it("take an offset and a pace, and start again", async () => {
    const [first, second] = [
      [-90, -72.6],
      [-75, -90],
    ];
    expect(await heardDbm({ file: "sweeps.csv", offsetDb: -60, slotsPerReading: 1 }, 3)).toEqual([
      first,
      second,
      first,
    ]);
  });

  it("cover only the channels named", async () => {
    expect(await heardDbm({ file: "sweeps.csv", offsetDb: -60, channels: [2] }, 1)).toEqual([[-100, -72.6]]);
  });

  it("need each channel's band, inside the capture", async () => {
    const text = (list) =>
      `links: 1\npowersDbm: [0]\ninterferers: [{ kind: capture, file: sweeps.csv }]\nchannels: ${list}`;
    expect(await refusal(text("2"))).toContain("line 4: channels: expected { id: 1, centerMhz");
    expect(await refusal(text("[{ id: 1, centerMhz: 200, widthMhz: 2 }]"))).toContain(
      "line 4: channels[0]: the band 199 to 201 MHz is outside sweeps.csv",
    );
  });
});

describe("a noise trace", () => {
  it("holds the floor already, and starts elsewhere on each channel", async () => {
    expect(await heardDbm({ file: "noise.txt" }, 3)).toEqual([
      [-100, -80],
      [-90, -100],
      [-80, -100],
    ]);
  });

  it("can be pinned, slowed and put in step", async () => {
    const heard = await heardDbm({ file: "noise.txt", offsetDb: "pinned", slotsPerReading: 2, inStep: true }, 3);
    expect(heard).toEqual([
      [-100, -100],
      [-100, -100],
      [-85, -85],
    ]);
  });
});

describe.skipIf(!DATA_DIR)("real captures", () => {
  const bands = (centresMhz) => centresMhz.map((centerMhz, id) => ({ id, centerMhz, widthMhz: 2 }));
  it.each([
    ["rtl_power.csv", { channels: bands([90, 100, 434, 868, 940]) }, {}],
    ["hackrf_sweep.txt", { channels: bands([98, 740, 2412, 2437, 3300]) }, {}],
    ["meyer-heavy.txt", { channels: 4 }, { channels: [1, 2, 3] }],
  ])("%s cost a blind radio more than a learner", async (file, keys, capture) => {
    const quiet = { ...keys, links: 1, powersDbm: [-15], slots: 2000, strategies: ["adaptive", "uniform"] };
    const noisy = { ...quiet, interferers: [{ kind: "capture", file: join(DATA_DIR, file), ...capture }] };
    const [[, unharmed], [learner, blind]] = [(await simulate(quiet)).results, (await simulate(noisy)).results];
    expect(blind.meanUtility).toBeLessThan(0.95 * unharmed.meanUtility);
    expect(learner.meanUtility).toBeGreaterThan(1.05 * blind.meanUtility);
  });
});
