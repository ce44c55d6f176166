import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { STRATEGIES } from "../../../../host/core/abi.js";
import { sizeCore } from "../../../../host/firmware/export/sizing.js";
import { Core } from "../../../../host/index.js";
import { Workload } from "../../../../host/lab/bench/workload.js";
import { airbandit, scratchFolder } from "../../../support/cli.js";
import { CANARY, mixedRun } from "../../../support/exports.js";

const cwd = scratchFolder();
// As on a machine with Node and nothing else.
const runExport = (...args) => airbandit(["export", ...args], { cwd, env: { PATH: "" } });

test("writes the module, the same bytes in C, and sizes that hold", () => {
  const flags = ["--channels", "16", "--levels", "4", "--nodes", "3", "--strategy", "berts,bewas"];
  const summary = JSON.parse(runExport(...flags, "--out", "a b/radio", "--json").stdout);
  const read = (name) => readFileSync(join(cwd, "a b/radio", name));
  expect(readdirSync(join(cwd, "a b/radio")).sort()).toEqual(summary.files.toSorted());
  const module = read("airbandit.wasm");
  expect(Buffer.from(`${read("airbandit_wasm.h")}`.match(/0x\w\w(?=,)/g).map(Number))).toEqual(module);

  const core = Core.loadSync(module);
  const kind = { strategy: "bewas", channels: 16, levels: 4 };
  expect(() => core.open({ ...kind, strategy: "adaptive" })).toThrow("left out of this build");
  expect(() => core.open({ ...kind, channels: 17 })).toThrow("more than this build holds");
  const nodes = [core.open(kind), core.open(kind), core.open(kind)];
  expect(() => core.open({ strategy: "berts", channels: 1 })).toThrow("no room");
  const formerBytes = core.abi.node_format1_bytes(STRATEGIES.bewas.id, 16, 4);
  const snapshotBytes = Math.max(nodes[0].snapshot().length, formerBytes);
  const sizes = { memoryBytes: core.abi.__heap_base.value, snapshotBytes };
  expect(summary).toMatchObject({ ...sizes, moduleBytes: module.length });
  expect(`${read("airbandit.h")}`).toContain(`AIRBANDIT_MEMORY_BYTES ${sizes.memoryBytes} `);
  expect(`${read("airbandit.h")}`).toContain(`AIRBANDIT_SNAPSHOT_BYTES ${sizes.snapshotBytes} `);
});

test("prints flash and RAM, calls an estimate an estimate, and leaves other files alone", () => {
  mkdirSync(join(cwd, "src"));
  writeFileSync(join(cwd, "src/main.c"), "mine");
  const { status, stdout } = runExport("--channels", "1", "--out", "src");
  expect(status).toBe(0);
  expect(stdout).toMatch(/Exported adaptive for 1 node of 1 channel.*Flash +RAM.*Cortex-M0.*an estimate/s);
  expect(stdout).toMatch(/--fresh saves\s[\d,]+ bytes of RAM.* about [1-9][\d,]+ of flash/);
  expect(readFileSync(join(cwd, "src/main.c"), "utf8")).toBe("mine");
});

test.skipIf(process.platform === "win32")("an ARM compiler that fails costs only the measurement", () => {
  const bin = join(cwd, "bin");
  mkdirSync(bin);
  const script = '#!/bin/sh\n[ "$1" = --version ] && exit 0\necho unknown option >&2\nexit 1\n';
  for (const tool of ["arm-none-eabi-gcc", "qemu-system-arm"]) writeFileSync(join(bin, tool), script, { mode: 0o755 });
  const run = (args) => airbandit(args.split(" "), { cwd, env: { PATH: bin } });
  const stderr = expect.stringContaining("unknown option");
  const stdout = expect.stringContaining("an estimate");
  expect(run("export --channels 2 --out old")).toMatchObject({ status: 0, stdout, stderr });
  expect(run("bench --strategy berts --actions 2 --only arm")).toMatchObject({ status: 2, stderr });
});

test.each([
  [4, 4, 4],
  [8, 2, 4],
  [16, 1, 5],
  [1, 16, 4],
])("an adaptive node of %i x %i, with room to restore format 1, stays within %i KiB", async (channels, levels, kib) => {
  const { module, memoryBytes } = await sizeCore({ channels, levels, nodes: 1, strategies: ["adaptive"] });
  expect(memoryBytes).toBeLessThanOrEqual(kib * 1024);
  const { abi } = Core.loadSync(module);
  const canary = new Uint8Array(abi.memory.buffer, memoryBytes).fill(CANARY);
  expect(mixedRun(abi, abi.memory, new Workload({ channels, levels }, 3000), "adaptive").feedbacks).toBeGreaterThan(
    2000,
  );
  expect(new Set(canary)).toEqual(new Set([CANARY]));
});

test.each([
  [4, 4, 1, 2],
  [16, 4, 1, 4],
  [37, 4, 1, 8],
  [64, 4, 1, 12],
  [126, 4, 1, 24],
  [8, 4, 6, 4],
  [64, 4, 6, 16],
])("all the RAM of a fresh export of %i x %i x %i is within %i KiB", async (channels, levels, rates, kib) => {
  const { ramBytes } = await sizeCore({ channels, levels, rates, nodes: 1, strategies: ["adaptive"], fresh: true });
  expect(ramBytes).toBeLessThanOrEqual(1024 * kib);
});

test("there is room for as many receivers as nodes, and a part that is left out is gone", async () => {
  const settings = { channels: 4, levels: 2, nodes: 3, strategies: ["adaptive"], fresh: true };
  const { abi } = Core.loadSync((await sizeCore(settings)).module);
  const fourOf = (open) => Array.from({ length: 4 }, () => open() >= 0);
  expect(fourOf(() => abi.receiver_open(4, 1, 9))).toEqual([true, true, true, false]);
  expect(fourOf(() => abi.node_open(0, 4, 2, 0, 1))).toEqual([true, true, true, false]);
  const exportsOf = async (parts) =>
    Object.keys(Core.loadSync((await sizeCore({ ...settings, ...parts })).module).abi).join();
  expect(await exportsOf({ link: false, hasRates: false })).not.toMatch(/sender|receiver|_rates|format1/);
  expect(await exportsOf({ receiverOnly: true })).not.toMatch(/node_|sender/);
});

test("a node may have fewer channels and levels than were exported", async () => {
  const { module } = await sizeCore({ channels: 5, levels: 3, nodes: 1, strategies: ["adaptive"] });
  for (let shape = 0; shape < 15; shape++) {
    const kind = { channels: 1 + (shape % 5), levels: 1 + Math.floor(shape / 5) };
    expect(Core.loadSync(module).open(kind).select()).toBeLessThan(kind.channels * kind.levels);
  }
});

test.each([
  ["--levels 2 --out x", "--channels"],
  ["--channels 0 --out x", "from 1 to 256"],
  ["--channels 100 --levels 3 --strategy all --out x", "300 actions, and a node holds at most 256 with bewas"],
  ["--channels 200 --levels 4 --rates 6 --out x", "4800 actions, and a node holds at most 4096"],
  ["--channels 2 --levels 20 --rates 16 --out x", "levels times rates may be at most 256"],
  ["--radio lora --out x", "lora-eu868"],
  ["--radio ble --channels 4 --out x", "cannot be used with"],
  ["--radio ble --no-rates --out x", "cannot be used with"],
  ["--channels 4 --saving 0.2 --out x", "need --radio"],
  ["--channels 4 --receiver-only --no-link --out x", "leaves nothing"],
  ["--channels 4 --prefix 2way --out x", "cannot start a name in C"],
  ["--channels 4 --prefix float --out x", "would hide the C library's float.h"],
  ["--channels 4 --strategy bewa --out x", 'Did you mean "bewas"?'],
  ["--channels 4 --strategy uniform --out x", 'no strategy "uniform"'],
  ["--channels 256 --nodes 1000 --strategy bewas --out x", "more than a module holds"],
  ["--channels 4 --out ", "needs a folder's name"],
])("refuses %s", (args, message) => {
  expect(runExport(...args.split(" "))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).not.toContain("x");
});
