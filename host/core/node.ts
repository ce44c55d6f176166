import {
  type CoreExports,
  DIAGNOSTICS,
  type DiagnosticName,
  ERRORS,
  OPTIONS,
  type OptionName,
  SHAPES,
  type StrategyName,
  type UtilityShape,
} from "./abi.js";
import { checked, idOf, whole } from "./errors.js";

/** What a node is. A snapshot restores only into the same kind. */
export interface NodeKind {
  /** Default: `adaptive`. */
  readonly strategy?: StrategyName;
  readonly channels: number;
  /** Power levels on each channel. Default: as many as `powersDbm` has, or 1. */
  readonly levels?: number;
  readonly powersDbm?: readonly number[];
}

export interface NodeUtility {
  readonly shape: UtilityShape;
  readonly pricePerMw?: number;
  /** Needed by the capped shape. */
  readonly capBits?: number;
}

export type NodeOptions = { readonly [Name in OptionName]?: number };
export type NodeDiagnostics = Record<DiagnosticName, number>;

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
  ) {
    this.actions = channels * levels;
  }

  /** Draws this slot's action. */
  select(): number {
    return checked(this.abi.node_select(this.handle), "select");
  }

  channelOf(action: number): number {
    return Math.floor(action / this.levels);
  }

  levelOf(action: number): number {
    return action % this.levels;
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
