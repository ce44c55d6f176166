import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DIAGNOSTICS, OPTIONS, STRATEGIES } from "../../../host/core/abi.js";
import { loadCore } from "../../../host/core/modules.js";
import { carryOn, midRun, SHAPE, sequel } from "./fixtures/story.mjs";
import { checksumOf, editedSnapshot, fieldsOf, parseSnapshot, reseal } from "./snapshot-layout.js";
import { BUILDS, EVERY_STRATEGY, refusal, total } from "./support.js";

const FIXTURES = new URL("fixtures/", import.meta.url);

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

  it("is refused when torn at any length, whatever fills the rest", () => {
    const older = loadCore().open(kind).snapshot();
    const verdicts = new Set();
    for (let length = 0; length < bytes.length; length++) {
      verdicts.add(verdictOn(bytes.subarray(0, length)));
      for (const rest of [older.slice(), bytes.map(() => 0xff), bytes.map(() => 0)]) {
        rest.set(bytes.subarray(0, length));
        if (Buffer.compare(rest, bytes) !== 0 && Buffer.compare(rest, older) !== 0) verdicts.add(verdictOn(rest));
      }
    }
    verdicts.add(verdictOn(Uint8Array.of(...bytes, 0, 0, 0, 0)));
    expect([...verdicts]).toEqual(["snapshotCorrupt"]);
    expect(verdictOn(bytes)).toBeUndefined();
  });

  it("is refused with any bit flipped", () => {
    const verdicts = new Set();
    for (let bit = 0; bit < 8 * bytes.length; bit++) {
      verdicts.add(verdictOn(bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit & 7)))));
    }
    expect([...verdicts]).toEqual(["snapshotCorrupt"]);
  });

  it("is refused as another kind of node or a later version", () => {
    const other = strategy === "berts" ? "bewas" : "berts";
    for (const change of [{ strategy: other }, { channels: 4 }, { levels: 3 }, { channels: 2, levels: 5 }]) {
      expect(verdictOn(bytes, { ...kind, ...change })).toBe("snapshotMismatch");
    }
    expect(verdictOn(editedSnapshot(saved, ({ version }) => version.fill(2)))).toBe("snapshotVersion");
  });

  it.each([
    ["a NaN", ({ played }) => played.fill(Number.NaN)],
    ["no open channel", ({ openLevels }) => openLevels.fill(0)],
    ["too many open levels", ({ openLevels }) => openLevels.fill(3)],
    ["a ticket for no action", ({ tickets }) => tickets.fill(10, 0, 1)],
    ["an option out of range", ({ options }) => options.fill(2, 0, 1)],
    ["an empty reward range", ({ rewardRange }) => rewardRange.fill(1)],
    ["a negative counter", ({ counters }) => counters.fill(2 ** 31, 0, 1)],
  ])("is refused with a right checksum over %s", (_, edit) => {
    expect(verdictOn(editedSnapshot(saved, edit))).toBe("snapshotCorrupt");
  });

  it.each(["portable", "simd"])(
    "forged and resealed, cannot trap, hang or touch a neighbour in the %s build",
    (build) => {
      const word = fc.oneof(
        fc.integer(),
        fc.integer({ min: -2, max: 300 }),
        fc
          .constantFrom(0, -1, 0.5, 2, 3e38, -3e38, 1e-40, 1e9)
          .map((value) => new Int32Array(Float32Array.of(value).buffer)[0]),
      );
      const edit = fc.tuple(fc.integer({ min: 2, max: bytes.length / 4 - 1 }), fc.constantFrom(1, 1, 1, 4, 12), word);
      let accepted = 0;
      const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        const forged = bytes.slice();
        for (const [at, count, value] of edits) new Int32Array(forged.buffer).fill(value, at, at + count);
        const core = loadCore(build);
        const below = core.open(kind);
        const untouched = below.snapshot();
        let node = below;
        if (refusal(() => (node = core.restore(reseal(forged), kind)))) return;
        accepted++;
        const above = core.open(kind);
        refusal(() => node.limitChannel(0, -1));
        expect(carryOn(node, 60).filter((action) => action >= 10)).toEqual([]);
        for (const neighbour of [below, above]) expect(Buffer.compare(neighbour.snapshot(), untouched)).toBe(0);
      });
      fc.assert(property, { seed: 2, numRuns: 500, unbiased: true });
      expect(accepted).toBeGreaterThan(100);
    },
  );

  it("has the common fields that docs/snapshot.md gives", () => {
    const fields = Object.fromEntries(Object.entries(fieldsOf(saved)).map(([name, values]) => [name, [...values]]));
    expect(fields).toMatchObject({
      ...{ magic: [...Buffer.from("ABND")], checksum: [checksumOf(bytes)], length: [bytes.length], version: [1] },
      ...{ strategy: [STRATEGIES[strategy].id], channels: [5], levels: [2], horizon: [1000], shape: [1] },
      ...{ pricePerMw: [Math.fround(0.1)], capBits: [4], rewardRange: [-1, 4], powerDbm: [0, 6] },
      powerMw: [1, expect.closeTo(10 ** 0.6, 5)],
      counters: [...Object.values(saved.diagnostics()), 0, 0, 0],
      chance: [...saved.probabilities(), 0, 0],
      openLevels: [2, 0, 2, 2, 1],
    });
    expect(fields.counters[DIAGNOSTICS.slots.id]).toBe(500);
    expect(fields.options[OPTIONS.lostSinrDb.id]).toBe(-7);
    expect([498, 499, 500].map((ticket) => fields.tickets[2 * (ticket % 8)] >> 16)).toEqual([2, 1, 1]);
    const [latest, chanceBits] = fields.tickets.slice(2 * (500 % 8));
    expect(new Float32Array(Uint32Array.of(chanceBits).buffer)[0]).toBe(fields.played[latest & 0xffff]);
  });
});

describe("the strategies' states in docs/snapshot.md", () => {
  it.each(EVERY_STRATEGY)("run to the end of a snapshot of %s", (strategy) => {
    for (const [channels, levels] of [
      [1, 1],
      [5, 2],
      [3, 7],
      [16, 4],
    ]) {
      const node = loadCore().open({ strategy, channels, levels });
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

  it("give the weights of bewas", () => {
    const { rate, shift, outflow, regrets } = fieldsOf(midRun(loadCore(), "bewas"));
    const weights = [1, 4, 5, 6, 7, 8].map((to) => 2 ** (rate[0] * regrets[to] - shift[0]));
    expect(outflow[0]).toBeCloseTo(total(weights), 4);
  });
});

it.each(readdirSync(FIXTURES).filter((file) => file.endsWith(".json")))("restores %s and carries on", (file) => {
  const { strategy, snapshot, actions } = JSON.parse(readFileSync(new URL(file, FIXTURES), "utf8"));
  for (const build of BUILDS) {
    const node = loadCore(build).restore(Buffer.from(snapshot, "base64"), { strategy, ...SHAPE });
    expect(sequel(node).join("")).toBe(actions);
  }
});
