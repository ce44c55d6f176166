import { describe, expect, it } from "vitest";
import { drawNetwork, FAMILIES, findFamilies } from "../../../../host/lab/fit/families.js";
import { loadScenario } from "../../../../host/scenarios/file.js";

describe("the families", () => {
  it("draw scenarios that load with no warning, the same for the same seed", async () => {
    const warnings = [];
    for (const family of FAMILIES) {
      const [first, again, second] = await Promise.all([1, 1, 2].map((seed) => drawNetwork(family, seed)));
      expect(again).toEqual(first);
      expect({ ...second, name: first.name, layoutSeed: 1 }).not.toEqual(first);
      if (family.measure === "late") continue;
      for (const drawn of [first, second]) await loadScenario(drawn, { warn: (message) => warnings.push(message) });
    }
    expect(warnings).toEqual([]);
  });

  it("are found by whole words of their names", () => {
    const names = findFamilies(["crowded", "steady-ack"]).map(({ name }) => name);
    expect(names).toEqual(["band-steady-ack", "crowded-sinr", "crowded-ack"]);
    expect(() => findFamilies(["crowd"])).toThrow('no family matches "crowd". Did you mean "crowded"?');
  });
});
