import { describe, expect, it } from "vitest";
import { DIAGNOSTICS, OPTIONS, STRATEGIES } from "../../../host/core/abi.js";
import { loadCore } from "../../../host/core/modules.js";
import { carryOn, midRun, SHAPE, sequel } from "./fixtures/story.mjs";
import { checksumOf, editedSnapshot, fieldsOf, parseSnapshot } from "./snapshot-layout.js";
import { BUILDS, EVERY_STRATEGY, refusal, total } from "./support.js";

describe.each(EVERY_STRATEGY)("a snapshot of %s", (strategy) => {
  const kind = { strategy, ...SHAPE };
  const saved = midRun(loadCore("portable"), strategy);
  const bytes = saved.snapshot();
  const target = loadCore("portable");
  const verdictOn = (snapshot, as = kind) => refusal(() => target.restore(snapshot, as).close());

  it.each(BUILDS)("carries on in a new %s instance as if it had never stopped", (build) => {
    const unbroken = midRun(loadCore("simd"), strategy);
    const core = loadCore(build);
    // Another node's leavings, and another place in the arena.
    core.open({ channels: 3 });
    const leaver = core.open({ strategy: "bewas", channels: 40 });
    carryOn(leaver, 20);
    leaver.close();
    const restored = core.restore(bytes, kind);
    expect(restored.snapshot()).toEqual(bytes);
    expect(sequel(restored)).toEqual(sequel(unbroken));
    expect(restored.snapshot()).toEqual(unbroken.snapshot());
  });

  it("can be taken and restored at every slot", () => {
    const core = loadCore();
    const [unbroken, first] = [0, 1].map(() => core.open({ ...kind, horizon: 300 }));
    let sleeper = first;
    for (let slot = 0; slot < 600; slot++) {
      const snapshot = sleeper.snapshot();
      sleeper.close();
      sleeper = core.restore(snapshot, kind);
      for (const node of [unbroken, sleeper]) {
        if (slot % 100 === 50) node.limitChannel(4, slot % 200 === 50 ? -1 : 1);
        node.feedbackSinr((slot < 300 ? 1 : -1) * (node.select() - 5) + (slot % 3));
      }
    }
    expect(sleeper.snapshot()).toEqual(unbroken.snapshot());
  });

  it("is the same, and so is what follows, when a node below it is closed", () => {
    const core = loadCore();
    const below = core.open({ strategy: "bfpls", channels: 3 });
    const node = midRun(core, strategy);
    below.close();
    expect(node.snapshot()).toEqual(bytes);
    expect(sequel(node)).toEqual(sequel(midRun(loadCore(), strategy)));
  });

  it("is refused as another kind of node or a later version", () => {
    const other = strategy === "berts" ? "bewas" : "berts";
    for (const change of [
      { strategy: other },
      { channels: 4 },
      { levels: 3 },
      { rates: 2 },
      { channels: 2, levels: 5 },
    ]) {
      expect(verdictOn(bytes, { ...kind, ...change })).toBe("snapshotMismatch");
    }
    expect(verdictOn(editedSnapshot(saved, ({ version }) => version.fill(3)))).toBe("snapshotVersion");
  });

  it.each([
    ["a NaN", ({ shareDebt }) => shareDebt.fill(Number.NaN)],
    ["an unknown shape", ({ shape }) => shape.fill(3)],
    ["a negative price", ({ pricePerMw }) => pricePerMw.fill(-1)],
    ["a capped shape with no cap", ({ capBits }) => capBits.fill(0)],
    ["an unknown ticket status", ({ tickets }) => tickets.fill(3 << 16, 0, 1)],
    ["a power out of range", ({ powerDbm }) => powerDbm.fill(101)],
    ["milliwatts that are not the power's", ({ powerMw }) => powerMw.fill(5)],
    ["a negative supply", ({ supplyMw }) => supplyMw.fill(-2)],
    ["no airtime", ({ airtime }) => airtime.fill(0)],
    ["a negative worth", ({ worth }) => worth.fill(-1)],
    ["a channel with no rate", ({ barredRates }) => barredRates.fill(1, 0, 1)],
    ["a share that the open channels cannot fill", ({ options }) => options.fill(0.2, 0, 1)],
    ["another strategy's option", ({ options }) => options.fill(1, 2, 4)],
    ["a generator that is stuck", ({ generator }) => generator.fill(0)],
    ["no open channel", ({ openLevels }) => openLevels.fill(0)],
    ["too many open levels", ({ openLevels }) => openLevels.fill(3)],
    ["a ticket for no action", ({ tickets }) => tickets.fill(10, 0, 1)],
    ["an option out of range", ({ options }) => options.fill(2, 0, 1)],
    ["an empty reward range", ({ rewardRange }) => rewardRange.fill(1)],
    ["a negative counter", ({ counters }) => counters.fill(2 ** 31, 0, 1)],
  ])("is refused with a right checksum over %s", (_, edit) => {
    expect(verdictOn(editedSnapshot(saved, edit))).toBe("snapshotCorrupt");
  });

  it("has the common fields that docs/snapshot.md gives", () => {
    const fields = Object.fromEntries(Object.entries(fieldsOf(saved)).map(([name, values]) => [name, [...values]]));
    expect(fields).toMatchObject({
      ...{ magic: [...Buffer.from("ABND")], checksum: [checksumOf(bytes)], length: [bytes.length], version: [2] },
      ...{ strategy: [STRATEGIES[strategy].id], channels: [5], levels: [2], horizon: [1000], shape: [1] },
      ...{ pricePerMw: [Math.fround(0.1)], capBits: [4], rewardRange: [-1, 4], powerDbm: [0, 6] },
      powerMw: [1, expect.closeTo(10 ** 0.6, 5)],
      ...{ rates: [1], supplyMw: [-1, -1], minSinrDb: [-1000], worth: [1], airtime: [1], barredRates: [0, 0, 0, 0, 0] },
      counters: Object.assign(Array(12).fill(0), Object.values(saved.diagnostics())),
      openLevels: [2, 0, 2, 2, 1],
    });
    expect(fields.counters[DIAGNOSTICS.slots.id]).toBe(500);
    expect(fields.options[OPTIONS.lostSinrDb.id]).toBe(-7);
    expect([498, 499, 500].map((ticket) => fields.tickets[2 * (ticket % 8)] >> 16)).toEqual([2, 1, 1]);
  });
});

describe("the strategies' states in docs/snapshot.md", () => {
  it.each(EVERY_STRATEGY)("run to the end of a snapshot of %s", (strategy) => {
    for (const [channels, levels, rates] of [
      [1, 1],
      [5, 2],
      [3, 7],
      [4, 3, 5],
      [16, 4],
    ]) {
      const node = loadCore().open({ strategy, channels, levels, rates });
      expect(parseSnapshot(node.snapshot(), node).end).toBe(node.snapshot().length);
    }
  });

  it.each(["bewas", "bfpls"])("give the probabilities of %s", (strategy) => {
    const node = loadCore().open({ strategy, ...SHAPE, horizon: 1000 });
    carryOn(node, 100);
    const { slot, gamma, point } = fieldsOf(node);
    expect(slot[0]).toBe(101);
    expect(node.probabilities()).toEqual(
      [...point.slice(0, 10)].map((p) => expect.closeTo((1 - gamma[0]) * p + gamma[0] / 10, 6)),
    );
  });

  it.each(["bewas", "bfpls", "berts"])("of %s are refused with zero chances, or a NaN", (strategy) => {
    const node = midRun(loadCore(), strategy);
    for (const edit of [({ point, mixture }) => (point ?? mixture).fill(0), ({ played }) => played.fill(Number.NaN)]) {
      expect(refusal(() => loadCore().restore(editedSnapshot(node, edit), node))).toBe("snapshotCorrupt");
    }
  });

  it("give the chance of a ticket's action", () => {
    const node = loadCore().open({ strategy: "bewas", ...SHAPE, horizon: 1000 });
    carryOn(node, 100);
    const chances = node.probabilities();
    const action = node.select();
    const { tickets, played } = fieldsOf(node);
    expect([...played]).toEqual([...chances, 0, 0]);
    expect(new Float32Array(Uint32Array.of(tickets[2 * (101 % 8) + 1]).buffer)[0]).toBe(chances[action]);
  });

  it("give the weights of bewas", () => {
    const { rate, shift, outflow, regrets } = fieldsOf(midRun(loadCore(), "bewas"));
    const weights = [1, 4, 5, 6, 7, 8].map((to) => 2 ** (rate[0] * regrets[to] - shift[0]));
    expect(outflow[0]).toBeCloseTo(total(weights), 4);
  });
});
