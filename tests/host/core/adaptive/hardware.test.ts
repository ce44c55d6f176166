// Radios that break the learner's model. Each case is one of a kind, and runs from several seeds.

import { describe, expect, it } from "vitest";
import { loadCore } from "../../../../host/core/modules.js";
import { drawNetwork, findFamilies } from "../../../../host/lab/fit/families.js";
import { tableShortfall } from "../../../../host/lab/fit/tables.js";
import { findStrategy } from "../../../../host/radio/strategies.js";
import { Random } from "../../../../host/support/random.js";
import { fromDb } from "../../../../host/support/units.js";
import { mean } from "../support.js";

const SEEDS = [1, 2, 3, 4, 5, 6];
const KINDS = ["sinr", "ack"];

/**
 * Plays one link. `radio.hear(dbm, channel, slot, random)` gives the reading, or undefined for a packet with no ACK.
 * Returns each slot's power, delivery and reward.
 */
function run(radio, kind, seed, slots = 4000) {
  const { channels = 8, powersDbm, pricePerMw, hear } = radio;
  const random = new Random(seed);
  const node = loadCore().open({ channels, powersDbm, seed, utility: { shape: "capped", capBits: 4, pricePerMw } });
  return Array.from({ length: slots }, (_, slot) => {
    const action = node.select();
    const dbm = powersDbm[node.levelOf(action)];
    const reading = hear(dbm, node.channelOf(action), slot, random);
    const delivered = reading !== undefined;
    if (kind === "ack") node.feedbackAck(delivered);
    else if (delivered) node.feedbackSinr(reading);
    else node.feedbackLost();
    const earned = !delivered ? 0 : kind === "ack" ? 1 : Math.min(4, Math.log2(1 + fromDb(reading)));
    return { mw: fromDb(dbm), delivered: Number(delivered), reward: earned - pricePerMw * fromDb(dbm) };
  });
}

const meanOf = (slots, field, from = 1000, to = undefined) => mean(slots.slice(from, to).map((slot) => slot[field]));

describe.each(SEEDS)("adaptive, from seed %i", (seed) => {
  it.each([10, 5])("spends no power on a reading that flattens at %i dB", (ceilingDb) => {
    const hear = (dbm, channel, _, random) => Math.min(ceilingDb, 14 + dbm - channel + random.normal());
    const slots = run({ powersDbm: [2, 8, 14, 20], pricePerMw: 0.004, hear }, "sinr", seed);
    // On a weaker channel the second level, of 6.3 mW, is within 0.6% of the best action.
    expect(meanOf(slots, "mw")).toBeLessThan(8);
  });

  it.each([0, 2])("leaves the top level of an amplifier that saturates, with %i dB of noise", (noiseDb) => {
    const hear = (dbm, channel, _, random) => 6 + Math.min(dbm, 4) - 2 * channel + noiseDb * random.normal();
    const slots = run({ channels: 4, powersDbm: [-10, -3, 4, 10], pricePerMw: 0.1, hear }, "sinr", seed);
    expect(meanOf(slots, "mw")).toBeLessThan(3);
    expect(meanOf(slots, "reward")).toBeGreaterThan(0.95 * (Math.log2(11) - 0.25));
  });

  describe.each(KINDS)("with %s feedback", (kind) => {
    it.each([-12, -18])("stays at or under %i dBm when more overloads the receiver", (mostDbm) => {
      const hear = (dbm, _, __, random) => (dbm <= mostDbm && random.uniform() < 0.98 ? 50 + dbm : undefined);
      const slots = run({ powersDbm: [-18, -12, -6, 0], pricePerMw: 0.4, hear }, kind, seed);
      expect(meanOf(slots, "delivered")).toBeGreaterThan(0.95);
    });

    it("avoids a top level that browns out on a weak link", () => {
      const deliveries = { [-18]: 0.02, [-12]: 0.4, [-6]: 0.93, 0: 0.3 };
      const hear = (dbm, _, __, random) =>
        random.uniform() < deliveries[dbm] ? 14 + dbm + random.normal() : undefined;
      const slots = run({ powersDbm: [-18, -12, -6, 0], pricePerMw: 0.1, hear }, kind, seed);
      expect(meanOf(slots, "delivered")).toBeGreaterThan(0.88);
    });

    it.each([300, 20_000])("idles through an outage of %i slots, and is back within 50", (length) => {
      const end = 1000 + length;
      const hear = (dbm, channel, slot, random) => {
        const sinrDb = 2 + dbm - channel / 2 + random.normal();
        return (slot < 1000 || slot >= end) && sinrDb > 8 ? sinrDb : undefined;
      };
      const slots = run({ powersDbm: [-10, -3, 4, 10], pricePerMw: 0.02, hear }, kind, seed, end + 150);
      expect(meanOf(slots, "mw", 1000, end)).toBeLessThan(2.5);
      expect(meanOf(slots, "delivered", end + 50)).toBeGreaterThan(0.9);
    });

    it("is as quick after each of many outages, with 100 slots between them", () => {
      const hear = (dbm, _, slot) => ((slot < 1000 || slot % 700 >= 600) && dbm === 10 ? 12 : undefined);
      const slots = run({ powersDbm: [-10, -3, 4, 10], pricePerMw: 0.02, hear }, kind, seed, 7000);
      for (let end = 1400; end <= 7000; end += 700) {
        expect(meanOf(slots, "delivered", end - 50, end)).toBeGreaterThan(0.8);
      }
    });

    it("backs off when only the odd packet gets through, unless probes are free, and still comes back", () => {
      const hear = (dbm, _, slot, random) =>
        dbm === 10 && (slot < 1000 || slot >= 11_000 || random.uniform() < 0.03) ? 12 : undefined;
      const [costly, free] = [0.02, 1e-6].map((pricePerMw) =>
        run({ powersDbm: [-10, -3, 4, 10], pricePerMw, hear }, kind, seed, 12_000),
      );
      expect(meanOf(costly, "mw", 6000, 11_000)).toBeLessThan(0.5 * meanOf(free, "mw", 6000, 11_000));
      expect(meanOf(costly, "delivered", 11_800)).toBeGreaterThan(0.9);
    });

    it.each([0.3, 0.7])("does not raise its power when %d of ACKs are lost whatever the power", (loss) => {
      const hear = (dbm, _, __, random) => (random.uniform() < loss ? undefined : 25 + dbm + random.normal());
      const pricePerMw = kind === "ack" ? 0.025 : 0.1;
      // The least level is enough, at 0.1 mW. That the others deliver no more takes thousands of packets to show.
      expect(meanOf(run({ powersDbm: [-10, -3, 4, 10], pricePerMw, hear }, kind, seed), "mw")).toBeLessThan(1.3);
    });
  });
});

describe("adaptive, when every reading is at the ceiling", () => {
  it("mostly ends at the least power, of 1.6 mW", () => {
    const radio = { powersDbm: [2, 8, 14, 20], pricePerMw: 0.004, hear: () => 10 };
    const powers = Array.from({ length: 16 }, (_, seed) => meanOf(run(radio, "sinr", seed), "mw", 2000));
    expect(powers.filter((mw) => mw < 2).length).toBeGreaterThanOrEqual(12);
  });
});

describe.each([...KINDS, "reward"])("adaptive on tables that obey no physics, with %s feedback", (kind) => {
  it("earns 0.93 of the best action after 1,000 slots on 19 tables in 20, and is near a model-free learner", async () => {
    const [family] = findFamilies([`table-${kind}`]);
    const seeds = Array.from({ length: 40 }, (_, index) => 9001 + index);
    const tables = await Promise.all(seeds.map((seed) => drawNetwork(family, seed)));
    const [adaptive, thompson] = ["adaptive", "thompson"].map((name) =>
      tables.map((table, index) => tableShortfall(table, findStrategy(name), seeds[index])),
    );
    // A best action that loses its first few packets stays hidden from any learner, on a few tables in a hundred.
    expect(adaptive.filter((shortfall) => shortfall > 7).length).toBeLessThanOrEqual(2);
    expect(mean(adaptive)).toBeLessThan(3);
    expect(mean(adaptive)).toBeLessThan(mean(thompson) + 2);
  });
});
