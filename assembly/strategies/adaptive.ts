import { Floats, padded, paddedSize } from "../math/arrays";
import { Pick } from "../math/scalar";
import { sum } from "../math/vector";
import { Node, Ticket } from "../node/node";
import { Evidence, rewardFor } from "../node/utility";
import { confine, solve } from "../regret/fixed-point";
import { mix } from "../regret/mixing";
import { weigh } from "../regret/weights";

/** Optimistic running means in place of importance-weighted gains, and a table of their differences. */
@unmanaged
export class Adaptive {
  private spread: f32;
  private level: f32;
  private slots: f32;

  static stateBytes(channels: i32, levels: i32): i32 {
    return paddedSize<Adaptive>() + 12 * padded(channels * levels);
  }

  static workBytes(stride: i32): i32 {
    return 4 * stride * (3 + stride);
  }

  @inline private get point(): Floats {
    return Floats.at(changetype<usize>(this) + paddedSize<Adaptive>());
  }

  start(): void {
    this.spread = 1e-9;
  }

  learn(node: Node, ticket: Ticket, evidence: Evidence, value: f32): void {
    const action: i32 = ticket.action;
    const reward = Pick.within(rewardFor(node, action, evidence, value), -1e9, 1e9);
    const means = this.point.skip(node.stride);
    const counts = means.skip(node.stride);
    this.slots = Pick.lower(this.slots + 1, 300);
    this.level += (reward - this.level) / this.slots;
    this.spread += (abs(reward - this.level) + 1e-9 - this.spread) / this.slots;
    for (let i = 0; i < node.actions; i++) counts[i] *= 0.995;
    counts[action] += 1;
    means[action] += (reward - means[action]) / Pick.lower(counts[action], 20);
    this.replan(node);
  }

  replan(node: Node): void {
    const stride = node.stride;
    const means = this.point.skip(stride);
    const counts = means.skip(stride);
    const gains = Floats.at(node.work);
    const outflow = gains.skip(stride);
    const weights = gains.skip(3 * stride);
    for (let i = 0; i < node.actions; i++) gains[i] = means[i] / this.spread + 1 / sqrt(counts[i] + 0.01);
    for (let from = 0; from < node.actions; from++) {
      const row = weights.skip(from * stride);
      weigh(row, gains, 4, 4 * gains[from], node.allowed, stride);
      row[from] = 0;
      outflow[from] = sum(row, stride);
    }
    confine(node, this.point);
    solve(node, this.point, weights, outflow, gains.skip(2 * stride));
    this.offer(node);
  }

  offer(node: Node): void {
    mix(node, this.point, 0.002);
  }
}
