import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { beforeAll, describe, expect, it } from "vitest";
import { mergeShards } from "../../../../host/lab/sweep/merge.js";
import { flatten, formatterFor } from "../../../../host/lab/sweep/rows.js";
import { airbandit, ROOT, scratchFolder } from "../../../support/cli.js";

const cwd = scratchFolder();
const read = (file) => readFileSync(join(cwd, file), "utf8");
const save = (file, content) => {
  writeFileSync(join(cwd, file), content);
  return file;
};
const merged = (...files) =>
  mergeShards(files.map((file) => join(cwd, file))).then(
    (rows) => formatterFor("all.csv")(rows.map(flatten)),
    (error) => error.message.replaceAll(`${cwd}/`, ""),
  );

beforeAll(() => {
  const axes = ["--set", "noiseDbm=-10.5,-20", "--set", 'description="=1+1","007"', "--set", "powersDbm=[0,3]"];
  const sweep = (...flags) =>
    airbandit(
      [
        "sweep",
        "two-pairs",
        ...axes,
        "--strategy",
        "uniform",
        "--slots",
        "50",
        "--runs",
        "2",
        "--workers",
        "1",
        ...flags,
      ],
      { cwd },
    );
  sweep("--out", "whole.csv");
  sweep("--out", "1.csv", "--shard", "1/3");
  sweep("--out", "2.jsonl", "--shard", "2/3");
  sweep("--out", "3.csv", "--shard", "3/3");
  sweep("--out", "half.csv", "--shard", "2/2");
  sweep("--out", "other.csv", "--shard", "3/3", "--seed", "9");
}, 120_000);

describe("merge", () => {
  it("gives the bytes of the unsharded sweep, from shards in any order and format", () => {
    const { stdout } = airbandit(["merge", "3.csv", "1.csv", "2.jsonl", "--out", "all.csv", "--json"], { cwd });
    expect(read("all.csv")).toBe(read("whole.csv"));
    expect(JSON.parse(stdout).results.map(({ settings }) => settings.description)).toEqual([
      "=1+1",
      "007",
      "=1+1",
      "007",
    ]);
    expect(read("all.csv")).toContain(",'=1+1,");
  });

  it("writes nothing if a shard is missing, and names it", () => {
    const { status, stderr } = airbandit(["merge", "1.csv", "--out", "never.csv"], { cwd });
    expect([status, stderr]).toEqual([2, "error: shards 2-3 of 3 are missing\n"]);
    expect(existsSync(join(cwd, "never.csv"))).toBe(false);
  });

  it("names what does not belong, even if it comes first", async () => {
    expect(await merged("other.csv", "1.csv", "2.jsonl")).toMatch(
      /^other.csv \(shard 3\/3\) is from another study than 1.csv: it differs in the grid.*\nshard 3 of 3 is missing$/,
    );
    expect(await merged("1.csv", "half.csv", "3.csv")).toContain("half.csv (shard 2/2) is from a split in 2");
    expect(await merged("1.csv", "2.jsonl", "3.csv", save("copy.csv", read("1.csv")))).toBe(
      "copy.csv (shard 1/3) holds the same runs as 1.csv",
    );
    expect(await merged("1.csv", "2.jsonl", "gone.csv")).toContain("cannot read gone.csv");
  });

  it.each([
    ["cut at a line end", (text) => text.replace(/.*\n$/, ""), "bad.csv (shard 1/3) lacks 1 of its 3 runs"],
    ["cut in a row", (text) => text.slice(0, -4), "bad.csv, line 4: the row is not as it was written"],
    ["rounded", (text) => text.replace(/(\.\d{6})\d+/, "$1"), "bad.csv, line 2: the row is not as it was written"],
    ["with a row twice", (text) => text + text.split("\n")[1], "holds a run more than once"],
    ["of a later version", (text) => text.replaceAll(",8,1,", ",8,2,"), "version 2; upgrade airbandit"],
    ["of something else", () => "a,b\n1,2\n", "bad.csv is not from airbandit sweep"],
  ])("refuses a shard %s", async (_name, spoil, message) => {
    expect(await merged(save("bad.csv", spoil(read("1.csv"))), "2.jsonl", "3.csv")).toContain(message);
  });

  const withDecimalCommas = (text) =>
    stringify(
      parse(text).map((row) => row.map((cell) => cell.replace(/^(-?\d+)\.(\d+)$/, "$1,$2"))),
      { delimiter: ";" },
    );
  it.each([
    ["UTF-16 and CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["semicolons and decimal commas", withDecimalCommas],
    [
      "a title, capitals and empty rows",
      (text) => `My study\n${text.replace(/.*/, (head) => head.toUpperCase())},,\n\n`,
    ],
  ])("reads a shard saved with %s", async (_name, resave) => {
    expect(await merged("1.csv", "2.jsonl", save("resaved.csv", resave(read("3.csv"))))).toBe(read("whole.csv"));
  });

  it("still reads shards of version 1", async () => {
    const rows = await mergeShards(
      ["1.csv", "2.jsonl"].map((file) => join(ROOT, "tests/host/lab/sweep/version-1", file)),
    );
    expect(rows.map(({ point, seed }) => [point.noiseDbm, seed])).toEqual([
      [-10, 1],
      [-20, 1],
    ]);
  });
});
