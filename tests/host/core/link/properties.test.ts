import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadCore } from "../../../../host/core/modules.js";
import { Random } from "../../../../host/support/random.js";
import { EVERY_STRATEGY } from "../support.js";
import { ACK_LOST, ACKED, BUSY, IDLE, LOST, meetingSlots, Pair, worstSlotsToMeet } from "./pair.js";

const core = loadCore("large");
const LEVELS = 2;

const links = fc
  .record({
    strategy: fc.oneof(
      { arbitrary: fc.constant("adaptive"), weight: 3 },
      { arbitrary: fc.constantFrom(...EVERY_STRATEGY), weight: 1 },
    ),
    channels: fc.integer({ min: 1, max: 40 }),
    rates: fc.constantFrom(1, 1, 2, 3),
    feedback: fc.constantFrom("ack", "sinr", "reward"),
    linkId: fc.integer(),
    seed: fc.integer(),
    isCapped: fc.boolean(),
    isLimited: fc.boolean(),
  })
  .map((link) => (link.strategy === "adaptive" ? link : { ...link, channels: 1 + (link.channels % 8) }));

/** Runs a check on seeded links, each with its limits set. */
function forLinks(numRuns, check) {
  const run = ({ isCapped, isLimited, ...settings }) => {
    const random = new Random(settings.seed);
    const pair = new Pair(core, settings);
    const topLevels = Array.from({ length: settings.channels }, (_, channel) =>
      isLimited && channel > 0 ? random.below(LEVELS + 1) - 1 : LEVELS - 1,
    );
    const open = [...topLevels.keys()].filter((channel) => topLevels[channel] >= 0);
    const share = isCapped ? 1 / Math.min(open.length, random.between(1, 1.5 * open.length)) : 1;
    const lowestRate = isLimited ? random.below(settings.rates) : 0;
    const limit = () => {
      for (const [channel, level] of topLevels.entries()) {
        pair.node.limitChannel(channel, level);
        for (let rate = 0; rate < lowestRate; rate++) pair.node.limitRate(channel, rate, false);
      }
      pair.node.setOption("channelShare", share);
    };
    limit();
    try {
      check(pair, { random, topLevels, open, share, lowestRate, limit });
    } finally {
      pair.receiver.close();
      pair.node.close();
    }
  };
  fc.assert(fc.property(links, run), { seed: 12, numRuns, endOnFailure: true });
}

/** Spells of good and bad luck, of any length up to well past the quick search. */
function weather(random, fates) {
  let [left, chances] = [0, []];
  return () => {
    if (--left < 0) {
      left = 2 ** random.between(0, 8);
      const weights = fates.map(() => random.uniform() ** 6);
      chances = weights.map((weight) => weight / weights.reduce((sum, each) => sum + each));
    }
    return fates[random.pick(chances)];
  };
}

describe("a link of any size", () => {
  it("meets within the bound after losses, restarts and sleeps of either end", () => {
    forLinks(60, (pair, { random, topLevels, open, share, lowestRate, limit }) => {
      pair.run(random.below(200), weather(random, [ACKED, LOST, ACK_LOST]));
      if (random.below(3) === 0) pair.restartReceiver();
      if (random.below(3) === 0) {
        pair.restartSender();
        limit();
      }
      for (let slept = random.below(3) * random.below(2000); slept > 0; slept--) pair.receiver.listen();
      for (let slept = random.below(2) * random.below(200); slept > 0; slept--) pair.report(pair.send() && false);

      const working = open[random.below(open.length)];
      const works = ({ channel, level, rate }) =>
        channel === working && level === topLevels[working] && rate === lowestRate;
      const bound = meetingSlots(pair.node);
      const othersFate = random.below(2) === 0 ? LOST : ACK_LOST;
      const slots =
        share < 1
          ? pair.slotsToMeet((packet) => (works(packet) ? ACKED : othersFate), bound)
          : worstSlotsToMeet(pair, works, bound);
      expect(slots).toBeLessThanOrEqual(bound);
    });
  });

  it("keeps to the limits and the cap in every slot, and blames only misses that the receiver was there for", () => {
    forLinks(40, (pair, { random, topLevels, share, lowestRate }) => {
      const fate = weather(random, [ACKED, LOST, ACK_LOST, IDLE, BUSY]);
      // By channel: the most that any run of slots up to now exceeds its share by.
      const excess = topLevels.map(() => 0);
      for (let slot = 0; slot < 600; slot++) {
        const { channel, level, rate } = pair.step(fate);
        for (const other of excess.keys())
          excess[other] = Math.max(0, excess[other] + Number(other === channel) - share);
        const blamed = slot % 4 === 0 ? pair.node.diagnostics().lostPackets : 0;
        const isFine = level <= topLevels[channel] && rate >= lowestRate && excess[channel] <= 2;
        if (!isFine || blamed > pair.missesTogether) expect.fail(`slot ${slot}: ${[channel, level, rate, blamed]}`);
      }
    });
  });

  it("goes on from a snapshot as if it had never stopped", () => {
    forLinks(25, (pair, { random }) => {
      const fate = weather(random, [ACKED, LOST, ACK_LOST, IDLE]);
      pair.run(random.below(300), fate);
      const copy = core.restore(pair.node.snapshot(), pair.settings);
      const [packets, copies] = [[], []];
      for (const { action, header, sent, acked } of pair.run(100, fate)) {
        packets.push([action, header]);
        copies.push([copy.sender().select(), copy.sender().header()]);
        if (sent) Pair.prototype.report.call({ node: copy, feedback: pair.feedback }, acked);
        else copy.feedbackIdle();
      }
      copy.close();
      expect(copies).toEqual(packets);
    });
  });
});
