// f32 arithmetic built from +, -, * and / alone, so that every target gives the same bits.

export const LN_2: f32 = Mathf.LN2;
export const LOG2_E: f32 = Mathf.LOG2E;
/** Octaves of power in a decibel: log2(10) / 10. */
export const OCTAVES_PER_DB: f32 = 0.33219281;

/** 1.5 * 2^23: adding it rounds to a whole number and leaves that number in the low bits. */
const ROUNDER: f32 = 12582912;
// 2^x on [-1/2, 1/2], interpolated at Chebyshev points.
const EXP_1: f32 = 0.69314718;
const EXP_2: f32 = 0.24022349;
const EXP_3: f32 = 0.05550357;
const EXP_4: f32 = 0.009666368;
const EXP_5: f32 = 0.001339086;

/** Comparisons in place of f32.min and f32.max, whose NaN rules are slow on a microcontroller. */
export class Pick {
  @inline static lower(a: f32, b: f32): f32 {
    return select<f32>(b, a, b < a);
  }

  @inline static higher(a: f32, b: f32): f32 {
    return select<f32>(b, a, a < b);
  }

  static within(value: f32, low: f32, high: f32): f32 {
    return Pick.lower(Pick.higher(value, low), high);
  }
}

/** For magnitudes under 2^22. Unlike a conversion, it cannot trap. */
export function nearestInteger(x: f32): i32 {
  return reinterpret<i32>(x + ROUNDER) - reinterpret<i32>(ROUNDER);
}

export class Exp2 {
  /** 2^x for x within ±126, to a relative 3e-7. */
  static of(x: f32): f32 {
    const rounded = x + ROUNDER;
    const f = x - (rounded - ROUNDER);
    const power = ((((EXP_5 * f + EXP_4) * f + EXP_3) * f + EXP_2) * f + EXP_1) * f + 1;
    return reinterpret<f32>(reinterpret<i32>(power) + (reinterpret<i32>(rounded) << 23));
  }

  /** The same bits, four at a time. */
  @inline static ofQuad(x: v128): v128 {
    const rounded = f32x4.add(x, f32x4.splat(ROUNDER));
    const f = f32x4.sub(x, f32x4.sub(rounded, f32x4.splat(ROUNDER)));
    let power = f32x4.add(f32x4.mul(f32x4.splat(EXP_5), f), f32x4.splat(EXP_4));
    power = f32x4.add(f32x4.mul(power, f), f32x4.splat(EXP_3));
    power = f32x4.add(f32x4.mul(power, f), f32x4.splat(EXP_2));
    power = f32x4.add(f32x4.mul(power, f), f32x4.splat(EXP_1));
    power = f32x4.add(f32x4.mul(power, f), f32x4.splat(1));
    return i32x4.add(power, i32x4.shl(rounded, 23));
  }
}

/** 2^x, held between 2^-100 and 2^100. */
export function exp2(x: f32): f32 {
  return Exp2.of(Pick.within(x, -100, 100));
}

/** log2(x) for a normal, positive x, to 1e-7 plus the result's own rounding. */
export function log2(x: f32): f32 {
  // Split x into 2^exponent * m with m in [sqrt(1/2), sqrt(2)), then sum the series of 2 atanh((m - 1) / (m + 1)).
  const exponent = (reinterpret<i32>(x) - 0x3f3504f3) >> 23;
  const m = reinterpret<f32>(reinterpret<i32>(x) - (exponent << 23));
  const s = (m - 1) / (m + 1);
  const s2 = s * s;
  return (exponent as f32) + s * (((s2 * 0.431717 + 0.576715) * s2 + 0.9617988) * s2 + 2.88539);
}

export function ln(x: f32): f32 {
  return log2(x) * LN_2;
}

export function power(base: f32, exponent: f32): f32 {
  return exp2(exponent * log2(base));
}
