import { isLevelDbm, parseDbm } from "../cells.js";
import { Column } from "../table/column.js";
import type { RowCounts, RowReader } from "../table/rows.js";
import type { Skip } from "../table/skipped.js";

/** A receiver's readings of the energy on one channel, in the file's order. */
export interface NoiseTrace extends RowCounts {
  kind: "noise";
  format: "noise";
  readingsDbm: Float32Array;
}

/** Reads one reading a line. */
export class NoiseReader implements RowReader<NoiseTrace> {
  private readonly readingsDbm = new Column(Float32Array);

  add(cells: readonly string[]): Skip | undefined {
    const levelDbm = cells.length === 1 ? parseDbm(cells[0]) : Number.NaN;
    if (!isLevelDbm(levelDbm)) {
      return { reason: "the line is not one level in dBm, such as -98", unreadable: cells.join(" ") };
    }
    this.readingsDbm.push(levelDbm);
    return undefined;
  }

  finish(counts: RowCounts): NoiseTrace {
    return { kind: "noise", format: "noise", ...counts, readingsDbm: this.readingsDbm.values() };
  }
}
