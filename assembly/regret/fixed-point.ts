// The fixed point P = Σ δ(i→j) P^(i→j) is the balance p_j Σ_l δ(j→l) = Σ_i p_i δ(i→j) of a Markov chain.
//
// Plain power iteration crawls once δ is concentrated. Dividing each inflow by the action's own outflow takes the
// chain's time scales out of the iteration, and damping stops the two-cycle that this leaves. The weights need no
// normalising, as the balance is the same at any scale.

import { Diagnostic } from "../abi";
import { Floats } from "../math/arrays";
import { affine, Lanes, rowTimesMatrix, sum } from "../math/vector";
import { Node } from "../node/node";
import { Vectors } from "./vectors";

const DAMPING: f32 = 0.8;
/** A sweep that moves the point less than this (L1) is the last. The error left is about a third of it. */
const TOLERANCE: f32 = 5e-4;
/** Bounds a slot's work. A solve that is cut short goes on in the next slot, from where it stopped. */
const MAX_SWEEPS: i32 = 12;
/** Keeps every product of a probability and a weight normal in f32. */
const MIN_PROBABILITY: f32 = 1e-12;
/** Stands in for the outflow of an action that has none: a barred one, or the only one. */
const MIN_OUTFLOW: f32 = 1e-30;
/** Far more than rounding does to the sum of a distribution. */
const SUM_TOLERANCE: f32 = 1e-3;

/** Turns inflows into the next point, not yet normalised, and returns its sum. */
function balance(next: Floats, point: Floats, outflow: Floats, length: i32): f32 {
  if (ASC_FEATURE_SIMD) {
    let lanes = f32x4.splat(0);
    let i = 0;
    do {
      const level = f32x4.div(next.quad(i), f32x4.add(outflow.quad(i), f32x4.splat(MIN_OUTFLOW)));
      const damped = f32x4.add(level, f32x4.mul(point.quad(i), f32x4.splat((1 - DAMPING) / DAMPING)));
      next.setQuad(i, damped);
      lanes = f32x4.add(lanes, damped);
      i += 4;
    } while (i < length);
    return Lanes.total(lanes);
  } else {
    for (let i = 0; i < length; i++) {
      next[i] = next[i] / (outflow[i] + MIN_OUTFLOW) + point[i] * ((1 - DAMPING) / DAMPING);
    }
    return sum(next, length);
  }
}

/** Scales `next` into `point`, and returns how far that moved it. Spoils `next`. */
function advance(point: Floats, next: Floats, scale: f32, mask: Floats, length: i32): f32 {
  if (ASC_FEATURE_SIMD) {
    let moved = f32x4.splat(0);
    let i = 0;
    do {
      const scaled = f32x4.add(f32x4.mul(next.quad(i), f32x4.splat(scale)), f32x4.splat(MIN_PROBABILITY));
      const value = f32x4.mul(scaled, mask.quad(i));
      moved = f32x4.add(moved, f32x4.abs(f32x4.sub(value, point.quad(i))));
      point.setQuad(i, value);
      i += 4;
    } while (i < length);
    return Lanes.total(moved);
  } else {
    for (let i = 0; i < length; i++) {
      const value = (next[i] * scale + MIN_PROBABILITY) * mask[i];
      next[i] = abs(value - point[i]);
      point[i] = value;
    }
    return sum(next, length);
  }
}

export function countSweeps(node: Node, sweeps: i32): void {
  node.count(Diagnostic.SOLVER_SWEEPS, sweeps);
  if (sweeps > node.counters[Diagnostic.WORST_SOLVER_SWEEPS]) node.counters[Diagnostic.WORST_SOLVER_SWEEPS] = sweeps;
}

/** Whether a restored vector sums to 1, and is 0 for barred actions and past the last. */
export function isDistribution(node: Node, point: Floats): bool {
  let total: f32 = 0;
  for (let action = 0; action < node.stride; action++) {
    if (point[action] < 0 || (point[action] > 0 && (action >= node.actions || !node.allows(action)))) return false;
    total += point[action];
  }
  return abs(total - 1) < SUM_TOLERANCE;
}

/** Makes `point` a distribution over just the allowed actions, as near as may be to what it was. */
export function confine(node: Node, point: Floats): void {
  const allowed = Vectors.allowed(node);
  affine(point, point, 1, MIN_PROBABILITY, allowed, node.stride);
  affine(point, point, 1 / sum(point, node.stride), 0, allowed, node.stride);
}

/**
 * Moves `point` to the fixed point of a square matrix of weights, whose row sums are `outflow` and whose columns are
 * 0 for barred actions. `next` is a vector to work in.
 */
export function solve(node: Node, point: Floats, weights: Floats, outflow: Floats, next: Floats): void {
  const stride = node.stride;
  let sweeps = 0;
  let moved: f32;
  do {
    rowTimesMatrix(next, point, weights, stride);
    const total = balance(next, point, outflow, stride);
    moved = advance(point, next, 1 / total, Vectors.allowed(node), stride);
    sweeps++;
  } while (moved >= TOLERANCE && sweeps < MAX_SWEEPS);
  countSweeps(node, sweeps);
}
