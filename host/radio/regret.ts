/** One player's true regrets, from what every action would have paid. Its size does not depend on the slots. */
export class RegretLedger {
  /** Cell (i, j): what j would have paid, summed over the slots in which i was played. The last row is for silence. */
  private readonly paid: Float64Array;
  /** The sum over slots of the best expected payoff less the played action's. */
  slotRegret = 0;

  constructor(private readonly actions: number) {
    this.paid = new Float64Array((actions + 1) * actions);
  }

  /** `action` is negative for a slot of silence, which pays 0. */
  record(action: number, actual: Float64Array, expected: Float64Array): void {
    const { actions, paid } = this;
    const row = (action < 0 ? actions : action) * actions;
    let best = action < 0 ? 0 : expected[action];
    const own = best;
    for (let other = 0; other < actions; other++) {
      paid[row + other] += actual[other];
      if (expected[other] > best) best = expected[other];
    }
    this.slotRegret += best - own;
  }

  private swapGain(from: number, to: number): number {
    const row = from * this.actions;
    return this.paid[row + to] - (from < this.actions ? this.paid[row + from] : 0);
  }

  /** How much more the best fixed action would have earned. Negative if the player beat them all. */
  get external(): number {
    let most = Number.NEGATIVE_INFINITY;
    for (let to = 0; to < this.actions; to++) {
      let gain = 0;
      for (let from = 0; from <= this.actions; from++) gain += this.swapGain(from, to);
      most = Math.max(most, gain);
    }
    return most;
  }

  /** The most that always playing one action in place of one other would have gained; 0 at least. */
  get internal(): number {
    let most = 0;
    for (let from = 0; from <= this.actions; from++) {
      for (let to = 0; to < this.actions; to++) most = Math.max(most, this.swapGain(from, to));
    }
    return most;
  }
}
