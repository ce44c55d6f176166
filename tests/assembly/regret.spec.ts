import { Diagnostic } from "../../assembly/abi";
import { Floats } from "../../assembly/math/arrays";
import { exp2 } from "../../assembly/math/scalar";
import { sum } from "../../assembly/math/vector";
import { Node } from "../../assembly/node/node";
import { confine, solve } from "../../assembly/regret/fixed-point";
import { unitGain } from "../../assembly/regret/gain";
import { mix } from "../../assembly/regret/mixing";
import { RegretTable } from "../../assembly/regret/table";
import { Vectors } from "../../assembly/regret/vectors";
import { weigh } from "../../assembly/regret/weights";
import { closeAll, floats, openBlock, seeded, zeros } from "./support";

/** The chain's stationary distribution by Grassmann, Taksar and Heyman's elimination, which never subtracts. */
function exactPoint(weights: Floats, size: i32, stride: i32): f64[] {
  const a = new Array<f64>(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) a[i * size + j] = weights[i * stride + j];
  for (let k = size - 1; k > 0; k--) {
    let out: f64 = 0;
    for (let j = 0; j < k; j++) out += a[k * size + j];
    for (let i = 0; i < k; i++) {
      a[i * size + k] /= out;
      for (let j = 0; j < k; j++) a[i * size + j] += a[i * size + k] * a[k * size + j];
    }
  }
  const point: f64[] = [1];
  let total: f64 = 1;
  for (let k = 1; k < size; k++) {
    point.push(0);
    for (let i = 0; i < k; i++) point[k] += point[i] * a[i * size + k];
    total += point[k];
  }
  for (let k = 0; k < size; k++) point[k] /= total;
  return point;
}

/** The L1 error after some solves from the uniform point, on weights that are spread over so many octaves. */
function solverError(size: i32, octaves: f32, solves: i32, seed: u32): f64 {
  const node = openBlock(size, 1);
  const stride = node.stride;
  const random = seeded(seed);
  const weights = zeros(stride * stride);
  const outflow = zeros(stride);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) if (i !== j) weights[i * stride + j] = exp2(-octaves * random.uniform());
    outflow[i] = sum(weights.skip(i * stride), stride);
  }
  const point = zeros(stride);
  confine(node, point);
  for (let i = 0; i < solves; i++) solve(node, point, weights, outflow, zeros(stride));
  const exact = exactPoint(weights, size, stride);
  let error: f64 = 0;
  for (let i = 0; i < size; i++) error += abs(point[i] - exact[i]);
  closeAll();
  return error;
}

function recordPlay(node: Node, table: RegretTable, played: f32[], action: i32, gain: f32): void {
  table.record(node, action, gain, floats(played), played[action]);
}

describe("the regret pipeline", () => {
  afterEach(closeAll);

  it("maps rewards to [0, 1], and counts those that it clips", () => {
    const node = openBlock(2, 1);
    node.rewardLow = -8;
    node.rewardHigh = 8;
    expect([unitGain(node, -9), unitGain(node, -8), unitGain(node, 4), unitGain(node, 1e38)]).toStrictEqual([
      0, 0, 0.75, 1,
    ]);
    expect(node.counters[Diagnostic.CLIPPED_REWARDS]).toBe(2);
  });

  it("adds p_i (g_j - g_i) to every pair, for importance-weighted gains", () => {
    const node = openBlock(3, 1);
    const table = changetype<RegretTable>(zeros(16));
    const chances: f32[] = [0.5, 0.125, 0.375, 0];
    recordPlay(node, table, chances, 1, 0.75);
    const estimates: f32[] = [0, 6, 0];
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) expect(table.row(i, 4)[j]).toBe(chances[i] * (estimates[j] - estimates[i]));
    }
    expect(table.top(node)).toBe(3);
    table.halve(4);
    expect(table.top(node)).toBe(1.5);
  });

  it("leaves alone the pairs of an action that could not be played", () => {
    const node = openBlock(3, 1);
    const table = changetype<RegretTable>(zeros(16));
    recordPlay(node, table, [0.5, 0.5, 0, 0], 1, 1);
    expect([table.row(1, 4)[2], table.row(2, 4)[1], table.row(1, 4)[0]]).toStrictEqual([0, 0, -1]);
  });

  it("weighs exponentially, within bounds and under a mask", () => {
    const out = zeros(4);
    weigh(out, floats([3, 1e30, -1e30, 3]), 2, 1, floats([1, 1, 1, 0]), 4);
    expect([out[0], out[1], out[2], out[3]]).toStrictEqual([32, exp2(60), exp2(-60), 0]);
  });

  it("solves from cold to within 1e-3 of an exact solve", () => {
    for (let size = 2; size <= 64; size += 1 + size / 2) expect(solverError(size, 4, 1, size)).toBeLessThan(1e-3);
  });

  it("carries on from solve to solve when the weights are concentrated", () => {
    for (let seed = 0; seed < 20; seed++) expect(solverError(16, 30, 20, seed)).toBeLessThan(2e-3);
  });

  it("mixes exploration in over the allowed actions alone", () => {
    const node = openBlock(3, 1);
    node.openLevels[1] = 0;
    Vectors.markAllowed(node);
    const point = floats([0.25, 0.75, 0, 0]);
    confine(node, point);
    mix(node, point, 0.5);
    expect(Vectors.chance(node)[0]).toBeCloseTo(0.75, 6);
    expect(Vectors.chance(node)[1]).toBe(0);
    expect(Vectors.chance(node)[2]).toBeCloseTo(0.25, 6);
  });
});
