import { Floats } from "../math/arrays";
import { Exp2, Pick } from "../math/scalar";

/** Weights are held within 2^±60: the floor keeps the chain irreducible, and products stay normal in f32. */
const WEIGHT_OCTAVES: f32 = 60;

/** out = 2^(rate * regrets − shift) * mask. `out` may be `regrets`. */
export function weigh(out: Floats, regrets: Floats, rate: f32, shift: f32, mask: Floats, length: i32): void {
  if (ASC_FEATURE_SIMD) {
    for (let i = 0; i < length; i += 4) {
      const exponent = f32x4.sub(f32x4.mul(regrets.quad(i), f32x4.splat(rate)), f32x4.splat(shift));
      const held = f32x4.pmin(f32x4.pmax(exponent, f32x4.splat(-WEIGHT_OCTAVES)), f32x4.splat(WEIGHT_OCTAVES));
      out.setQuad(i, f32x4.mul(Exp2.ofQuad(held), mask.quad(i)));
    }
  } else {
    for (let i = 0; i < length; i++) {
      out[i] = Exp2.of(Pick.within(regrets[i] * rate - shift, -WEIGHT_OCTAVES, WEIGHT_OCTAVES)) * mask[i];
    }
  }
}
