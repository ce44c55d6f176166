// A stack that hops by itself tells the node of its slots, and asks for a channel map.

import { describe, expect, it } from "vitest";
import { loadCore } from "../../../host/core/modules.js";
import { Random } from "../../../host/support/random.js";
import { EVERY_STRATEGY, refusal } from "./support.js";

const range = (length) => Array.from({ length }, (_, index) => index);

function hopBlindly(node, slots, deliveryOf) {
  const random = new Random(1);
  for (let slot = 0; slot < slots; slot++) {
    const action = slot % node.actions;
    node.observe(action);
    node.feedbackAck(random.uniform() < deliveryOf(node.channelOf(action), node.levelOf(action)));
  }
  return node;
}

describe("adaptive's channel map", () => {
  const isJammed = (channel) => (channel >= 11 && channel <= 20) || channel === 35;
  const bluetooth = () =>
    hopBlindly(loadCore().open({ channels: 37 }), 3700, (channel) => (isJammed(channel) ? 0.2 : 1));

  it("holds every clean channel and no jammed one", () => {
    expect(bluetooth().channelMap(2)).toEqual(range(37).filter((channel) => !isJammed(channel)));
  });

  it("takes in just enough jammed channels for the count, or for the cap on shares", () => {
    const node = bluetooth();
    expect(node.channelMap(30).length).toBe(30);
    node.setOption("channelShare", 1 / 32);
    expect(node.channelMap(2).length).toBe(32);
  });

  it("comes with the cheapest level that works on each channel", () => {
    const node = loadCore().open({
      channels: 2,
      powersDbm: [0, 20],
      utility: { shape: "delivery", pricePerMw: 0.003 },
    });
    hopBlindly(node, 400, (channel, level) => Number(level >= channel));
    expect([0, 1].map((channel) => node.levelOf(node.bestAction(channel)))).toEqual([0, 1]);
  });
});

it.each(["adaptive", "bewas", "bfpls"])("%s learns the best channel from slots that it did not choose", (strategy) => {
  const node = loadCore().open({ strategy, channels: 4, horizon: 2000 });
  expect(hopBlindly(node, 2000, (channel) => (channel === 2 ? 0.95 : 0.2)).channelMap(1)).toEqual([2]);
});

describe.each(EVERY_STRATEGY)("%s", (strategy) => {
  it("gives an observed slot a ticket, and counts it", () => {
    const node = loadCore().open({ strategy, channels: 4 });
    node.observe(3);
    const ticket = node.ticket();
    node.select();
    node.feedbackAck(false, ticket);
    expect(node.diagnostics()).toMatchObject({ slots: 2, feedbacks: 1, lostPackets: 1 });
    expect(refusal(() => node.observe(4))).toBe("badAction");
  });

  it("advises within the limits, and changes nothing by it", () => {
    const node = hopBlindly(loadCore().open({ strategy, channels: 18, levels: 2, rates: 2 }), 144, (_, level) => level);
    node.limitChannel(17, -1);
    node.limitChannel(0, 0);
    node.limitRate(0, 0, false);
    const before = node.snapshot();
    expect(node.channelMap(17)).toEqual(range(17));
    expect(node.bestAction(0)).toBe(node.actionOf(0, 0, 1));
    const refused = [() => node.channelMap(18), () => node.bestAction(17), () => node.bestAction(0, 0)].map(refusal);
    expect(refused).toEqual(["outOfRange", "badAction", "badAction"]);
    expect(node.snapshot()).toEqual(before);
  });
});
