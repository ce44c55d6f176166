// NR-BEWAS and NR-BFPLS in f64, written from the paper's Algorithms 1 and 2. They share nothing with the core.

import { total } from "./support.js";

/** Solves P = Σ δ(i→j) P^(i→j) exactly, by Grassmann, Taksar and Heyman's elimination. */
function fixedPoint(size, pairs, deltas) {
  const flow = Array.from({ length: size }, () => new Array(size).fill(0));
  for (const [pair, [i, j]] of pairs.entries()) flow[i][j] = deltas[pair];
  for (let k = size - 1; k > 0; k--) {
    const out = total(flow[k].slice(0, k));
    for (let i = 0; i < k; i++) {
      flow[i][k] /= out;
      for (let j = 0; j < k; j++) flow[i][j] += flow[i][k] * flow[k][j];
    }
  }
  const point = [1];
  for (let k = 1; k < size; k++) point.push(total(point.map((p, i) => p * flow[i][k])));
  const sum = total(point);
  return point.map((p) => p / sum);
}

/** What both share. `rule(regrets, t)` gives slot t's δ and γ. */
function noRegret(size, rule) {
  const actions = [...Array(size).keys()];
  const pairs = actions.flatMap((i) => actions.filter((j) => j !== i).map((j) => [i, j]));
  const regrets = pairs.map(() => 0);
  let t = 1;
  return {
    chances: actions.map(() => 1 / size),
    learn(action, gain) {
      const estimates = actions.map((i) => (i === action ? gain / this.chances[i] : 0));
      for (const [pair, [i, j]] of pairs.entries()) regrets[pair] += this.chances[i] * (estimates[j] - estimates[i]);
      const { deltas, gamma } = rule(regrets, ++t);
      this.chances = fixedPoint(size, pairs, deltas).map((p) => (1 - gamma) * p + gamma / size);
    },
  };
}

export function bewasModel(size, horizon, isAnytime) {
  return noRegret(size, (regrets, t) => {
    const n = horizon || t;
    const isKnown = horizon > 0 || isAnytime;
    const gamma = isKnown ? Math.min(1, Math.cbrt((size ** 2 * Math.log(size)) / (4 * n))) : t ** (-1 / 3);
    const eta = isKnown ? (Math.log(size) / (2 * size * n)) ** (2 / 3) : gamma ** 3 / size ** 2;
    const top = Math.max(...regrets);
    const weights = regrets.map((regret) => Math.exp(eta * (regret - top)));
    const sum = total(weights);
    return { deltas: weights.map((weight) => weight / sum), gamma };
  });
}

/**
 * The chance that each score is the highest once Laplace noise of scale 1 is added, by the midpoint rule. The printed
 * sign drives scores thousands apart, so they have the core's floor.
 */
function winningChances(scores) {
  const step = 0.04;
  const top = Math.max(...scores);
  const scales = Float64Array.from(scores, (score) => Math.max(Math.exp(score - top), 2 ** -60));
  const ratios = new Float64Array(scores.length);
  const chances = new Float64Array(scores.length);
  for (let m = 12, allBelow = 1; allBelow * Math.exp(-m) > 1e-7 || m > 0; m -= step) {
    const scale = Math.exp(-m);
    allBelow = 1;
    for (let i = 0; i < scales.length; i++) {
      const odds = scales[i] * scale;
      const density = odds < 1 ? odds / 2 : 0.5 / odds;
      const below = odds < 1 ? 1 - density : density;
      allBelow *= below;
      ratios[i] = density / below;
    }
    for (let i = 0; i < scales.length; i++) chances[i] += step * ratios[i] * allBelow;
  }
  return [...chances];
}

/** `sign` is that of the confidence term. */
export function bfplsModel(size, horizon, sign) {
  let deltas = new Array(size * (size - 1)).fill(1 / (size * (size - 1)));
  let variances = deltas.map(() => 0);
  return noRegret(size, (regrets, t) => {
    const n = horizon || t;
    const epsilon = Math.sqrt(Math.log(n)) / (3 * Math.sqrt(size * n));
    variances = variances.map((variance, pair) => variance + 1 / Math.max(deltas[pair], 1e-6));
    const width = sign * Math.sqrt(1 + Math.sqrt(2 / size)) * Math.sqrt(Math.log(t));
    deltas = winningChances(regrets.map((regret, pair) => epsilon * (regret + width * Math.sqrt(variances[pair]))));
    return { deltas, gamma: Math.min(1, size * epsilon) };
  });
}
