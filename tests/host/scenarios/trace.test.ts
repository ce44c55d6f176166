import { describe, expect, it } from "vitest";
import { loadScenario } from "../../../host/scenarios/file.js";
import { scenarioForTrace } from "../../../host/scenarios/trace.js";
import { toDb } from "../../../host/support/units.js";
import { airbandit } from "../../support/cli.js";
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

  const table = (...rows) => save("table.csv", `${rows.join("\n")}\n`);
  const both = (model) =>
    [0, 1].map((channel) => [gainDb(model, channel), +model.deliveryRatio(0, channel).toFixed(2)]);

  it("takes each row's power off its RSSI, and losses from the highest power", async () => {
    const rows = ["a,b,1,-30,,0", "a,b,1,-10,-91,0.4", "a,b,1,4,-75,0.9", "a,b,2,,-70,1"];
    const [seen] = await replayed(table("src,dst,ch,tx_power,rssi,pdr", ...rows), { measuredAtDbm: 12 }, 1, both);
    expect(seen.flat()).toEqual([-80, 0.9, -82, 1]);
  });

  it("weighs rows by their packets", async () => {
    const file = table("src,dst,ch,rssi,sent,received", "a,b,1,-70,900,900", "a,b,1,-70,100,0", "a,b,2,-70,10,1");
    expect((await replayed(file, {}, 1, both))[0].flat()).toEqual([-70, 0.9, -70, 0.1]);
  });

  it("does not let a burst's last packet stand for the hour after it", async () => {
    const burst = Array.from({ length: 20 }, (_, second) => `a,b,1,-70,${Number(second < 19)},${second}`);
    const file = table("src,dst,ch,rssi,crc,time_s", ...burst, "a,b,2,-60,1,3600");
    expect((await replayed(file, {}, 4, both))[2].flat()).toEqual([-70, 0.95, -60, 1]);
  });

  it("keeps a channel that delivered but gave no reading", async () => {
    expect((await replayed(survey("a,b,1,-70,1,0", "a,b,2,127,0.5,0"), {}, 1, both))[0].flat()).toEqual([
      -70, 1, -70, 0.5,
    ]);
  });

  it("puts a channel that was never heard under the faintest that was", async () => {
    const file = survey("a,b,1,-130,1,0", "c,b,2,-90,1,0");
    expect((await replayed(file, {}, 1, both))[0].flat()).toEqual([-130, 1, -145, 0]);
  });

  it("gives each channel the SNR that the log shows", async () => {
    const file = table("src,dst,ch,rssi,snr", "a,b,1,-110,6", "a,b,2,-105,-8");
    const { network } = await alone(file);
    const [seen] = await replayed(file, {}, 1, both);
    expect([network.noiseDbm, ...seen.map(([gain]) => gain - network.noiseDbm)]).toEqual([-116, 6, -8]);
  });

  it("sets every channel from a K7 row that names none", async () => {
    const rows = ["0,a,b,1,-60,1", "0,a,b,,-70,0.5", "10,a,b,,-80,0.2", "20,a,b,2,-50,1"];
    const file = table('{"channels": [1, 2]}', "time_s,src,dst,channel,mean_rssi,pdr", ...rows);
    expect((await replayed(file, { secondsPerSlot: 10 }, 3, both)).map((slot) => slot.flat())).toEqual([
      [-60, 1, -70, 0.5],
      [-80, 0.2, -80, 0.2],
      [-80, 0.2, -50, 1],
    ]);
  });

  it("takes a scenario's columns, and names those left unread", async () => {
    const propagation = { model: "trace", file: table("src,dst,ch,P,Wetter", "a,b,1,-70,x", "a,b,2,-80,x") };
    const warnings = [];
    const columns = { rssi: "P" };
    await loadScenario({ propagation: { ...propagation, columns } }, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining('did not read the column "Wetter"')]);
    await expect(loadScenario({ propagation })).rejects.toThrow("in a scenario, columns: { rssi: HEADING }");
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
});
