import { copyWords, padded } from "../../assembly/math/arrays";
import { crc32 } from "../../assembly/math/crc32";
import { exp2, ln, log2, Pick, power } from "../../assembly/math/scalar";
import { affine, copy, rowTimesMatrix, sum } from "../../assembly/math/vector";
import { floats, seeded, zeros } from "./support";

describe("exp2", () => {
  it("is within a relative 3e-7 from -100 to 100", () => {
    let worst: f64 = 0;
    for (let i = -500000; i <= 500000; i++) {
      const x = (i as f32) * 0.00019997;
      worst = max(worst, abs((exp2(x) as f64) / 2 ** x - 1));
    }
    expect(worst).toBeLessThan(3e-7);
  });

  it("is exact at whole numbers", () => {
    for (let n = -100; n <= 100; n++) expect(exp2(n as f32) as f64).toBe(2 ** n);
  });

  it("saturates", () => {
    expect(exp2(f32.MAX_VALUE)).toBe(exp2(100));
    expect(exp2(-f32.MAX_VALUE)).toBe(exp2(-100));
  });
});

describe("log2", () => {
  it("is within 1e-7 plus the result's rounding, for every exponent", () => {
    let worst: f64 = 0;
    for (let bits = 0x00800000; bits < 0x7f700000; bits += 2003) {
      const x = reinterpret<f32>(bits);
      const exact = Math.log2(x);
      worst = max(worst, abs((log2(x) as f64) - exact) - abs(exact) * 6e-8);
    }
    expect(worst).toBeLessThan(1e-7);
  });

  it("is exact at powers of two", () => {
    for (let n = -100; n <= 100; n++) expect(log2(exp2(n as f32))).toBe(n as f32);
  });

  it("gives ln and powers", () => {
    expect(ln(10)).toBeCloseTo(2.302585, 5);
    expect(power(27, 1.0 / 3)).toBeCloseTo(3, 5);
  });
});

describe("Pick", () => {
  it("holds a value within bounds", () => {
    expect(Pick.within(-3, -1, 2)).toBe(-1);
    expect(Pick.within(0.5, -1, 2)).toBe(0.5);
    expect(Pick.within(f32.POSITIVE_INFINITY, -1, 2)).toBe(2);
  });
});

describe("the generator", () => {
  it("steps as xoshiro128+ does", () => {
    const random = seeded(0);
    const state = changetype<usize>(random);
    for (let word = 0; word < 4; word++) store<u32>(state + 4 * word, (word + 1) << 8);
    // From the words (1, 2, 3, 4) the outputs are 5, 12295 and 25178119.
    expect(random.uniform() * 16777216).toBe(5);
    expect(random.uniform() * 16777216).toBe(12295);
    expect(random.uniform() * 16777216).toBe((25178119 & 0xffffff) as f32);
  });

  it("fills 64 bins of [0, 1) evenly", () => {
    const random = seeded(0);
    const bins = new Array<f64>(64);
    for (let i = 0; i < 64000; i++) bins[(random.uniform() * 64) as i32] += 1;
    expect(bins.length).toBe(64);
    // The 99.9th percentile of chi-square with 63 degrees of freedom is 103.
    expect(bins.reduce<f64>((total, n) => total + ((n - 1000) * (n - 1000)) / 1000, 0)).toBeLessThan(103);
  });

  it("gives neighbouring seeds unrelated streams", () => {
    for (let seed = 0; seed < 8; seed++) {
      const a = seeded(seed);
      const b = seeded(seed + 1);
      let covariance: f64 = 0;
      for (let i = 0; i < 10000; i++) covariance += (a.uniform() - 0.5) * (b.uniform() - 0.5);
      expect(abs((12 * covariance) / 10000)).toBeLessThan(0.04);
    }
  });
});

describe("crc32", () => {
  it("agrees with zlib", () => {
    const text = String.UTF8.encode("12345678");
    expect(crc32(changetype<usize>(text), 8)).toBe(0x9ae0daaf);
    expect(crc32(zeros(8).address, 32)).toBe(0x190a55ad);
    expect(crc32(0, 0)).toBe(0);
  });
});

describe("the vector kernels", () => {
  it("pad to whole vectors", () => {
    expect([padded(1), padded(4), padded(5)]).toStrictEqual([4, 4, 8]);
  });

  it("sum lane by lane, as SIMD does", () => {
    expect(sum(floats([1e8, 1, 2, 3, -1e8, 4, 5, 6]), 8)).toBe(21);
  });

  it("scale, shift and mask in place", () => {
    const values = floats([1, 2, 3, 4]);
    affine(values, values, 2, 1, floats([1, 0, 1, 1]), 4);
    expect([values[0], values[1], values[2], values[3]]).toStrictEqual([3, 0, 7, 9]);
  });

  it("copy no more than they are asked to", () => {
    const out = zeros(8);
    copy(out, floats([1, 2, 3, 4, 5, 6, 7, 8]), 4);
    expect(sum(out, 8)).toBe(10);
  });

  it("slide overlapping words down", () => {
    const values = floats([1, 2, 3, 4]);
    copyWords(values.address, values.skip(1).address, 12);
    expect([values[0], values[1], values[2], values[3]]).toStrictEqual([2, 3, 4, 4]);
  });

  it("multiply a row by a matrix", () => {
    const random = seeded(3);
    for (let size = 4; size <= 36; size += 4) {
      const row = zeros(size);
      const matrix = zeros(size * size);
      const out = zeros(size);
      for (let i = 0; i < size; i++) row[i] = random.uniform();
      for (let i = 0; i < size * size; i++) matrix[i] = random.uniform();
      rowTimesMatrix(out, row, matrix, size);
      for (let j = 0; j < size; j++) {
        let exact: f64 = 0;
        for (let i = 0; i < size; i++) exact += (row[i] as f64) * matrix[i * size + j];
        expect(abs(out[j] / exact - 1)).toBeLessThan(1e-6);
      }
    }
  });
});
