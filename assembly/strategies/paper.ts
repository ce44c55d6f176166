import { allFinite, Floats, padded } from "../math/arrays";
import { copy } from "../math/vector";
import { Node } from "../node/node";
import { Change, Evidence, rewardFor } from "../node/utility";
import { unitGain } from "../regret/gain";
import { drawAction } from "../regret/mixing";
import { Vectors } from "../regret/vectors";

/**
 * Makes a strategy of one of the paper's algorithms. These see actions with no structure and gains in [0, 1], and keep a
 * distribution over all actions. The state is the distribution of the latest select, then the algorithm's own.
 */
@unmanaged
export class Paper<Algorithm> {
  @inline private get played(): Floats {
    return changetype<Floats>(this);
  }

  @inline private algorithm(node: Node): Algorithm {
    return changetype<Algorithm>(this.played.skip(node.stride));
  }

  stateBytes(channels: i32, levels: i32, rates: i32): i32 {
    const stride = padded(channels * levels * rates);
    return 4 * stride + changetype<Algorithm>(0).stateBytes(stride);
  }

  workBytes(channels: i32, levels: i32, rates: i32): i32 {
    const stride = padded(channels * levels * rates);
    return Vectors.bytes(stride) + changetype<Algorithm>(0).workBytes(stride);
  }

  start(node: Node): void {
    this.algorithm(node).start(node);
  }

  draw(node: Node): i32 {
    return drawAction(node);
  }

  recordDraw(node: Node, action: i32): f32 {
    copy(this.played, Vectors.chance(node), node.stride);
    return this.played[action];
  }

  probability(node: Node, action: i32): f32 {
    return Vectors.chance(node)[action];
  }

  /** An action that the node did not draw is weighed as if it had been drawn uniformly. */
  learn(node: Node, action: i32, evidence: Evidence, value: f32, chance: f32): void {
    const gain = unitGain(node, rewardFor(node, action, evidence, value));
    const wasDrawn = chance > 0;
    this.algorithm(node).learn(
      node,
      action,
      gain,
      wasDrawn ? this.played : Vectors.allowed(node),
      wasDrawn ? chance : 1,
    );
  }

  offer(node: Node): void {
    this.algorithm(node).offer(node);
  }

  acceptsOption(node: Node, option: i32, value: f32): bool {
    return this.algorithm(node).acceptsOption(node, option, value);
  }

  replan(node: Node): void {
    Vectors.markAllowed(node);
    this.algorithm(node).replan(node);
  }

  /** These algorithms see only rewards, and learn of a change from those. */
  revalue(_node: Node, _what: Change): void {}

  isSound(node: Node): bool {
    return allFinite(node.state, node.stateEnd) && this.algorithm(node).isSound(node);
  }

  resume(node: Node): void {
    Vectors.markAllowed(node);
    this.algorithm(node).resume(node);
    this.offer(node);
  }

  channelValue(node: Node, channel: i32): f32 {
    const action = this.bestAction(node, channel, -1);
    return action < 0 ? 0 : this.algorithm(node).point[action];
  }

  bestAction(node: Node, channel: i32, rate: i32): i32 {
    const point = this.algorithm(node).point;
    let best = -1;
    for (let action = channel * node.modes; action < (channel + 1) * node.modes; action++) {
      if (!node.allows(action) || (rate >= 0 && node.rateOf(action) !== rate)) continue;
      if (best < 0 || point[action] > point[best]) best = action;
    }
    return best;
  }
}
