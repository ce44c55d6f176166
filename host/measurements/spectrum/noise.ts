import { InputError } from "../../support/errors.js";
import { parseDbm } from "../cells.js";
import { NO_READING, Readings } from "../readings.js";
import type { Layout } from "../table/layout.js";
import type { RowReader, TableFacts } from "../table/rows.js";
import type { LateSkip, Skip } from "../table/skipped.js";

/** A receiver's readings of the energy on one channel, in the file's order. */
export interface NoiseTrace extends TableFacts {
  kind: "noise";
  format: "noise";
  readingsDbm: Float32Array;
}

/** Reads one reading a line. */
export class NoiseReader implements RowReader<NoiseTrace> {
  private readonly readings = new Readings();

  constructor(
    private readonly path: string,
    private readonly layout: Layout,
  ) {}

  add(cells: readonly string[], line: number): Skip | undefined {
    const { columns, headings } = this.layout.header;
    const levelDbm =
      cells.length <= Math.max(1, headings.length) ? parseDbm(cells[columns.level ?? 0] ?? "") : Number.NaN;
    if (!Readings.accepts(levelDbm)) {
      return { reason: "the line is not one level in dBm, such as -98", unreadable: cells.join(" ") };
    }
    this.readings.push(levelDbm, line);
    return undefined;
  }

  *lateSkips(): Generator<LateSkip> {
    for (const { line } of this.readings.marks()) yield { skip: NO_READING, line };
  }

  finish(facts: TableFacts): NoiseTrace {
    const readingsDbm = this.readings.levelsDbm().filter(Number.isFinite);
    if (readingsDbm.length === 0) throw new InputError(`${this.path} has no reading: ${NO_READING.reason}`);
    return { kind: "noise", format: "noise", ...facts, readingsDbm };
  }
}
