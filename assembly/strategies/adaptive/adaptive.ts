import { Diagnostic, Option, Shape, TICKET_WINDOW } from "../../abi";
import { clearWords, copyWords, Floats, padded } from "../../math/arrays";
import { Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { Change, Evidence, rewardFor } from "../../node/utility";
import { drawAction, mix } from "../../regret/mixing";
import { Vectors } from "../../regret/vectors";
import { AckModel } from "./ack-model";
import { Beliefs, Model } from "./beliefs";
import { age, estimateGains, forgetAll, noteVisit } from "./curiosity";
import { RewardModel } from "./reward-model";
import { Shortlist } from "./shortlist";
import { SinrModel } from "./sinr-model";

/** Squares of rewards must stay finite in f32. */
const MAX_REWARD: f32 = 1e15;
/** So much feedback of another kind, in a row, changes the model. */
const MISMATCHES_TO_SWITCH: i32 = 16;

/** A difference in gain of this share of the scale makes one action twice as likely as another. */
const TEMPERATURE: f32 = 0.002;
/** An action whose weight would be this many octaves under the leader's is left out. */
const NEGLIGIBLE_OCTAVES: f32 = 11;
/** A regret counts as a gain of this share of it, over the root of the plays that it rests on. */
const REGRET_RATE: f32 = 0.15;
const REGRET_MEMORY_SLOTS: f32 = 4000;
/** Bounds, in scales, on what one slot adds to a regret, and on the credit that an action can build up. */
const MAX_REGRET_STEP: f32 = 8;
const MAX_CREDIT: f32 = 3;

/** While a leader keeps most of its lead, the distribution is worked out only once in this many slots and one. */
const COASTING_SLOTS: i32 = 4;
/** A leader may lose this share of the scale and still stand, however small its lead. */
const MIN_SLACK: f32 = 0.02;

const MIN_GAMMA: f32 = 2e-4;
/** With bare rewards the first few may all be alike, and tell nothing of the scale: γ starts at this times N / t. */
const EARLY_GAMMA: f32 = 0.1;
/** γ when a whole window of selects has had no feedback: the channel itself may be swallowing it. */
const SILENCE_GAMMA: f32 = 0.02;

/** The paper's pipeline, with its gains estimated by a model of the radio channel. docs/adaptive.md gives the reasons. */
@unmanaged
export class Adaptive extends Beliefs {
  static beliefBytes(channels: i32, levels: i32): i32 {
    // The SINR model is never the largest.
    const modelBytes = max(AckModel.bytes(channels, levels), RewardModel.bytes(channels * levels));
    return (Beliefs.bytes(channels, levels) + modelBytes + 15) & ~15;
  }

  stateBytes(channels: i32, levels: i32, rates: i32): i32 {
    return Adaptive.beliefBytes(channels, levels * rates) + 4 * padded(channels * levels * rates);
  }

  workBytes(channels: i32, levels: i32, rates: i32): i32 {
    const stride = padded(channels * levels * rates);
    return Vectors.bytes(stride) + 4 * stride + Shortlist.bytes();
  }

  start(_node: Node): void {}

  draw(node: Node): i32 {
    return drawAction(node);
  }

  recordDraw(_node: Node, _action: i32): f32 {
    return 0;
  }

  probability(node: Node, action: i32): f32 {
    return Vectors.chance(node)[action];
  }

  acceptsOption(_node: Node, _option: i32, _value: f32): bool {
    return true;
  }

  replan(node: Node): void {
    Vectors.markAllowed(node);
    this.offer(node);
  }

  isSound(_node: Node): bool {
    return true;
  }

  resume(node: Node): void {
    Vectors.markAllowed(node);
    copyWords(Vectors.chance(node).address, node.work - 4 * node.stride, 4 * node.stride);
  }

  adopt(node: Node, old: usize): void {
    const before = (this.regrets(node, 0).address - node.state) as i32;
    const after = Adaptive.beliefBytes(node.channels, node.modes) - before - 4 * node.actions * node.actions;
    copyWords(node.state, old, before);
    copyWords(this.modelState(node), old + before, after);
    this.offer(node);
  }

  channelValue(node: Node, channel: i32): f32 {
    const action = this.bestAction(node, channel, -1);
    return action < 0 ? 0 : this.expected(node, action);
  }

  bestAction(node: Node, channel: i32, rate: i32): i32 {
    let best = -1;
    for (let action = channel * node.modes; action < (channel + 1) * node.modes; action++) {
      if (!node.allows(action) || (rate >= 0 && node.rateOf(action) !== rate)) continue;
      if (best < 0 || this.expected(node, action) > this.expected(node, best)) best = action;
    }
    return best;
  }

  private expected(node: Node, action: i32): f32 {
    return this.action(action).mean - this.level(node, action % node.modes).cost;
  }

  learn(node: Node, action: i32, given: Evidence, reading: f32, _chance: f32): void {
    const isDelivery = given === Evidence.SINR && node.shape === Shape.DELIVERY;
    const evidence = isDelivery ? Evidence.ACK : given;
    const value: f32 = isDelivery ? 1 : given === Evidence.LOST ? node.options[Option.LOST_SINR_DB] : reading;
    const channel = action / node.modes;
    const level = action % node.modes;
    const isLoss = evidence === Evidence.LOST || (evidence === Evidence.ACK && value === 0);
    if (!this.accepts(node, evidence, isLoss)) return;

    // To the ACK model a lost packet is a missing ACK.
    const isMissingAck = isLoss && this.model === Model.ACK;
    const unclipped = rewardFor(node, action, isMissingAck ? Evidence.ACK : evidence, isMissingAck ? 0 : value);
    const reward = Pick.within(unclipped, -MAX_REWARD, MAX_REWARD);
    if (reward !== unclipped) node.count(Diagnostic.CLIPPED_REWARDS);
    const state = this.modelState(node);
    if (this.model === Model.REWARD && changetype<RewardModel>(state).isOutOfScale(reward)) {
      this.restart(node, Model.REWARD);
    }
    if (this.channel(node, channel).isSeen) this.recordRegrets(node, action, reward);

    this.slots += 1;
    const belief = this.action(action);
    // A node leaves a failing channel before its model is sure of a change, so a fall well under the peak declares one.
    const collapsed: f32 = belief.peak - this.tuned(0.28, 0.75, 0.75) * this.scale;
    const wasSound = belief.mean > collapsed;
    if (this.model === Model.SINR) changetype<SinrModel>(state).learn(node, this, channel, level, !isLoss, value);
    else if (this.model === Model.ACK) changetype<AckModel>(state).learn(node, this, channel, level, !isLoss);
    else changetype<RewardModel>(state).learn(node, this, channel, level, reward);
    const hasChanged = wasSound && belief.mean <= collapsed;
    if (hasChanged) node.count(Diagnostic.CHANGES_DETECTED);
    const isRoutine = belief.idleSlots <= 1 && belief.mean > this.lowestMean && Vectors.chance(node)[action] > 0.9;
    noteVisit(node, this, channel, level);
    age(node, this, hasChanged && channel === this.home);
    if (isRoutine && this.coastingSlots > 0) this.coastingSlots--;
    else this.offer(node);
  }

  /** Gains, weights, fixed point, mixing. */
  offer(node: Node): void {
    const gains = Vectors.end(node);
    const list = changetype<Shortlist>(gains.skip(node.stride));
    let gamma: f32 = 1;
    list.count = 0;
    if (this.model !== Model.NONE) {
      const awaited = node.awaitedTickets(0, node.actions);
      estimateGains(node, this, gains, awaited > 0);
      list.pick(node, gains);
      // A leader is left alone for a few slots, unless it loses half its lead.
      const leader = list.actions[0];
      const lead = gains[leader] - gains[list.actions[min(list.count - 1, 1)]];
      this.lowestMean = this.action(leader).mean - Pick.within(0.5 * lead, MIN_SLACK * this.scale, this.scale);
      this.coastingSlots = awaited > 0 ? 0 : COASTING_SLOTS;
      this.weigh(node, list, gains);
      list.solve(node);
      gamma = awaited === TICKET_WINDOW ? SILENCE_GAMMA : MIN_GAMMA;
      if (this.model === Model.REWARD) gamma += (EARLY_GAMMA * (node.actions as f32)) / this.slots;
    }
    clearWords(gains.address, 4 * node.stride);
    for (let place = 0; place < list.count; place++) gains[list.actions[place]] = list.point[place];
    mix(node, gains, Pick.lower(gamma, 1));
    copyWords(node.work - 4 * node.stride, Vectors.chance(node).address, 4 * node.stride);
  }

  /** A new price changes no earnings. A new power or shape does, and learning begins again. */
  revalue(node: Node, what: Change): void {
    if (what === Change.MODEL && this.model !== Model.REWARD) this.restart(node, Model.NONE);
    this.offer(node);
  }

  private restart(node: Node, model: Model): void {
    if (this.model !== Model.NONE) clearWords(node.state, Adaptive.beliefBytes(node.channels, node.modes));
    this.model = model;
    forgetAll(node, this);
    const state = this.modelState(node);
    if (model === Model.SINR) changetype<SinrModel>(state).start();
    if (model === Model.ACK) changetype<AckModel>(state).start(node, this);
  }

  /** Picks the model that the feedback calls for, and says whether the model in use can take this slot's. */
  private accepts(node: Node, evidence: Evidence, isLoss: bool): bool {
    let wanted = evidence === Evidence.REWARD ? Model.REWARD : evidence === Evidence.ACK ? Model.ACK : Model.SINR;
    // Levels can share nothing until their powers are known.
    for (let level = 0; node.modes > 1 && level < node.modes; level++) {
      if (node.powerMw[node.levelOf(level)] === 0) wanted = Model.REWARD;
    }
    // Any model can take a loss, so a loss says nothing of which is wanted.
    if (isLoss && this.model !== Model.NONE) return true;
    if (wanted !== this.model) {
      if (++this.mismatches <= this.matches) return this.model === Model.REWARD;
      this.restart(node, wanted);
    }
    this.mismatches = 0;
    if (!isLoss) this.matches = min(this.matches + 1, MISMATCHES_TO_SWITCH - 1);
    return true;
  }

  /**
   * R(played→j) += (what j was expected to pay) − (what was paid), in scales. An action that keeps paying less than
   * another's estimate is pushed aside, whatever its model believes.
   */
  private recordRegrets(node: Node, played: i32, reward: f32): void {
    const levels: i32 = node.modes;
    const action = this.action(played);
    const row = this.regrets(node, played);
    const kept = REGRET_MEMORY_SLOTS / (REGRET_MEMORY_SLOTS + action.idleSlots);
    const perScale: f32 = 1 / this.scale;
    action.plays = action.plays * kept + 1;
    for (let level = 0; level < levels; level++) {
      const paid = reward + this.level(node, level).cost;
      for (let other = level; other < node.actions; other += levels) {
        const step = Pick.within((this.action(other).mean - paid) * perScale, -MAX_REGRET_STEP, MAX_REGRET_STEP);
        row[other] = Pick.higher(row[other] * kept + step, -MAX_CREDIT);
      }
    }
  }

  /** δ(i→j) grows exponentially in j's lead in gain and in the regret of having played i in place of j. */
  private weigh(node: Node, list: Shortlist, gains: Floats): void {
    const perGain: f32 = 1 / (TEMPERATURE * this.scale);
    const actions = list.actions;
    for (let from = 0; from < list.count; from++) {
      const action = actions[from];
      const row = this.regrets(node, action);
      const perRegret: f32 = REGRET_RATE / TEMPERATURE / sqrt<f32>(1 + this.action(action).plays);
      let contenders = 1;
      for (let to = 0; to < list.count; to++) {
        const lead: f32 = (gains[actions[to]] - gains[action]) * perGain;
        const regret: f32 = row[actions[to]] * perRegret;
        list.weigh(from, to, 0.5 * lead + regret);
        if (lead + regret > -NEGLIGIBLE_OCTAVES) contenders = to + 1;
      }
      // In most slots the leader has no rival, and that is the end of it.
      if (from === 0 && contenders === 1) list.count = 1;
    }
  }
}
