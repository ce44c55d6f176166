// Years of uptime, reached by editing a snapshot.

import { describe, expect, it } from "vitest";
import { DIAGNOSTICS } from "../../../host/core/abi.js";
import { loadCore } from "../../../host/core/modules.js";
import { editedSnapshot, fieldsOf } from "./snapshot-layout.js";
import { EVERY_STRATEGY, expectDistribution, lastQuarter, learner, play, refusal, shareOf } from "./support.js";

const WRAP = 2 ** 31;
const best = (action) => (played) => Number(played === action);
const aged = (node, edit) => loadCore().restore(editedSnapshot(node, edit), node);

/** The same node, so many slots before its slot count wraps. A multiple of 8 keeps the tickets in their places. */
function nearWrap(node, slots) {
  return aged(node, ({ counters }) => {
    for (const name of ["slots", "feedbacks", "solverSweeps"]) counters[DIAGNOSTICS[name].id] = WRAP - slots;
  });
}

describe.each(EVERY_STRATEGY)("%s", (strategy) => {
  it("chooses across the slot counter's wrap as it would have anyway", () => {
    const young = learner(strategy);
    play(young, 800, best(2));
    const old = nearWrap(young, 200);
    expect(play(old, 1000, best(1))).toEqual(play(young, 1000, best(1)));
    expect(old.diagnostics()).toMatchObject({ slots: 800, slotWraps: 1, feedbacks: 800, expiredTickets: 0 });
  });

  it("honours tickets across the wrap", () => {
    const node = nearWrap(learner(strategy), 8);
    const tickets = Array.from({ length: 11 }, () => {
      node.select();
      return node.ticket();
    });
    expect(tickets.slice(5, 9)).toEqual([WRAP - 2, WRAP - 1, 0, 1]);
    const verdicts = tickets.map((ticket) => refusal(() => node.feedback(1, ticket)) ?? "taken");
    expect(verdicts).toEqual([...Array(3).fill("badTicket"), ...Array(8).fill("taken")]);
  });

  it("still spreads its slots when years of rounding have piled debt on every channel", () => {
    const young = learner(strategy, { options: { channelShare: 0.25 } });
    const actions = play(
      aged(young, ({ shareDebt }) => shareDebt.fill(2 ** 25)),
      2000,
      best(2),
    );
    expect(shareOf(actions, 2)).toBeCloseTo(0.25, 2);
  });
});

it("adaptive follows a change that comes at the wrap", () => {
  const young = learner("adaptive");
  play(young, 4000, best(2));
  expect(shareOf(lastQuarter(play(nearWrap(young, 8), 2000, best(1))), 1)).toBeGreaterThan(0.8);
});

describe.each([
  ["bewas", 10 ** 9, {}],
  ["bewas", 0, { bewasAnytime: 1 }],
  ["bewas", 0, {}],
  ["bfpls", 10 ** 9, {}],
  ["bfpls", 0, {}],
])("%s with horizon %i and options %o", (strategy, horizon, options) => {
  it("halves its table and its age at 2^24 slots, where an f32 sum would stall, and goes on learning", () => {
    const young = learner(strategy, { horizon, options });
    play(young, 1000, best(2));
    const node = aged(young, ({ slot, regrets }) => {
      slot.fill(2 ** 24 - 2);
      regrets.set(regrets.map((regret) => 1000 * regret));
    });
    play(node, 1, () => 0);
    const before = fieldsOf(node);
    play(node, 1, () => 0);
    const after = fieldsOf(node);
    expect(after.slot[0]).toBe(2 ** 23);
    expect(after.regrets).toEqual(before.regrets.map((regret) => regret / 2));

    play(node, 2000, best(1));
    expectDistribution(node.probabilities());
    const { slot, regrets } = fieldsOf(node);
    expect(slot[0]).toBe(2 ** 23 + 2000);
    expect(regrets[4 * 2 + 1]).toBeGreaterThan(after.regrets[4 * 2 + 1]);
  });
});
