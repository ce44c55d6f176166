import { InputError } from "../../support/errors.js";
import { fromDb, toDb } from "../../support/units.js";
import { parseNumber } from "../cells.js";
import { LIMITS, overLimit } from "../limits.js";
import { Column } from "../table/column.js";
import type { Layout } from "../table/layout.js";
import type { RowCounts, RowReader } from "../table/rows.js";
import type { Skip } from "../table/skipped.js";

/** Repeated sweeps over a range of frequencies. Their levels are in dB, on the receiver's own uncalibrated scale. */
export interface SpectrumSweeps extends RowCounts {
  kind: "sweeps";
  format: "rtl_power" | "hackrf_sweep" | "soapy_power";
  sweeps: number;
  lowHz: number;
  highHz: number;
  binHz: number;
  /**
   * A band's level in each sweep: the mean linear power of its bins, each weighted by its width inside the band.
   * A sweep with no valid bin there repeats the level before it; sweeps before the first level take that one.
   * Throws an InputError if the capture does not cover the band.
   */
  bandLevelsDb(lowHz: number, highHz: number): Float32Array;
}

/** One tuning of the receiver, which gives one row in each sweep. */
interface Hop {
  lowHz: number;
  highHz: number;
  bins: number;
  latestSweep: number;
}

/** Every row of a capture. The rows' bins follow one another in `levelsDb`. */
interface Capture {
  path: string;
  hops: readonly Hop[];
  sweeps: number;
  lowHz: number;
  highHz: number;
  rowHops: Uint32Array;
  rowSweeps: Uint32Array;
  levelsDb: Float32Array;
}

const FIRST_LEVEL_COLUMN = 6;
const HACKRF_ROW_HZ = 5e6;
/** rtl_power writes its last bin twice, and cropping rounds in a way that can add two more. */
const MOST_SPARE_LEVELS = 3;
/** How C libraries print a level that is not a finite number. */
const NO_LEVEL = /^(?:[-+]?(?:nan(?:\(\w*\))?|inf(?:inity)?|1\.#\w+)|#NAME\?|#?n\/a|)$/i;

function formatOf(row: readonly string[]): SpectrumSweeps["format"] {
  const [lowHz, highHz, binHz] = row.slice(2, 5).map(parseNumber);
  const spare = row.length - FIRST_LEVEL_COLUMN > Math.round((highHz - lowHz) / binHz);
  if (spare && row.at(-1) === row.at(-2)) return "rtl_power";
  const wholeHertz = !/[.,]\d$/.test(row[2]);
  return wholeHertz && highHz - lowHz === HACKRF_ROW_HZ ? "hackrf_sweep" : "soapy_power";
}

/** A range of frequencies as a person would write it. */
export function megahertz(lowHz: number, highHz: number): string {
  return `${Number((lowHz / 1e6).toFixed(6))} to ${Number((highHz / 1e6).toFixed(6))} MHz`;
}

function checkCovered({ path, hops, ...capture }: Capture, lowHz: number, highHz: number): void {
  const band = `the band ${megahertz(lowHz, highHz)}`;
  if (!(lowHz < highHz)) throw new InputError(`${band} has no width`);
  // The tools round the edges of the range that they were asked for.
  const slackHz = Math.min((hops[0].highHz - hops[0].lowHz) / hops[0].bins, (highHz - lowHz) / 4);
  if (lowHz < capture.lowHz - slackHz || highHz > capture.highHz + slackHz) {
    throw new InputError(`${band} is outside ${path}, which covers ${megahertz(capture.lowHz, capture.highHz)}`);
  }
  const overlapHz = (hop: Hop): number => Math.max(0, Math.min(hop.highHz, highHz) - Math.max(hop.lowHz, lowHz));
  if (hops.reduce((sum, hop) => sum + overlapHz(hop), 0) < (highHz - lowHz) / 2) {
    throw new InputError(`${band} falls in a gap between the ranges that ${path} covers`);
  }
}

function bandLevelsDb(capture: Capture, lowHz: number, highHz: number): Float32Array {
  checkCovered(capture, lowHz, highHz);
  const energy = new Float64Array(capture.sweeps);
  const widthHz = new Float64Array(capture.sweeps);
  let rowStart = 0;
  for (let row = 0; row < capture.rowHops.length; row++) {
    const hop = capture.hops[capture.rowHops[row]];
    const binHz = (hop.highHz - hop.lowHz) / hop.bins;
    const end = Math.min(hop.bins, Math.ceil((highHz - hop.lowHz) / binHz));
    for (let bin = Math.max(0, Math.floor((lowHz - hop.lowHz) / binHz)); bin < end; bin++) {
      const levelDb = capture.levelsDb[rowStart + bin];
      if (Number.isNaN(levelDb)) continue;
      const insideHz = Math.min(hop.lowHz + (bin + 1) * binHz, highHz) - Math.max(hop.lowHz + bin * binHz, lowHz);
      energy[capture.rowSweeps[row]] += insideHz * fromDb(levelDb);
      widthHz[capture.rowSweeps[row]] += insideHz;
    }
    rowStart += hop.bins;
  }
  const levelsDb = Float32Array.from(energy, (sum, sweep) => toDb(sum / widthHz[sweep]));
  const firstDb = levelsDb.find(Number.isFinite);
  if (firstDb === undefined)
    throw new InputError(`${capture.path} has no valid level from ${megahertz(lowHz, highHz)}`);
  for (const [sweep, levelDb] of levelsDb.entries()) {
    if (!Number.isFinite(levelDb)) levelsDb[sweep] = sweep === 0 ? firstDb : levelsDb[sweep - 1];
  }
  return levelsDb;
}

/** Reads rows of `date, time, low, high, bin width, samples, dB, dB, ...`. A sweep ends when a hop comes round again. */
export class SweepReader implements RowReader<SpectrumSweeps> {
  private readonly hops: Hop[] = [];
  private readonly hopIndices = new Map<string, number>();
  private readonly rowHops = new Column(Uint32Array);
  private readonly rowSweeps = new Column(Uint32Array);
  private readonly levelsDb = new Column(Float32Array);
  private sweep = 0;

  constructor(
    private readonly path: string,
    private readonly layout: Layout,
  ) {}

  add(cells: readonly string[]): Skip | undefined {
    const [lowHz, highHz, binHz] = cells.slice(2, 5).map(parseNumber);
    if (!(lowHz < highHz && binHz > 0 && Number.isFinite(highHz - lowHz))) {
      return { reason: "the row does not start with date, time, low, high, bin width", unreadable: cells.join(", ") };
    }
    const written = cells.length - FIRST_LEVEL_COLUMN;
    const bins = Math.max(1, Math.round((highHz - lowHz) / binHz));
    // The width is printed to 0.01 Hz and the edges to 1 Hz, which leaves the number of very narrow bins in doubt.
    const doubt = Math.floor((bins * 0.005 + 2) / binHz + 0.5);
    if (written < Math.max(1, bins - doubt) || written > bins + doubt + MOST_SPARE_LEVELS) {
      const reason = "the number of levels does not fit the row's range and bin width";
      return { reason, unreadable: `${Math.max(written, 0)} levels for ${bins} bins` };
    }
    const levels = cells.slice(FIRST_LEVEL_COLUMN, FIRST_LEVEL_COLUMN + bins);
    const levelsDb = levels.map(parseNumber);
    const bad = levels.find((cell, bin) => !Number.isFinite(levelsDb[bin]) && !NO_LEVEL.test(cell));
    if (bad !== undefined) return { reason: "a level is not a number", unreadable: bad };
    if (this.levelsDb.length + bins > LIMITS.sweepBins) throw overLimit(this.path, LIMITS.sweepBins, "levels");
    for (const levelDb of levelsDb) this.levelsDb.push(levelDb);
    this.addHop(lowHz, highHz, levelsDb.length);
    return undefined;
  }

  finish(counts: RowCounts): SpectrumSweeps {
    const { path, hops } = this;
    const extent = {
      sweeps: this.sweep + 1,
      lowHz: hops.reduce((lowest, hop) => Math.min(lowest, hop.lowHz), hops[0].lowHz),
      highHz: hops.reduce((highest, hop) => Math.max(highest, hop.highHz), hops[0].highHz),
    };
    const rows = { rowHops: this.rowHops.values(), rowSweeps: this.rowSweeps.values() };
    const capture: Capture = { path, hops, ...extent, ...rows, levelsDb: this.levelsDb.values() };
    return {
      kind: "sweeps",
      format: formatOf(this.layout.firstRow),
      ...counts,
      ...extent,
      binHz: (hops[0].highHz - hops[0].lowHz) / hops[0].bins,
      bandLevelsDb: (lowHz, highHz) => bandLevelsDb(capture, lowHz, highHz),
    };
  }

  private addHop(lowHz: number, highHz: number, bins: number): void {
    const key = `${lowHz} ${highHz} ${bins}`;
    const index = this.hopIndices.get(key) ?? this.hops.push({ lowHz, highHz, bins, latestSweep: -1 }) - 1;
    if (index >= LIMITS.sweepHops) throw overLimit(this.path, LIMITS.sweepHops, "different frequency ranges");
    this.hopIndices.set(key, index);
    if (this.hops[index].latestSweep === this.sweep) this.sweep++;
    this.hops[index].latestSweep = this.sweep;
    this.rowHops.push(index);
    this.rowSweeps.push(this.sweep);
  }
}
