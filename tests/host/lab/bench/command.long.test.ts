import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCore } from "../../../../host/index.js";
import { airbandit, scratchFolder } from "../../../support/cli.js";

const cwd = scratchFolder();
// As on a machine with Node and nothing else.
const bench = (args) => airbandit(["bench", ...args.split(" ")], { cwd, env: { PATH: "" } });

test("gives sizes, sweeps and latency as JSON and a chart, and says what it left out", () => {
  const { stdout, stderr } = bench("--strategy bewas --actions 6,1x4 --slots 300 --json --chart out/bench.svg");
  const { results, plain, arm, node } = JSON.parse(stdout);
  expect(stderr).toContain("need arm-none-eabi-gcc and qemu-system-arm");
  expect(arm).toBeNull();
  expect(node.clockCostNs).toBeGreaterThan(0);
  for (const list of [results, plain]) {
    expect(list).toMatchObject([
      { actions: 6, channels: 3, levels: 2 },
      { actions: 4, channels: 1, levels: 4 },
    ]);
  }
  expect(results[0].stateBytes).toBe(loadCore().nodeBytes({ strategy: "bewas", channels: 3, levels: 2 }));
  expect(results[0].sweeps.mean).toBeGreaterThanOrEqual(1);
  for (const { medianNs, p99Ns, worstNs, worstSeenNs } of [...Object.values(results[0].latency), plain[0].latency]) {
    const figures = [medianNs, p99Ns, worstNs, worstSeenNs];
    expect(figures.toSorted((a, b) => a - b)).toEqual(figures);
  }
  expect(readFileSync(join(cwd, "out/bench.svg"), "utf8")).toMatch(/^<svg.*Microseconds.*plain TypeScript/s);
});

test("prints a table, for a node too large for the stock module too", () => {
  const { stdout } = bench("--strategy bewas --actions 128 --slots 5");
  expect(stdout).toMatch(/SIMD: median.*\nbewas +128 \(32x4\)( +[\d.]+){6} +[\d.]+x\nplain TS +128/s);
});

test.each([
  ["--actions 1", "2 to 4096 actions"],
  ["--actions 17x16 --strategy bewas", "272 actions, and a node holds at most 256"],
  ["--actions 4x2x2 --no-rates", "--no-rates"],
  ["--sender --no-link", "needs the link"],
  ["--profile", "need arm-none-eabi-gcc"],
  ["--strategy adaptve", 'Did you mean "adaptive"?'],
  ["--only arm", "need arm-none-eabi-gcc"],
  ["--chart bench.png", "end its name in .svg"],
  ["--baseline missing.c", "cannot read missing.c"],
  ["--baseline a.c --chart b.svg", "cannot be used with"],
])("refuses %s", (args, message) => {
  expect(bench(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
