// The default learner. docs/adaptive.md says how it works and why.

import { Diagnostic, Shape, TICKET_WINDOW } from "../../abi";
import { Pick } from "../../math/scalar";
import { Node, Status } from "../../node/node";
import { Change, Evidence, isLoss, rewardFor } from "../../node/utility";
import { bestAtRate } from "./appraisal";
import { MISMATCHES_TO_SWITCH, UNANSWERED_GAMMA } from "./constants";
import { filter, Packet } from "./filter";
import { Forecast } from "./forecast";
import { adoptFormat1, Format1 } from "./format-1";
import { appraiseAll, choose, plan } from "./plan";
import { restart } from "./priors";
import { MAX_REWARD, readingOf, rescale } from "./rewards";
import { availableFrom, extremeAction, isSearching, recordDelivery, search } from "./search";
import { beliefsAreSound } from "./soundness";
import { Beliefs, Kind, NO_ACTION } from "./state";
import { drawUniform, uniformChance } from "./uniform";

@unmanaged
export class Adaptive extends Beliefs {
  stateBytes(channels: i32, levels: i32, rates: i32): i32 {
    return Beliefs.bytes(channels, levels, rates);
  }

  /** A forecast, then either two packets or a valuation, which is smaller. */
  workBytes(_channels: i32, _levels: i32, _rates: i32): i32 {
    return Forecast.bytes() + 2 * (offsetof<Packet>() as i32);
  }

  start(node: Node): void {
    restart(node, this);
  }

  draw(node: Node): i32 {
    const gamma = this.gamma(node);
    return gamma > 0 && node.random.uniform() < gamma ? drawUniform(node) : this.next;
  }

  /** A try whose feedback is still on its way need not be made again, so the next select gets the plain best. */
  recordDraw(node: Node, action: i32): f32 {
    const channel = this.channel(node, node.channelOf(action));
    if (node.ticket(node.counters[Diagnostic.SLOTS]).status === Status.WAITING) {
      channel.index = channel.value;
      channel.modeToTry = channel.bestMode;
    }
    return 0;
  }

  probability(node: Node, action: i32): f32 {
    const gamma = this.gamma(node);
    return (action === this.next ? 1 - gamma : 0) + (gamma > 0 ? gamma * uniformChance(node, action) : 0);
  }

  learn(node: Node, action: i32, evidence: Evidence, value: f32, _chance: f32): void {
    const packet = Packet.of(node);
    const isLost = isLoss(evidence, value);
    if (!this.accepts(node, evidence, isLost)) return;
    packet.isDelivered = !isLost;
    packet.hasReading = evidence === Evidence.SINR && this.hasReadings;
    packet.readingDb = value;
    if (this.kind === Kind.REWARD && !this.readReward(node, rewardFor(node, action, evidence, value))) return;

    if (packet.isDelivered) recordDelivery(this, action);
    else if (isSearching(node, this)) {
      // Time passes, so that channels which were left long ago may have changed.
      if (this.goodAction !== NO_ACTION) this.steadySince = ++this.clock;
      search(node, this);
      return;
    }
    plan(node, this, action, filter(node, this, action));
  }

  offer(node: Node): void {
    if (!isSearching(node, this)) choose(node, this);
    else if (this.next !== NO_ACTION && !node.mayPlay(this.next)) {
      this.next = extremeAction(node, availableFrom(node, node.channelOf(this.next)), this.slotsToProbe === 1);
    }
  }

  acceptsOption(_node: Node, _option: i32, _value: f32): bool {
    return true;
  }

  replan(node: Node): void {
    if (this.goodAction !== NO_ACTION) appraiseAll(node, this);
    this.offer(node);
  }

  /** A new cost changes no belief. A new power, threshold or shape does, and learning begins again. */
  revalue(node: Node, what: Change): void {
    if (what === Change.MODEL && this.kind !== Kind.REWARD) this.switchTo(node, Kind.NONE);
    this.steadySince = this.clock;
    this.replan(node);
  }

  isSound(node: Node): bool {
    return beliefsAreSound(node, this);
  }

  resume(_node: Node): void {}

  adopt(node: Node, old: usize): void {
    if (!adoptFormat1(node, this, changetype<Format1>(old))) return;
    appraiseAll(node, this);
    choose(node, this);
    this.goodAction = this.latestAction = this.next;
    this.home = node.channelOf(this.next);
  }

  channelValue(node: Node, channel: i32): f32 {
    return this.channel(node, channel).value;
  }

  bestAction(node: Node, channel: i32, rate: i32): i32 {
    if (node.openLevels[channel] === 0 || (rate >= 0 && node.barsRate(channel, rate))) return NO_ACTION;
    let action = channel * node.modes + this.channel(node, channel).bestMode;
    const isKnown = !isSearching(node, this) && this.channel(node, channel).appraisedAt !== 0 && node.allows(action);
    if (!isKnown) action = extremeAction(node, channel, true);
    if (rate < 0 || rate === node.rateOf(action)) return action;
    return isKnown ? bestAtRate(node, this, channel, rate) : node.actionOf(channel, node.levelOf(action), rate);
  }

  /** The chance that the next select is left to luck. */
  private gamma(node: Node): f32 {
    if (this.next === NO_ACTION) return 1;
    const isWaiting = node.ticket(node.counters[Diagnostic.SLOTS]).status === Status.WAITING;
    return isWaiting && node.awaitedTickets(0, node.actions) === TICKET_WINDOW ? UNANSWERED_GAMMA : 0;
  }

  private switchTo(node: Node, kind: Kind): void {
    this.kind = kind;
    this.matches = 0;
    this.mismatches = 0;
    this.scale.count = 0;
    restart(node, this);
  }

  /** Settles which kind of feedback is learned from, and says whether this slot's can be used. */
  private accepts(node: Node, evidence: Evidence, isLost: bool): bool {
    let wanted = evidence === Evidence.REWARD ? Kind.REWARD : evidence === Evidence.ACK ? Kind.ACK : Kind.SINR;
    if (wanted === this.kind && this.matches === MISMATCHES_TO_SWITCH - 1 && this.mismatches === 0) return true;
    // Levels can share nothing until their powers are known.
    for (let level = 0; node.levels > 1 && level < (node.levels as i32); level++) {
      if (node.powerMw[level] === 0) wanted = Kind.REWARD;
    }
    // A loss is the same for every kind, so it says nothing of which is wanted.
    if (isLost && (this.kind !== Kind.NONE || wanted !== Kind.REWARD)) return true;
    if (wanted !== this.kind) {
      // Under the delivery utility a reading and an ACK earn alike, so either can be used.
      const isUsable = this.kind === Kind.REWARD || (node.shape === Shape.DELIVERY && wanted !== Kind.REWARD);
      if (++this.mismatches <= this.matches) return isUsable;
      this.switchTo(node, wanted);
    }
    this.mismatches = 0;
    this.matches = min(this.matches + 1, MISMATCHES_TO_SWITCH - 1);
    return true;
  }

  /** Turns a reward into the packet's reading. Until two rewards have differed there is no scale, and play is random. */
  private readReward(node: Node, unclipped: f32): bool {
    const reward = Pick.within(unclipped, -MAX_REWARD, MAX_REWARD);
    if (reward !== unclipped) node.count(Diagnostic.CLIPPED_REWARDS);
    if (rescale(this.scale, reward)) restart(node, this);
    if (this.scale.span === 0) {
      if (this.next !== NO_ACTION) restart(node, this);
      return false;
    }
    const packet = Packet.of(node);
    packet.isDelivered = packet.hasReading = true;
    packet.readingDb = readingOf(this.scale, reward);
    return true;
  }
}
