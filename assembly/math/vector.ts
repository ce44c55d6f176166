// Vector kernels. Lengths are multiples of 4 and above 0, and the scalar forms add in the order of the SIMD lanes, so
// both builds give the same bits. SIMD loops test at their end, as V8 only then lifts their constants out.

import { Floats } from "./arrays";

export class Lanes {
  @inline static total(lanes: v128): f32 {
    const pairs = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 1, 0, 3, 2));
    return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 2);
  }
}

export function sum(values: Floats, length: i32): f32 {
  if (ASC_FEATURE_SIMD) {
    let lanes = f32x4.splat(0);
    for (let i = 0; i < length; i += 4) lanes = f32x4.add(lanes, values.quad(i));
    return Lanes.total(lanes);
  } else {
    let a: f32 = 0;
    let b: f32 = 0;
    let c: f32 = 0;
    let d: f32 = 0;
    for (let i = 0; i < length; i += 4) {
      const four = values.skip(i);
      a += four[0];
      b += four[1];
      c += four[2];
      d += four[3];
    }
    return a + b + (c + d);
  }
}

/** out = (gain * values + offset) * mask. `out` may be `values`. */
export function affine(out: Floats, values: Floats, gain: f32, offset: f32, mask: Floats, length: i32): void {
  if (ASC_FEATURE_SIMD) {
    let i = 0;
    do {
      const line = f32x4.add(f32x4.mul(values.quad(i), f32x4.splat(gain)), f32x4.splat(offset));
      out.setQuad(i, f32x4.mul(line, mask.quad(i)));
      i += 4;
    } while (i < length);
  } else {
    for (let i = 0; i < length; i++) out[i] = (values[i] * gain + offset) * mask[i];
  }
}

/** totals += gain * values */
export function accumulate(totals: Floats, values: Floats, gain: f32, length: i32): void {
  if (ASC_FEATURE_SIMD) {
    let i = 0;
    do {
      totals.setQuad(i, f32x4.add(totals.quad(i), f32x4.mul(values.quad(i), f32x4.splat(gain))));
      i += 4;
    } while (i < length);
  } else {
    for (let i = 0; i < length; i++) totals[i] += values[i] * gain;
  }
}

export function copy(out: Floats, values: Floats, length: i32): void {
  if (ASC_FEATURE_SIMD) {
    for (let i = 0; i < length; i += 4) out.setQuad(i, values.quad(i));
  } else {
    for (let i = 0; i < length; i++) out[i] = values[i];
  }
}

/** out = row * matrix, for a matrix of `stride` rows and as many columns. */
export function rowTimesMatrix(out: Floats, row: Floats, matrix: Floats, stride: i32): void {
  let column = 0;
  if (ASC_FEATURE_SIMD) {
    // Sixteen columns at a time keep four independent sums in flight.
    for (; column + 16 <= stride; column += 16) {
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let i = 0, cells = matrix.skip(column); i < stride; i++, cells = cells.skip(stride)) {
        const factor = v128.load32_splat(row.skip(i).address);
        a = f32x4.add(a, f32x4.mul(factor, v128.load(cells.address)));
        b = f32x4.add(b, f32x4.mul(factor, v128.load(cells.address, 16)));
        c = f32x4.add(c, f32x4.mul(factor, v128.load(cells.address, 32)));
        d = f32x4.add(d, f32x4.mul(factor, v128.load(cells.address, 48)));
      }
      out.setQuad(column, a);
      out.setQuad(column + 4, b);
      out.setQuad(column + 8, c);
      out.setQuad(column + 12, d);
    }
    for (; column < stride; column += 4) {
      let a = f32x4.splat(0);
      for (let i = 0, cells = matrix.skip(column); i < stride; i++, cells = cells.skip(stride)) {
        a = f32x4.add(a, f32x4.mul(v128.load32_splat(row.skip(i).address), cells.quad(0)));
      }
      out.setQuad(column, a);
    }
  } else {
    for (; column < stride; column += 4) {
      let a: f32 = 0;
      let b: f32 = 0;
      let c: f32 = 0;
      let d: f32 = 0;
      for (let i = 0, cells = matrix.skip(column); i < stride; i++, cells = cells.skip(stride)) {
        const factor = row[i];
        a += factor * load<f32>(cells.address);
        b += factor * load<f32>(cells.address, 4);
        c += factor * load<f32>(cells.address, 8);
        d += factor * load<f32>(cells.address, 12);
      }
      const four = out.skip(column);
      four[0] = a;
      four[1] = b;
      four[2] = c;
      four[3] = d;
    }
  }
}

/** For checks, so it has no SIMD form, and takes any length. */
export function allAtLeast(values: Floats, least: f32, length: i32): bool {
  for (let i = 0; i < length; i++) if (values[i] < least) return false;
  return true;
}
