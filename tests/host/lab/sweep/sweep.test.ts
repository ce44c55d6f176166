import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, it } from "vitest";
import { parseAxis } from "../../../../host/cli/axis-argument.js";
import { inputAt } from "../../../../host/lab/sweep/axes.js";
import { simulate } from "../../../../host/scenarios/simulate.js";
import { airbandit, CLI, scratchFolder } from "../../../support/cli.js";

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
    const settings = { "utility.pricePerMw": 0.5, powersDbm: [-10, 0], slots: 200 };
    expect(summary.results[6]).toMatchObject({ settings, strategy: "adaptive", runs: 3, meanUtility, meanUtilityCi95 });
    expect(parse(read("means.csv"), { columns: true })[6].meanUtilityCi95).toBe(`${meanUtilityCi95}`);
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

describe("--set", () => {
  it("reaches into lists and shorthands, and leaves the original alone", () => {
    const input = Object.freeze({ links: 2, interferers: Object.freeze([{ kind: "steady" }, { kind: "bursts" }]) });
    const point = {
      "links.*.dutyCycle": 0.5,
      links: 3,
      [parseAxis("interferers[1].spreadDb=4").key]: 4,
      "propagation.shadowingDb": 0,
    };
    expect(inputAt(input, point)).toEqual({
      links: [{ count: 3, dutyCycle: 0.5 }],
      interferers: [{ kind: "steady" }, { kind: "bursts", spreadDb: 4 }],
      propagation: { model: "geometry", shadowingDb: 0 },
    });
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
