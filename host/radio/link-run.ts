import { InputError } from "../support/errors.js";
import { hash, subSeed, unit } from "../support/random.js";
import { type Air, Reception } from "./air.js";
import { Feedback } from "./feedback.js";
import { actionCount, type Link, modeCount, type Network, type RunKey } from "./network.js";
import { type CollisionPayoffs, payoffsFor } from "./payoffs/collisions.js";
import { Modes } from "./payoffs/modes.js";
import type { Payoffs } from "./payoffs/payoffs.js";
import { rewardRangeOf } from "./payoffs/reward-range.js";
import { type Policy, type PolicyContext, SILENT, type Strategy } from "./policy.js";
import { RegretLedger } from "./regret.js";
import { type LinkEnds, stopOf } from "./single-radio/ends.js";
import { singleRadio } from "./single-radio/single-radio.js";

/** A link's action in a slot in which it is absent or has nothing to send. */
export const IDLE = -2;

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
  /** Slots in which it sent where its receiver was not listening. */
  apartSlots = 0;
  totalUtility = 0;
  totalPowerMw = 0;
  totalAirtimeMs = 0;
  totalEnergyUj = 0;
  /** The most slots from a packet that was lost to the last of those lost in a row with it. */
  longestOutageSlots = 0;
  /** The slot after that last one. */
  longestOutageEnd = 0;

  /** The slot of the first packet lost since the last delivery, or -1. */
  private outageStart = -1;
  /** By action: the network's channel, and the mode. */
  private readonly channelOf: Int32Array;
  private readonly modeOf: Int32Array;
  private readonly modes: Modes;
  private readonly reception: Reception;
  private readonly payoffs: Payoffs | CollisionPayoffs;
  private readonly feedback: Feedback;
  private readonly trafficKey: number;
  /** The policy again, if the receiver has one radio. */
  private readonly ends: LinkEnds | undefined;
  /** Whether that radio is tuned elsewhere than this slot's packet. */
  private isApart = false;
  private readonly context: PolicyContext;

  constructor(
    private readonly network: Network,
    private readonly index: number,
    readonly strategy: Strategy,
    private readonly air: Air,
    run: RunKey,
  ) {
    const link = network.links[index];
    const modes = modeCount(link);
    this.link = link;
    this.regret = new RegretLedger(actionCount(link));
    this.plays = new Float64Array(actionCount(link));
    this.channelOf = Int32Array.from(this.plays, (_, action) => link.channels[Math.floor(action / modes)]);
    this.modeOf = Int32Array.from(this.plays, (_, action) => action % modes);
    this.modes = new Modes(network, link);
    this.reception = new Reception(network.channelIds.length);
    this.payoffs = payoffsFor(network, link, air);
    this.feedback = new Feedback(network, index, this.modes, run.seed);
    this.trafficKey = subSeed(run.seed, "traffic", index);
    this.context = this.describe(run);
    this.ends = network.hasSingleRadios ? singleRadio(strategy, this.context) : undefined;
    this.policy = this.ends ?? strategy.create(this.context);
  }

  private describe(run: RunKey): PolicyContext {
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
      senseMw: (channel: number): number => this.reception.sensedMw(link.channels[channel]),
      central: { network, link: index, slots: run.slots },
    };
  }

  /** Chooses, and puts the transmission on the air. */
  transmit(slot: number): void {
    const { joinSlot, leaveSlot, dutyCycle } = this.link;
    const { ends } = this;
    this.action = IDLE;
    if (slot < joinSlot || slot >= leaveSlot) return;
    if (dutyCycle < 1 && unit(hash(this.trafficKey, slot)) > dutyCycle) {
      ends?.idle();
      ends?.listen();
      return;
    }
    const action = this.policy.select();
    if (!(Number.isInteger(action) && action >= SILENT && action < this.plays.length)) throw this.badAction(action);
    this.action = action;
    this.isApart = ends !== undefined && ends.listen() !== stopOf(this.context, action);
    if (action === SILENT) return;
    this.air.channelOf[this.index] = this.channelOf[action];
    this.air.powerMwOf[this.index] = this.modes.radiatedMw[this.modeOf[action]];
    this.air.rateOf[this.index] = action % this.link.rates.length;
  }

  /** Once every link has chosen: works out the payoffs, books them, and tells the policy. */
  settle(slot: number): void {
    const { action, air, reception, payoffs, feedback } = this;
    if (action === IDLE) return;
    air.listen(this.index, reception);
    payoffs.evaluate(reception);
    this.regret.record(action, payoffs.actual, payoffs.expected);
    this.activeSlots++;
    if (action === SILENT) return;

    const channel = this.channelOf[action];
    const mode = this.modeOf[action];
    const arrives = !this.isApart && payoffs.arrives(reception, channel, mode);
    const payoff = this.isApart ? this.forfeit(mode) : payoffs.actual[action];
    feedback.take(slot, mode, arrives ? payoffs.sinr(reception, channel, mode) : Number.NaN, payoff);
    this.totalUtility += payoff;
    this.count(slot, mode, arrives);
    if (arrives) this.ends?.heard(this.ends.header());
    this.policy.feedback?.(action, feedback);
  }

  /** Books a packet that nobody listened for, and gives its payoff. Regret stays against a receiver that hears all. */
  private forfeit(mode: number): number {
    const [actual, expected] = [this.payoffs.actual[this.action], this.payoffs.expected[this.action]];
    const lost = this.modes.payoffIfLost[mode];
    this.apartSlots++;
    this.regret.forfeit(Math.max(0, actual - lost), Math.max(0, expected - lost));
    return Math.min(actual, lost);
  }

  private count(slot: number, mode: number, arrives: boolean): void {
    this.plays[this.action]++;
    this.totalPowerMw += this.modes.statedMw[mode];
    this.totalAirtimeMs += this.modes.airtimeMs[mode];
    this.totalEnergyUj += this.modes.energyUj[mode];
    if (arrives) {
      this.deliveredSlots++;
      this.outageStart = -1;
      return;
    }
    if (this.outageStart < 0) this.outageStart = slot;
    if (slot + 1 - this.outageStart <= this.longestOutageSlots) return;
    this.longestOutageSlots = slot + 1 - this.outageStart;
    this.longestOutageEnd = slot + 1;
  }

  private badAction(action: number): InputError {
    return new InputError(
      `strategy "${this.strategy.name}" chose ${action} for link "${this.link.name}", whose actions are 0 to ${this.plays.length - 1}`,
    );
  }
}
