import { Floats } from "../math/arrays";
import { Node } from "../node/node";
import { Vectors } from "./vectors";

/** An f32 sum stops growing near 2^24 terms, so a table that has taken this many is halved, and its age with it. */
export const MAX_AGE_SLOTS: f32 = 16777216;

/** The n of the paper's formulas: the horizon, or with none the slot's number. */
export function effectiveHorizon(node: Node, slot: f32): f32 {
  return node.horizon === 0 ? slot : (min(node.horizon, MAX_AGE_SLOTS as i32) as f32);
}

/** Cell (i, j) is the estimated regret of having played i in place of j. Rows are `stride` long. */
@unmanaged
export class RegretTable {
  row(from: i32, stride: i32): Floats {
    return changetype<Floats>(this).skip(from * stride);
  }

  /**
   * R(i→j) += p_i (g̃_j − g̃_i), where g̃ is gain / p for the played action and 0 for the rest. That touches one row
   * and one column; a copy of the column is left in the spare vector. Pairs with an action that could not be played
   * stand still.
   */
  record(node: Node, action: i32, gain: f32, played: Floats, playedChance: f32): void {
    const stride = node.stride;
    const actions = node.actions;
    const column = Vectors.spare(node);
    const row = this.row(action, stride);
    const cells = this.row(0, stride).skip(action);
    const estimate = gain / playedChance;
    if (ASC_FEATURE_SIMD) {
      let from = 0;
      do {
        const four = cells.skip(from * stride);
        const regrets = f32x4.add(four.columnQuad(stride), f32x4.mul(played.quad(from), f32x4.splat(estimate)));
        four.setColumnQuad(stride, regrets);
        column.setQuad(from, regrets);
        from += 4;
      } while (from < stride);
      let to = 0;
      do {
        const loss = v128.and(f32x4.splat(gain), f32x4.gt(played.quad(to), f32x4.splat(0)));
        row.setQuad(to, f32x4.sub(row.quad(to), loss));
        to += 4;
      } while (to < stride);
    } else {
      for (let other = 0, cell = cells; other < actions; other++, cell = cell.skip(stride)) {
        const chance = played[other];
        const regret = cell[0] + chance * estimate;
        cell[0] = regret;
        column[other] = regret;
        if (chance > 0) row[other] -= gain;
      }
    }
    row[action] = 0;
  }

  halve(stride: i32): void {
    const cells = changetype<Floats>(this);
    for (let cell = 0; cell < stride * stride; cell++) cells[cell] *= 0.5;
  }

  /** The largest regret among allowed pairs. */
  top(node: Node): f32 {
    const allowed = Vectors.allowed(node);
    let top = -f32.MAX_VALUE;
    for (let from = 0; from < node.actions; from++) {
      if (allowed[from] === 0) continue;
      const row = this.row(from, node.stride);
      for (let to = 0; to < node.actions; to++) {
        if (row[to] > top && to !== from && allowed[to] > 0) top = row[to];
      }
    }
    return Vectors.allowedCount(node) > 1 ? top : 0;
  }
}
