import { InputError } from "../support/errors.js";
import { hash, Random, subSeed, unit } from "../support/random.js";
import { toDb } from "../support/units.js";
import { type Air, Reception } from "./air.js";
import { MIN_SINR } from "./earnings.js";
import { log2 } from "./log2.js";
import { actionCount, type Link, type Network, type RunKey } from "./network.js";
import { Payoffs } from "./payoffs.js";
import { type Policy, type PolicyContext, SILENT, type Strategy } from "./policy.js";
import { RegretLedger } from "./regret.js";
import { rewardRangeOf } from "./reward-range.js";

/** A link's action in a slot in which it is absent or has nothing to send. */
export const IDLE = -2;

const DB_PER_OCTAVE = toDb(2);

/** One link through one run: its policy, its latest slot, and its totals. */
export class LinkRun {
  readonly link: Link;
  readonly policy: Policy;
  readonly regret: RegretLedger;
  /** By action: how often it was played. */
  readonly plays: Float64Array;
  /** The latest slot's action, `SILENT` or `IDLE`. */
  action: number = IDLE;
  /** Slots in which the link had something to send. */
  activeSlots = 0;
  deliveredSlots = 0;
  totalUtility = 0;
  totalPowerMw = 0;

  /** By action: the network's channel, and the power. */
  private readonly channelOf: Int32Array;
  private readonly powerMwOf: Float64Array;
  private readonly reception: Reception;
  private readonly payoffs: Payoffs;
  private readonly outcome = { reward: 0.5, sinrDb: Number.NaN, delivered: false };
  private readonly trafficKey: number;
  private readonly rewardNoise: Random;

  constructor(
    private readonly network: Network,
    private readonly index: number,
    readonly strategy: Strategy,
    private readonly air: Air,
    run: RunKey,
  ) {
    this.link = network.links[index];
    this.regret = new RegretLedger(actionCount(this.link));
    this.plays = new Float64Array(actionCount(this.link));
    this.reception = new Reception(network.channelIds.length);
    this.payoffs = new Payoffs(network, this.link, air);
    const levels = this.link.powersDbm.length;
    this.channelOf = Int32Array.from(this.plays, (_, action) => this.link.channels[Math.floor(action / levels)]);
    this.powerMwOf = this.plays.map((_, action) => this.payoffs.powersMw[action % levels]);
    this.trafficKey = subSeed(run.seed, "traffic", index);
    this.rewardNoise = new Random(subSeed(run.seed, "reward noise", index));
    this.policy = strategy.create(this.context(run));
  }

  private context(run: RunKey): PolicyContext {
    const { network, link, index } = this;
    return {
      channels: link.channels.length,
      levels: link.powersDbm.length,
      actions: actionCount(link),
      powersDbm: link.powersDbm,
      supplyMw: link.supplyMw,
      rates: link.rates,
      feedback: network.feedback,
      utility: network.utility,
      rewardRange: rewardRangeOf(network, index, this.air.model),
      horizon: network.horizonIsKnown ? run.slots : 0,
      seed: subSeed(run.seed, "policy", index),
      options: link.options,
      senseMw: (channel: number): number => this.reception.noiseMw[link.channels[channel]],
      central: { network, link: index, slots: run.slots },
    };
  }

  /** Chooses, and puts the transmission on the air. */
  transmit(slot: number): void {
    const { joinSlot, leaveSlot, dutyCycle } = this.link;
    if (slot < joinSlot || slot >= leaveSlot || (dutyCycle < 1 && unit(hash(this.trafficKey, slot)) > dutyCycle)) {
      this.action = IDLE;
      return;
    }
    const action = this.policy.select();
    if (!(Number.isInteger(action) && action >= SILENT && action < this.plays.length)) throw this.badAction(action);
    this.action = action;
    if (action === SILENT) return;
    this.air.channelOf[this.index] = this.channelOf[action];
    this.air.powerMwOf[this.index] = this.powerMwOf[action];
  }

  /** Once every link has chosen: works out the payoffs, books them, and tells the policy. */
  settle(): void {
    const { action, air, reception, payoffs, outcome, network } = this;
    if (action === IDLE) return;
    air.listen(this.index, reception);
    payoffs.evaluate(reception);
    this.regret.record(action, payoffs.actual, payoffs.expected);
    this.activeSlots++;
    if (action === SILENT) return;

    const channel = air.channelOf[this.index];
    const powerMw = air.powerMwOf[this.index];
    const sinr = (powerMw * reception.gainLinear[channel]) / reception.noiseMw[channel];
    const { noiseStd } = network.utility;
    outcome.delivered = sinr >= payoffs.earnings.thresholdSinr && reception.struck[channel] === 0;
    outcome.sinrDb =
      outcome.delivered && network.feedback === "sinr" ? DB_PER_OCTAVE * log2(Math.max(sinr, MIN_SINR)) : Number.NaN;
    outcome.reward = payoffs.actual[action] + (noiseStd > 0 ? noiseStd * this.rewardNoise.normal() : 0);
    this.plays[action]++;
    this.deliveredSlots += outcome.delivered ? 1 : 0;
    this.totalUtility += payoffs.actual[action];
    this.totalPowerMw += powerMw;
    this.policy.feedback?.(action, outcome);
  }

  private badAction(action: number): InputError {
    return new InputError(
      `strategy "${this.strategy.name}" chose ${action} for link "${this.link.name}", whose actions are 0 to ${this.plays.length - 1}`,
    );
  }
}
