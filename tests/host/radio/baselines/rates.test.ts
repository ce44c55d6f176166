import { describe, expect, it } from "vitest";
import { KnownModes } from "../../../../host/radio/baselines/known-modes.js";
import { acrossModes } from "../../../../host/radio/baselines/sharing.js";
import { LORA, sent, shareOf } from "./support.js";

const WITH_ACKS = { ...LORA, feedback: "ack" };

/** The slots at which the mode changes, with the new mode. */
function changes(packets) {
  return packets.flatMap(({ mode }, slot) => (mode === packets[slot - 1]?.mode ? [] : [`${slot}: ${mode}`]));
}

describe("adr", () => {
  it("spends each 3 dB over its 10 dB margin on a faster rate, and then on less power", () => {
    // -3 dB is 7 dB over SF12's floor and margin, and then 2 dB over SF10's.
    expect(changes(sent("adr", 100, () => -17))).toEqual(["0: SF12 14 dBm", "1: SF10 14 dBm"]);
    // 12 dB is 22 dB over, so seven steps: five of rate, and two for 6 dB. 3.5 dB are then spare: too few for a level.
    expect(changes(sent("adr", 100, () => -2))).toEqual(["0: SF12 14 dBm", "1: SF7 8 dBm"]);
  });

  it("raises only the power when the margin is lacking, once 20 readings say so", () => {
    expect(changes(sent("adr", 200, (slot) => (slot < 50 ? -2 : -15))).slice(2)).toEqual(["70: SF7 14 dBm"]);
  });

  it("backs off to full power after 96 unanswered uplinks, and by a rate after each 32 more", () => {
    const packets = sent("adr", 400, (slot) => (slot < 50 ? -2 : -26));
    expect(changes(packets).slice(2)).toEqual(["146: SF7 14 dBm", "178: SF8 14 dBm", "210: SF9 14 dBm"]);
  });
});

describe("the ladder of modes", () => {
  it("leaves out a slow rate at low power, which full power at a faster one beats", () => {
    // SF7 at each level, and then ever slower rates at 14 dBm.
    expect(new KnownModes(LORA).ladder()).toEqual([5, 11, 17, 16, 15, 14, 13, 12]);
  });
});

describe("sharing an outcome", () => {
  const learned = (context, action, outcome) => {
    const lessons = new Map();
    const modes = new KnownModes(context);
    const learn = (other, reward, weight) => lessons.set(other, [modes.quality(other % 18, reward), weight]);
    acrossModes(modes, 0.5)(
      action,
      { ...outcome, reward: modes.rewardFor(action % 18, Number(outcome.delivered)) },
      learn,
    );
    return lessons;
  };

  it("values every mode of the channel from a reading", () => {
    const lessons = learned(LORA, 18 + 12, { delivered: true, sinrDb: -6 });
    expect([...lessons.keys()].sort((a, b) => a - b)).toEqual(Array.from({ length: 18 }, (_, mode) => 18 + mode));
    // At 8 dBm the SNR would be -12 dB: enough for SF9, and not for SF8.
    expect([lessons.get(18 + 9), lessons.get(18 + 10)]).toEqual([
      [1, 1],
      [0, 1],
    ]);
  });

  it("lets an ACK speak only for modes that reach further, and a loss for the others", () => {
    const acked = learned(WITH_ACKS, 13, { delivered: true, sinrDb: Number.NaN });
    expect(Object.fromEntries(acked)).toEqual({ 12: [1, 0.5], 13: [1, 1] });
    const lost = learned(WITH_ACKS, 4, { delivered: false, sinrDb: Number.NaN });
    expect(Object.fromEntries(lost)).toEqual({ 4: [0, 1], 5: [0, 0.5] });
  });
});

describe("with rates", () => {
  // At -23 dB for 0 dBm, the cheapest mode that gets through is SF8 at 14 dBm.
  it.each([
    ...["epsilon-shared", "thompson-shared", "thompson-factored", "glr-klucb", "glr-shared"].map((name) => [
      name,
      LORA,
    ]),
    ...["thompson-factored", "minstrel", "agility", "blacklist", "scan"].map((name) => [name, WITH_ACKS]),
  ])("%s mostly sends the cheapest mode that gets through", (name, context) => {
    const late = sent(name, 3000, () => -23, context).slice(1500);
    expect(shareOf(late, ({ mode }) => mode === "SF8 14 dBm")).toBeGreaterThan(0.7);
  });

  it.each(["fixed", "hopping"])("%s sends the most robust mode", (name) => {
    expect(changes(sent(name, 50, () => 0))).toEqual(["0: SF12 14 dBm"]);
  });

  it("scan keeps 3 dB over the rate's threshold", () => {
    expect(sent("scan", 20, () => -23).at(-1).mode).toBe("SF9 14 dBm");
  });
});

describe("the channel rules", () => {
  it("agility leaves its channel at the third loss, and steps down after 10 deliveries", () => {
    const first = sent("agility", 1, () => 0)[0].channel;
    const packets = sent("agility", 200, (slot, channel) => (slot >= 100 && channel === first ? -99 : 0));
    expect(packets.findIndex(({ channel }) => channel !== first)).toBe(103);
    expect(changes(packets).slice(0, 3)).toEqual(["0: SF12 14 dBm", "10: SF11 14 dBm", "20: SF10 14 dBm"]);
  });

  it("blacklist hops over the good channels, and tries a barred one again", () => {
    const late = sent("blacklist", 30_000, (_, channel) => (channel === 1 ? -99 : 0)).slice(100);
    const shares = [0, 1, 2].map((wanted) => shareOf(late, ({ channel }) => channel === wanted));
    expect(Math.min(shares[0], shares[2])).toBeGreaterThan(0.45);
    expect(shares[1]).toBeGreaterThan(0);
  });
});

describe("glr-shared", () => {
  it("spares most of the losses that glr-klucb takes in trying every action", () => {
    const losses = (name) => sent(name, 54, () => -15).filter(({ delivered }) => !delivered).length;
    expect(losses("glr-shared")).toBeLessThan(losses("glr-klucb") / 2);
  });

  it("chooses as glr-klucb does with ACKs alone", () => {
    const packets = (name) => sent(name, 300, () => -23, WITH_ACKS);
    expect(packets("glr-shared")).toEqual(packets("glr-klucb"));
  });
});
