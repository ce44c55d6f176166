import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readMeasurements } from "../../../host/measurements/measurements.js";
import { summarise } from "../../../host/measurements/summary.js";
import { DATA_DIR } from "../../support/cli.js";

describe.skipIf(!DATA_DIR)("real measurements", () => {
  const k7 = {
    format: "k7",
    location: "grenoble",
    nodes: 50,
    channels: Array.from({ length: 16 }, (_, at) => 11 + at),
  };

  test.each([
    ["grenoble.k7.gz", { ...k7, rows: 108_659, links: 477, durationS: 172_138 }],
    ["grenoble-2018-04.k7.gz", { ...k7, rows: 70_754 }],
    ["grenoble-2018-05.k7.gz", { ...k7, rows: 71_492 }],
    ["meyer-heavy.txt", { format: "noise", rows: 196_608 }],
    ["hackrf_sweep.txt", { format: "hackrf_sweep", sweeps: 1, lowHz: 0, highHz: 6e9 }],
    ["rtl_power.csv", { format: "rtl_power", sweeps: 7, lowHz: 80e6, highHz: 1e9 }],
  ])("%s", async (name, expected) => {
    expect(summarise(await readMeasurements(join(DATA_DIR, name), () => {}))).toMatchObject({
      ...expected,
      skipped: [],
    });
  });
});
