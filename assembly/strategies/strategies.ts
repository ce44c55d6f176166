import { STRATEGY_COUNT, Strategy } from "../abi";
import { STRATEGY_MASK } from "../config";
import { padded } from "../math/arrays";
import { Node, Ticket } from "../node/node";
import { Evidence, rewardFor } from "../node/utility";
import { unitGain } from "../regret/gain";
import { Adaptive } from "./adaptive/adaptive";
import { Berts } from "./berts";
import { Bewas } from "./bewas";
import { Bfpls } from "./bfpls";

/**
 * The one lifecycle of all strategies. Dispatch is by comparison, so there is no function table, and a strategy that a
 * build leaves out leaves no code behind.
 */
export class Strategies {
  @inline private static is(strategy: i32, wanted: Strategy): bool {
    return (STRATEGY_MASK & (1 << wanted)) !== 0 && (STRATEGY_MASK === 1 << wanted || strategy === wanted);
  }

  static has(strategy: i32): bool {
    return (strategy as u32) < (STRATEGY_COUNT as u32) && ((STRATEGY_MASK >> strategy) & 1) !== 0;
  }

  /** The strategy's part of the snapshot; a multiple of 16. */
  static stateBytes(strategy: i32, channels: i32, levels: i32): i32 {
    const stride = padded(channels * levels);
    if (Strategies.is(strategy, Strategy.BEWAS)) return Bewas.stateBytes(stride);
    if (Strategies.is(strategy, Strategy.BFPLS)) return Bfpls.stateBytes(stride);
    if (Strategies.is(strategy, Strategy.BERTS)) return Berts.stateBytes(stride);
    return Adaptive.stateBytes(channels, levels);
  }

  /** The strategy's working memory; a multiple of 16. */
  static workBytes(strategy: i32, stride: i32): i32 {
    if (Strategies.is(strategy, Strategy.BEWAS)) return Bewas.workBytes(stride);
    if (Strategies.is(strategy, Strategy.BFPLS)) return Bfpls.workBytes(stride);
    if (Strategies.is(strategy, Strategy.BERTS)) return Berts.workBytes(stride);
    return Adaptive.workBytes(stride);
  }

  /** Whether rewards go through the node's reward range. */
  static clipsToRange(node: Node): bool {
    return !Strategies.is(node.strategy, Strategy.ADAPTIVE);
  }

  /** Checks an option's value against the other options. */
  static acceptsOption(node: Node, option: i32, value: f32): bool {
    return !Strategies.is(node.strategy, Strategy.BERTS) || Berts.acceptsOption(node, option, value);
  }

  /** Sets up a zeroed state. `replan` follows. */
  static start(node: Node): void {
    if (Strategies.is(node.strategy, Strategy.BEWAS)) changetype<Bewas>(node.state).start();
    else if (Strategies.is(node.strategy, Strategy.BFPLS)) changetype<Bfpls>(node.state).start();
    else if (Strategies.is(node.strategy, Strategy.BERTS)) changetype<Berts>(node.state).start(node);
  }

  /** Takes a slot's feedback and sets the next distribution. */
  static learn(node: Node, ticket: Ticket, evidence: Evidence, value: f32): void {
    if (Strategies.is(node.strategy, Strategy.ADAPTIVE)) {
      changetype<Adaptive>(node.state).learn(node, ticket, evidence, value);
      return;
    }
    const gain = unitGain(node, rewardFor(node, ticket.action, evidence, value));
    if (Strategies.is(node.strategy, Strategy.BEWAS)) changetype<Bewas>(node.state).learn(node, ticket, gain);
    else if (Strategies.is(node.strategy, Strategy.BFPLS)) changetype<Bfpls>(node.state).learn(node, ticket, gain);
    else if (Strategies.is(node.strategy, Strategy.BERTS))
      changetype<Berts>(node.state).learn(node, ticket.action, gain);
  }

  /** The limits or options changed: sets the next distribution. */
  static replan(node: Node): void {
    if (Strategies.is(node.strategy, Strategy.ADAPTIVE)) changetype<Adaptive>(node.state).offer(node);
    else if (Strategies.is(node.strategy, Strategy.BEWAS)) changetype<Bewas>(node.state).replan(node);
    else if (Strategies.is(node.strategy, Strategy.BFPLS)) changetype<Bfpls>(node.state).replan(node);
    else if (Strategies.is(node.strategy, Strategy.BERTS)) changetype<Berts>(node.state).replan(node);
  }

  /** Only the resting channels or the waiting tickets changed: sets the next distribution. */
  static offer(node: Node): void {
    if (Strategies.is(node.strategy, Strategy.ADAPTIVE)) changetype<Adaptive>(node.state).offer(node);
    else if (Strategies.is(node.strategy, Strategy.BEWAS)) changetype<Bewas>(node.state).offer(node);
    else if (Strategies.is(node.strategy, Strategy.BFPLS)) changetype<Bfpls>(node.state).offer(node);
    else if (Strategies.is(node.strategy, Strategy.BERTS)) changetype<Berts>(node.state).offer(node);
  }

  /** A power or the utility changed. The paper's strategies see only rewards, and learn of it from those. */
  static revalue(node: Node, onlyPrice: bool): void {
    if (Strategies.is(node.strategy, Strategy.ADAPTIVE)) changetype<Adaptive>(node.state).revalue(node, onlyPrice);
  }

  /** Rebuilds working memory from a restored snapshot, which it leaves as it is. */
  static resume(node: Node): void {
    if (Strategies.is(node.strategy, Strategy.BEWAS)) changetype<Bewas>(node.state).resume(node);
    else if (Strategies.is(node.strategy, Strategy.BFPLS)) changetype<Bfpls>(node.state).resume(node);
  }
}
