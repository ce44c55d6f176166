import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { moduleBytes } from "../../../../host/core/modules.js";
import { loadCore } from "../../../../host/index.js";
import { countInstructions } from "../../../../host/lab/bench/arm-bench.js";
import { summarise } from "../../../../host/lab/bench/latency.js";
import { PlainBewas } from "../../../../host/lab/bench/plain-bewas.js";
import { shapeFor, Workload } from "../../../../host/lab/bench/workload.js";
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
  ["--actions 1", "2 to 256 actions"],
  ["--actions 17x16", "2 to 256 actions"],
  ["--strategy adaptve", 'Did you mean "adaptive"?'],
  ["--only arm", "need arm-none-eabi-gcc"],
  ["--chart bench.png", "end its name in .svg"],
  ["--baseline missing.c", "cannot read missing.c"],
  ["--baseline a.c --chart b.svg", "cannot be used with"],
])("refuses %s", (args, message) => {
  expect(bench(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a slot that is always slow counts, and an interrupted one shows only as the worst seen", () => {
  const run = (interrupted) =>
    Float64Array.from({ length: 200 }, (_, slot) => (slot === interrupted ? 9000 : slot < 3 ? 540 + slot : 140));
  expect(summarise([run(50), run(60)], 40)).toEqual({ medianNs: 100, p99Ns: 500, worstNs: 502, worstSeenNs: 9000 });
});

test("a slot's count is its select and its feedback, and a target that answers otherwise is an error", async () => {
  const core = { module: moduleBytes("portable"), strategies: ["bewas"] };
  const target = (answer) => async (calls) => ({
    results: calls.map(answer),
    instructions: calls.map(({ name }) => ({ node_select: 10, node_feedback_ack: 200 })[name] ?? 99_999),
  });
  const count = (answer) => countInstructions(core, target(answer), new Workload(shapeFor(4), 50), "ack", 0);
  expect(await count(({ result }) => result)).toEqual({ mean: 210, worst: 210 });
  await expect(count(() => 0)).rejects.toThrow(/differ at call \d+, node_select/);
});

test("the plain yardstick is NR-BEWAS: it ends where the core does", () => {
  const slots = 60_000;
  const plain = new PlainBewas(4, slots);
  const node = loadCore().open({ strategy: "bewas", channels: 4, horizon: slots });
  for (let slot = 0; slot < slots; slot++) {
    for (const learner of [plain, node]) learner.feedback(learner.select() / 3);
  }
  expect(plain.chances[3]).toBeGreaterThan(0.7);
  for (const [action, chance] of node.probabilities().entries()) expect(plain.chances[action]).toBeCloseTo(chance, 1);
});

test("the workload's best channel keeps moving, and its rewards stay within 0 and 1", () => {
  const workload = new Workload(shapeFor(16), 2000);
  const meanSinrDb = (first, channel) =>
    Array.from({ length: 50 }, (_, slot) => workload.sinrDb(first + slot, 4 * channel)).reduce((a, b) => a + b) / 50;
  const best = Array.from({ length: 20 }, (_, part) => {
    const means = [0, 1, 2, 3].map((channel) => meanSinrDb(100 * part, channel));
    return means.indexOf(Math.max(...means));
  });
  expect(new Set(best).size).toBeGreaterThanOrEqual(3);
  const rewards = Array.from({ length: 2000 }, (_, slot) => workload.reward(slot, slot % 16));
  expect(rewards.filter((reward) => !(reward >= 0 && reward <= 1))).toEqual([]);
});
