import { describe, expect, it } from "vitest";
import { readConstants, withValues } from "../../../../host/lab/fit/constants.js";
import { search } from "../../../../host/lab/fit/search.js";
import { Random } from "../../../../host/support/random.js";

describe("the search", () => {
  it("finds a minimum through noise, and stays within the ranges", async () => {
    const unknowns = [
      { name: "wide", value: 2, range: [1, 1000] },
      { name: "signed", value: 0.8, range: [-1, 1] },
      { name: "pressed", value: 0.3, range: [0.1, 0.555] },
    ];
    const random = new Random(1);
    const score = ({ wide, signed, pressed }) => Math.log10(wide / 100) ** 2 + 2 * (signed + 0.4) ** 2 - 3 * pressed;
    // A network's own difficulty is far larger than what the constants change, and cancels within a pair.
    const objective = async (network, candidates) =>
      candidates.map((values) => score(values) + 100 * (network % 7) + 0.3 * random.normal());
    const { wide, signed, pressed } = await search(unknowns, objective, 400);
    expect(Math.abs(Math.log(wide / 100))).toBeLessThan(0.25);
    expect(signed).toBeCloseTo(-0.4, 1);
    expect(pressed).toBeGreaterThan(0.5);
    expect(pressed).toBeLessThanOrEqual(0.555);
  });
});

describe("a file of constants", () => {
  const source = `/** In slots. @fit 10 2e4 */
export const MEMORY: f32 = 1_200;
export const BARE: f32 = -1e-3;
/**
 * A share.
 * @fit 0.1 0.9
 */
export const SHARE: f32 = 0.5;
/** Not fitted. */
export const COUNT: i32 = 4;
export const DERIVED: f32 = 1 / MEMORY;
`;

  it("gives each number the range in its own comment", () => {
    expect(readConstants(source).map(({ name, value, range }) => [name, value, range])).toEqual([
      ["MEMORY", 1200, [10, 20_000]],
      ["BARE", -0.001, undefined],
      ["SHARE", 0.5, [0.1, 0.9]],
      ["COUNT", 4, undefined],
    ]);
  });

  it("is rewritten in those numbers alone", () => {
    expect(withValues(source, { SHARE: 0.25, COUNT: 2 })).toBe(source.replace("= 0.5", "= 0.25").replace("= 4", "= 2"));
  });

  it("is refused if a value lies outside its range", () => {
    expect(() => readConstants(source.replace("= 0.5", "= 5"))).toThrow(/SHARE = 5 has "@fit 0.1 0.9"/);
  });
});
