// A spectrum analyser's trace: a frequency and a level in each row.

import { InputError, type Warn } from "../../support/errors.js";
import { median } from "../../support/statistics.js";
import { toDb } from "../../support/units.js";
import { isNoLevel, parseDbm, parseNumber } from "../cells.js";
import type { Header } from "../table/header.js";
import { wordsOf } from "../table/headings.js";
import type { Layout } from "../table/layout.js";
import type { RowReader, TableFacts } from "../table/rows.js";
import type { Skip } from "../table/skipped.js";
import { Capture, type SpectrumSweeps } from "./capture.js";

const UNITS_HZ: Readonly<Record<string, number>> = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 };
const UNIT_AFTER = /\s?[kmg]?hz$/i;
/** With no unit given, the one that puts the highest frequency from 10 MHz to 10 GHz. */
const LEAST_TOP_HZ = 1e7;
/** Steps that are finer than this, as a share of the frequency, are those of Unix times. */
const FINEST_STEP = 1e-7;
/** A point stands for the band halfway to each neighbour, but not across a gap this many times its other step. */
const WIDEST_STEP_RATIO = 2;

function unitIn(text: string): string | undefined {
  const words = wordsOf(text.replace(/\d/g, " "));
  return Object.keys(UNITS_HZ).find((unit) =>
    words.some((word) => word.replace(/^f(?:req\w*?)?(?=[kmg]?hz)/, "") === unit.toLowerCase()),
  );
}

/** A frequency in the file's own unit, or NaN. */
export function parseFrequency(cell: string): number {
  return parseNumber(cell.replace(UNIT_AFTER, ""));
}

/** Finds a scan's columns by their headings. False if the table is something else. */
export function findScanColumns(header: Header): boolean {
  header.need("frequency", header.best(["frequency"]));
  header.need("level", header.best(["level", "rssi"]).slice(0, 1));
  if (header.columns.frequency === undefined) return false;
  if (header.choices.level !== undefined) return true;
  // With anything but times beside it, an RSSI is likelier to be a packet's.
  const others = header.headings.filter((_, column) => !header.isNamed(column, "time", "date")).length - 2;
  return header.isNamed(header.columns.level, "level")
    ? header.best(["source", "device", "destination", "gateway"]).length === 0
    : others === 0;
}

/** Whether an unnamed first column holds frequencies, and not counts, times or channels' numbers. */
export function looksLikeScan(header: Header): boolean {
  const values = header.cells(0).slice(0, 3).map(parseFrequency).filter(Number.isFinite);
  const steps = values.slice(1).map((value, at) => (value - values[at]) * Math.sign(values[1] - values[0]));
  const top = Math.max(...values);
  if (steps.length === 0 || !steps.every((step) => step > FINEST_STEP * top)) return false;
  if (header.isNamed(0, "time", "date", "channel")) return false;
  // Times and counts start near 0, and a scan in GHz spans little beside where it starts.
  if (header.headings.length === 2 && header.headings[0] === "" && top < 10)
    return Math.abs(values[1] - values[0]) < top / 100;
  if (/fr[eé]|hz/i.test(`${header.headings[0]} ${header.cells(0)[0]}`) || top >= 1e5) return true;
  return Math.min(...values) >= 100 && header.headings.length === 2 && header.headings[0] === "";
}

export class ScanReader implements RowReader<SpectrumSweeps> {
  private readonly capture: Capture;
  private readonly isLinear: boolean;
  /** As the header or the lines above it give it. */
  private readonly unit: string | undefined;
  private cellUnit: string | undefined;
  private previous = Number.NaN;

  constructor(
    private readonly path: string,
    private readonly layout: Layout,
    private readonly warn: Warn,
  ) {
    const { header, preamble } = layout;
    this.capture = new Capture(path);
    this.isLinear = wordsOf(header.headingOf("level")).some((word) => /^[mun]?w$/.test(word));
    this.unit = [header.headingOf("frequency"), ...preamble.filter((line) => /unit/i.test(line))]
      .map(unitIn)
      .find(Boolean);
  }

  add(cells: readonly string[]): Skip | undefined {
    const { columns, headings } = this.layout.header;
    const [frequencyCell, levelCell] = [columns.frequency, columns.level].map((column) => cells[column ?? -1] ?? "");
    const unit = UNIT_AFTER.test(frequencyCell) ? unitIn(frequencyCell) : undefined;
    this.cellUnit ??= unit;
    const frequency = parseFrequency(frequencyCell) * (unit ? UNITS_HZ[unit] / UNITS_HZ[this.cellUnit ?? unit] : 1);
    const level = parseDbm(levelCell);
    const row = cells.join(this.layout.delimiter);
    if (!(frequency >= 0 && frequency < 1e15) || (!Number.isFinite(level) && !isNoLevel(levelCell))) {
      return { reason: "the row is not a frequency and a level", unreadable: row };
    }
    if (cells.length > headings.length) {
      return { reason: "the row has more values than the first; with decimal commas, use semicolons", unreadable: row };
    }
    // Frequencies that were rounded come several times running.
    this.capture.add(frequency, frequency, [this.isLinear ? toDb(level) : level], frequency === this.previous);
    this.previous = frequency;
    return undefined;
  }

  finish(facts: TableFacts): SpectrumSweeps {
    const points = this.capture.hops.toSorted((a, b) => a.lowHz - b.lowHz);
    if (points.length < 2) throw new InputError(`${this.path} has levels at one frequency only, so it is no scan`);
    const unitHz = UNITS_HZ[this.cellUnit ?? this.unit ?? this.guessUnit(points[points.length - 1].lowHz)];
    const centresHz = points.map(({ lowHz }) => lowHz * unitHz);
    const stepsHz = centresHz.slice(1).map((centreHz, at) => centreHz - centresHz[at]);
    for (const [at, point] of points.entries()) {
      const [belowHz, aboveHz] = [stepsHz[at - 1] ?? stepsHz[at], stepsHz[at] ?? stepsHz[at - 1]];
      point.lowHz = centresHz[at] - Math.min(belowHz, WIDEST_STEP_RATIO * aboveHz) / 2;
      point.highHz = centresHz[at] + Math.min(aboveHz, WIDEST_STEP_RATIO * belowHz) / 2;
    }
    const stated = { lowHz: centresHz[0], highHz: centresHz[points.length - 1], binHz: median(stepsHz) };
    return this.capture.finish("scan", stated, facts, this.warn);
  }

  private guessUnit(top: number): string {
    const unit = Object.keys(UNITS_HZ).find((name) => top * UNITS_HZ[name] >= LEAST_TOP_HZ) ?? "GHz";
    if (unit !== "Hz") {
      this.warn(
        `${this.path}: the frequencies have no unit, and were read as ${unit}; a header such as "Hz,dBm" gives it`,
      );
    }
    return unit;
  }
}
