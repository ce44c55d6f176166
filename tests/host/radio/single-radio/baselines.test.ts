import { describe, expect, it } from "vitest";
import { stopOf } from "../../../../host/radio/single-radio/ends.js";
import { singleRadio } from "../../../../host/radio/single-radio/single-radio.js";
import { scripted } from "../../../support/scenarios.js";

const CONTEXT = { channels: 8, levels: 2, rates: [{}, {}], seed: 1 };
const actionOf = (channel, level, rate) => (channel * 2 + level) * 2 + rate;

/** Runs a baseline's two ends. `fate` gives "acked", "lost" or "ACK lost" for a slot. */
function play(choose, slots, fate = () => "acked") {
  const told = [];
  const ends = singleRadio(scripted(choose, told), CONTEXT);
  const played = Array.from({ length: slots }, (_, slot) => {
    const action = ends.select();
    const together = ends.listen() === stopOf(CONTEXT, action);
    if (together && fate(slot) !== "lost") ends.heard(ends.header());
    ends.feedback(action, { action, delivered: together && fate(slot) === "acked" });
    return { action, together };
  });
  return {
    told,
    actions: played.map(({ action }) => action),
    apart: played.filter(({ together }) => !together).length,
  };
}

describe("a baseline with a single-radio receiver", () => {
  it("spends one slot on announcing a move, and is told only of its own actions", () => {
    const [first, second] = [actionOf(3, 0, 1), actionOf(6, 0, 1)];
    const { actions, told, apart } = play((count) => (count < 4 ? first : second), 9);
    expect(actions.slice(1)).toEqual([...Array(5).fill(first), ...Array(3).fill(second)]);
    expect(told.map(({ action }) => action)).toEqual([...Array(4).fill(first), ...Array(3).fill(second)]);
    expect(apart).toBe(0);
  });

  it("loses no slot to announcing if it keeps hopping", () => {
    const { actions, apart } = play((count) => actionOf(count % 8, 0, 1), 20);
    expect(actions.slice(1)).toEqual(Array.from({ length: 19 }, (_, count) => actionOf(count % 8, 0, 1)));
    expect(apart).toBe(0);
  });

  it("searches in step, at full power and the most robust rate", () => {
    const { actions, apart } = play(
      () => actionOf(3, 0, 1),
      60,
      (slot) => (slot < 10 ? "acked" : "lost"),
    );
    expect(actions.slice(10, 13)).toEqual(Array(3).fill(actionOf(3, 0, 1)));
    expect(new Set(actions.slice(13))).toEqual(new Set([...Array(8).keys()].map((channel) => actionOf(channel, 1, 0))));
    expect(apart).toBe(0);
  });

  it("is back in step soon after the ACK of a move is lost", () => {
    const { apart } = play(
      (count) => actionOf(count % 8, 0, 0),
      40,
      (slot) => (slot === 10 ? "ACK lost" : "acked"),
    );
    expect(apart).toBe(3);
  });
});
