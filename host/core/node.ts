import {
  type CoreExports,
  DIAGNOSTICS,
  type DiagnosticName,
  ERRORS,
  OPTIONS,
  type OptionName,
  SHAPES,
  type StrategyName,
  UNKNOWN_SINR_DB,
  type UtilityShape,
} from "./abi.js";
import { anyBits, checked, idOf, whole } from "./errors.js";
import { LinkSender } from "./link.js";

/** What a node is. A snapshot restores only into the same kind. */
export interface NodeKind {
  /** Default: `adaptive`. */
  readonly strategy?: StrategyName;
  readonly channels: number;
  /** Power levels on each channel. Default: as many as `powersDbm` has, or 1. */
  readonly levels?: number;
  readonly powersDbm?: readonly number[];
  /** The rates, most robust first, or just their count. Default: one. */
  readonly rates?: number | readonly NodeRate[];
}

export interface NodeRate {
  /** The SINR that the rate needs, by the data sheet. Default: unknown. */
  readonly minSinrDb?: number;
  /** What a delivery at this rate earns. Default: 1. */
  readonly worth?: number;
  /** How long a packet is on the air, in any unit. Default: 1. */
  readonly airtime?: number;
}

export interface NodeUtility {
  readonly shape: UtilityShape;
  readonly pricePerMw?: number;
  /** Needed by the capped shape. */
  readonly capBits?: number;
}

export type NodeOptions = { readonly [Name in OptionName]?: number };
export type NodeDiagnostics = Record<DiagnosticName, number>;

/** Channels in each result of `node_channel_map`. */
const MAP_WORD_BITS = 16;

function describeRange(name: OptionName): string {
  const { min, max, whole: isWhole } = OPTIONS[name];
  const range = `it takes a ${isWhole ? "whole " : ""}number from ${min} to ${max}`;
  const isLinked = name === "bertsPeriodSlots" || name === "bertsSamples";
  return isLinked ? `${range}, and a period must be longer than samples times actions` : range;
}

/** One radio's learner. Every feedback method takes a ticket for a late report, and means the latest select without. */
export class RadioNode {
  readonly actions: number;

  /** Use `Core.open` or `Core.restore`. */
  constructor(
    private readonly abi: CoreExports,
    private readonly handle: number,
    readonly strategy: StrategyName,
    readonly channels: number,
    readonly levels: number,
    readonly rates: number,
  ) {
    this.actions = channels * levels * rates;
  }

  /** Draws this slot's action. */
  select(): number {
    return checked(this.abi.node_select(this.handle), "select");
  }

  channelOf(action: number): number {
    return Math.floor(action / (this.levels * this.rates));
  }

  levelOf(action: number): number {
    return Math.floor(action / this.rates) % this.levels;
  }

  rateOf(action: number): number {
    return action % this.rates;
  }

  actionOf(channel: number, level: number, rate = 0): number {
    return (channel * this.levels + level) * this.rates + rate;
  }

  /** In place of `select`, for a slot whose action the caller chose. Feedback follows as ever. */
  observe(action: number): void {
    checked(this.abi.node_observe(this.handle, whole(action, "the action")), "observe the action");
  }

  /** The allowed action that the node would play on a channel, at the given rate or else at any. */
  bestAction(channel: number, rate = -1): number {
    const action = this.abi.node_best_action(this.handle, whole(channel, "the channel"), whole(rate, "the rate"));
    return checked(action, "find an allowed action on the channel");
  }

  /** The channels worth hopping over, in order: at least `minChannels`, and none that is barred. */
  channelMap(minChannels: number): number[] {
    const words = Array.from({ length: Math.ceil(this.channels / MAP_WORD_BITS) }, (_, word) =>
      checked(
        this.abi.node_channel_map(this.handle, whole(minChannels, "the count"), word),
        `map ${minChannels} open channels`,
      ),
    );
    const channels = Array.from({ length: this.channels }, (_, channel) => channel);
    return channels.filter((channel) => (words[Math.floor(channel / MAP_WORD_BITS)] >> (channel % MAP_WORD_BITS)) & 1);
  }

  /** The latest select's ticket. */
  ticket(): number {
    return checked(this.abi.node_ticket(this.handle), "get a ticket");
  }

  /** A reward in any unit. */
  feedback(reward: number, ticket?: number): void {
    const code =
      ticket === undefined
        ? this.abi.node_feedback(this.handle, reward)
        : this.abi.node_report(this.handle, whole(ticket, "the ticket"), reward);
    checked(code, "take the reward");
  }

  feedbackSinr(sinrDb: number, ticket?: number): void {
    const code =
      ticket === undefined
        ? this.abi.node_feedback_sinr(this.handle, sinrDb)
        : this.abi.node_report_sinr(this.handle, whole(ticket, "the ticket"), sinrDb);
    checked(code, "take the SINR");
  }

  feedbackAck(delivered: boolean, ticket?: number): void {
    const code =
      ticket === undefined
        ? this.abi.node_feedback_ack(this.handle, delivered ? 1 : 0)
        : this.abi.node_report_ack(this.handle, whole(ticket, "the ticket"), delivered ? 1 : 0);
    checked(code, "take the ACK");
  }

  /** The packet was sent and lost, so there is no SINR. */
  feedbackLost(ticket?: number): void {
    const code =
      ticket === undefined
        ? this.abi.node_feedback_lost(this.handle)
        : this.abi.node_report_lost(this.handle, whole(ticket, "the ticket"));
    checked(code, "take the loss");
  }

  /** Nothing was sent. */
  feedbackIdle(ticket?: number): void {
    const code =
      ticket === undefined
        ? this.abi.node_feedback_idle(this.handle)
        : this.abi.node_report_idle(this.handle, whole(ticket, "the ticket"));
    checked(code, "take the idle slot");
  }

  /** The chance that the next select returns this action. */
  probability(action: number): number {
    return checked(this.abi.node_probability(this.handle, whole(action, "the action")), "read a probability");
  }

  probabilities(): number[] {
    return Array.from({ length: this.actions }, (_, action) => this.probability(action));
  }

  setPower(level: number, dbm: number): void {
    checked(this.abi.node_set_power(this.handle, whole(level, "the level"), dbm), `set level ${level} to ${dbm} dBm`);
  }

  /** What the radio draws while it sends at a level. */
  setSupply(level: number, mw: number): void {
    checked(
      this.abi.node_set_supply(this.handle, whole(level, "the level"), mw),
      `set the supply of level ${level} to ${mw} mW`,
    );
  }

  setRate(rate: number, { minSinrDb, worth = 1, airtime = 1 }: NodeRate): void {
    const code = this.abi.node_set_rate(
      this.handle,
      whole(rate, "the rate"),
      minSinrDb ?? UNKNOWN_SINR_DB,
      worth,
      airtime,
    );
    checked(code, `set rate ${rate} to minSinrDb ${minSinrDb ?? "unknown"}, worth ${worth} and airtime ${airtime}`);
  }

  setUtility({ shape, pricePerMw = 0, capBits = 0 }: NodeUtility): void {
    const code = this.abi.node_set_utility(this.handle, idOf(SHAPES, shape, "utility shape"), pricePerMw, capBits);
    checked(code, `set the ${shape} utility with pricePerMw ${pricePerMw} and capBits ${capBits}`);
  }

  setRewardRange(low: number, high: number): void {
    checked(this.abi.node_set_reward_range(this.handle, low, high), `set the reward range to [${low}, ${high}]`);
  }

  setOption(name: OptionName, value: number): void {
    const code = this.abi.node_set_option(this.handle, idOf(OPTIONS, name, "option"), value);
    checked(code, `set ${name} to ${value}${code === ERRORS.outOfRange.id ? ` (${describeRange(name)})` : ""}`);
  }

  /** Allows levels up to `maxLevel` on a channel. -1 bars it, and `levels - 1` lifts the limit. */
  limitChannel(channel: number, maxLevel: number): void {
    const code = this.abi.node_limit_channel(this.handle, whole(channel, "the channel"), whole(maxLevel, "the level"));
    checked(code, `limit channel ${channel} to level ${maxLevel}`);
  }

  /** Bars a rate on a channel, or allows it again. A channel's last rate cannot be barred. */
  limitRate(channel: number, rate: number, allowed: boolean): void {
    const code = this.abi.node_limit_rate(
      this.handle,
      whole(channel, "the channel"),
      whole(rate, "the rate"),
      allowed ? 1 : 0,
    );
    checked(code, `${allowed ? "allow" : "bar"} rate ${rate} on channel ${channel}`);
  }

  /** Makes this the sending end of a link. Its receiver is given the same id: any 32-bit number, signed or not. */
  openSender(linkId: number): LinkSender {
    checked(this.abi.sender_open(this.handle, anyBits(linkId, "the link id")), "open a sender");
    return this.sender();
  }

  /** The sending end of a node that is one already, such as one restored from a sender's snapshot. */
  sender(): LinkSender {
    return new LinkSender(this.abi, this.handle, this.abi.link_header_bytes(this.channels, this.rates));
  }

  diagnostics(): NodeDiagnostics {
    const counters = Object.entries(DIAGNOSTICS).map(([name, { id }]) => [
      name,
      checked(this.abi.node_diagnostic(this.handle, id), "read the diagnostics"),
    ]);
    return Object.fromEntries(counters) as NodeDiagnostics;
  }

  /** A copy of the node's whole state, for `Core.restore`. */
  snapshot(): Uint8Array {
    const address = checked(this.abi.node_snapshot(this.handle), "take a snapshot");
    return new Uint8Array(this.abi.memory.buffer, address, this.abi.node_snapshot_bytes(this.handle)).slice();
  }

  close(): void {
    checked(this.abi.node_close(this.handle), "close the node");
  }
}
