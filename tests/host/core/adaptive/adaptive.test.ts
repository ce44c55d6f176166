import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadCore } from "../../../../host/core/modules.js";
import { Random } from "../../../../host/support/random.js";
import { editedSnapshot, fieldsOf } from "../snapshot-layout.js";
import { expectDistribution, mean, play, shareOf } from "../support.js";

const POWERS_DBM = [-10, -3, 4, 10];
const SEEDS = [0, 1, 2, 3, 4];
const KINDS = ["sinr", "ack", "reward"];
const ACK_THRESHOLD_DB = 8;

function radio(seed, { channels = 4, powersDbm = POWERS_DBM, pricePerMw = 0.02 } = {}) {
  return loadCore().open({ channels, powersDbm, seed, utility: { shape: "capped", capBits: 4, pricePerMw } });
}

/** Plays slots in which a channel's SINR at 0 dBm is `sinrDbOf(channel, slot)`, and returns the actions. */
function transmit(node, kind, slots, sinrDbOf, powersDbm = POWERS_DBM) {
  return Array.from({ length: slots }, (_, slot) => {
    const action = node.select();
    const powerDbm = powersDbm[node.levelOf(action)];
    const sinrDb = sinrDbOf(node.channelOf(action), slot) + powerDbm;
    if (kind === "sinr") node.feedbackSinr(sinrDb);
    else if (kind === "ack") node.feedbackAck(sinrDb >= ACK_THRESHOLD_DB);
    else node.feedback(Math.min(4, Math.log2(1 + 10 ** (sinrDb / 10))) - 0.02 * 10 ** (powerDbm / 10));
    return action;
  });
}

const channelsOf = (actions) => actions.map((action) => action >> 2);

describe.each(KINDS)("adaptive with %s feedback", (kind) => {
  it.each(SEEDS)("finds the one good channel and the least power that serves, from seed %i", (seed) => {
    const actions = transmit(radio(seed), kind, 600, (channel) => (channel === 2 ? 9 : -12));
    expect(shareOf(actions.slice(-200), 2 * 4 + 2)).toBeGreaterThan(0.9);
  });

  it.each(SEEDS)("holds the best channel under Rayleigh fading, from seed %i", (seed) => {
    const random = new Random(seed);
    const faded = (channel) => [-4, 0, 12, -8][channel] + 10 * Math.log10(-Math.log(random.uniform()));
    expect(shareOf(channelsOf(transmit(radio(seed), kind, 1000, faded)).slice(-400), 2)).toBeGreaterThan(0.9);
  });

  it.each(SEEDS)("follows when the good channel moves, and counts the change, from seed %i", (seed) => {
    const node = radio(seed);
    const actions = transmit(node, kind, 5400, (channel, slot) => (channel === (slot < 5000 ? 1 : 3) ? 9 : -12));
    expect(shareOf(channelsOf(actions).slice(-200), 3)).toBeGreaterThan(0.9);
    expect(node.diagnostics().changesDetected).toBeGreaterThan(0);
  });

  it("finds a better channel although its own never changed", () => {
    const actions = transmit(radio(1), kind, 20_000, (channel, slot) => [0, -12, -12, slot < 2000 ? -12 : 20][channel]);
    expect(shareOf(channelsOf(actions).slice(-1000), 3)).toBeGreaterThan(0.9);
  });

  it("learns that a restless band changes more often than a quiet one", () => {
    const hazardAfter = (dwellSlots) => {
      const node = radio(1);
      transmit(node, kind, 4000, (channel, slot) => (channel === Math.floor(slot / dwellSlots) % 4 ? 1 : -12));
      const [changes, watchedSlots] = fieldsOf(node).changes;
      return changes / watchedSlots;
    };
    expect(hazardAfter(100)).toBeGreaterThan(3 * hazardAfter(10_000));
  });

  it("needs no order in the levels", () => {
    const powersDbm = [4, 10, -10, -3];
    const actions = transmit(radio(1, { powersDbm }), kind, 800, (channel) => (channel === 2 ? 9 : -12), powersDbm);
    expect(shareOf(actions.slice(-200), 2 * 4 + 0)).toBeGreaterThan(0.9);
  });
});

describe("adaptive", () => {
  it("starts from uniform play", () => {
    expect(radio(1).probabilities()).toEqual(new Array(16).fill(1 / 16));
  });

  it.each([
    [1e-9, 0],
    [1, -1000],
    [1e9, 1e10],
  ])("takes rewards in units of %d, offset by %d", (unit, offset) => {
    const random = new Random(3);
    const node = loadCore().open({ channels: 8, seed: 3 });
    const actions = play(node, 1000, (action) => offset + unit * ((action === 5 ? 1 : 0) + 0.3 * random.normal()));
    expect(shareOf(actions.slice(-300), 5)).toBeGreaterThan(0.9);
  });

  it.each([3e38, -3e38, 1e6, -300])("gets over a freak reward of %d", (freak) => {
    const node = loadCore().open({ channels: 4, levels: 2, seed: 2 });
    const rewardOf = (action, slot) => (slot === 500 ? freak : action === (slot < 500 ? 2 : 5) ? 0.9 : 0.2);
    expect(shareOf(play(node, 1500, rewardOf).slice(-300), 5)).toBeGreaterThan(0.9);
  });

  it("meets a new price at once, forgetting nothing", () => {
    const node = radio(1, { pricePerMw: 0.01 });
    const sinrDbOf = (channel) => (channel === 2 ? 2 : -15);
    expect(transmit(node, "sinr", 500, sinrDbOf).at(-1)).toBe(2 * 4 + 3);
    node.setUtility({ shape: "capped", capBits: 4, pricePerMw: 1 });
    expect(shareOf(transmit(node, "sinr", 20, sinrDbOf), 2 * 4 + 1)).toBeGreaterThan(0.7);
  });

  it("raises the power to clear a receiver's threshold, told only of losses", () => {
    const node = radio(1, { channels: 1, pricePerMw: 1 });
    const delivered = Array.from({ length: 600 }, () => {
      const sinrDb = 3 + POWERS_DBM[node.select()];
      if (sinrDb < 5) node.feedbackLost();
      else node.feedbackSinr(sinrDb);
      return Number(sinrDb >= 5);
    });
    expect(mean(delivered.slice(-300))).toBeGreaterThan(0.9);
  });

  it("leaves a channel that loses packets at a strong signal, without raising the power", () => {
    const random = new Random(1);
    const node = radio(1, { channels: 2, pricePerMw: 0.1 });
    const actions = Array.from({ length: 1500 }, () => {
      const action = node.select();
      if (node.channelOf(action) === 0 && random.uniform() < 0.3) node.feedbackLost();
      else node.feedbackSinr([40, 26][node.channelOf(action)] + POWERS_DBM[node.levelOf(action)] + random.normal());
      return action;
    });
    expect(shareOf(actions.slice(-500), 4)).toBeGreaterThan(0.9);
  });

  it("does not stay on a channel that swallows its feedback", () => {
    const node = radio(1, { channels: 2 });
    transmit(node, "sinr", 300, (channel) => (channel === 0 ? 25 : 5));
    const unanswered = Array.from({ length: 1000 }, () => node.channelOf(node.select()));
    expect(shareOf(unanswered, 1)).toBeGreaterThan(0.003);
  });

  it("takes a missing ACK among SINR readings for a loss, and changes model only for a run of another kind", () => {
    const node = radio(1);
    transmit(node, "sinr", 100, () => 10);
    transmit(node, "ack", 40, () => -30);
    expect(fieldsOf(node).kind[0]).toBe(1);
    transmit(node, "ack", 15, () => 30);
    expect(fieldsOf(node).kind[0]).toBe(1);
    transmit(node, "ack", 1, () => 30);
    expect(fieldsOf(node).kind[0]).toBe(2);
  });

  it("shares nothing between levels whose powers were never set", () => {
    const node = loadCore().open({ channels: 2, levels: 3, seed: 1 });
    const actions = Array.from({ length: 500 }, () => {
      const action = node.select();
      node.feedbackSinr(action === 4 ? 20 : 0);
      return action;
    });
    expect(shareOf(actions.slice(-200), 4)).toBeGreaterThan(0.9);
  });

  it("keeps a finite state, which restores, under any finite feedback", () => {
    const finite = fc.float({ noNaN: true, noDefaultInfinity: true });
    const values = fc.array(fc.oneof(finite, fc.constantFrom(0, 1, -1)), { minLength: 1, maxLength: 6 });
    const shape = fc.record({ channels: fc.integer({ min: 1, max: 5 }), levels: fc.integer({ min: 1, max: 6 }) });
    const property = fc.property(shape, fc.constantFrom(...KINDS), values, finite, (size, kind, readings, cap) => {
      const powersDbm = Array.from({ length: size.levels }, (_, level) => (readings[level] ?? level) % 100);
      const utility = { shape: cap > 0 ? "capped" : "log", capBits: cap, pricePerMw: Math.abs(readings[0]) % 1e12 };
      const node = loadCore().open({ ...size, powersDbm, utility });
      for (let slot = 0; slot < 600; slot++) {
        const value = readings[(node.select() + (slot >> 6)) % readings.length];
        if (value === -1) node.feedbackLost();
        else if (kind === "sinr") node.feedbackSinr(value);
        else if (kind === "ack") node.feedbackAck(value > 0);
        else node.feedback(value);
      }
      expectDistribution(node.probabilities());
      expect(loadCore().restore(node.snapshot(), node).probabilities()).toEqual(node.probabilities());
    });
    fc.assert(property, { seed: 7, numRuns: 400 });
  });
});

describe("the documented layout of adaptive's beliefs", () => {
  const node = radio(1, { channels: 3 });
  const favourite = transmit(node, "sinr", 100, (channel) => (channel === 2 ? 9 : -12)).at(-1);
  const sinrDb = 9 + POWERS_DBM[node.levelOf(favourite)];
  const { link, levelTerms, channelWords, tallies } = fieldsOf(node);

  it("holds an action's SINR as the sum of three terms", () => {
    expect(link[0] + channelWords[2 * 21 + 13] + levelTerms[4 * node.levelOf(favourite)]).toBeCloseTo(sinrDb, 0);
  });

  it("is centred again when the link's term and the channels' have wandered apart", () => {
    const wandered = editedSnapshot(node, (fields) => {
      fields.link[0] -= 300;
      fields.centreDb[0] += 300;
      for (const word of [5, 13, 17]) for (const channel of [0, 1, 2]) fields.channelWords[21 * channel + word] += 300;
    });
    const restored = loadCore().restore(wandered, node);
    expect(transmit(restored, "sinr", 20, (channel) => (channel === 2 ? 9 : -12)).at(-1)).toBe(favourite);
    expect(Math.abs(fieldsOf(restored).link[0] - link[0])).toBeLessThan(20);
  });

  it("holds an action's tally", () => {
    const [sent, delivered, reading] = tallies.slice(3 * favourite);
    expect(sent / 256).toBeGreaterThan(50);
    expect(delivered).toBe(sent);
    expect(reading / 128).toBeCloseTo(sinrDb, 1);
  });
});
