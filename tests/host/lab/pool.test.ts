import { describe, expect, it } from "vitest";
import { withPool } from "../../../host/lab/pool.js";
import { InputError } from "../../../host/support/errors.js";

describe("the worker pool", () => {
  it("runs a module's exports by name", async () => {
    const medians = await withPool({ module: "support/statistics", workers: 1 }, (run) =>
      Promise.all([run("median", [5, 1, 3]), run("mean", [1, 2])]),
    );
    expect(medians).toEqual([3, 1.5]);
  });

  it("hands on bad input as an InputError, and a bug as it is", async () => {
    const [refused, broken] = await withPool({ module: "radio/strategies", workers: 1 }, (run) =>
      Promise.all(["adaptiv", 7].map((name) => run("findStrategy", name).catch((error) => error))),
    );
    expect(refused).toBeInstanceOf(InputError);
    expect(refused.message).toContain('Did you mean "adaptive"?');
    expect(broken).toBeInstanceOf(TypeError);
  });
});
