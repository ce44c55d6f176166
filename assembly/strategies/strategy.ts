import { Node } from "../node/node";
import { Change, Evidence } from "../node/utility";

/**
 * The one lifecycle of all strategies. A strategy is an @unmanaged class with these methods, whose fields lie at
 * `node.state` and are saved in snapshots. `node.work` is its working memory, which is not. Both are 0 at first.
 *
 * strategies.ts is generated from this interface, so keep each method on one line. The classes do not name it, as
 * `implements` would make their calls virtual.
 */
export interface Lifecycle {
  /** The size of the state. Asked before there is one, so it must not touch `this`. */
  stateBytes(channels: i32, levels: i32, rates: i32): i32;
  /** Likewise, of the working memory. */
  workBytes(channels: i32, levels: i32, rates: i32): i32;
  /** Sets up a new node. `replan` follows. */
  start(node: Node): void;

  /** Picks an action that `node.mayPlay`. */
  draw(node: Node): i32;
  /** The action just drawn will be played. Returns the chance that `learn` is to be given for it, or 0. */
  recordDraw(node: Node, action: i32): f32;
  /** The chance that the next draw gives this action. Changes nothing. */
  probability(node: Node, action: i32): f32;
  /** Takes a slot's feedback, for any action. `chance` is 0 unless `recordDraw` said otherwise. */
  learn(node: Node, action: i32, evidence: Evidence, value: f32, chance: f32): void;
  /** The resting channels or the waiting tickets changed. */
  offer(node: Node): void;

  /** Checks an option's value against the other options. */
  acceptsOption(node: Node, option: i32, value: f32): bool;
  /** The limits or options changed. */
  replan(node: Node): void;
  /** Another setting changed. */
  revalue(node: Node, what: Change): void;

  /** Checks a restored state, before there is any working memory. */
  isSound(node: Node): bool;
  /** Rebuilds working memory from a restored state, which it leaves as it is. */
  resume(node: Node): void;

  /** How good an open channel is at its best allowed mode, with no optimism. Higher is better. */
  channelValue(node: Node, channel: i32): f32;
  /** The allowed action to play on a channel, resting or not, at that rate or for -1 at any. -1 if there is none. */
  bestAction(node: Node, channel: i32, rate: i32): i32;
}
