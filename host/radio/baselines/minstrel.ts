// Minstrel, after ns-3's MinstrelWifiManager. Its rates are the link's ladder of modes, its throughput is the link's
// utility, and a slot after a loss is its retry.

import { Random } from "../../support/random.js";
import type { Outcome, Policy, PolicyContext } from "../policy.js";
import { KnownModes } from "./known-modes.js";
import { type TunedStrategy, tuned } from "./tuned.js";

const HISTORY_WEIGHT = 0.75;
/** A mode that is slower than the best is probed only after this many updates without a try. */
const STALE_UPDATES = 20;

interface Statistics {
  readonly mode: number;
  /** NaN until its first update. */
  chance: number;
  attempts: number;
  successes: number;
  idleUpdates: number;
}

class Minstrel implements Policy {
  private readonly random: Random;
  private readonly modes: KnownModes;
  /** From the fastest to the most robust. */
  private readonly table: readonly Statistics[];
  /** What to send after 0, 1, 2, ... losses in a row; it then starts over. */
  private retryChain: readonly Statistics[];
  private losses = 0;
  private slot = 0;

  constructor(
    private readonly context: PolicyContext,
    private readonly probeShare: number,
    private readonly updateSlots: number,
  ) {
    this.random = new Random(context.seed);
    this.modes = new KnownModes(context);
    this.table = this.modes
      .ladder()
      .map((mode) => ({ mode, chance: Number.NaN, attempts: 0, successes: 0, idleUpdates: 0 }));
    this.retryChain = this.table.slice(-1);
  }

  select(): number {
    const { random, table, retryChain } = this;
    let chosen = retryChain[this.losses % retryChain.length];
    if (this.losses === 0 && random.uniform() < this.probeShare) {
      const probe = random.below(table.length);
      if (probe < table.indexOf(chosen) || table[probe].idleUpdates >= STALE_UPDATES) chosen = table[probe];
    }
    return random.below(this.context.channels) * this.modes.count + chosen.mode;
  }

  feedback(action: number, { reward }: Outcome): void {
    const mode = action % this.modes.count;
    const quality = this.modes.quality(mode, reward);
    const row = this.table.find((each) => each.mode === mode);
    if (row !== undefined) {
      row.attempts++;
      row.successes += quality;
    }
    this.losses = quality < 0.5 ? this.losses + 1 : 0;
    if (++this.slot % this.updateSlots === 0) this.update();
  }

  private update(): void {
    for (const row of this.table) {
      row.idleUpdates = row.attempts === 0 ? row.idleUpdates + 1 : 0;
      if (row.attempts === 0) continue;
      const latest = row.successes / row.attempts;
      row.chance = Number.isNaN(row.chance) ? latest : latest + HISTORY_WEIGHT * (row.chance - latest);
      row.attempts = row.successes = 0;
    }
    const tried = this.table.filter(({ chance }) => !Number.isNaN(chance));
    const utility = ({ mode, chance }: Statistics): number => this.modes.rewardFor(mode, chance);
    const [best, second = best] = tried.sort((a, b) => utility(b) - utility(a));
    if (best === undefined) return;
    const surest = tried.reduce((most, row) => (row.chance > most.chance ? row : most));
    this.retryChain = [best, best, second, surest, ...this.table.slice(-1)];
  }
}

export const MINSTREL: TunedStrategy = tuned(
  { name: "minstrel", summary: "Wi-Fi's rate control over the modes, on a random channel each slot" },
  { probeShare: [0.1, 0.01, 0.5], updateSlots: [10, 2, 200] },
  (context: PolicyContext, { probeShare, updateSlots }): Policy =>
    new Minstrel(context, probeShare, Math.round(updateSlots)),
);
