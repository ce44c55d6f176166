// One run in detail: who was where, and what each link believed.

import type { RunWatcher } from "../../radio/comparison.js";
import { actionCount } from "../../radio/network.js";
import type { Run } from "../../radio/run.js";
import { sumOf } from "../../support/statistics.js";
import { windowEdges } from "./windows.js";

/** Of a larger network, only this many links are shown one by one. */
export const MAX_PORTRAYED_LINKS = 12;
const MAX_WINDOWS = 80;
const MIN_WINDOWS = 10;
/** Networks with many actions or channels get longer windows, to keep each chart near this many cells. */
const CELLS = 12_000;

export class Portrait implements RunWatcher {
  readonly edges: readonly number[];
  /** By window, then channel: sums over the window's slots. */
  readonly transmissions: Float64Array[];
  /** The same for the interferers' power at the mean receiver. */
  readonly interferenceMw: Float64Array[];
  /** Their names. */
  readonly interferers: readonly string[];
  /** By link, window and action: how often it was played. */
  readonly plays: Float64Array[][];
  /** By link and window: the mixed strategy at the window's end, or if the policy has none, the shares played. */
  readonly mixes: number[][][];
  /** Whether all of those are the policies' own. */
  isStated = true;

  private readonly meanCoupling: readonly number[];
  private window = 0;
  private run: Run | undefined;

  constructor(run: Run) {
    const links = run.network.links.slice(0, MAX_PORTRAYED_LINKS);
    const channels = run.network.channelIds.length;
    const rows = Math.max(
      channels,
      links.reduce((sum, link) => sum + actionCount(link), 0),
    );
    this.edges = windowEdges(run.key.slots, Math.min(MAX_WINDOWS, Math.max(MIN_WINDOWS, CELLS / rows)));
    const byWindow = (length: number): Float64Array[] => this.edges.slice(1).map(() => new Float64Array(length));
    this.transmissions = byWindow(channels);
    this.interferenceMw = byWindow(channels);
    this.interferers = run.air.interferers.map(({ name }) => name);
    this.plays = links.map((link) => byWindow(actionCount(link)));
    this.mixes = links.map(() => []);
    this.meanCoupling = run.air.interferers.map(({ couplingLinear }) => sumOf(couplingLinear) / couplingLinear.length);
    this.run = run;
  }

  afterSlot(): void {
    const { links, air, slot } = this.run as Run;
    const { window, plays } = this;
    for (const channel of air.channelOf) if (channel >= 0) this.transmissions[window][channel]++;
    const interferenceMw = this.interferenceMw[window];
    for (let index = 0; index < air.interferers.length; index++) {
      const { powerMw } = air.interferers[index];
      for (let channel = 0; channel < powerMw.length; channel++) {
        interferenceMw[channel] += powerMw[channel] * this.meanCoupling[index];
      }
    }
    for (let link = 0; link < plays.length; link++)
      if (links[link].action >= 0) plays[link][window][links[link].action]++;
    if (slot < this.edges[window + 1]) return;
    for (const [link, mixes] of this.mixes.entries()) {
      const counts = [...plays[link][window]];
      const sent = sumOf(counts);
      const stated = links[link].policy.probabilities?.();
      this.isStated &&= stated !== undefined;
      mixes.push(sent === 0 ? counts : Array.from(stated ?? counts.map((count) => count / sent)));
    }
    this.window++;
  }

  /** Lets go of the run, whose memory grows with the square of the links. */
  finish(): void {
    this.run = undefined;
  }

  slotsIn(window: number): number {
    return this.edges[window + 1] - this.edges[window];
  }
}
