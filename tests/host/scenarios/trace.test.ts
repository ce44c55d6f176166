import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadScenario } from "../../../host/scenarios/file.js";
import { scenarioForTrace } from "../../../host/scenarios/trace.js";
import { toDb } from "../../../host/support/units.js";
import { airbandit, DATA_DIR } from "../../support/cli.js";
import { follow, scenarioFiles, scripted } from "../../support/scenarios.js";

const { save, refusal } = scenarioFiles();
const survey = (...rows) => save("survey.csv", `source,destination,channel,rssi,pdr,time_s\n${rows.join("\n")}\n`);

async function alone(file) {
  const warnings = [];
  const loaded = await loadScenario(scenarioForTrace(file), { warn: (message) => warnings.push(message) });
  return { ...loaded, warnings, names: loaded.network.links.map(({ name }) => name) };
}

async function replayed(file, propagation, slots, look, links = [{ source: "a", destination: "b" }]) {
  const { network } = await loadScenario({
    powersDbm: [0],
    links,
    propagation: { model: "trace", file, ...propagation },
  });
  return follow(
    network,
    scripted(() => 0),
    slots,
    (run) => look(run.air.model),
  );
}
const gainDb = (model, channel, from = 0, to = 0) => Math.round(toDb(model.gainLinear(from, to, channel)));

describe("replay", () => {
  const changing = () => survey("a,b,1,-70,1,0", "a,b,2,-60,0.5,20", "a,b,1,-80,1,20", "a,b,1,,0,40");

  it("holds each measurement until the next, and the first from the start", async () => {
    const seen = await replayed(changing(), { secondsPerSlot: 10 }, 6, (model) => [gainDb(model, 0), gainDb(model, 1)]);
    expect(seen.map(([first]) => first)).toEqual([-70, -70, -80, -80, -115, -115]);
    expect(seen.map(([, second]) => second)).toEqual(Array(6).fill(-60));
  });

  it("spans the run unless told, and allows for the measuring power", async () => {
    expect(await replayed(changing(), { measuredAtDbm: 5 }, 4, (model) => gainDb(model, 0))).toEqual([
      -75, -75, -85, -85,
    ]);
  });

  it("loses packets at the measured ratio, however strong they are", async () => {
    const propagation = { model: "trace", file: survey("a,b,1,-50,0.7,0") };
    const { network } = await loadScenario({ powersDbm: [0], propagation });
    const delivered = follow(
      network,
      scripted(() => 0),
      10_000,
      (run) => run.links[0].deliveredSlots,
    );
    expect(delivered.at(-1) / 10_000).toBeCloseTo(0.7, 1.5);
  });

  it("averages the rows of one moment, and prefers a channel's own rows to pooled ones", async () => {
    const file = survey("a,b,1,-70,1,0", "a,b,1,-80,0.5,0", "a,b,1-2,-50,1,0");
    const look = (model) => [gainDb(model, 0), model.deliveryRatio(0, 0), gainDb(model, 1)];
    expect(await replayed(file, {}, 1, look)).toEqual([[-75, 0.75, -50]]);
  });

  it("takes interference from the rows between links", async () => {
    const file = survey("a,b,1,-70,1,0", "c,d,1,-70,1,0", "c,b,1,-90,1,0");
    const look = (model) => [gainDb(model, 0, 1, 0), model.gainLinear(0, 1, 0)];
    expect(await replayed(file, {}, 1, look, [{ source: "a", destination: "b" }, {}])).toEqual([[-90, 0]]);
  });

  it("refuses ends that the trace does not have", async () => {
    survey("shed,gateway,1,-70,1,0");
    const text = (ends) => `propagation: { model: trace, file: survey.csv }\nlinks:\n  - ${ends}`;
    expect(await refusal(text("{ source: shed, destination: gatway }"))).toMatch(/line 3: .* Did you mean "gateway"/);
    expect(await refusal(text("{ source: gateway, destination: shed }"))).toContain('a node that hears "gateway"');
    expect(await refusal(text("{ count: 2 }"))).toContain("only 1 of 2 links could be picked");
  });
});

describe("a trace alone", () => {
  const both = (pair, rssi) => [1, 2].map((channel) => `${pair},${channel},${rssi},1,0`);

  it("picks links that share no node, and says what it picked", async () => {
    const { names, picks } = await alone(survey(...both("a,b", -76), ...both("b,c", -79), ...both("c,d", -101)));
    expect(names).toEqual(["a>b", "c>d"]);
    expect(picks.join("\n")).toMatch(
      /a>b \(-76 dBm\).*\npower levels -18, -12, -6, 0 dBm.*\nnoise floor -104 dBm\n.*no time/,
    );
  });

  it("lets a gateway receive several links", async () => {
    const { names } = await alone(survey(...both("g,a", -75), ...both("a,g", -70), ...both("b,g", -85)));
    expect(names).toEqual(["a>g", "b>g"]);
  });

  it("warns where the channels cannot differ", async () => {
    expect((await alone(survey("a,b,11-26,-70,1,0"))).warnings.join()).toContain(
      "only rows that sum up several channels",
    );
    expect((await alone(survey("a,b,11,-70,1,0"))).warnings.join()).toContain("only the power is left to choose");
  });

  it("is refused if its channel is always empty", () => {
    const { status, stderr } = airbandit(["simulate", "--trace", survey("a,b,,-70,1,0")]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: \S+survey.csv has no row .* nothing to choose between$/m);
  });

  it.skipIf(!DATA_DIR)("from Grenoble has adaptive well ahead of uniform", () => {
    const flags = ["--strategy", "adaptive,uniform", "--slots", "4000", "--runs", "2", "--json"];
    const { results } = JSON.parse(
      airbandit(["simulate", "--trace", join(DATA_DIR, "grenoble.k7.gz"), ...flags]).stdout,
    );
    expect(results[0].meanUtility).toBeGreaterThan(1.1 * results[1].meanUtility);
    expect(results[0].slotRegret).toBeLessThan(0.6 * results[1].slotRegret);
  });
});
