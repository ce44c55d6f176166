// Snapshots that are torn, flipped or forged.

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadCore } from "../../../host/core/modules.js";
import { carryOn, midRun, SHAPE } from "./fixtures/story.mjs";
import { parseSnapshot, reseal } from "./snapshot-layout.js";
import { EVERY_STRATEGY, fixture, refusal } from "./support.js";

const floatBits = (value) => new Int32Array(Float32Array.of(value).buffer)[0];
const WORD = fc.oneof(
  fc.integer(),
  fc.integer({ min: -2, max: 300 }),
  fc.constantFrom(0, -1, 0.5, 2, 3e38, -3e38, 1e-40, 1e9).map(floatBits),
);

describe.each(EVERY_STRATEGY)("a snapshot of %s", (strategy) => {
  const kind = { strategy, ...SHAPE };
  const bytes = midRun(loadCore("portable"), strategy).snapshot();
  const target = loadCore("portable");
  const verdictOn = (snapshot) => refusal(() => target.restore(snapshot, kind).close());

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

  it.each([
    [2, "portable", bytes],
    [2, "simd", bytes],
    [1, "portable", fixture(`${strategy}-v1`).bytes],
  ])(
    "of format %i, forged, cannot trap, hang, pass its limits or touch a neighbour in the %s build",
    (_, build, original) => {
      const edit = fc.tuple(
        fc.integer({ min: 2, max: original.length / 4 - 1 }),
        fc.constantFrom(1, 1, 1, 4, 12),
        WORD,
      );
      let accepted = 0;
      const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const forged = original.slice();
        for (const [at, count, value] of edits) new Int32Array(forged.buffer).fill(value, at, at + count);
        const core = loadCore(build);
        const below = core.open(kind);
        const untouched = below.snapshot();
        let node = below;
        if (refusal(() => (node = core.restore(reseal(forged), kind)))) return;
        accepted++;
        const above = core.open(kind);
        const { openLevels } = parseSnapshot(forged, kind).fields;
        if (!refusal(() => node.limitChannel(0, -1))) openLevels[0] = 0;
        const isAllowed = (action) => node.levelOf(action) < openLevels[node.channelOf(action)];
        expect(carryOn(node, 60).filter((action) => !isAllowed(action))).toEqual([]);
        for (const neighbour of [below, above]) expect(Buffer.compare(neighbour.snapshot(), untouched)).toBe(0);
      });
      fc.assert(property, { seed: 2, numRuns: 1000, unbiased: true });
      expect(accepted).toBeGreaterThan(100);
    },
  );
});
