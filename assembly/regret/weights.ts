import { Floats } from "../math/arrays";
import { Exp2, Pick } from "../math/scalar";
import { Lanes, sum } from "../math/vector";

/** Weights are held within 2^±60: the floor keeps the chain irreducible, and products stay normal in f32. */
const WEIGHT_OCTAVES: f32 = 60;

class Weight {
  @inline static ofQuad(regrets: v128, rate: f32, shift: f32, mask: v128): v128 {
    const exponent = f32x4.sub(f32x4.mul(regrets, f32x4.splat(rate)), f32x4.splat(shift));
    const held = f32x4.pmin(f32x4.pmax(exponent, f32x4.splat(-WEIGHT_OCTAVES)), f32x4.splat(WEIGHT_OCTAVES));
    return f32x4.mul(Exp2.ofQuad(held), mask);
  }
}

/** out = 2^(rate * regrets − shift) * mask. `out` may be `regrets`. */
export function weigh(out: Floats, regrets: Floats, rate: f32, shift: f32, mask: Floats, length: i32): void {
  if (ASC_FEATURE_SIMD) {
    for (let i = 0; i < length; i += 4) out.setQuad(i, Weight.ofQuad(regrets.quad(i), rate, shift, mask.quad(i)));
  } else {
    for (let i = 0; i < length; i++) {
      out[i] = Exp2.of(Pick.within(regrets[i] * rate - shift, -WEIGHT_OCTAVES, WEIGHT_OCTAVES)) * mask[i];
    }
  }
}

/** Weighs the table's row of action `from`, whose own cell gets 0, and returns the row's sum. */
export function weighRow(
  out: Floats,
  regrets: Floats,
  from: i32,
  rate: f32,
  shift: f32,
  mask: Floats,
  length: i32,
): f32 {
  if (ASC_FEATURE_SIMD) {
    let lanes = f32x4.splat(0);
    let actions = i32x4(0, 1, 2, 3);
    let i = 0;
    do {
      const others = v128.andnot(mask.quad(i), i32x4.eq(actions, i32x4.splat(from)));
      const weights = Weight.ofQuad(regrets.quad(i), rate, shift, others);
      out.setQuad(i, weights);
      lanes = f32x4.add(lanes, weights);
      actions = i32x4.add(actions, i32x4.splat(4));
      i += 4;
    } while (i < length);
    return Lanes.total(lanes);
  } else {
    weigh(out, regrets, rate, shift, mask, length);
    out[from] = 0;
    return sum(out, length);
  }
}

/**
 * Weighs a copy of the table's column into the matrix's column that starts at `cells`, and adds the change to the sums
 * of the unmasked rows. Spoils the copy.
 */
export function weighColumn(
  cells: Floats,
  regrets: Floats,
  rate: f32,
  shift: f32,
  mask: Floats,
  rowSums: Floats,
  stride: i32,
): void {
  if (ASC_FEATURE_SIMD) {
    let four = cells;
    let i = 0;
    do {
      const weights = Weight.ofQuad(regrets.quad(i), rate, shift, mask.quad(i));
      const growth = f32x4.mul(f32x4.sub(weights, four.columnQuad(stride)), mask.quad(i));
      rowSums.setQuad(i, f32x4.add(rowSums.quad(i), growth));
      four.setColumnQuad(stride, weights);
      four = four.skip(4 * stride);
      i += 4;
    } while (i < stride);
  } else {
    weigh(regrets, regrets, rate, shift, mask, stride);
    for (let i = 0, cell = cells; i < stride; i++, cell = cell.skip(stride)) {
      const weight = regrets[i];
      if (weight > 0) rowSums[i] += weight - cell[0];
      cell[0] = weight;
    }
  }
}
