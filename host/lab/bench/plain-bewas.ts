import { Random } from "../../support/random.js";

const TOLERANCE = 1e-5;
const MAX_SWEEPS = 200;

/**
 * NR-BEWAS with a known horizon, straight from the paper: every weight is computed anew each slot, and the fixed point
 * comes from power iteration. It is the yardstick for the core's latency, so it allocates nothing in a slot either.
 */
export class PlainBewas {
  readonly chances: Float64Array;
  sweeps = 0;
  private readonly regrets: Float64Array;
  private readonly weights: Float64Array;
  private point: Float64Array;
  private next: Float64Array;
  private readonly eta: number;
  private readonly gamma: number;
  private readonly random = new Random(1);
  private played = 0;

  constructor(
    private readonly actions: number,
    horizon: number,
  ) {
    this.eta = (Math.log(actions) / (2 * actions * horizon)) ** (2 / 3);
    this.gamma = Math.min(1, Math.cbrt((actions ** 2 * Math.log(actions)) / (4 * horizon)));
    this.regrets = new Float64Array(actions ** 2);
    this.weights = new Float64Array(actions ** 2);
    this.chances = new Float64Array(actions).fill(1 / actions);
    this.point = this.chances.slice();
    this.next = this.chances.slice();
  }

  select(): number {
    this.played = this.random.pick(this.chances);
    return this.played;
  }

  /** Takes a reward within 0 and 1. */
  feedback(reward: number): void {
    const { actions, played, chances, regrets } = this;
    const gain = reward / chances[played];
    for (let other = 0; other < actions; other++) {
      regrets[other * actions + played] += chances[other] * gain;
      regrets[played * actions + other] -= chances[played] * gain;
    }
    const total = this.weigh();
    let sweep = 1;
    while (this.sweep(total) >= TOLERANCE && sweep < MAX_SWEEPS) sweep++;
    this.sweeps += sweep;
    for (let action = 0; action < actions; action++) {
      chances[action] = (1 - this.gamma) * this.point[action] + this.gamma / actions;
    }
  }

  /** Returns the weights' total. */
  private weigh(): number {
    const { actions, regrets, weights, eta } = this;
    let top = 0;
    for (let cell = 0; cell < regrets.length; cell++) if (regrets[cell] > top) top = regrets[cell];
    let total = 0;
    for (let from = 0, cell = 0; from < actions; from++) {
      for (let to = 0; to < actions; to++, cell++) {
        weights[cell] = from === to ? 0 : Math.exp(eta * (regrets[cell] - top));
        total += weights[cell];
      }
    }
    return total;
  }

  /** Moves mass along every pair by its share of the weight, and returns how far the point moved (L1). */
  private sweep(total: number): number {
    const { actions, weights, point, next } = this;
    next.set(point);
    for (let from = 0, cell = 0; from < actions; from++) {
      const scale = point[from] / total;
      let left = 0;
      for (let to = 0; to < actions; to++, cell++) {
        const flow = scale * weights[cell];
        next[to] += flow;
        left += flow;
      }
      next[from] -= left;
    }
    let moved = 0;
    for (let action = 0; action < actions; action++) moved += Math.abs(next[action] - point[action]);
    this.point = next;
    this.next = point;
    return moved;
  }
}
