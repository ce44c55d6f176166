import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { describe, expect, it } from "vitest";
import { mergeShards } from "../../../../host/lab/sweep/merge.js";
import { FIGURES, flatten, formatterFor, RESULTS_VERSION, RUNTIME } from "../../../../host/lab/sweep/rows.js";
import { cellsOf, WHOLE } from "../../../../host/lab/sweep/study.js";
import { flattenSummary, summariseRows } from "../../../../host/lab/sweep/summary.js";
import { ROOT, scratchFolder } from "../../../support/cli.js";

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

/** Writes a shard of a study of 8 runs, or with no shard the whole. The first run delivered nothing. */
function writeShard(file, shard, study = "0000000a-0000000b-0000000c-0000000d") {
  const rows = cellsOf(shard ?? WHOLE, 8).map((cell) => {
    const figures = Object.fromEntries(FIGURES.map((name, at) => [name, Math.sqrt(2 + cell + at)]));
    if (cell === 0) figures.energyPerDeliveryUj = null;
    const point = { noiseDbm: -10.5 * (cell >> 2), description: cell & 2 ? "007" : "=1+1", powersDbm: [0, 3] };
    const origin = { version: RESULTS_VERSION, runtime: RUNTIME, study, shard };
    return { scenario: "pairs", point, strategy: "uniform", seed: 1 + (cell & 1), figures, cell, cells: 8, ...origin };
  });
  save(file, formatterFor(file)(rows.map(flatten)));
}

writeShard("whole.csv");
writeShard("1.csv", { index: 1, count: 3 });
writeShard("2.jsonl", { index: 2, count: 3 });
writeShard("3.csv", { index: 3, count: 3 });
writeShard("half.csv", { index: 2, count: 2 });
writeShard("other.csv", { index: 3, count: 3 }, "0000000a-0000000e-0000000c-0000000d");

describe("merge", () => {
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
    ["of a later version", (text) => text.replaceAll(`${RUNTIME},2,`, `${RUNTIME},3,`), "version 3; upgrade airbandit"],
    ["of something else", () => "a,b\n1,2\n", "bad.csv is not from airbandit sweep"],
  ])("refuses a shard %s", async (_name, spoil, message) => {
    expect(await merged(save("bad.csv", spoil(read("1.csv"))), "2.jsonl", "3.csv")).toContain(message);
  });

  it.each([
    [
      "a remark on one run",
      (text) => text.replace(/^/gm, ",").replace(",", "Remarks,").replace("\n,", "\nodd,"),
      "Remarks",
    ],
    ["a strategy retyped", (text) => text.replace("uniform", "Uniform"), "strategy"],
  ])("refuses whole results with %s, which would split a mean", async (_name, spoil, column) => {
    expect(await merged(save("bad.csv", spoil(read("whole.csv"))))).toContain(
      `cells 0 and 1 should differ only in their seed, but differ in ${column};`,
    );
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

  it.each([[["1.csv", "2.jsonl"]], [["whole.csv"]]])("gives version 1's own bytes from its %j", async (files) => {
    const stored = (file) => join(ROOT, "tests/host/lab/sweep/version-1", file);
    const rows = await mergeShards(files.map(stored));
    const csv = formatterFor("any.csv");
    expect(csv(rows.map(flatten))).toBe(readFileSync(stored("whole.csv"), "utf8"));
    expect(csv(flattenSummary(summariseRows(rows)))).toBe(readFileSync(stored("summary.csv"), "utf8"));
  });
});
