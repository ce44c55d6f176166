// What the benchmarks ask of a node: one link under Rayleigh fading, among interferers that keep moving.

import { SHAPES, STRATEGIES, type StrategyName, type UtilityShape } from "../../core/abi.js";
import { checked } from "../../core/errors.js";
import { Random } from "../../support/random.js";
import { fromDb, toDb } from "../../support/units.js";
import type { CoreCalls } from "./recording.js";

export interface Shape {
  readonly channels: number;
  readonly levels: number;
  /** Default: 1. */
  readonly rates?: number;
}

export function actionsOf({ channels, levels, rates = 1 }: Shape): number {
  return channels * levels * rates;
}

/** Splits a number of actions as a radio might: into 4 levels where that leaves 4 channels, else 2, else 1. */
export function shapeFor(actions: number): Shape {
  const levels = [4, 2].find((count) => actions % count === 0 && actions >= count * count) ?? 1;
  return { channels: actions / levels, levels };
}

export const FEEDBACK_KINDS = ["reward", "sinr", "ack"] as const;
export type FeedbackKind = (typeof FEEDBACK_KINDS)[number];

/** Interference is drawn anew on every channel after a number of slots in this range. */
const SPELL_SLOTS = [100, 500] as const;
const MAX_INTERFERENCE_DB = 25;
/** The mean SINR at full power on a quiet channel. */
const CLEAR_SINR_DB = 25;
const MAX_POWER_DBM = 8;
const POWER_SPAN_DB = 12;
const MIN_DECODED_SINR_DB = 3;
/** The quickest rate needs this much more, and each 3 dB halve the airtime. */
const RATE_SPAN_DB = 15;
const CAP_BITS = 6;
/** Full power costs about an eighth of the most that a slot can earn. */
const PRICE_SHARE_PER_MW = 0.02;

export class Workload {
  /** By slot, then channel: the SINR at full power. */
  private readonly fullPowerSinrDb: Float32Array;

  protected readonly rates: number;

  constructor(
    readonly shape: Shape,
    readonly slots: number,
    private readonly utility: UtilityShape = (shape.rates ?? 1) > 1 ? "delivery" : "capped",
  ) {
    this.rates = shape.rates ?? 1;
    const { channels } = shape;
    const random = new Random(1);
    this.fullPowerSinrDb = new Float32Array(slots * channels);
    let interferenceDb: number[] = [];
    for (let slot = 0, spellEnd = 0; slot < slots; slot++) {
      if (slot >= spellEnd) {
        interferenceDb = Array.from({ length: channels }, () => random.between(0, MAX_INTERFERENCE_DB));
        spellEnd += random.between(...SPELL_SLOTS);
      }
      for (let channel = 0; channel < channels; channel++) {
        const fadingDb = toDb(-Math.log(random.uniform()));
        this.fullPowerSinrDb[slot * channels + channel] = CLEAR_SINR_DB - interferenceDb[channel] + fadingDb;
      }
    }
  }

  powerDbm(level: number): number {
    const top = this.shape.levels - 1;
    return MAX_POWER_DBM - (POWER_SPAN_DB * (top - level)) / Math.max(top, 1);
  }

  protected channelOf(action: number): number {
    return Math.floor(action / (this.shape.levels * this.rates));
  }

  private actionDbm(action: number): number {
    return this.powerDbm(Math.floor(action / this.rates) % this.shape.levels);
  }

  private extraSinrDb(action: number): number {
    return (RATE_SPAN_DB * (action % this.rates)) / Math.max(this.rates - 1, 1);
  }

  sinrDb(slot: number, action: number): number {
    const backOffDb = MAX_POWER_DBM - this.actionDbm(action);
    return this.fullPowerSinrDb[slot * this.shape.channels + this.channelOf(action)] - backOffDb;
  }

  protected decodes(slot: number, action: number): boolean {
    return this.sinrDb(slot, action) >= MIN_DECODED_SINR_DB + this.extraSinrDb(action);
  }

  /** The capped utility, or with several rates the delivery utility, scaled to lie within 0 and 1. */
  reward(slot: number, action: number): number {
    const bits = Math.min(CAP_BITS, Math.log2(1 + fromDb(this.sinrDb(slot, action))));
    const earned = this.rates > 1 ? Number(this.decodes(slot, action)) : bits / CAP_BITS;
    const cost = PRICE_SHARE_PER_MW * fromDb(this.actionDbm(action) - this.extraSinrDb(action));
    return 0.8 * (earned - cost) + 0.2;
  }

  /** Opens a node that is set up for one kind of feedback. */
  open(abi: CoreCalls, strategy: StrategyName, kind: FeedbackKind, horizon: number): number {
    const { rates, utility } = this;
    const { channels, levels } = this.shape;
    const { id } = STRATEGIES[strategy];
    const node = checked(
      rates > 1
        ? abi.node_open_rates(id, channels, levels, rates, horizon, 1)
        : abi.node_open(id, channels, levels, horizon, 1),
      "open a node",
    );
    const most = kind === "sinr" && utility !== "delivery" ? CAP_BITS : 1;
    for (let level = 0; level < levels; level++) abi.node_set_power(node, level, this.powerDbm(level));
    for (let rate = 0; rates > 1 && rate < rates; rate++) {
      const extraDb = this.extraSinrDb(rate);
      abi.node_set_rate(node, rate, MIN_DECODED_SINR_DB + extraDb, 1, fromDb(-extraDb));
    }
    const cap = utility === "delivery" ? 0 : CAP_BITS;
    checked(abi.node_set_utility(node, SHAPES[utility].id, PRICE_SHARE_PER_MW * most, cap), "set the utility");
    abi.node_set_reward_range(node, kind === "reward" ? 0 : -most / 4, most);
    return node;
  }

  /** Selects, and gives that action's feedback. */
  playSlot(abi: CoreCalls, node: number, slot: number, kind: FeedbackKind): void {
    const action = checked(abi.node_select(node), "select");
    this.giveFeedback(abi, node, slot, action, kind, this.decodes(slot, action));
  }

  protected giveFeedback(
    abi: CoreCalls,
    node: number,
    slot: number,
    action: number,
    kind: FeedbackKind,
    isAcked: boolean,
  ): void {
    let code: number;
    if (kind === "reward") code = abi.node_feedback(node, this.reward(slot, action));
    else if (kind === "ack") code = abi.node_feedback_ack(node, Number(isAcked));
    else code = isAcked ? abi.node_feedback_sinr(node, this.sinrDb(slot, action)) : abi.node_feedback_lost(node);
    checked(code, "take the feedback");
  }
}
