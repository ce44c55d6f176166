// Rows of `date, time, low, high, bin width, samples, dB, dB, ...`, which three tools write and mean differently.

import type { Warn } from "../../support/errors.js";
import { isNoLevel, parseNumber } from "../cells.js";
import type { RowReader, TableFacts } from "../table/rows.js";
import type { Skip } from "../table/skipped.js";
import { Capture, type SpectrumSweeps } from "./capture.js";

type Tool = Exclude<SpectrumSweeps["format"], "scan">;

const FIRST_LEVEL_COLUMN = 6;
const HACKRF_ROW_HZ = 5e6;
/** rtl_power writes its last bin twice, and cropping rounds in a way that can add a bin at each end. */
const MOST_SPARE_LEVELS = 3;

export function isSweepRow(cells: readonly string[]): boolean {
  if (cells.length <= FIRST_LEVEL_COLUMN || !/\d:\d\d/.test(cells[1])) return false;
  const [lowHz, highHz, binHz] = cells.slice(2, 5).map(parseNumber);
  return lowHz < highHz && binHz > 0;
}

/** `bins` is what the row's range and bin width give, to within `doubt`. */
function toolOf(row: readonly string[], rangeHz: number, bins: number, doubt: number): Tool {
  const written = row.length - FIRST_LEVEL_COLUMN;
  if (written > bins + doubt || (doubt > 0 && written % 2 === 1 && row.at(-1) === row.at(-2))) return "rtl_power";
  // hackrf_sweep writes whole hertz, and a quarter of its FFT in a row.
  const isLikeHackrf = !/[.,]\d$/.test(row[2]) || parseNumber(row[5]) === 4 * written;
  return rangeHz === HACKRF_ROW_HZ && isLikeHackrf ? "hackrf_sweep" : "soapy_power";
}

export class SweepReader implements RowReader<SpectrumSweeps> {
  private readonly capture: Capture;
  private first: { tool: Tool; binHz: number } | undefined;
  private lowHz = Number.POSITIVE_INFINITY;
  private highHz = Number.NEGATIVE_INFINITY;

  constructor(
    path: string,
    private readonly warn: Warn,
  ) {
    this.capture = new Capture(path);
  }

  add(cells: readonly string[]): Skip | undefined {
    const [lowHz, highHz, statedBinHz] = cells.slice(2, 5).map(parseNumber);
    if (!(lowHz < highHz && statedBinHz > 0 && Number.isFinite(highHz - lowHz))) {
      return { reason: "the row does not start with date, time, low, high, bin width", unreadable: cells.join(", ") };
    }
    const written = cells.length - FIRST_LEVEL_COLUMN;
    const bins = Math.max(1, Math.round((highHz - lowHz) / statedBinHz));
    // The width is printed to 0.01 Hz and the edges to 1 Hz, which leaves the number of very narrow bins in doubt.
    const doubt = Math.floor((bins * 0.005 + 2) / statedBinHz + 0.5);
    if (written < Math.max(1, bins - doubt) || written > bins + doubt + MOST_SPARE_LEVELS) {
      const reason = "the number of levels does not fit the row's range and bin width";
      return { reason, unreadable: `${Math.max(written, 0)} levels for ${bins} bins` };
    }
    const tool = toolOf(cells, highHz - lowHz, bins, doubt);
    const levels = cells.slice(FIRST_LEVEL_COLUMN, tool === "rtl_power" ? -1 : undefined);
    const levelsDb = levels.map(parseNumber);
    const bad = levels.find((cell, bin) => !Number.isFinite(levelsDb[bin]) && !isNoLevel(cell));
    if (bad !== undefined) return { reason: "a level is not a number", unreadable: bad };

    // hackrf_sweep's range runs from edge to edge, as does that of a hop with one level. In the others the receiver is
    // tuned to the middle of the range, and the FFT centres a bin there: the first of the row's upper half.
    const binHz = (highHz - lowHz) / bins;
    const shiftHz = tool === "hackrf_sweep" || levels.length === 1 ? 0 : ((levels.length - bins + 1) * binHz) / 2;
    this.capture.add(lowHz - shiftHz, lowHz - shiftHz + levels.length * binHz, levelsDb);
    this.first ??= { tool, binHz };
    this.lowHz = Math.min(this.lowHz, lowHz);
    this.highHz = Math.max(this.highHz, highHz);
    return undefined;
  }

  finish(facts: TableFacts): SpectrumSweeps {
    const { tool, binHz } = this.first as NonNullable<typeof this.first>;
    return this.capture.finish(tool, { lowHz: this.lowHz, highHz: this.highHz, binHz }, facts, this.warn);
  }
}
