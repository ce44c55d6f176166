import { Air } from "./air.js";
import { LinkRun } from "./link-run.js";
import type { Network, RunKey } from "./network.js";
import type { Strategy } from "./policy.js";

/** The slot loop of one run: every link selects, then each meets the channel and gets its feedback. */
export class Run {
  readonly air: Air;
  readonly links: LinkRun[] = [];
  /** Slots done so far. */
  slot = 0;

  /** `strategies` has one entry for each link. Call `close` when done. */
  constructor(
    readonly network: Network,
    strategies: readonly Strategy[],
    readonly key: RunKey,
  ) {
    this.air = new Air(network, key);
    try {
      for (const [index, strategy] of strategies.entries()) {
        this.links.push(new LinkRun(network, index, strategy, this.air, key));
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  step(): void {
    const { links, slot } = this;
    this.air.advance(slot);
    for (let index = 0; index < links.length; index++) links[index].transmit(slot);
    for (let index = 0; index < links.length; index++) links[index].settle(slot);
    this.slot = slot + 1;
  }

  /** The network's utility so far. */
  get totalUtility(): number {
    return this.links.reduce((sum, link) => sum + link.totalUtility, 0);
  }

  close(): void {
    // Last first, so that the core's arena has no blocks to slide down.
    for (const link of this.links.toReversed()) link.policy.close?.();
  }
}
