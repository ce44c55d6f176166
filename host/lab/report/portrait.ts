// One run in detail: who was where, what each link believed, and what became of its packets.

import type { RunWatcher } from "../../radio/comparison.js";
import type { LinkRun } from "../../radio/link-run.js";
import { actionCount, type Link, modeCount } from "../../radio/network.js";
import type { Run } from "../../radio/run.js";
import { clamp, sumOf } from "../../support/statistics.js";
import { windowEdges } from "./windows.js";

/** Of a larger network, only this many links are shown one by one. */
const MAX_PORTRAYED_LINKS = 12;
/** A link with more actions than this, or with rates, has no room for a row for each. */
const MAX_ACTION_ROWS = 128;
const MAX_WINDOWS = 80;
const MIN_WINDOWS = 10;
/** Networks with many actions or channels get longer windows, to keep each chart near this many cells. */
const CELLS = 12_000;

/** A way to sum a link's actions into the rows of a picture. */
export type View = "action" | "channel" | "level" | "rate";

function rowCount(link: Link, view: View): number {
  return {
    action: actionCount(link),
    channel: link.channels.length,
    level: link.powersDbm.length,
    rate: link.rates.length,
  }[view];
}

/** How many actions lie between one row and the next. */
export function strideOf(link: Link, view: View): number {
  return { action: 1, channel: modeCount(link), level: link.rates.length, rate: 1 }[view];
}

export function viewsOf(link: Link): View[] {
  if (link.rates.length > 1) return ["channel", "level", "rate"];
  return actionCount(link) > MAX_ACTION_ROWS ? ["channel", "level"] : ["action"];
}

function summed(link: Link, view: View, byAction: ArrayLike<number>): number[] {
  const [rows, stride] = [Array<number>(rowCount(link, view)).fill(0), strideOf(link, view)];
  for (let action = 0; action < byAction.length; action++)
    rows[Math.floor(action / stride) % rows.length] += byAction[action];
  return rows;
}

/** One link through one window. */
export interface Window {
  /** Packets. */
  readonly sent: number;
  readonly delivered: number;
  readonly apart: number;
  readonly sentByChannel: readonly number[];
  /** By view and row: the mixed strategy at the window's end, or if the policy has none, the shares played. */
  readonly mixes: readonly (readonly number[])[];
}

export class Track {
  readonly windows: Window[] = [];
  longestOutage: readonly [fromSlot: number, toSlot: number] = [0, 0];
  /** Whether all the mixes are the policy's own. */
  isStated = true;
  private before: { plays?: Float64Array; delivered: number; apart: number } = { delivered: 0, apart: 0 };

  endWindow({ link, policy, plays, deliveredSlots, apartSlots, longestOutageSlots, longestOutageEnd }: LinkRun): void {
    const { before } = this;
    const counts = plays.map((count, action) => count - (before.plays?.[action] ?? 0));
    const sent = sumOf(counts);
    const stated = policy.probabilities?.();
    const mix = sent === 0 ? counts : (stated ?? counts.map((count) => count / sent));
    this.windows.push({
      sent,
      delivered: deliveredSlots - before.delivered,
      apart: apartSlots - before.apart,
      sentByChannel: summed(link, "channel", counts),
      mixes: viewsOf(link).map((view) => summed(link, view, mix)),
    });
    this.isStated &&= stated !== undefined;
    this.longestOutage = [longestOutageEnd - longestOutageSlots, longestOutageEnd];
    this.before = { plays: plays.slice(), delivered: deliveredSlots, apart: apartSlots };
  }
}

export class Portrait implements RunWatcher {
  readonly edges: readonly number[];
  /** By window, then channel: sums over the window's slots. */
  readonly transmissions: Float64Array[];
  /** The same for the interferers' power at the mean receiver. */
  readonly interferenceMw: Float64Array[];
  /** Their names. */
  readonly interferers: readonly string[];
  /** Of the first links. */
  readonly tracks: readonly Track[];

  private readonly meanCoupling: readonly number[];
  private window = 0;
  private run: Run | undefined;

  constructor(run: Run) {
    const links = run.network.links.slice(0, MAX_PORTRAYED_LINKS);
    const channels = run.network.channelIds.length;
    const rows = Math.max(channels, sumOf(links.flatMap((link) => viewsOf(link).map((view) => rowCount(link, view)))));
    this.edges = windowEdges(run.key.slots, clamp(CELLS / rows, MIN_WINDOWS, MAX_WINDOWS));
    const byWindow = (): Float64Array[] => this.edges.slice(1).map(() => new Float64Array(channels));
    this.transmissions = byWindow();
    this.interferenceMw = byWindow();
    this.interferers = run.air.interferers.map(({ name }) => name);
    this.tracks = links.map(() => new Track());
    this.meanCoupling = run.air.interferers.map(
      ({ couplingLinear, overlap = 1 }) => (overlap * sumOf(couplingLinear)) / couplingLinear.length,
    );
    this.run = run;
  }

  afterSlot(): void {
    const { links, air, slot } = this.run as Run;
    const { window } = this;
    for (const channel of air.channelOf) if (channel >= 0) this.transmissions[window][channel]++;
    const interferenceMw = this.interferenceMw[window];
    for (let index = 0; index < air.interferers.length; index++) {
      const { powerMw } = air.interferers[index];
      for (let channel = 0; channel < powerMw.length; channel++) {
        interferenceMw[channel] += powerMw[channel] * this.meanCoupling[index];
      }
    }
    if (slot < this.edges[window + 1]) return;
    for (const [link, track] of this.tracks.entries()) track.endWindow(links[link]);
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
