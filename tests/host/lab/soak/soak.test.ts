import { describe, expect, it } from "vitest";
import { loadCore } from "../../../../host/core/modules.js";
import { SOAK_RADIO } from "../../../../host/lab/soak/band.js";
import { soak } from "../../../../host/lab/soak/soak.js";
import { airbandit } from "../../../support/cli.js";

describe("airbandit soak", () => {
  it("reports how soon adaptive follows the change", () => {
    const { status, stdout } = airbandit(["soak", "--slots", "5e4", "--json"]);
    const result = JSON.parse(stdout);
    expect(result).toMatchObject({ strategy: "adaptive", slots: 50_000, checks: 13, failure: null });
    expect(result.bestChannelShare).toBeGreaterThan(0.9);
    expect(result.diagnostics.slots).toBe(50_000 + result.followSlots);
    expect(status).toBe(0);
  });

  it("does not ask the paper's strategies to follow", () => {
    const { status, stdout } = airbandit(["soak", "--slots", "5e4", "--strategy", "bewas"]);
    expect(stdout).toMatch(/Followed +not within 2,000 slots.*\nResult +passed/);
    expect(status).toBe(0);
  });

  it.each([
    ["--slots", "0"],
    ["--strategy", "uniform"],
  ])("refuses %s %s", (...args) => {
    expect(airbandit(["soak", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(args[0]) });
  });
});

describe("a soak fails", () => {
  const failureWith = (spoil) => {
    const node = loadCore().open(SOAK_RADIO);
    spoil(node);
    return soak({ strategy: "adaptive", slots: 10_000, seed: 1 }, node).failure;
  };

  it("when a probability is NaN", () => {
    const failure = failureWith((node) => Object.assign(node, { probability: () => Number.NaN }));
    expect(failure).toMatch(/^after 4096 slots, the probabilities are no distribution/);
  });

  it("when the counters are off", () => {
    expect(failureWith((node) => node.select())).toMatch(/counts 4097 slots/);
  });

  it("when adaptive does not follow", () => {
    expect(failureWith((node) => node.limitChannel(3, -1))).toMatch(/did not follow/);
  });
});
