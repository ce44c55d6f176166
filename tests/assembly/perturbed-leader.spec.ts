import { Floats } from "../../assembly/math/arrays";
import { PerturbedLeader } from "../../assembly/regret/perturbed-leader";
import { seeded, zeros } from "./support";

const SIZES: i32[] = [2, 3, 6, 12, 13, 14, 20, 30, 56, 240, 992, 4032];
/** The weights' floor of 2^-60, as a score. */
const DEEPEST: f64 = 41.5;

/** Scores from 0 down: `ahead` of them at 0, and the rest `gap` below, spread over `spread` in `steps` (0: freely). */
function scoresOf(count: i32, ahead: i32, gap: f64, spread: f64, steps: f64 = 0): f64[] {
  const random = seeded(count + ((100 * (gap + spread)) as i32));
  const scores = new Array<f64>(count);
  for (let i = ahead; i < count; i++) {
    const depth = random.uniform() as f64;
    scores[i] = -min(DEEPEST, gap + spread * (steps > 0 ? floor(depth * steps) / steps : depth));
  }
  return scores.reverse();
}

function computed(scores: f64[]): Floats {
  const values = zeros(scores.length);
  for (let i = 0; i < scores.length; i++) values[i] = (Math.exp(scores[i]) / 2) as f32;
  changetype<PerturbedLeader>(zeros(PerturbedLeader.workBytes() / 4)).chances(values, scores.length);
  return values;
}

/** The paper's integral of density times the others' distribution functions, by the midpoint rule in f64. */
function integrated(scores: f64[]): StaticArray<f64> {
  const count = scores.length;
  const step: f64 = count > 300 ? 0.05 : 0.01;
  const scales = new StaticArray<f64>(count);
  const ratios = new StaticArray<f64>(count);
  const chances = new StaticArray<f64>(count);
  for (let i = 0; i < count; i++) scales[i] = Math.exp(scores[i]);
  for (let m: f64 = 24 - step / 2, allBelow: f64 = 1; m > -DEEPEST - 16 && allBelow > 1e-28; m -= step) {
    const scale = Math.exp(-m);
    allBelow = 1;
    for (let i = 0; i < count; i++) {
      const odds = scales[i] * scale;
      const density = min(odds, 1 / odds) / 2;
      const below = odds < 1 ? 1 - density : density;
      allBelow *= below;
      ratios[i] = density / below;
    }
    for (let i = 0; i < count; i++) chances[i] += step * ratios[i] * allBelow;
  }
  return chances;
}

function expectTheIntegral(scores: f64[]): void {
  const deltas = computed(scores);
  const exact = integrated(scores);
  let relative: f64 = 0;
  for (let i = 0; i < scores.length; i++) {
    relative = max(relative, abs(deltas[i] / exact[i] - 1));
  }
  expect(relative).toBeLessThan(1e-3);
}

/** Draws the perturbed leader, and compares the running totals of its wins and of δ (Kolmogorov and Smirnov). */
function expectTheDraws(scores: f64[], draws: i32): void {
  scores.sort();
  const random = seeded(7);
  const wins = new Array<f64>(scores.length);
  for (let draw = 0; draw < draws; draw++) {
    let leader = 0;
    let best = -Infinity;
    for (let i = 0; i < scores.length; i++) {
      const u = (random.uniform() as f64) + 2e-8;
      const perturbed = scores[i] + (u < 0.5 ? Math.log(2 * u) : -Math.log(2 - 2 * u));
      if (perturbed <= best) continue;
      best = perturbed;
      leader = i;
    }
    wins[leader] += 1;
  }
  const deltas = computed(scores);
  let drift: f64 = 0;
  let widest: f64 = 0;
  for (let i = 0; i < scores.length; i++) {
    drift += deltas[i] - wins[i] / draws;
    widest = max(widest, abs(drift));
  }
  // The test's 99.9th percentile.
  expect(widest).toBeLessThan(1.95 / Math.sqrt(draws));
}

describe("the perturbed leader's chances", () => {
  it("match the integral for flat scores", () => {
    for (let i = 0; i < SIZES.length; i++) expectTheIntegral(scoresOf(SIZES[i], 1, 0, 0));
  });

  it("match it for spread scores", () => {
    for (let i = 0; i < SIZES.length; i++) {
      for (let spread = 0.1; spread < 100; spread *= 2.5) expectTheIntegral(scoresOf(SIZES[i], 1, 0, spread));
    }
  });

  it("match it for scores that are tied in groups", () => {
    for (let i = 0; i < SIZES.length; i++) {
      for (let spread = 0.5; spread < 100; spread *= 4) expectTheIntegral(scoresOf(SIZES[i], 1, 0, spread, 3));
    }
  });

  it("match it when one score or a few are far ahead", () => {
    for (let i = 0; i < SIZES.length; i++) {
      for (let gap = 0.5; gap < 50; gap *= 3) {
        expectTheIntegral(scoresOf(SIZES[i], 1, gap, 0));
        expectTheIntegral(scoresOf(SIZES[i], 1, gap, 2));
        expectTheIntegral(scoresOf(SIZES[i], 2 + (i % 3), gap, 1));
      }
    }
  });

  it("match draws of the perturbed leader", () => {
    for (let i = 0; i < SIZES.length; i++) {
      const draws = max(1000, 600000 / SIZES[i]);
      expectTheDraws(scoresOf(SIZES[i], 1, 0, 0), draws);
      expectTheDraws(scoresOf(SIZES[i], 1, 0, 8), draws);
      expectTheDraws(scoresOf(SIZES[i], 1, 0, 4, 2), draws);
      expectTheDraws(scoresOf(SIZES[i], 1, Math.log(SIZES[i]), 1), draws);
    }
  });

  it("are 0 for a weight of 0", () => {
    const deltas = computed([-Infinity, 0, -Infinity, 0]);
    expect(deltas[0] + deltas[2]).toBe(0);
    expect(deltas[1]).toBeCloseTo(0.5, 3);
    expect(computed([-Infinity])[0]).toBe(0);
  });
});
