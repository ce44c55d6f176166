// Snapshots that earlier builds stored.

import { describe, expect, it } from "vitest";
import { STRATEGIES } from "../../../host/core/abi.js";
import { loadCore } from "../../../host/core/modules.js";
import { FEEDBACK, SHAPE, sequel, TAUGHT_ACTION, TAUGHT_SHAPE } from "./fixtures/story.mjs";
import { editedSnapshot, fieldsOf, parseSnapshot } from "./snapshot-layout.js";
import { BUILDS, EVERY_STRATEGY, fixture, refusal, shareOf } from "./support.js";

const KEPT_FIELDS = [
  ...["horizon", "shape", "pricePerMw", "capBits", "rewardRange", "options", "counters", "tickets"],
  ...["powerDbm", "powerMw", "shareDebt", "openLevels"],
];

describe.each([1])("format %i", (version) => {
  it.each(["bewas", "bfpls", "berts"])("restores %s, which carries on with the same choices", (strategy) => {
    const { bytes, actions } = fixture(`${strategy}-v${version}`);
    for (const build of BUILDS) {
      expect(sequel(loadCore(build).restore(bytes, { strategy, ...SHAPE })).join("")).toBe(actions);
    }
  });

  it.each(EVERY_STRATEGY)("restores the settings, limits, counters and tickets of %s", (strategy) => {
    const { bytes } = fixture(`${strategy}-v${version}`);
    const node = loadCore("portable").restore(bytes, { strategy, ...SHAPE });
    const [before, after] = [parseSnapshot(bytes, node).fields, fieldsOf(node)];
    for (const field of KEPT_FIELDS) expect([field, ...after[field]]).toEqual([field, ...before[field]]);
    expect(sequel(node).filter((action) => [2, 3, 9].includes(action))).toEqual([]);
  });

  it.each(Object.keys(FEEDBACK))("restores what adaptive had learned from %s feedback", (kind) => {
    const node = loadCore("portable").restore(fixture(`taught-${kind}-v${version}`).bytes, TAUGHT_SHAPE);
    expect(node.probability(TAUGHT_ACTION)).toBeGreaterThan(0.5);
    const actions = Array.from({ length: 20 }, () => {
      const action = node.select();
      FEEDBACK[kind](node, action);
      return action;
    });
    expect(shareOf(actions, TAUGHT_ACTION)).toBeGreaterThanOrEqual(0.8);
  });
});

describe.each(EVERY_STRATEGY)("a snapshot of %s in format 1", (strategy) => {
  const kind = { strategy, ...SHAPE };
  const { id } = STRATEGIES[strategy];
  const { bytes } = fixture(`${strategy}-v1`);
  const verdictOn = (snapshot, as = kind) => refusal(() => loadCore().restore(snapshot, as));

  it("has the length that docs/snapshot.md and the module give", () => {
    expect([parseSnapshot(bytes, kind).end, loadCore().abi.node_format1_bytes(id, 5, 2)]).toEqual([
      bytes.length,
      bytes.length,
    ]);
  });

  it("restores within its stated room", () => {
    const core = loadCore("portable");
    const end = core.abi.node_restore_address(1000) - 64 + core.abi.node_format1_room(id, 5, 2);
    const beyond = new Uint8Array(core.abi.memory.buffer, end).fill(0xa5);
    core.restore(bytes, kind);
    expect(beyond.every((byte) => byte === 0xa5)).toBe(true);
  });

  it("restores, as does its successor, from storage of the longer format's length, and no other", () => {
    const successor = loadCore().restore(bytes, kind).snapshot();
    const length = Math.max(bytes.length, successor.length);
    const stored = (snapshot, size) => Uint8Array.from({ length: size }, (_, at) => snapshot[at] ?? 0xff);
    for (const snapshot of [bytes, successor]) {
      expect(loadCore().restore(stored(snapshot, length), kind).snapshot()).toEqual(successor);
      expect(verdictOn(stored(snapshot, length + 16))).toBe("snapshotCorrupt");
    }
  });

  it("is refused as a node of several rates", () => {
    expect(verdictOn(bytes, { ...kind, rates: 2 })).toBe("snapshotMismatch");
  });

  it.each([
    ["zero chances", ({ chance }) => chance.fill(0)],
    ["a chance on a barred channel", ({ chance }) => chance.fill(0).fill(1, 2, 3)],
    ["an unknown shape", ({ shape }) => shape.fill(7)],
    ["a negative price", ({ pricePerMw }) => pricePerMw.fill(-1)],
    ["an unknown ticket status", ({ tickets }) => tickets.fill(3 << 16, 0, 1)],
    ["a count of levels that wraps", ({ openLevels }) => openLevels.fill(65_537, 0, 1)],
    ["a NaN", ({ played }) => played.fill(Number.NaN)],
  ])("is refused with a right checksum over %s", (_, edit) => {
    expect(verdictOn(editedSnapshot(kind, edit, bytes))).toBe("snapshotCorrupt");
  });

  it("has room in the stock module at every size that the stock module of format 1 held", () => {
    const OLD_ARENA_BYTES = 64_992;
    const workBytes = {
      adaptive: (S) => 12 * S + 128,
      bewas: (S) => 4 * S * (3 + S),
      bfpls: (S) => 4 * S * (4 + S) + 208,
      berts: (S) => 12 * S,
    }[strategy];
    const { abi } = loadCore("portable");
    const tooLarge = [];
    for (let channels = 1; channels <= 256; channels++) {
      for (let levels = 1; channels * levels <= 256; levels++) {
        const blockBytes =
          64 + abi.node_format1_bytes(id, channels, levels) + workBytes(4 * Math.ceil((channels * levels) / 4));
        const room = abi.node_format1_room(id, channels, levels);
        if (blockBytes <= OLD_ARENA_BYTES && !(room > 0 && abi.node_restore_address(room - 64) > 0))
          tooLarge.push(`${channels}x${levels}`);
      }
    }
    expect(tooLarge).toEqual([]);
  });
});
