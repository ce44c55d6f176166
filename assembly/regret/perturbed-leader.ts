// The chance that each score wins once Laplace noise of scale 1 is added to all: the paper's integral for δ.
//
// Every δ, however small, is within a relative 1e-3 of the integral, so their L1 error is under 1e-3 too. That bound is
// measured, not proved: tests/assembly/perturbed-leader.spec.ts holds it against an f64 integral for flat, spread, tied and
// lopsided scores, from 2 to 4,032 of them. A score more than 41.6 below the top (a w of 2^-61) is taken as that far.
//
// With w = e^(score − top) / 2 and u = e^(top − m), a score stays below m with chance F = 1 − w u while w u ≤ 1/2, and
// 1 / (4 w u) from there on. Then δ = ∫ h G dm, where G is the product of every F, and h = F' / F is w u / (1 − w u) and
// then 1. The integrand is smooth between neighbouring scores, and G at least halves at each, so:
// - only the few highest scores, the leaders, bend it before it has died away. It is summed by Gauss's rule, piece by
//   piece between them;
// - every other score keeps w u ≤ 1/2, so its h and ln F are power series in w u. All of those are served by a few power
//   sums of w and a few moments of u, whatever their number.

import { clearWords, Floats, paddedSize } from "../math/arrays";
import { Exp2, exp2, LOG2_E, ln, Pick } from "../math/scalar";
import { accumulate, sum } from "../math/vector";

/** A multiple of 4. */
const LEADERS: i32 = 12;
const TERMS: i32 = 6;
/** The integral stops where what is left of it has fallen to this share of a small δ. */
const NEGLIGIBLE: f32 = 5e-4;
/** Below this share, a panel may run across a leader. */
const SLIGHT: f32 = 0.02;
/** How far ln G may fall across a panel. */
const PANEL_FALL: f32 = 3;
/** Bounds the work. G has died away well before. */
const MAX_PANELS: i32 = 48;
/** Gauss's three-point rule on [0, 1]. */
const OUTER_NODE: f32 = 0.11270167;
const OUTER_WEIGHT: f32 = 0.27777778;

@unmanaged
export class PerturbedLeader {
  /** The second highest w. The series are in w / unit and u * unit, which keeps their powers within f32. */
  private unit: f32;
  /** G at the latest node. */
  private latestG: f32;
  /** The sum of the other scores' h at the latest node. */
  private othersSlope: f32;
  /** ∫ u G dm so far: δ / w for a very low score. */
  private area: f32;

  static workBytes(): i32 {
    return paddedSize<PerturbedLeader>() + 4 * (3 * LEADERS + 2 * TERMS);
  }

  /** The leaders' w, in falling order; 0 where there are too few scores. */
  @inline private get leaders(): Floats {
    return Floats.at(changetype<usize>(this) + paddedSize<PerturbedLeader>());
  }

  /** Their h at the latest node. */
  @inline private get hazards(): Floats {
    return this.leaders.skip(LEADERS);
  }

  @inline private get leaderChances(): Floats {
    return this.leaders.skip(2 * LEADERS);
  }

  /** Σ w^n / n over the other scores, for n from 1. */
  @inline private get powerSums(): Floats {
    return this.leaders.skip(3 * LEADERS);
  }

  /** ∫ u^n G dm, for n from 1. */
  @inline private get moments(): Floats {
    return this.powerSums.skip(TERMS);
  }

  /** Replaces each w by its δ. A w of 0 is no contender, and stays 0; the highest w is 1/2. It takes two contenders. */
  chances(values: Floats, count: i32): void {
    clearWords(changetype<usize>(this), PerturbedLeader.workBytes());
    const total = this.rank(values, count);
    if (this.unit === 0) return;
    this.sumOthers(values, count);
    this.integrate(total);
    for (let i = 0; i < count; i++) if (values[i] > 0) values[i] = this.chanceOf(values[i]);
  }

  /** Finds the leaders, and returns the sum of all w. */
  private rank(values: Floats, count: i32): f32 {
    const leaders = this.leaders;
    let total: f32 = 0;
    for (let i = 0, found = 0; i < count; i++) {
      const w = values[i];
      total += w;
      if (w <= leaders[LEADERS - 1]) continue;
      let place = min(found++, LEADERS - 1);
      for (; place > 0 && leaders[place - 1] < w; place--) leaders[place] = leaders[place - 1];
      leaders[place] = w;
    }
    this.unit = leaders[1];
    return total;
  }

  private sumOthers(values: Floats, count: i32): void {
    const last = this.leaders[LEADERS - 1];
    // So many of the scores that tie with the last leader are leaders themselves.
    let tied = 0;
    while (tied < LEADERS && this.leaders[LEADERS - 1 - tied] === last) tied++;
    for (let i = 0; i < count; i++) {
      const w = values[i];
      if (w === 0 || w > last || (w === last && tied-- > 0)) continue;
      const ratio = w / this.unit;
      // Higher powers of a tiny ratio add nothing, and would be slow to underflow.
      for (let n = 0, term = ratio; n < TERMS && term > 1e-19; n++, term *= ratio) this.powerSums[n] += term;
    }
    for (let n = 1; n < TERMS; n++) this.powerSums[n] /= (n + 1) as f32;
  }

  private integrate(total: f32): void {
    // Above the top score the integrand is a polynomial in u, close to e^(−total u) / u: step in u itself.
    let u: f32 = 0;
    let panels = 0;
    do {
      const width = Pick.lower(1 - u, PANEL_FALL / total);
      this.addPanel(u, width, false);
      u = width < 1 - u ? u + width : 1;
    } while (++panels < MAX_PANELS && u < 1 && this.latestG * u > NEGLIGIBLE * this.area);
    // Below it, step in m, and stop at each leader.
    for (let next = 0; panels < MAX_PANELS; panels++) {
      const left = (this.latestG * u) / this.area;
      if (left <= NEGLIGIBLE) break;
      while (next < LEADERS && this.leaders[next] * u > 0.4999) next++;
      let width = PANEL_FALL / Pick.higher(this.othersSlope + sum(this.hazards, LEADERS), next as f32);
      if (left > SLIGHT && next < LEADERS && this.leaders[next] > 0) {
        width = Pick.lower(width, -ln(2 * this.leaders[next] * u));
      }
      this.addPanel(u, width, true);
      u *= exp2(width * LOG2_E);
    }
  }

  /** A panel runs from `start` for `width`, in u or else in ln u. */
  private addPanel(start: f32, width: f32, isLogarithmic: bool): void {
    const hasOthers = this.powerSums[0] > 0;
    for (let node = 0; node < 3; node++) {
      const along = width * (OUTER_NODE + (0.5 - OUTER_NODE) * (node as f32));
      const weight = width * (node === 1 ? 1 - 2 * OUTER_WEIGHT : OUTER_WEIGHT);
      const u = isLogarithmic ? start * Exp2.of(along * LOG2_E) : start + along;
      let g = this.leadersBelow(u);
      if (hasOthers) g *= this.othersBelow(u * this.unit);
      const mass = g * (isLogarithmic ? weight : weight / u);
      accumulate(this.leaderChances, this.hazards, mass, LEADERS);
      if (hasOthers) this.addMoments(u * this.unit, mass);
      this.area += mass * u;
      this.latestG = g;
    }
  }

  /** The product of the leaders' F. Sets their h. */
  private leadersBelow(u: f32): f32 {
    if (ASC_FEATURE_SIMD) {
      const one = f32x4.splat(1);
      const half = f32x4.splat(0.5);
      let lanes = one;
      for (let i = 0; i < LEADERS; i += 4) {
        const wu = f32x4.mul(this.leaders.quad(i), f32x4.splat(u));
        const held = f32x4.pmin(wu, half);
        const rest = f32x4.sub(one, held);
        this.hazards.setQuad(i, f32x4.div(held, rest));
        lanes = f32x4.mul(lanes, f32x4.div(f32x4.mul(rest, half), f32x4.pmax(wu, half)));
      }
      const firstTwo = f32x4.extract_lane(lanes, 0) * f32x4.extract_lane(lanes, 1);
      return firstTwo * f32x4.extract_lane(lanes, 2) * f32x4.extract_lane(lanes, 3);
    } else {
      let product: f32 = 1;
      for (let lane = 0; lane < 4; lane++) {
        let below: f32 = 1;
        for (let i = lane; i < LEADERS; i += 4) {
          const wu = this.leaders[i] * u;
          this.hazards[i] = wu < 0.5 ? wu / (1 - wu) : 1;
          below *= wu < 0.5 ? 1 - wu : 0.25 / wu;
        }
        product *= below;
      }
      return product;
    }
  }

  /** The product of the other scores' F, at u * unit. */
  private othersBelow(scaled: f32): f32 {
    let fall: f32 = 0;
    let slope: f32 = 0;
    for (let n = TERMS; n > 0; n--) {
      fall = (fall + this.powerSums[n - 1]) * scaled;
      slope = (slope + this.powerSums[n - 1] * (n as f32)) * scaled;
    }
    this.othersSlope = slope;
    return exp2(-Pick.lower(fall * LOG2_E, 40));
  }

  private addMoments(scaled: f32, mass: f32): void {
    for (let n = 0, term = mass * scaled; n < TERMS; n++, term *= scaled) this.moments[n] += term;
  }

  private chanceOf(w: f32): f32 {
    if (w >= this.leaders[LEADERS - 1]) {
      let place = 0;
      while (this.leaders[place] > w) place++;
      return this.leaderChances[place];
    }
    const ratio = w / this.unit;
    let chance: f32 = 0;
    for (let n = TERMS - 1; n >= 0; n--) chance = (chance + this.moments[n]) * ratio;
    return chance;
  }
}
