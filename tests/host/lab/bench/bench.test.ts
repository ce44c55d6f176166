import { expect, test } from "vitest";
import { moduleBytes } from "../../../../host/core/modules.js";
import { loadCore } from "../../../../host/index.js";
import { countRun, recordRun } from "../../../../host/lab/bench/arm-bench.js";
import { summarise } from "../../../../host/lab/bench/latency.js";
import { PlainBewas } from "../../../../host/lab/bench/plain-bewas.js";
import { shapeFor, Workload } from "../../../../host/lab/bench/workload.js";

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
  const count = (answer) => countRun(recordRun(core, new Workload(shapeFor(4), 50), "ack", 0), target(answer));
  expect(await count(({ result }) => result)).toEqual({ instructions: { mean: 210, worst: 210 } });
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
