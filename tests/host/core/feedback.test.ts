import { describe, expect, it } from "vitest";
import { TICKET_WINDOW } from "../../../host/core/abi.js";
import { Random } from "../../../host/support/random.js";
import { fieldsOf } from "./snapshot-layout.js";
import {
  EVERY_STRATEGY,
  expectDistribution,
  LEARNED_SHARE,
  LEARNING_SLOTS,
  lastQuarter,
  learner,
  mean,
  play,
  refusal,
  shareOf,
} from "./support.js";

const thirdIsBest = (action) => Number(action === 2);

function expectRefused(node, reason, call) {
  const before = node.snapshot();
  expect(refusal(call)).toBe(reason);
  expect(node.snapshot()).toEqual(before);
}

function selectTicket(node) {
  node.select();
  return node.ticket();
}

describe.each(EVERY_STRATEGY)("%s", (strategy) => {
  const slots = LEARNING_SLOTS[strategy];
  const learned = LEARNED_SHARE[strategy];

  it("refuses feedback with no select, twice, or of NaN or infinity, and changes nothing", () => {
    const node = learner(strategy);
    const everyKind = [
      () => node.feedback(1),
      () => node.feedbackSinr(1),
      () => node.feedbackAck(true),
      () => node.feedbackLost(),
      () => node.feedbackIdle(),
    ];
    for (const give of [...everyKind, () => node.ticket()]) expectRefused(node, "noSelect", give);
    expectRefused(node, "badTicket", () => node.feedback(1, 0));
    node.select();
    for (const value of [Number.NaN, Infinity, -Infinity]) {
      expectRefused(node, "notFinite", () => node.feedback(value));
      expectRefused(node, "notFinite", () => node.feedbackSinr(value));
    }
    node.feedback(1);
    for (const give of everyKind) expectRefused(node, "alreadyReported", give);
  });

  it("takes the third of three selects, then the first, and counts the second as expired", () => {
    const node = learner(strategy);
    const [first, second, third] = [selectTicket(node), selectTicket(node), selectTicket(node)];
    node.feedback(1, third);
    node.feedback(0, first);
    expectRefused(node, "alreadyReported", () => node.feedback(1, first));
    expectRefused(node, "badTicket", () => node.feedback(1, third + 1));
    play(node, TICKET_WINDOW, thirdIsBest);
    expectRefused(node, "badTicket", () => node.feedback(1, second));
    expect(node.diagnostics()).toMatchObject({ slots: 11, feedbacks: 10, expiredTickets: 1 });
  });

  it("keeps a ticket good while it is among the latest eight", () => {
    const node = learner(strategy);
    const tickets = Array.from({ length: TICKET_WINDOW + 1 }, () => selectTicket(node));
    expect(tickets.map((ticket) => refusal(() => node.feedback(1, ticket)))).toEqual([
      "badTicket",
      ...new Array(TICKET_WINDOW).fill(undefined),
    ]);
  });

  it("learns from feedback that is late, out of order and often missing", () => {
    const node = learner(strategy);
    const random = new Random(2);
    const actions = [];
    while (actions.length < 2 * slots) {
      const batch = Array.from({ length: 6 }, () => [node.select(), node.ticket()]);
      actions.push(...batch.map(([action]) => action));
      for (const [action, ticket] of batch.reverse()) {
        if (random.uniform() < 0.7) node.feedback(thirdIsBest(action), ticket);
      }
    }
    expect(shareOf(lastQuarter(actions), 2)).toBeGreaterThan(learned);
  });

  it("learns nothing from a slot with nothing to send", () => {
    const node = learner(strategy);
    play(node, 50, thirdIsBest);
    const before = node.probabilities();
    for (let slot = 0; slot < 50; slot++) {
      node.select();
      node.feedbackIdle();
    }
    expect(node.probabilities()).toEqual(before);
    expect(node.diagnostics()).toMatchObject({ slots: 100, feedbacks: 50, expiredTickets: 0 });
  });

  it.each([
    ["log", [-3.4, 3.4]],
    ["capped", [0, 3]],
  ])("leaves channels that lose packets, under the %s utility", (shape, rewardRange) => {
    const node = learner(strategy, { utility: { shape, capBits: 3 }, rewardRange });
    const actions = Array.from({ length: slots }, () => {
      const action = node.select();
      if (action === 2) node.feedbackSinr(10);
      else node.feedbackLost();
      return action;
    });
    expect(shareOf(lastQuarter(actions), 2)).toBeGreaterThan(learned);
    expect(node.diagnostics().lostPackets).toBe(actions.filter((action) => action !== 2).length);
  });

  it("is not left at full power by one lost ACK on a clean link", () => {
    const node = learner(strategy, {
      channels: 1,
      powersDbm: [0, 10, 20],
      utility: { shape: "log", pricePerMw: 0.008 },
    });
    const send = (delivered) => {
      const level = node.select();
      node.feedbackAck(delivered);
      return level;
    };
    const run = (length) => Array.from({ length }, () => send(true));
    const before = shareOf(lastQuarter(run(slots)), 2);
    send(false);
    const after = shareOf(run(500), 2);
    expect(before).toBeLessThan(0.3);
    expect(after).toBeLessThan(before + 0.1);
  });

  it("draws actions with the probabilities that it states", () => {
    const node = learner(strategy, { channels: 3, levels: 3 });
    const random = new Random(3);
    const surplus = new Array(9).fill(0);
    const variance = new Array(9).fill(1);
    for (let slot = 0; slot < 10_000; slot++) {
      if (slot === 5000) node.setOption("channelShare", 0.5);
      const chances = node.probabilities();
      const action = node.select();
      for (const [i, chance] of chances.entries()) {
        surplus[i] += Number(i === action) - chance;
        variance[i] += chance * (1 - chance);
      }
      node.feedback(0.03 * action + 0.7 * random.uniform());
    }
    expect(Math.max(...surplus.map((value, i) => Math.abs(value) / Math.sqrt(variance[i])))).toBeLessThan(4.5);
  });

  it("does not move in step across seeds 0 to 7", () => {
    const nodes = [0, 1, 2, 3, 4, 5, 6, 7].map((seed) => learner(strategy, { channels: 16, seed }));
    const runs = nodes.map(() => []);
    for (let slot = 0; slot < 100; slot++) {
      const channels = nodes.map((node) => node.select());
      for (const [seed, channel] of channels.entries()) {
        nodes[seed].feedbackAck(channels.indexOf(channel) === channels.lastIndexOf(channel));
        runs[seed].push(channel);
      }
    }
    const agreements = runs.flatMap((a, i) => runs.slice(0, i).map((b) => mean(a.map((x, t) => Number(x === b[t])))));
    expect(mean(agreements)).toBeLessThan(0.12);
    expect(Math.max(...agreements)).toBeLessThan(0.5);
    expect(new Set(runs.map(([first]) => first)).size).toBeGreaterThan(3);
  });

  const repeat = (count, act) => (node) => {
    for (let slot = 0; slot < count; slot++) act(node, node.select(), slot);
  };
  it.each([
    [
      "one reward of 1e38",
      repeat(100, (node, action, slot) => node.feedback(slot === 50 ? 1e38 : thirdIsBest(action))),
    ],
    [
      "the largest rewards of both signs",
      repeat(200, (node, action) => node.feedback(action === 2 ? -3.4e38 : 3.4e38)),
    ],
    ["denormal rewards", repeat(200, (node, action) => node.feedback(1e-45 * action))],
    ["a constant reward", repeat(5000, (node) => node.feedback(0.25))],
    ["rewards of 0", repeat(5000, (node) => node.feedback(0))],
    ["absurd SINRs", repeat(200, (node, action) => node.feedbackSinr(action === 2 ? -3e38 : 3e38))],
    ["no feedback at all", repeat(5000, () => {})],
    [
      "odd reward ranges",
      repeat(200, (node, _, slot) => {
        node.setRewardRange(...(slot % 2 ? [0, 1e-45] : [-1.7e38, 1.7e38]));
        node.feedback(slot % 3 ? 1e-45 : 1e38);
      }),
    ],
    [
      "the highest price and power",
      repeat(200, (node, _, slot) => {
        node.setPower(0, slot % 2 ? 100 : -100);
        node.setUtility({ shape: "capped", pricePerMw: 1e12, capBits: slot % 3 ? 3e38 : 1e-45 });
        node.feedbackSinr(20);
      }),
    ],
  ])("learns again after %s", (_, abuse) => {
    const node = learner(strategy);
    abuse(node);
    expectDistribution(node.probabilities());
    node.setUtility({ shape: "log" });
    node.setRewardRange(0, 1);
    expect(shareOf(lastQuarter(play(node, Math.max(slots, 20_000), thirdIsBest)), 2)).toBeGreaterThan(learned);
  });
});

describe("the paper's strategies", () => {
  it.each(["bewas", "bfpls", "berts"])("%s clips rewards to the range and counts them", (strategy) => {
    const [clipped, within] = [learner(strategy), learner(strategy)];
    play(clipped, 300, (action) => (action === 2 ? 7 : -7));
    play(within, 300, thirdIsBest);
    expect(clipped.probabilities()).toEqual(within.probabilities());
    expect([clipped, within].map((node) => node.diagnostics().clippedRewards)).toEqual([300, 0]);
  });

  it.each(["bewas", "bfpls"])("%s counts the solver's sweeps", (strategy) => {
    const node = learner(strategy);
    play(node, 300, thirdIsBest);
    const { solverSweeps, worstSolverSweeps } = node.diagnostics();
    expect(solverSweeps).toBeGreaterThanOrEqual(300);
    expect(solverSweeps).toBeLessThanOrEqual(301 * worstSolverSweeps);
    expect(worstSolverSweeps).toBeLessThanOrEqual(12);
  });

  it.each([
    ["log", (node) => node.feedbackSinr(13), Math.log2(10 ** 1.3)],
    ["capped", (node) => node.feedbackSinr(3), Math.log2(1 + 10 ** 0.3)],
    ["capped", (node) => node.feedbackSinr(30), 4],
    ["log", (node) => node.feedbackLost(), Math.log2(0.1)],
    ["capped", (node) => node.feedbackLost(), 0],
    ["log", (node) => node.feedbackAck(true), 1],
    ["log", (node) => node.feedbackAck(false), 0],
  ])("value feedback under the %s utility: %s", (shape, give, earned) => {
    const utility = { shape, capBits: 4, pricePerMw: 0.05 };
    const node = learner("bewas", { channels: 2, powersDbm: [13], utility, rewardRange: [-8, 8] });
    const action = node.select();
    give(node);
    const gain = -fieldsOf(node).regrets[4 * action + (1 - action)];
    expect(16 * gain - 8).toBeCloseTo(earned - 0.05 * 10 ** 1.3, 4);
  });
});
