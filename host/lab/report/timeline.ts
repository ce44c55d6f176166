// A strategy's figures over time, across its runs.

import type { RunWatcher } from "../../radio/comparison.js";
import type { LinkRun } from "../../radio/link-run.js";
import type { Run } from "../../radio/run.js";
import { Series } from "../../support/series.js";
import { sumOf } from "../../support/statistics.js";
import { windowEdges } from "./windows.js";

const WINDOWS = 80;

export class Timeline {
  readonly edges: readonly number[];
  /** The network's sum for each slot of the window. */
  readonly utility: Series;
  /** For each transmission in the window. */
  readonly powerMw: Series;
  /** Since the start, for each link. */
  readonly slotRegret: Series;
  /** Since the start, for each link and each slot in which it had something to send. */
  readonly internalRegret: Series;

  constructor(slots: number) {
    this.edges = windowEdges(slots, WINDOWS);
    [this.utility, this.powerMw, this.slotRegret, this.internalRegret] = [0, 0, 0, 0].map(() => new Series(WINDOWS));
  }

  watch(run: Run): RunWatcher {
    const { edges } = this;
    const total = (of: (link: LinkRun) => number): number => run.links.reduce((sum, link) => sum + of(link), 0);
    let before = { utility: 0, powerMw: 0, sent: 0 };
    let window = 0;
    return {
      afterSlot: (): void => {
        if (run.slot < edges[window + 1]) return;
        const now = {
          utility: run.totalUtility,
          powerMw: total((link) => link.totalPowerMw),
          sent: total((link) => sumOf(link.plays)),
        };
        const senders = Math.max(
          1,
          total((link) => Math.sign(link.activeSlots)),
        );
        this.utility.add(window, (now.utility - before.utility) / (run.slot - edges[window]));
        if (now.sent > before.sent) this.powerMw.add(window, (now.powerMw - before.powerMw) / (now.sent - before.sent));
        this.slotRegret.add(window, total((link) => link.regret.slotRegret) / run.links.length);
        this.internalRegret.add(
          window,
          total((link) => link.regret.internal / Math.max(1, link.activeSlots)) / senders,
        );
        before = now;
        window++;
      },
    };
  }
}
