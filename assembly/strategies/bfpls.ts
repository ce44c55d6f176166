import { Option } from "../abi";
import { Floats, paddedSize } from "../math/arrays";
import { LOG2_E, ln, Pick } from "../math/scalar";
import { affine, allAtLeast, sum } from "../math/vector";
import { Node } from "../node/node";
import { confine, isDistribution, solve } from "../regret/fixed-point";
import { mix } from "../regret/mixing";
import { PerturbedLeader } from "../regret/perturbed-leader";
import { effectiveHorizon, MAX_AGE_SLOTS, RegretTable } from "../regret/table";
import { Vectors } from "../regret/vectors";
import { weigh } from "../regret/weights";
import { Paper } from "./paper";

/** The least δ that enters σ, so that 1 / δ stays finite. */
const MIN_DELTA: f32 = 1e-6;

/** variances += 1 / δ, for the pairs that are in play. */
function addInverses(variances: Floats, deltas: Floats, length: i32): void {
  if (ASC_FEATURE_SIMD) {
    for (let i = 0; i < length; i += 4) {
      const inverse = f32x4.div(f32x4.splat(1), f32x4.pmax(deltas.quad(i), f32x4.splat(MIN_DELTA)));
      variances.setQuad(i, f32x4.add(variances.quad(i), v128.and(inverse, f32x4.gt(deltas.quad(i), f32x4.splat(0)))));
    }
  } else {
    for (let i = 0; i < length; i++) if (deltas[i] > 0) variances[i] += 1 / Pick.higher(deltas[i], MIN_DELTA);
  }
}

/** out = regrets + confidence * σ */
function score(out: Floats, regrets: Floats, confidence: f32, variances: Floats, length: i32): void {
  if (ASC_FEATURE_SIMD) {
    for (let i = 0; i < length; i += 4) {
      out.setQuad(i, f32x4.add(regrets.quad(i), f32x4.mul(f32x4.splat(confidence), f32x4.sqrt(variances.quad(i)))));
    }
  } else {
    for (let i = 0; i < length; i++) out[i] = regrets[i] + confidence * sqrt(variances[i]);
  }
}

/** NR-BFPLS, the paper's Algorithm 2. */
@unmanaged
class FollowThePerturbedLeader {
  /** The paper's t: the number of the slot to come. */
  private slot: f32;
  private gamma: f32;

  stateBytes(stride: i32): i32 {
    return paddedSize<FollowThePerturbedLeader>() + 4 * stride * (1 + 2 * stride);
  }

  workBytes(stride: i32): i32 {
    return 4 * stride * (1 + stride) + PerturbedLeader.workBytes();
  }

  @inline get point(): Floats {
    return Floats.at(changetype<usize>(this) + paddedSize<FollowThePerturbedLeader>());
  }

  private table(node: Node): RegretTable {
    return changetype<RegretTable>(this.point.skip(node.stride));
  }

  /** By pair, σ²: the sum of 1 / δ over past slots. */
  private variances(node: Node): RegretTable {
    return changetype<RegretTable>(this.table(node).row(node.stride, node.stride));
  }

  private outflow(node: Node): Floats {
    return Vectors.end(node);
  }

  /** By pair: first the score, in the end δ. */
  private deltas(node: Node): RegretTable {
    return changetype<RegretTable>(Vectors.end(node).skip(node.stride));
  }

  acceptsOption(_node: Node, _option: i32, _value: f32): bool {
    return true;
  }

  isSound(node: Node): bool {
    return (
      this.slot >= 1 &&
      allAtLeast(this.variances(node).row(0, 0), 0, node.stride * node.stride) &&
      isDistribution(node, this.point)
    );
  }

  start(_node: Node): void {
    this.slot = 1;
  }

  learn(node: Node, action: i32, gain: f32, played: Floats, chance: f32): void {
    this.table(node).record(node, action, gain, played, chance);
    addInverses(this.variances(node).row(0, 0), this.deltas(node).row(0, 0), node.actions * node.stride);
    this.slot += 1;
    if (this.slot >= MAX_AGE_SLOTS) {
      this.table(node).halve(node.stride);
      this.variances(node).halve(node.stride);
      this.slot *= 0.5;
    }
    this.settle(node);
  }

  replan(node: Node): void {
    confine(node, this.point);
    this.settle(node);
  }

  offer(node: Node): void {
    mix(node, this.point, this.gamma);
  }

  /** Works out γ and δ for the slot to come. */
  resume(node: Node): void {
    const stride = node.stride;
    const actions = node.actions as f32;
    const n = Pick.higher(effectiveHorizon(node, this.slot), 2);
    const epsilon = sqrt(ln(n) / (actions * n)) / 3;
    this.gamma = Pick.lower(1, actions * epsilon);

    const width: f32 = sqrt<f32>((1 + sqrt<f32>(2 / actions)) * ln(this.slot));
    const confidence = node.options[Option.BFPLS_PRINTED_SIGN] === 0 ? width : -width;
    const deltas = this.deltas(node);
    const scores = deltas.row(0, 0);
    const pairs = node.actions * stride;
    score(scores, this.table(node).row(0, 0), confidence, this.variances(node).row(0, 0), pairs);

    const rate = epsilon * LOG2_E;
    const shift = rate * deltas.top(node);
    for (let from = 0; from < node.actions; from++) {
      const row = deltas.row(from, stride);
      weigh(row, row, rate, shift, Vectors.allowed(node), stride);
      affine(row, row, 0.5 * Vectors.allowed(node)[from], 0, Vectors.allowed(node), stride);
      row[from] = 0;
    }
    changetype<PerturbedLeader>(deltas.row(stride, stride)).chances(scores, pairs);
  }

  private settle(node: Node): void {
    this.resume(node);
    const deltas = this.deltas(node);
    for (let from = 0; from < node.actions; from++) {
      this.outflow(node)[from] = sum(deltas.row(from, node.stride), node.stride);
    }
    solve(node, this.point, deltas.row(0, 0), this.outflow(node), Vectors.spare(node));
    this.offer(node);
  }
}

export type Bfpls = Paper<FollowThePerturbedLeader>;
