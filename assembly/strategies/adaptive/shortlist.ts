// Exponential weights and their fixed point, over the few actions of highest gain. The rest would get next to no
// weight, so leaving them out makes a slot cost O(N), not O(N²).

import { Floats, Ints } from "../../math/arrays";
import { exp2, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { countSweeps } from "../../regret/fixed-point";

const SIZE: i32 = 4;
const MAX_OCTAVES: f32 = 28;
/** A sweep that moves the point less than this (L1) is the last. */
const TOLERANCE: f32 = 0.01;
const MAX_SWEEPS: i32 = 4;

@unmanaged
export class Shortlist {
  count: i32;

  static bytes(): i32 {
    return 16 + 4 * SIZE * (3 + SIZE);
  }

  /** In falling order of gain. */
  @inline get actions(): Ints {
    return changetype<Ints>(changetype<usize>(this) + 16);
  }

  /** By place on the list. */
  @inline get point(): Floats {
    return changetype<Floats>(this.actions).skip(SIZE);
  }

  @inline private get outflow(): Floats {
    return this.point.skip(SIZE);
  }

  @inline private get weights(): Floats {
    return this.point.skip(2 * SIZE);
  }

  /** Lists the usable actions of highest gain. */
  pick(node: Node, gains: Floats): void {
    const actions = this.actions;
    let count = 0;
    for (let action = 0; action < node.actions; action++) {
      if (!node.mayPlay(action)) continue;
      let place = count;
      for (; place > 0 && gains[actions[place - 1]] < gains[action]; place--) {
        if (place < SIZE) actions[place] = actions[place - 1];
      }
      if (place < SIZE) actions[place] = action;
      if (count < SIZE) count++;
    }
    this.count = count;
  }

  /** Sets the weight of moving from one place to another to 2^octaves. Set each row in order, from place 0. */
  weigh(from: i32, to: i32, octaves: f32): void {
    const weight: f32 = from === to ? 0 : exp2(Pick.within(octaves, -MAX_OCTAVES, MAX_OCTAVES));
    this.weights[from * SIZE + to] = weight;
    this.outflow[from] = to === 0 ? weight : this.outflow[from] + weight;
  }

  /** Balances each place's inflow and outflow in turn, starting from all weight on the first. */
  solve(node: Node): void {
    const count = this.count;
    const point = this.point;
    for (let place = 0; place < count; place++) point[place] = (place === 0) as i32 as f32;
    let sweeps = 0;
    for (let moved: f32 = 1; count > 1 && moved >= TOLERANCE && sweeps < MAX_SWEEPS; sweeps++) {
      let total: f32 = 0;
      moved = 0;
      for (let to = count - 1; to >= 0; to--) {
        let inflow: f32 = 0;
        for (let from = 0; from < count; from++) inflow += point[from] * this.weights[from * SIZE + to];
        const balanced = Pick.within(inflow / this.outflow[to], 1e-18, 1e18);
        moved += abs(balanced - point[to]);
        total += balanced;
        point[to] = balanced;
      }
      moved /= total;
      for (let place = 0; place < count; place++) point[place] /= total;
    }
    countSweeps(node, sweeps);
  }
}
