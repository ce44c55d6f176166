import { Option } from "../abi";
import { Floats } from "../math/arrays";
import { LOG2_E, ln, Pick, power } from "../math/scalar";
import { sum } from "../math/vector";
import { Node } from "../node/node";
import { confine, isDistribution, solve } from "../regret/fixed-point";
import { mix } from "../regret/mixing";
import { effectiveHorizon, MAX_AGE_SLOTS, RegretTable } from "../regret/table";
import { Vectors } from "../regret/vectors";
import { weighColumn, weighRow } from "../regret/weights";
import { Paper } from "./paper";

/** The weights are shifted anew when their total leaves this range, which is well short of 2^±60. */
const MIN_TOTAL_WEIGHT: f32 = 1e-3;
const MAX_TOTAL_WEIGHT: f32 = 1e9;
/**
 * A new η changes every weight, so a falling η is held until it is off by this share. The printed schedule keeps
 * η R near 0, and can bear more.
 */
const ANYTIME_SLACK: f32 = 0.001;
const PRINTED_SLACK: f32 = 0.01;

/** NR-BEWAS, the paper's Algorithm 1. */
@unmanaged
class ExponentialWeights {
  /** The paper's t: the number of the slot to come. */
  private slot: f32;
  /** The η that the weights stand at, in octaves. */
  private rate: f32;
  private shift: f32;
  private gamma: f32;

  stateBytes(stride: i32): i32 {
    return offsetof<ExponentialWeights>() + 4 * stride * (2 + stride);
  }

  workBytes(stride: i32): i32 {
    return 4 * stride * stride;
  }

  @inline get point(): Floats {
    return Floats.at(changetype<usize>(this) + offsetof<ExponentialWeights>());
  }

  private outflow(node: Node): Floats {
    return this.point.skip(node.stride);
  }

  private table(node: Node): RegretTable {
    return changetype<RegretTable>(this.point.skip(2 * node.stride));
  }

  private weights(node: Node, from: i32): Floats {
    return Vectors.end(node).skip(from * node.stride);
  }

  acceptsOption(_node: Node, _option: i32, _value: f32): bool {
    return true;
  }

  isSound(node: Node): bool {
    return this.slot >= 1 && this.rate > 0 && this.gamma > 0 && this.gamma <= 1 && isDistribution(node, this.point);
  }

  start(_node: Node): void {
    this.slot = 1;
  }

  learn(node: Node, action: i32, gain: f32, played: Floats, chance: f32): void {
    const table = this.table(node);
    table.record(node, action, gain, played, chance);
    this.slot += 1;
    const isOld = this.slot >= MAX_AGE_SLOTS;
    if (isOld) {
      table.halve(node.stride);
      this.slot *= 0.5;
    }
    const rateMoved = node.horizon === 0 && this.schedule(node, !isOld);
    if (isOld || rateMoved || Vectors.allowed(node)[action] === 0) this.weighAll(node);
    else this.weighAround(node, action);
    this.settle(node);
    if (this.needsShift(node)) this.weighAll(node);
  }

  replan(node: Node): void {
    this.schedule(node, false);
    this.weighAll(node);
    confine(node, this.point);
    this.settle(node);
  }

  offer(node: Node): void {
    mix(node, this.point, this.gamma);
  }

  resume(node: Node): void {
    for (let from = 0; from < node.actions; from++) this.weighFrom(node, from);
  }

  private settle(node: Node): void {
    solve(node, this.point, this.weights(node, 0), this.outflow(node), Vectors.spare(node));
    this.offer(node);
  }

  /** Sets γ and η by Proposition 3 (known horizon) or 4. Returns whether η moved. */
  private schedule(node: Node, mayHoldRate: bool): bool {
    const actions = max(node.actions, 2) as f32;
    const n = effectiveHorizon(node, this.slot);
    const isPrinted = node.horizon === 0 && node.options[Option.BEWAS_ANYTIME] === 0;
    const lnActions = ln(actions);
    const gammaCubed: f32 = isPrinted ? 1 / n : (actions * actions * lnActions) / (4 * n);
    const eta: f32 = isPrinted ? gammaCubed / (actions * actions) : power(lnActions / (2 * actions * n), 2.0 / 3);
    this.gamma = Pick.lower(1, power(gammaCubed, 1.0 / 3));
    const rate = eta * LOG2_E;
    if (mayHoldRate && this.rate - rate < rate * (isPrinted ? PRINTED_SLACK : ANYTIME_SLACK)) return false;
    this.rate = rate;
    return true;
  }

  /** Returns the row's sum. */
  private weighFrom(node: Node, from: i32): f32 {
    const regrets = this.table(node).row(from, node.stride);
    return weighRow(this.weights(node, from), regrets, from, this.rate, this.shift, Vectors.allowed(node), node.stride);
  }

  private weighAll(node: Node): void {
    this.shift = this.rate * this.table(node).top(node);
    for (let from = 0; from < node.actions; from++) {
      this.outflow(node)[from] = this.weighFrom(node, from) * Vectors.allowed(node)[from];
    }
  }

  /**
   * Weighs just the played action's row and column. A column only ever grows, so adding its growth to the outflows
   * cancels nothing.
   */
  private weighAround(node: Node, action: i32): void {
    const outflow = this.outflow(node);
    const cells = this.weights(node, 0).skip(action);
    weighColumn(cells, Vectors.spare(node), this.rate, this.shift, Vectors.allowed(node), outflow, node.stride);
    outflow[action] = this.weighFrom(node, action);
  }

  private needsShift(node: Node): bool {
    const total = sum(this.outflow(node), node.stride);
    return (total < MIN_TOTAL_WEIGHT || total > MAX_TOTAL_WEIGHT) && Vectors.allowedCount(node) > 1;
  }
}

export type Bewas = Paper<ExponentialWeights>;
