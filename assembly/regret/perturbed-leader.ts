// The chance that each score wins once Laplace noise of scale 1 is added to all: the paper's integral for δ.
//
// With w = e^(score − top) / 2 and u = e^(top − m), a score stays below m with chance F = 1 − w u while w u ≤ 1/2, and
// 1 / (4 w u) from there on. Then δ = ∫ h G dm, where G is the product of every F, and h = F' / F is w u / (1 − w u) and
// then 1. The integrand is smooth between neighbouring scores, and G at least halves at each, so:
// - only the few highest scores, the leaders, bend it before it has died away. It is summed by Gauss's rule, piece by
//   piece between them;
// - every other score keeps w u ≤ 1/2, so its h and ln F are power series in w u. All of those are served by a few power
//   sums of w and a few moments of u, whatever their number.

import { clearWords, Floats, paddedSize } from "../math/arrays";
import { exp2, LOG2_E, ln, Pick } from "../math/scalar";

const LEADERS: i32 = 12;
const TERMS: i32 = 6;
/** The integral stops where the chance that no score lies above m has fallen to this, relative to δ. */
const NEGLIGIBLE: f32 = 1e-4;
/** Bounds the work. G has died away, or u has passed MAX_U, well before. */
const MAX_PANELS: i32 = 40;
/** Scores further than ln(MAX_U) below the top win less than once in 10^4, and their δ may come out too small. */
const MAX_U: f32 = 4e5;
/** Gauss's three-point rule on [0, 1]. */
const OUTER_NODE: f32 = 0.11270167;
const OUTER_WEIGHT: f32 = 0.27777778;

@unmanaged
export class PerturbedLeader {
  /** Scores kept in `leaders`. */
  private leaderCount: i32;
  /** G at the latest node. */
  private latestG: f32;
  /** The sum of every h at the latest node: how fast ln G is falling. */
  private latestSlope: f32;

  static workBytes(): i32 {
    return paddedSize<PerturbedLeader>() + 4 * (2 * LEADERS + 2 * TERMS);
  }

  /** The leaders' w, in falling order. */
  @inline private get leaders(): Floats {
    return Floats.at(changetype<usize>(this) + paddedSize<PerturbedLeader>());
  }

  @inline private get leaderChances(): Floats {
    return this.leaders.skip(LEADERS);
  }

  /** Σ w^n over the other scores, for n from 1. */
  @inline private get powerSums(): Floats {
    return this.leaders.skip(2 * LEADERS);
  }

  /** ∫ u^n G dm, for n from 1. */
  @inline private get moments(): Floats {
    return this.leaders.skip(2 * LEADERS + TERMS);
  }

  /** Replaces each w by its δ. A w of 0 is no contender, and stays 0; the highest w is 1/2. */
  chances(values: Floats, count: i32): void {
    clearWords(changetype<usize>(this), PerturbedLeader.workBytes());
    let total: f32 = 0;
    for (let i = 0; i < count; i++) {
      if (values[i] > 0) this.admit(values[i]);
      total += values[i];
    }
    if (total === 0) return;
    this.integrate(total);
    for (let i = 0; i < count; i++) if (values[i] > 0) values[i] = this.chanceOf(values[i]);
  }

  /** Puts a score among the leaders if it belongs there, and whichever is left out into the power sums. */
  private admit(w: f32): void {
    const leaders = this.leaders;
    let place = this.leaderCount;
    if (place < LEADERS) {
      this.leaderCount = place + 1;
    } else {
      place = LEADERS - 1;
      const other = Pick.lower(w, leaders[place]);
      // Higher powers of a tiny w add nothing, and would be slow to underflow.
      for (let n = 0, term = other; n < TERMS && term > 1e-19; n++, term *= other) this.powerSums[n] += term;
      if (other === w) return;
    }
    for (; place > 0 && leaders[place - 1] < w; place--) leaders[place] = leaders[place - 1];
    leaders[place] = w;
  }

  private integrate(total: f32): void {
    // Above the top score the integrand is a polynomial in u, close to e^(−total u) / u: step in u itself.
    let u: f32 = 0;
    this.latestG = 1;
    let panels = 0;
    for (; u < 1 && this.latestG > NEGLIGIBLE; panels++) {
      const width = Pick.lower(1 - u, 3 / total);
      this.addPanel(u, width, false);
      u = width < 1 - u ? u + width : 1;
    }
    // Below it, step in m, and stop at each leader.
    for (let next = 0; panels < MAX_PANELS && u < MAX_U; panels++) {
      while (next < this.leaderCount && this.leaders[next] * u > 0.4999) next++;
      if (next === LEADERS || (next !== 1 && this.latestG * u < NEGLIGIBLE * this.moments[0])) break;
      const toLeader = next < this.leaderCount ? -ln(2 * this.leaders[next] * u) : f32.MAX_VALUE;
      const width = Pick.lower(toLeader, 2.5 / Pick.higher(this.latestSlope, next as f32));
      this.addPanel(u, width, true);
      u *= exp2(width * LOG2_E);
    }
  }

  /** A panel runs from `start` for `width`, in u or else in ln u. */
  private addPanel(start: f32, width: f32, isLogarithmic: bool): void {
    for (let node = 0; node < 3; node++) {
      const along = width * (OUTER_NODE + (0.5 - OUTER_NODE) * (node as f32));
      const weight = width * (node === 1 ? 1 - 2 * OUTER_WEIGHT : OUTER_WEIGHT);
      const u = isLogarithmic ? start * exp2(along * LOG2_E) : start + along;
      this.addNode(u, isLogarithmic ? weight : weight / u);
    }
  }

  private addNode(u: f32, weight: f32): void {
    let lnOthers: f32 = 0;
    let slope: f32 = 0;
    for (let n = TERMS; n > 0; n--) {
      lnOthers = (lnOthers - this.powerSums[n - 1] / (n as f32)) * u;
      slope = (slope + this.powerSums[n - 1]) * u;
    }
    let g = exp2(Pick.higher(lnOthers * LOG2_E, -40));
    for (let i = 0; i < this.leaderCount; i++) {
      const wu = this.leaders[i] * u;
      g *= wu < 0.5 ? 1 - wu : 0.25 / wu;
    }
    const mass = g * weight;
    for (let i = 0; i < this.leaderCount; i++) {
      const wu = this.leaders[i] * u;
      const h: f32 = wu < 0.5 ? wu / (1 - wu) : 1;
      this.leaderChances[i] += mass * h;
      slope += h;
    }
    for (let n = 0, term = mass * u; n < TERMS; n++, term *= u) this.moments[n] += term;
    this.latestG = g;
    this.latestSlope = slope;
  }

  private chanceOf(w: f32): f32 {
    if (w >= this.leaders[this.leaderCount - 1]) {
      let place = 0;
      while (this.leaders[place] > w) place++;
      return this.leaderChances[place];
    }
    let chance: f32 = 0;
    for (let n = TERMS - 1; n >= 0; n--) chance = (chance + this.moments[n]) * w;
    return chance;
  }
}
