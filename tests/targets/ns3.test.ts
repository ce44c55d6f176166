// The ns-3 module, built as the docs say, in a folder of a user's.

import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, it } from "vitest";
import { mean } from "../../host/support/statistics.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { mustRun } from "../support/exports.js";

const cwd = scratchFolder();
const ROOM = join(cwd, "airbandit-ns3/room");
const TUNED = JSON.parse(readFileSync(join(ROOT, "ports/ns3/study/tuned.json"), "utf8"))["6 links"];

const make = (...words) =>
  mustRun("make", ["-s", `-j${availableParallelism()}`, "-f", "package/ports/ns3/Makefile", "run", ...words], { cwd });
const room = (...flags) => JSON.parse(mustRun(ROOM, flags, { cwd }));
const tuned = (policy) => [
  `--policy=${policy}`,
  ...Object.entries(TUNED[policy]).map(([name, value]) => `--${name}=${value}`),
];

function logOf(...flags) {
  const figures = room("--slots=200", "--log=log.csv", ...flags);
  return { figures, rows: parse(readFileSync(join(cwd, "log.csv")), { columns: true, cast: true }) };
}

let adaptive = {};
beforeAll(() => {
  symlinkSync(ROOT, join(cwd, "package"));
  adaptive = JSON.parse(make());
});

it("runs the core beside Wi-Fi of the stated load, and it beats the rules that learn no channel", () => {
  expect(adaptive.wifiLoad).toBeGreaterThan(0.4);
  expect(adaptive.wifiLoad).toBeLessThan(0.65);
  expect(adaptive.apartShare).toBeGreaterThan(0);
  for (const policy of ["fixed", "hopping"])
    expect(adaptive.utility).toBeGreaterThan(room(...tuned(policy)).utility + 0.05);
});

it("earns more with readings than with ACKs alone, and delivers within a point as much", () => {
  const meansOf = (...flags) => {
    const rooms = Array.from({ length: 10 }, (_, at) => room(`--RngRun=${at + 1}`, ...flags));
    return (name) => mean(rooms.map((figures) => figures[name]));
  };
  const [readings, acks] = [meansOf(), meansOf("--useSinr=false")];
  expect(readings("utility")).toBeGreaterThan(acks("utility"));
  expect(readings("deliveryRatio")).toBeGreaterThan(acks("deliveryRatio") - 0.01);
});

it("repeats a seed, and draws another room for another", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => room("--slots=100", `--RngRun=${seed}`));
  expect(again).toEqual(first);
  expect(other.utility).not.toBe(first.utility);
});

it("logs every slot, delivers only where the receiver listens, and sums what it logs", () => {
  const { figures, rows } = logOf();
  const share = (value) => rows.reduce((sum, row) => sum + value(row), 0) / rows.length;
  expect(rows).toHaveLength(6 * 200);
  expect(rows.filter((row) => row.delivered && (row.channel !== row.receiverChannel || !row.sent))).toEqual([]);
  expect(figures.utility).toBeCloseTo(
    share((row) => row.delivered - 0.016 * row.sent * 10 ** (row.powerDbm / 10)),
    4,
  );
});

it.each(["adaptive", "fixed", "hopping", "blacklist"])("%s delivers nearly all in an empty band", (policy) => {
  const figures = room(`--policy=${policy}`, "--links=1", "--wifiBefore=none", "--wifiAfter=none");
  expect(figures.deliveryRatio).toBeGreaterThan(0.95);
  expect(figures.meanPowerMw).toBeLessThan(1);
});

it("sends at a negative power, which the reading shows", () => {
  const readingAt = (dbm) =>
    logOf("--policy=fixed", "--links=1", "--wifiBefore=none", "--wifiAfter=none", `--powersDbm=${dbm}`).rows[0].sinrDb;
  expect(readingAt(10) - readingAt(-10)).toBe(20);
});

it("moves the Wi-Fi midway, and the blacklist follows where a fixed channel cannot", () => {
  const lateDelivery = (...flags) => {
    const { rows } = logOf("--links=1", "--slots=400", "--wifiBefore=1,1", "--wifiAfter=13,13", ...flags);
    return rows.slice(300).filter(({ delivered }) => delivered).length / 100;
  };
  expect(lateDelivery("--policy=fixed", "--channels=25", "--wifiAfter=1,1")).toBeGreaterThan(0.95);
  expect(lateDelivery("--policy=fixed", "--channels=25")).toBeLessThan(0.6);
  expect(lateDelivery("--policy=blacklist", "--channelsInUse=8")).toBeGreaterThan(0.8);
});

it("keeps an all-hearing receiver on its sender's channel", () => {
  expect(room("--slots=100", "--singleRadio=false").apartShare).toBe(0);
});

it("has a PHY that is charged for the interference which LrWpanPhy overlooks", () => {
  expect(make(`PROGRAM=package/tests/targets/ns3/traps.cc`).trim().split("\n")).toEqual([
    "a burst before the frame: stock 1, ours 1",
    "a weak burst all through it: stock 1, ours 1",
    "a strong burst from its middle on: stock 0, ours 0",
    "a strong burst that ends during it: stock 1, ours 0",
    "a strong burst that began before the retune: stock 1, ours 0",
    "-80 dBm at the sender's CCA: stock 0, ours 1",
    "-70 dBm at the sender's CCA: stock 0, ours 0",
  ]);
});

it("builds and runs the program in the docs", () => {
  writeFileSync(join(cwd, "mine.cc"), /```cpp\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/ns3.md"), "utf8"))[1]);
  expect(make("PROGRAM=mine.cc")).toMatch(/^(9\d\d|1000) of 1000 packets arrived\n$/);
});

it.each([
  ["--policy=tsch", "--policy is adaptive, fixed, hopping or blacklist, not tsch"],
  ["--channels=10", "--channels takes whole numbers from 11 to 26"],
  ["--wifiAfter=1", "--wifiBefore and --wifiAfter must be equally long"],
  ["--links=500", "build with more NODES"],
  ["--ns3::airbandit::LinkEnd::SlotLength=5ms", "raise SlotLength"],
])("refuses %s, and says why", (flag, message) => {
  const { status, stderr } = spawnSync(ROOM, [flag], { cwd, encoding: "utf8" });
  expect(status).not.toBe(0);
  expect(stderr).toContain(message);
});
