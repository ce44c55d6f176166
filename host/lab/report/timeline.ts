// A strategy's figures over time, across its runs.

import type { RunWatcher } from "../../radio/comparison.js";
import type { LinkRun } from "../../radio/link-run.js";
import type { Run } from "../../radio/run.js";
import { Series } from "../../support/series.js";
import { sumOf } from "../../support/statistics.js";
import { windowEdges } from "./windows.js";
import { losesPackets } from "./wording.js";

const WINDOWS = 80;
/** Where packets are lost by chance, a window of fewer slots than this shows little but the chance. */
const LOSSY_WINDOW_SLOTS = 40;
const MIN_LOSSY_WINDOWS = 10;

export class Timeline {
  readonly edges: readonly number[];
  /** The network's sum for each slot of the window. */
  readonly utility = new Series(WINDOWS);
  /** For each transmission in the window. */
  readonly powerMw = new Series(WINDOWS);
  readonly energyMj = new Series(WINDOWS);
  readonly delivered = new Series(WINDOWS);
  readonly apart = new Series(WINDOWS);
  /** Since the start, for each link. */
  readonly slotRegret = new Series(WINDOWS);
  /** Since the start, for each link and each slot in which it had something to send. */
  readonly internalRegret = new Series(WINDOWS);

  constructor({ network, key: { slots } }: Run) {
    const wanted = losesPackets(network) ? Math.max(MIN_LOSSY_WINDOWS, slots / LOSSY_WINDOW_SLOTS) : WINDOWS;
    this.edges = windowEdges(slots, Math.min(WINDOWS, wanted));
  }

  watch(run: Run): RunWatcher {
    const { edges } = this;
    const total = (of: (link: LinkRun) => number): number => run.links.reduce((sum, link) => sum + of(link), 0);
    const perPacket: [series: Series, of: (link: LinkRun) => number][] = [
      [this.powerMw, (link) => link.totalPowerMw],
      [this.energyMj, (link) => link.totalEnergyUj / 1000],
      [this.delivered, (link) => link.deliveredSlots],
      [this.apart, (link) => link.apartSlots],
    ];
    let before = { utility: 0, sent: 0, totals: perPacket.map(() => 0) };
    let window = 0;
    return {
      afterSlot: (): void => {
        if (run.slot < edges[window + 1]) return;
        const now = {
          utility: run.totalUtility,
          totals: perPacket.map(([, of]) => total(of)),
          sent: total((link) => sumOf(link.plays)),
        };
        const senders = Math.max(
          1,
          total((link) => Math.sign(link.activeSlots)),
        );
        this.utility.add(window, (now.utility - before.utility) / (run.slot - edges[window]));
        for (const [at, [series]] of now.sent > before.sent ? perPacket.entries() : []) {
          series.add(window, (now.totals[at] - before.totals[at]) / (now.sent - before.sent));
        }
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
