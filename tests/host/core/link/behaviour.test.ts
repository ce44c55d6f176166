import { describe, expect, it } from "vitest";
import { loadCore } from "../../../../host/core/modules.js";
import { Random } from "../../../../host/support/random.js";
import { EVERY_STRATEGY, mean } from "../support.js";
import { ACK_LOST, ACKED, BUSY, IDLE, LOST, meetingSlots, Pair } from "./pair.js";

const core = loadCore("large");
const shareOf = (slots, key) => mean(slots.filter(({ sent }) => sent).map((slot) => Number(slot[key])));

function settled(settings = {}, fate = ACKED) {
  const pair = new Pair(core, settings);
  pair.run(200, fate);
  return pair;
}

describe("in step, a link", () => {
  it.each(EVERY_STRATEGY)("with no losses is never apart, and teaches %s every slot", (strategy) => {
    const pair = new Pair(core, { strategy, channels: 4, rates: 2 });
    expect(shareOf(pair.run(300, ACKED), "acked")).toBe(1);
    expect(pair.node.diagnostics().feedbacks).toBe(300);
  });

  it("finds the one good channel and its best rate, and stays there", () => {
    const rates = [{ airtime: 4 }, { airtime: 2 }, { airtime: 1 }];
    const fate = ({ channel, rate }) => (channel === 5 && rate < 2 ? ACKED : LOST);
    const pair = settled({ channels: 8, rates, powersDbm: [0] }, fate);
    const slots = pair.run(800, fate).slice(400);
    expect(mean(slots.map(({ channel, rate }) => Number(channel === 5 && rate === 1)))).toBeGreaterThan(0.7);
    expect(shareOf(slots, "together")).toBe(1);
  });

  it("escapes a wide interferer within 4 slots, and tells the learner that the channel died", () => {
    const pair = settled();
    const home = pair.step(ACKED).channel;
    const fate = ({ channel }) => (Math.abs(channel - home) <= 3 ? LOST : ACKED);
    expect(pair.slotsToMeet(fate, 100)).toBeLessThanOrEqual(4);
    expect(pair.node.diagnostics().lostPackets).toBe(pair.missesTogether);
  });

  it("teaches the misses at home, and not those at a fall-back, where a lost ACK may have parted the ends", () => {
    const pair = settled();
    const home = pair.step(ACKED).channel;
    const atHome = pair.run(5, LOST).findIndex(({ channel }) => channel !== home);
    expect(atHome).toBeGreaterThan(0);
    expect(pair.node.diagnostics()).toMatchObject({ lostPackets: atHome, unsureMisses: 5 - atHome });
  });

  it("teaches every channel that it finds busy, and stays with its receiver meanwhile", () => {
    const pair = settled();
    expect(shareOf(pair.run(20, BUSY), "together")).toBe(1);
    expect(pair.node.diagnostics()).toMatchObject({ lostPackets: 20, unsureMisses: 0 });
  });

  it("learns to wait out lost ACKs", () => {
    const random = new Random(1);
    const fate = () => (random.uniform() < 0.3 ? ACK_LOST : ACKED);
    expect(shareOf(settled({}, fate).run(2000, fate), "together")).toBeGreaterThan(0.97);
  });

  it("loses one slot to a lost ACK, once bursts have taught it to flee", () => {
    const pair = settled();
    for (let burst = 0; burst < 20; burst++) {
      const home = pair.step(ACKED).channel;
      pair.run(10, ({ channel }) => (channel === home ? LOST : ACKED));
    }
    const { header } = pair.run(50, ACKED).at(-1);
    expect((header >> 8) & 3).toBe(0);
    pair.step(ACK_LOST);
    expect(pair.run(10, ACKED).filter(({ together }) => !together)).toHaveLength(1);
  });

  it("tries full power in every other slot after six misses", () => {
    const pair = settled({ powersDbm: [-18, -12, -6, 0] });
    pair.step(ACK_LOST);
    const levels = pair.run(40, LOST).map(({ level }) => Number(level === 3));
    expect(mean(levels.slice(6))).toBeGreaterThan(0.45);
  });

  it("takes feedback that comes a slot late", () => {
    const pair = new Pair(core);
    let [waiting, heard] = [undefined, 0];
    for (let slot = 0; slot < 400; slot++) {
      const { stop, header } = pair.send();
      const together = pair.receiver.listen() === stop && pair.receiver.heard(header);
      if (waiting !== undefined) pair.node.feedbackAck(...waiting);
      waiting = [together, pair.node.ticket()];
      heard += Number(together);
    }
    expect(heard).toBeGreaterThan(340);
  });

  it("leaves a channel that is barred under it", () => {
    const pair = settled();
    pair.node.limitChannel(pair.step(ACKED).channel, -1);
    expect(pair.slotsToMeet(ACKED, 100)).toBeLessThanOrEqual(4);
  });
});

describe("under a cap, a link", () => {
  it.each([1 / 8, 1 / 10, 1 / 16, 0.4])("of %f stays together through any three misses in a row", (channelShare) => {
    const random = new Random(2);
    const pair = settled({ options: { channelShare } });
    const fateOf = (slot) => (slot % 4 === 3 ? ACKED : [ACKED, LOST, ACK_LOST][random.below(3)]);
    const slots = Array.from({ length: 400 }, (_, slot) => pair.step(fateOf(slot)));
    expect(shareOf(slots, "together")).toBe(1);
    expect(pair.node.diagnostics().unsureMisses).toBe(0);
  });

  it("hops among the good channels", () => {
    const fate = ({ channel }) => (channel < 6 ? LOST : ACKED);
    expect(shareOf(settled({ options: { channelShare: 1 / 8 } }, fate).run(500, fate), "acked")).toBeGreaterThan(0.9);
  });
});

describe("with little to send, a link", () => {
  it.each([
    ["at random in one slot of 10", (random) => random.below(10) === 0],
    ["in every 16th slot", (_, slot) => slot % 16 === 0],
    ["in every 100th slot", (_, slot) => slot % 100 === 0],
  ])("keeps to good channels when it sends %s", (_, sends) => {
    const random = new Random(3);
    const pair = new Pair(core);
    const packets = [];
    for (let slot = 0; packets.length < 300; slot++) {
      const packet = pair.step(sends(random, slot) ? ({ channel }) => (channel % 2 === 0 ? ACKED : LOST) : IDLE);
      if (packet.sent) packets.push(packet);
    }
    expect(shareOf(packets.slice(100), "acked")).toBeGreaterThan(0.85);
  });

  it.each([8, 16, 17, 32])("finds a restarted receiver on one channel, with a packet in every %ith slot", (gap) => {
    const pair = settled({ channels: 8 });
    pair.run(gap, IDLE);
    pair.restartReceiver();
    let slot = 0;
    const fate = ({ channel }) => (slot++ % gap > 0 ? IDLE : channel === 3 ? ACKED : LOST);
    expect(pair.slotsToMeet(fate, 1000 * gap)).toBeLessThan(1000 * gap);
  });
});

describe("out of step, a link", () => {
  it("blames a long outage on no channel, spends much of it below full power, and is soon back", () => {
    const pair = settled({ powersDbm: [-18, -12, -6, 0] });
    const outage = pair.run(3000, LOST);
    expect(pair.node.diagnostics().lostPackets).toBeLessThanOrEqual(5);
    expect(mean(outage.map(({ level }) => Number(level === 3)))).toBeLessThan(0.6);
    expect(pair.slotsToMeet(ACKED, 100)).toBeLessThanOrEqual(16);
  });

  it.each([1, 1 / 8])("finds a receiver that full power overloads, with a cap of %f", (channelShare) => {
    const pair = new Pair(core, { options: { channelShare } });
    for (let slot = 0; slot < 500; slot++) pair.receiver.listen();
    const bound = meetingSlots(pair.node);
    expect(pair.slotsToMeet(({ level }) => (level === 0 ? ACKED : LOST), bound)).toBeLessThan(bound);
  });

  it("stays on the one channel that works, once its sweep has found it", () => {
    const pair = settled();
    const fate = ({ channel }) => (channel === 3 ? ACKED : LOST);
    pair.run(500, LOST);
    pair.slotsToMeet(fate, meetingSlots(pair.node));
    expect(shareOf(pair.run(100, fate), "acked")).toBeGreaterThan(0.5);
  });

  it("searches in an order of its own", () => {
    const pairs = Array.from({ length: 16 }, (_, linkId) => new Pair(core, { linkId }));
    const courses = pairs.map((pair) => pair.run(200, LOST));
    const channelsInUse = courses[0].map((_, slot) => new Set(courses.map((course) => course[slot].channel)).size);
    // Sixteen random draws give 10.3.
    expect(mean(channelsInUse)).toBeGreaterThan(9);
  });
});
