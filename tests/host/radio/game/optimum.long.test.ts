import { describe, expect, test } from "vitest";
import { playOf } from "../../../../host/radio/game/game.js";
import { findOptimum } from "../../../../host/radio/game/optimum.js";
import { enumerate } from "../../../../host/radio/game/pure-equilibria.js";
import { gameOf, ROOM } from "./room.js";

describe("the optimum", () => {
  test.each([1, 2])("by branch and bound is the one that enumeration finds (layout %i)", async (layoutSeed) => {
    const game = await gameOf({ ...ROOM, links: 6, channels: 4, powersDbm: [-10, 0, 10], layoutSeed });
    const { method, welfare, profile } = findOptimum(game);
    expect(method).toBe("bounded");
    expect(welfare).toBeCloseTo(enumerate(game).optimum.welfare, 8);
    expect(playOf(game, profile).welfare).toBeCloseTo(welfare, 8);
  });

  test("is proved under a low threshold too, since no link gains by being drowned", async () => {
    const game = await gameOf({ ...ROOM, links: 6, channels: 6, utility: { shape: "log" }, thresholdDb: -30 });
    expect(findOptimum(game).method).toBe("bounded");
  });
});
