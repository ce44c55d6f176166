import { describe, expect, test } from "vitest";
import { findNoiseFloor } from "../../../../host/measurements/spectrum/noise-floor.js";
import { Random } from "../../../../host/support/random.js";
import { mean } from "../../../../host/support/statistics.js";
import { fromDb, toDb } from "../../../../host/support/units.js";

const NOISE_DB = -70;

/** Sixteen bands, each level the mean of `averaged` samples of noise that is `riseDb(band, sweep)` over NOISE_DB. */
function pinned(sweeps, averaged, riseDb = () => 0, seed = 1) {
  const random = new Random(seed);
  const draw = () => mean(Array.from({ length: averaged }, () => (random.normal() ** 2 + random.normal() ** 2) / 2));
  const series = (length, band) =>
    Float32Array.from({ length }, (_, sweep) => NOISE_DB + riseDb(band, sweep) + toDb(draw()));
  const bands = Array.from({ length: 16 }, (_, band) => ({ levelsDb: series(sweeps, band), bins: 1 }));
  const { floorDb, levelsDb } = findNoiseFloor(bands, series(100, -1));
  return { floorDb, risesDb: levelsDb.map((levels) => Array.from(levels, (levelDb) => levelDb - floorDb)) };
}

describe("an empty band stays empty", () => {
  test.each([
    [1, 1, 4],
    [5, 1, 1.5],
    [100, 1, 0.4],
    [5000, 1, 0.2],
    [300, 4, 0.2],
    [50, 100, 0.1],
  ])("over %d sweeps of %d samples each", (sweeps, averaged, toleranceDb) => {
    const { floorDb, risesDb } = pinned(sweeps, averaged);
    expect(Math.abs(floorDb - NOISE_DB)).toBeLessThan(toleranceDb);
    expect(risesDb.flat().filter((riseDb) => riseDb !== 0)).toEqual([]);
  });
});

test.each([1, 3, 10, 30])("in %d sweeps, a deep null is not taken for the floor", (sweeps) => {
  const highestDb = Array.from({ length: 20 }, (_, seed) =>
    Math.max(...pinned(sweeps, 1, undefined, seed).risesDb.map(mean)),
  );
  expect(highestDb.filter((riseDb) => riseDb > 1).length).toBeLessThanOrEqual(1);
});

describe("interference is kept", () => {
  const meanRiseDb = (risesDb) => toDb(mean(risesDb.map(fromDb)));

  test.each([3, 10, 30])("at its power, when it is %d dB over the noise on all channels but one", (riseDb) => {
    const { floorDb, risesDb } = pinned(500, 1, (band) => (band > 0 ? riseDb : 0));
    expect(Math.abs(floorDb - NOISE_DB)).toBeLessThan(0.6);
    expect(meanRiseDb(risesDb[0])).toBe(0);
    expect(Math.abs(meanRiseDb(risesDb[7]) - riseDb)).toBeLessThan(0.8);
  });

  test("in its sweeps, when it fills most of the time on every channel", () => {
    const { floorDb, risesDb } = pinned(200, 8, (_band, sweep) => (sweep % 10 < 7 ? 25 : 0));
    expect(Math.abs(floorDb - NOISE_DB)).toBeLessThan(0.5);
    expect(risesDb[3].map((riseDb) => riseDb > 15)).toEqual(risesDb[3].map((_, sweep) => sweep % 10 < 7));
  });

  test("when it comes once", () => {
    const { risesDb } = pinned(500, 1, (band, sweep) => (band === 2 && sweep === 9 ? 50 : 0));
    expect(risesDb.flat().flatMap((riseDb, at) => (riseDb > 0 ? [at] : []))).toEqual([2 * 500 + 9]);
  });
});
