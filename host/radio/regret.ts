/** One player's true regrets, from what every action would have paid. Its size does not depend on the slots. */
export class RegretLedger {
  /** By action played, then by action: what that would have paid, summed over those slots. Silence is a row too. */
  private readonly paid: (Float64Array | undefined)[];
  /** What was forfeited, as drawn. */
  private forfeited = 0;
  /** The sum over slots of the best expected payoff less the played action's. */
  slotRegret = 0;
  /** The sum over slots of that best. */
  bestUtility = 0;

  constructor(private readonly actions: number) {
    this.paid = Array.from({ length: actions + 1 });
  }

  /** `action` is negative for a slot of silence, which pays 0. */
  record(action: number, actual: Float64Array, expected: Float64Array): void {
    const { actions, paid } = this;
    const played = action < 0 ? actions : action;
    paid[played] ??= new Float64Array(actions);
    const row = paid[played];
    let best = action < 0 ? 0 : expected[action];
    const own = best;
    for (let other = 0; other < actions; other++) {
      row[other] += actual[other];
      if (expected[other] > best) best = expected[other];
    }
    this.slotRegret += best - own;
    this.bestUtility += best;
  }

  /** The recorded action earned this much less, as drawn and as expected, because the receiver was elsewhere. */
  forfeit(actual: number, expected: number): void {
    this.forfeited += actual;
    this.slotRegret += expected;
  }

  /** Visits what each action would have gained, in place of each that was played. */
  private forEachSwap(visit: (to: number, gain: number) => void): void {
    for (const [from, row] of this.paid.entries()) {
      if (row === undefined) continue;
      for (let to = 0; to < row.length; to++) visit(to, row[to] - (from < row.length ? row[from] : 0));
    }
  }

  /** How much more the best fixed action would have earned. Negative if the player beat them all. */
  get external(): number {
    const gains = new Float64Array(this.actions);
    this.forEachSwap((to, gain) => {
      gains[to] += gain;
    });
    return gains.reduce((most, gain) => Math.max(most, gain)) + this.forfeited;
  }

  /** The most that always playing one action in place of one other would have gained; 0 at least. */
  get internal(): number {
    let most = 0;
    this.forEachSwap((_to, gain) => {
      most = Math.max(most, gain);
    });
    return most;
  }
}
