import { describe, expect, test } from "vitest";
import { investigate } from "../../../../host/lab/report/findings.js";
import { Recorder } from "../../../../host/lab/report/recorder.js";
import { simulationPage } from "../../../../host/lab/report/simulation-page.js";
import { curveSettings, traceCurve } from "../../../../host/lab/report/trade-off.js";
import { loadScenario } from "../../../../host/scenarios/file.js";
import { simulate } from "../../../../host/scenarios/simulate.js";
import { mean, sumOf } from "../../../../host/support/statistics.js";

const SETTINGS = { strategies: ["adaptive", "minstrel"], slots: 200, runs: 1 };

async function reportOf(scenario) {
  const [loaded, recorder] = [await loadScenario(scenario), new Recorder()];
  const findings = await investigate(loaded, SETTINGS, { recorder });
  const curve = traceCurve(loaded, findings, await curveSettings(loaded), () => {});
  const { sections } = simulationPage(loaded, findings, recorder, curve, { command: "", version: "" });
  const charts = Object.fromEntries(
    sections.flatMap(({ charts = [] }) => charts).map(({ name, rows }) => [name, rows]),
  );
  return { charts, head: sections[0].table.head, results: findings.results };
}

describe("the report of a radio", async () => {
  const outages = [{ fromSlot: 50, slots: 30 }];
  const scenario = { radio: "lora-eu868", links: 1, receiver: "single", impairments: { ackLoss: 0.2, outages } };
  const { charts, head, results } = await reportOf(scenario);
  const own = (name) => charts[name].filter(({ strategy }) => strategy === "adaptive");

  test("has the columns of one", () => {
    expect(head).toEqual(expect.arrayContaining(["delivered", "mJ/delivery", "airtime ms", "apart", "longest outage"]));
  });

  test("has a point for a baseline, and for adaptive one that each saving gives", async () => {
    const [thrifty] = (await simulate({ ...scenario, saving: 1 }, SETTINGS)).results;
    const pointOf = ({ strategy, deliveryRatio, energyPerDeliveryUj }) => ({
      strategy,
      deliveryRatio,
      energyPerDeliveryMj: energyPerDeliveryUj / 1000,
    });
    expect(own("delivery-energy").map(({ saving }) => saving)).toEqual([0, 0.25, 0.5, 0.75, 1]);
    expect(charts["delivery-energy"].slice(4)).toMatchObject([pointOf(thrifty), pointOf(results[1])]);
  });

  test("has data that adds up to the results", () => {
    const [{ deliveryRatio, apartShare, meanEnergyUj }] = results;
    const share = (key) => sumOf(charts["outages-adaptive"].map((row) => row[key] * row.sent)) / SETTINGS.slots;
    expect(mean(own("delivery").map((row) => row.deliveryRatio))).toBeCloseTo(deliveryRatio, 9);
    expect(mean(own("apart").map((row) => row.apartShare))).toBeCloseTo(apartShare, 9);
    expect(mean(own("energy").map((row) => row.energyMj))).toBeCloseTo(meanEnergyUj / 1000, 6);
    expect(share("apartShare")).toBeCloseTo(apartShare, 9);
    expect(share("lostShare")).toBeCloseTo(1 - deliveryRatio - apartShare, 9);
  });

  test.each(["channel", "powerDbm", "rate"])("has chances by %s that sum to 1", (column) => {
    const last = charts["mixed-strategies-minstrel"].filter(
      (row) => row.slot === SETTINGS.slots && row[column] !== null,
    );
    expect(sumOf(last.map(({ probability }) => probability))).toBeCloseTo(1, 6);
  });
});

test("the report of an ideal radio says nothing of energy or outages", async () => {
  const { charts, head } = await reportOf("two-pairs");
  expect(head.slice(4)).toEqual(["slot regret", "external", "internal", "power mW"]);
  expect(Object.keys(charts).join()).not.toMatch(/energy|outages|delivery/);
});
