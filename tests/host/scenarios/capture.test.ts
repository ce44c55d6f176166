import { describe, expect, it } from "vitest";
import { loadScenario } from "../../../host/scenarios/file.js";
import { Random } from "../../../host/support/random.js";
import { toDb } from "../../../host/support/units.js";
import { follow, scenarioFiles, scripted } from "../../support/scenarios.js";

const { folder, save, refusal } = scenarioFiles();
const sweepRow = (levels) => `2024-01-01, 10:00:00, 100000000, 105000000, 1000000, 20, ${levels.join(", ")}, -30\n`;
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

  it("of pure noise leave the band empty", async () => {
    const random = new Random(3);
    const noise = () => (toDb((random.normal() ** 2 + random.normal() ** 2) / 2) - 70).toFixed(2);
    save("empty.csv", Array.from({ length: 1000 }, () => sweepRow(Array.from({ length: 4 }, noise))).join(""));
    expect(new Set((await heardDbm({ file: "empty.csv" }, 1000)).flat())).toEqual(new Set([-100]));
  });

  it("may be a scan whose columns the scenario names", async () => {
    save("scan.csv", "Pegel;Kanalmitte (MHz)\n-90;101\n-70;103\n");
    const columns = { frequency: 2, level: "Pegel" };
    expect(await heardDbm({ file: "scan.csv", columns, offsetDb: 0 }, 1)).toEqual([[-90, -70]]);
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
