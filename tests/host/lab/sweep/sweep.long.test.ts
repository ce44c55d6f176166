import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, it } from "vitest";
import { RUNTIME } from "../../../../host/lab/sweep/rows.js";
import { simulate } from "../../../../host/scenarios/simulate.js";
import { underLimit } from "../../../support/address-limit.js";
import { airbandit, CLI, ROOT, scratchFolder } from "../../../support/cli.js";

const cwd = scratchFolder();
const read = (file) => readFileSync(join(cwd, file), "utf8");
const write = (file, text) => writeFileSync(join(cwd, file), text);
const sweep = (...args) => airbandit(["sweep", ...args], { cwd });

const SCENARIO = { channels: 3, links: 2, powersDbm: [-10, 0], slots: 200, strategies: ["adaptive", "uniform"] };
write("net.json", JSON.stringify(SCENARIO));
const STUDY = [
  "net.json",
  "--set",
  "utility.pricePerMw=0,0.5",
  "--set",
  "powersDbm=[0],[-10,0]",
  "--runs",
  "3",
  "--seed",
  "5",
];

describe("a sweep", () => {
  let summary = { results: [] };
  beforeAll(() => {
    summary = JSON.parse(
      sweep(...STUDY, "--out", "one.csv", "--workers", "1", "--summary", "means.csv", "--json").stdout,
    );
  }, 120_000);

  it("writes a row for each point, strategy and seed", () => {
    const rows = parse(read("one.csv"), { columns: true });
    const keys = rows.map((row) => [row["utility.pricePerMw"], row.powersDbm, row.strategy, row.seed].join(" "));
    expect(new Set(keys).size).toBe(24);
    expect([keys[0], keys[1], keys[23]]).toEqual(["0 [0] adaptive 5", "0 [0] adaptive 6", "0.5 [-10,0] uniform 7"]);
    expect(existsSync(join(cwd, "one.csv.partial"))).toBe(false);
  });

  it("gives the means and confidence intervals that simulate does", async () => {
    const [alone] = (await simulate({ ...SCENARIO, utility: { pricePerMw: 0.5 } }, { runs: 3, seed: 5 })).results;
    const { meanUtility, meanUtilityCi95 } = alone;
    for (const name of ["deliveryRatio", "worstDeliveryRatio", "meanAirtimeMs", "longestOutageSlots"])
      expect(summary.results[6][name], name).toBeCloseTo(alone[name], 9);
    const settings = { "utility.pricePerMw": 0.5, powersDbm: [-10, 0], slots: 200 };
    expect(summary.results[6]).toMatchObject({ settings, strategy: "adaptive", runs: 3, meanUtility, meanUtilityCi95 });
    expect(parse(read("means.csv"), { columns: true })[6].meanUtilityCi95).toBe(`${meanUtilityCi95}`);
  });

  it("shows what one radio costs, and no energy for each delivery where nothing arrives", () => {
    const axes = [
      "--set",
      "receiver=all,single",
      "--set",
      "impairments.packetLoss=0.3,1",
      "--set",
      "impairments.ackLoss=0.5",
    ];
    const { stdout } = sweep("net.json", ...axes, "--strategy", "adaptive", "--runs", "2", "--out", "ends.csv");
    expect(stdout).toMatch(/delivered +worst link +mJ\/delivery +airtime ms +apart +longest outage$/m);
    const { results } = JSON.parse(airbandit(["merge", "ends.csv", "--json"], { cwd }).stdout);
    expect(results.map(({ apartShare }) => apartShare > 0)).toEqual([false, false, true, true]);
    expect(results.map(({ energyPerDeliveryUj }) => energyPerDeliveryUj === null)).toEqual([false, true, false, true]);
    expect(results[1].longestOutageSlots).toBe(200);
  });

  it("varies the radio, and tells an edited profile from the one that it ran", () => {
    const profile = readFileSync(join(ROOT, "profiles/ieee802154.yaml"), "utf8");
    write("mine.yaml", profile);
    const study = [
      "--radio",
      "ble",
      "--set",
      "radio=ble,ieee802154,mine.yaml",
      "--strategy",
      "uniform",
      "--slots",
      "50",
      "--runs",
      "1",
      "--out",
      "radios.csv",
    ];
    const [ble, builtIn, mine] = JSON.parse(sweep(...study, "--json").stdout).results;
    expect(ble.meanAirtimeMs).toBeLessThan(builtIn.meanAirtimeMs);
    expect(mine.energyPerDeliveryUj).toBe(builtIn.energyPerDeliveryUj);
    write("mine.yaml", profile.replace(/^noiseDbm: \S+/m, "noiseDbm: -77"));
    expect(sweep(...study).stderr).toContain("differs in the input files");
  });

  it("does not depend on the number of workers", () => {
    const { stdout } = sweep(...STUDY, "--out", "three.csv", "--workers", "3");
    expect(read("three.csv")).toBe(read("one.csv"));
    expect(stdout).toMatch(/^0\.5 +\[-10,0\] +uniform +\d/m);
  });

  it("runs nothing twice, and replaces other results only when told to", () => {
    expect(sweep(...STUDY, "--out", "one.csv").stderr).toContain("24 of 24 runs are done");
    write("old.csv", read("one.csv"));
    write("notes.csv", "mine\n");
    expect(sweep("net.json", "--out", "old.csv").stderr).toContain(
      "old.csv is from another study, which differs in the grid",
    );
    expect(sweep("net.json", "--out", "notes.csv").status).toBe(2);
    expect([read("old.csv"), read("notes.csv")]).toEqual([read("one.csv"), "mine\n"]);
    expect(sweep("net.json", "--runs", "1", "--out", "old.csv", "--overwrite").status).toBe(0);
    expect(parse(read("old.csv"))).toHaveLength(3);
  });

  it("writes no Slurm script over another study's shards, which merge would take for the new ones", () => {
    sweep("net.json", "--runs", "1", "--shard", "2/2", "--out", "job.shard-2-of-2.csv");
    const flags = ["--out", "job.csv", "--sbatch", "job.sh", "--shards", "2"];
    expect(sweep("net.json", ...flags).stderr).toContain("job.shard-2-of-2.csv is from another study");
    expect(sweep("net.json", ...flags, "--overwrite").status).toBe(0);
    expect(read("job.sh")).toContain("--overwrite");
  });

  it.each([
    [
      ["--set", "utility.price=1"],
      '--set utility.price=1: utility.price: is not a known key. Did you mean "pricePerMw"',
    ],
    [["--set", "links=2,0"], "--set links=0: links: expected a whole number from 1"],
    [["--set", "interferers.0.spreadDb=1"], "the scenario has no entry 0 there"],
    [["--set", "slots"], "expected a key and its values"],
    [["--set", "slots=5", "--slots", "6"], "slots is set twice"],
    [["--strategy", "adaptiv"], 'Did you mean "adaptive"'],
    [["--shard", "0/2"], "I from 1 to N"],
    [["--shard", "1/21"], "only 20 runs"],
    [["--sbatch", "job.sh"], "--shards"],
    [["--summary", "means.xlsx"], ".csv or .jsonl"],
    [
      ["--set", `layoutSeed=${[...Array(30).keys()]}`, "--runs", "10000"],
      "600,000 runs in all, and the limit is 500,000",
    ],
  ])("refuses %j before it starts", (flags, message) => {
    expect(sweep("net.json", "--out", "never.csv", ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(join(cwd, "never.csv")) || existsSync(join(cwd, "never.csv.partial"))).toBe(false);
  });
});

describe("shards", () => {
  const axes = ["--set", "noiseDbm=-10.5,-20", "--set", 'description="=1+1","007"', "--set", "powersDbm=[0,3]"];
  const study = ["two-pairs", ...axes, "--strategy", "uniform", "--slots", "50", "--runs", "2"];
  const merge = (...args) => airbandit(["merge", ...args], { cwd });
  beforeAll(() => {
    sweep(...study, "--out", "whole.csv", "--workers", "1");
  });

  it("merge into the bytes of the unsharded sweep, in any order and format, but not while one is missing", () => {
    for (const [at, out] of ["1.csv", "2.jsonl", "3.csv"].entries())
      sweep(...study, "--out", out, "--shard", `${at + 1}/3`, "--workers", "1");
    const { stdout, stderr } = merge("3.csv", "1.csv", "2.jsonl", "--out", "all.csv", "--json");
    expect(read("all.csv")).toBe(read("whole.csv"));
    expect(JSON.parse(stdout).results.map(({ settings }) => settings.description)).toEqual([
      "=1+1",
      "007",
      "=1+1",
      "007",
    ]);
    expect(read("all.csv")).toContain(",'=1+1,");
    expect(stderr).not.toContain("warning");

    expect(merge("1.csv", "--out", "none.csv")).toMatchObject({
      status: 2,
      stderr: "error: shards 2-3 of 3 are missing\n",
    });
    expect(existsSync(join(cwd, "none.csv"))).toBe(false);
  });

  it("of different Nodes merge with a warning, and each row says which made it", () => {
    write("mixed.csv", read("whole.csv").replace(RUNTIME, "node18-arm64"));
    expect(merge("mixed.csv", "--out", "kept.csv").stderr).toContain(
      `made by node18-arm64 and ${RUNTIME}, whose arithmetic`,
    );
    expect(read("kept.csv")).toBe(read("mixed.csv"));
  });

  it("that a job array cannot hold are shared among its tasks, which run under ulimit -v", () => {
    const plan = sweep(...study, "--out", "few.csv", "--sbatch", "few.sh", "--shards", "3", "--max-array-size", "3");
    expect(plan.stderr).toContain("each of 2 tasks runs up to 2 in turn");
    expect(read("few.sh")).toContain("#SBATCH --array=1-2\n");
    for (const task of [1, 2]) underLimit(8, ["env", `SLURM_ARRAY_TASK_ID=${task}`, "sh", "few.sh"], { cwd });
    merge(...[1, 2, 3].map((shard) => `few.shard-${shard}-of-3.csv`), "--out", "few.csv");
    expect(read("few.csv")).toBe(read("whole.csv"));
  });

  it.each([
    [1000, 1000, false],
    [1001, 501, true],
    [1500, 750, true],
  ])("%i of them keep within Slurm's default MaxArraySize", (shards, tasks, warns) => {
    const { stderr } = sweep(
      "net.json",
      "--runs",
      "750",
      "--out",
      "big.csv",
      "--sbatch",
      "big.sh",
      "--shards",
      `${shards}`,
    );
    expect(read("big.sh")).toContain(`#SBATCH --array=1-${tasks}\n`);
    expect(stderr.includes("MaxArraySize of 1,001")).toBe(warns);
  });
});

describe("a sweep that is killed", () => {
  const survey = "source,destination,channel,rssi\na,b,1,-70\na,b,2,-90\n";
  const study = ["--trace", "site.csv", "--strategy", "uniform", "--slots", "20000", "--runs", "120"];
  const journal = "killed.jsonl.partial";
  const journalled = () => (existsSync(join(cwd, journal)) ? read(journal).split("\n").length - 1 : 0);

  it("spoils no results, refuses another study, and resumes with nothing lost or doubled", async () => {
    write("site.csv", survey);
    write("killed.jsonl", "earlier results\n");
    const args = [...study, "--out", "killed.jsonl", "--overwrite"];
    const child = spawn(process.execPath, [CLI, "sweep", ...args, "--workers", "1"], { cwd, stdio: "ignore" });
    const exited = once(child, "exit");
    while (journalled() < 3 && child.exitCode === null) await setTimeout(2);
    child.kill("SIGKILL");
    expect(await exited).toEqual([null, "SIGKILL"]);
    expect(read("killed.jsonl")).toBe("earlier results\n");
    const done = journalled();
    appendFileSync(join(cwd, journal), `\n${read(journal).split("\n")[1].slice(0, 90)}`);

    write("site.csv", survey.replace("-90", "-91"));
    expect(sweep(...study, "--out", "killed.jsonl").stderr).toContain(
      "another study, which differs in the input files;",
    );
    write("site.csv", survey);

    expect(sweep(...args).stderr).toContain(`Resuming: ${done} of 120 runs are done`);
    sweep(...study, "--out", "unbroken.jsonl");
    expect(read("killed.jsonl")).toBe(read("unbroken.jsonl"));
    expect(read("killed.jsonl").match(/\n/g)).toHaveLength(120);
    expect(journalled()).toBe(0);
  });
});
