import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { simulate } from "../../../host/scenarios/simulate.js";
import { airbandit, DATA_DIR } from "../../support/cli.js";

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

it.skipIf(!DATA_DIR)("the Grenoble trace alone has adaptive well ahead of uniform", () => {
  const flags = ["--strategy", "adaptive,uniform", "--slots", "4000", "--runs", "2", "--json"];
  const { results } = JSON.parse(airbandit(["simulate", "--trace", join(DATA_DIR, "grenoble.k7.gz"), ...flags]).stdout);
  expect(results[0].meanUtility).toBeGreaterThan(1.1 * results[1].meanUtility);
  expect(results[0].slotRegret).toBeLessThan(0.6 * results[1].slotRegret);
});
