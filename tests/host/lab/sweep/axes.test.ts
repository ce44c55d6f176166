import { describe, expect, it } from "vitest";
import { parseAxis } from "../../../../host/cli/axis-argument.js";
import { inputAt } from "../../../../host/lab/sweep/axes.js";

describe("--set", () => {
  it("reaches into lists and shorthands, and leaves the original alone", () => {
    const input = Object.freeze({ links: 2, interferers: Object.freeze([{ kind: "steady" }, { kind: "bursts" }]) });
    const point = {
      "links.*.dutyCycle": 0.5,
      links: 3,
      [parseAxis("interferers[1].spreadDb=4").key]: 4,
      "propagation.shadowingDb": 0,
    };
    expect(inputAt(input, point)).toEqual({
      links: [{ count: 3, dutyCycle: 0.5 }],
      interferers: [{ kind: "steady" }, { kind: "bursts", spreadDb: 4 }],
      propagation: { model: "geometry", shadowingDb: 0 },
    });
  });
});
