import { InputError, type Warn } from "../../support/errors.js";
import { fromDb, toDb } from "../../support/units.js";
import { LIMITS, overLimit } from "../limits.js";
import { Column } from "../table/column.js";
import type { TableFacts } from "../table/rows.js";

/** Repeated sweeps over a range of frequencies. Their levels are in dB, on the receiver's own uncalibrated scale. */
export interface SpectrumSweeps extends TableFacts {
  kind: "sweeps";
  format: "rtl_power" | "hackrf_sweep" | "soapy_power" | "scan";
  sweeps: number;
  /** The range as the file states it. */
  lowHz: number;
  highHz: number;
  binHz: number;
  /**
   * A band's level in each sweep: the mean linear power of its bins, each weighted by its width inside the band.
   * A sweep with no valid bin there repeats the level before it; sweeps before the first level take that one.
   * Throws an InputError if the capture does not cover the band.
   */
  bandLevelsDb(lowHz: number, highHz: number): Float32Array;
  /** The levels in the order of the file, which within a row is that of frequency. */
  binLevelsDb: Float32Array;
}

/** Adjoining bins of one width, from the lower edge of the first to the upper edge of the last. */
export interface Hop {
  lowHz: number;
  highHz: number;
  readonly bins: number;
}

type Extent = Pick<SpectrumSweeps, "lowHz" | "highHz" | "binHz">;

/** Hops that share no more than this many bins are neighbours, and not two settings of the tool. */
const MOST_SHARED_BINS = 3;
/** Levels that all lie between 0 and this are linear power. In dB they would show nothing at all. */
const MOST_LINEAR = 0.1;

const binHzOf = (hop: Hop): number => (hop.highHz - hop.lowHz) / hop.bins;

/** A range of frequencies as a person would write it. */
export function megahertz(lowHz: number, highHz: number): string {
  return `${Number((lowHz / 1e6).toFixed(6))} to ${Number((highHz / 1e6).toFixed(6))} MHz`;
}

/** The part of each hop that counts. Where two overlap a little they meet halfway, so that nothing counts twice. */
function sharesOf(hops: readonly Hop[]): Hop[] {
  const shares = hops.map((hop) => ({ ...hop }));
  const order = [...hops.keys()].sort((a, b) => hops[a].lowHz - hops[b].lowHz);
  for (let at = 1; at < order.length; at++) {
    const [lower, upper] = [hops[order[at - 1]], hops[order[at]]];
    const overlapHz = lower.highHz - upper.lowHz;
    const mostHz = Math.min(MOST_SHARED_BINS, lower.bins / 2, upper.bins / 2) * binHzOf(lower);
    if (overlapHz <= 0 || overlapHz > mostHz) continue;
    shares[order[at - 1]].highHz = shares[order[at]].lowHz = upper.lowHz + overlapHz / 2;
  }
  return shares;
}

/** Gathers a capture's rows. A sweep ends when a hop comes round again. */
export class Capture {
  readonly hops: Hop[] = [];
  private readonly latestSweeps: number[] = [];
  private readonly hopIndices = new Map<string, number>();
  private readonly rowHops = new Column(Uint32Array);
  private readonly rowSweeps = new Column(Uint32Array);
  /** The rows' bins, one after another. */
  private readonly levels = new Column(Float32Array);
  private sweep = 0;

  constructor(private readonly path: string) {}

  /** With `again`, the row adds to the one before it and starts no sweep. */
  add(lowHz: number, highHz: number, levels: readonly number[], again = false): void {
    const key = `${lowHz} ${highHz} ${levels.length}`;
    const index = this.hopIndices.get(key) ?? this.hops.push({ lowHz, highHz, bins: levels.length }) - 1;
    if (index >= LIMITS.sweepHops) throw overLimit(this.path, LIMITS.sweepHops, "different frequency ranges");
    if (this.levels.length + levels.length > LIMITS.sweepBins) throw overLimit(this.path, LIMITS.sweepBins, "levels");
    this.hopIndices.set(key, index);
    if (this.latestSweeps[index] === this.sweep && !again) this.sweep++;
    this.latestSweeps[index] = this.sweep;
    this.rowHops.push(index);
    this.rowSweeps.push(this.sweep);
    for (const level of levels) this.levels.push(level);
  }

  finish(format: SpectrumSweeps["format"], stated: Extent, facts: TableFacts, warn: Warn): SpectrumSweeps {
    const binLevelsDb = this.levelsDb(warn);
    const shares = sharesOf(this.hops);
    const bandLevelsDb = (lowHz: number, highHz: number): Float32Array => {
      this.checkCovered(stated, lowHz, highHz);
      return this.heldOverGaps(this.meanLevelsDb(binLevelsDb, shares, lowHz, highHz), megahertz(lowHz, highHz));
    };
    return { kind: "sweeps", format, ...facts, sweeps: this.sweep + 1, ...stated, bandLevelsDb, binLevelsDb };
  }

  private levelsDb(warn: Warn): Float32Array {
    const levels = this.levels.values();
    const invalid = levels.reduce((count, level) => count + (Number.isFinite(level) ? 0 : 1), 0);
    if (invalid === levels.length) warn(`${this.path}: no level is valid, as all are nan, inf or empty`);
    else if (invalid > 0)
      warn(`${this.path}: ${invalid} of ${levels.length} levels are nan, inf or empty, and do not count`);
    if (levels.some((level) => level < 0 || level > MOST_LINEAR) || !levels.some((level) => level > 0)) return levels;
    warn(`${this.path}: all levels lie between 0 and ${MOST_LINEAR}, so they were read as linear power and not as dB`);
    return levels.map(toDb);
  }

  private checkCovered(stated: Extent, lowHz: number, highHz: number): void {
    const { path, hops } = this;
    const band = `the band ${megahertz(lowHz, highHz)}`;
    if (!(lowHz < highHz)) throw new InputError(`${band} has no width`);
    const firstHz = hops.reduce((least, hop) => Math.min(least, hop.lowHz), stated.lowHz);
    const lastHz = hops.reduce((most, hop) => Math.max(most, hop.highHz), stated.highHz);
    // The tools round the edges of the range that they were asked for.
    const slackHz = Math.min(stated.binHz, (highHz - lowHz) / 4);
    if (lowHz < firstHz - slackHz || highHz > lastHz + slackHz) {
      throw new InputError(`${band} is outside ${path}, which covers ${megahertz(stated.lowHz, stated.highHz)}`);
    }
    const overlapHz = (hop: Hop): number => Math.max(0, Math.min(hop.highHz, highHz) - Math.max(hop.lowHz, lowHz));
    if (hops.reduce((sum, hop) => sum + overlapHz(hop), 0) < (highHz - lowHz) / 2) {
      throw new InputError(`${band} falls in a gap between the ranges that ${path} covers`);
    }
  }

  private meanLevelsDb(levelsDb: Float32Array, shares: readonly Hop[], lowHz: number, highHz: number): Float32Array {
    const [rowHops, rowSweeps] = [this.rowHops.values(), this.rowSweeps.values()];
    const energy = new Float64Array(this.sweep + 1);
    const widthHz = new Float64Array(this.sweep + 1);
    let rowStart = 0;
    for (let row = 0; row < rowHops.length; row++) {
      const [hop, share] = [this.hops[rowHops[row]], shares[rowHops[row]]];
      const [fromHz, toHz, binHz] = [Math.max(lowHz, share.lowHz), Math.min(highHz, share.highHz), binHzOf(hop)];
      const end = fromHz < toHz ? Math.min(hop.bins, Math.ceil((toHz - hop.lowHz) / binHz)) : 0;
      for (let bin = Math.floor((fromHz - hop.lowHz) / binHz); bin < end; bin++) {
        const levelDb = levelsDb[rowStart + bin];
        if (!Number.isFinite(levelDb)) continue;
        const insideHz = Math.min(hop.lowHz + (bin + 1) * binHz, toHz) - Math.max(hop.lowHz + bin * binHz, fromHz);
        energy[rowSweeps[row]] += insideHz * fromDb(levelDb);
        widthHz[rowSweeps[row]] += insideHz;
      }
      rowStart += hop.bins;
    }
    return Float32Array.from(energy, (sum, sweep) => toDb(sum / widthHz[sweep]));
  }

  private heldOverGaps(levelsDb: Float32Array, band: string): Float32Array {
    const firstDb = levelsDb.find(Number.isFinite);
    if (firstDb === undefined) throw new InputError(`${this.path} has no valid level from ${band}`);
    for (const [sweep, levelDb] of levelsDb.entries()) {
      if (!Number.isFinite(levelDb)) levelsDb[sweep] = sweep === 0 ? firstDb : levelsDb[sweep - 1];
    }
    return levelsDb;
  }
}
