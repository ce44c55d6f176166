import { Column } from "./table/column.js";
import type { Skip } from "./table/skipped.js";

export const NO_READING: Skip = { reason: "the level is a mark for no reading, such as 0, 127 or -128" };

/** What drivers and loggers write for "no reading". */
const MARKS = [0, -1, 127, 128, 255, -200, -255, -999, -1000, -9999, -32768];
/** These are marks too, unless the radio hears that far down, as LoRa does. */
const FAINT_MARKS = [-127, -128];
/** Real readings at those levels have neighbours: others within this many dB, and at least half as many. */
const NEAR_DB = 7;

const isLevel = (level: number): boolean => level >= -200 && level <= 20;

/** A receiver's readings in dBm, among which some numbers only mark that there was none. */
export class Readings {
  private readonly levels = new Column(Float32Array);
  private readonly suspects = { rows: new Column(Uint32Array), lines: new Column(Uint32Array) };
  private faintMarks = 0;
  private nearFaintMarks = 0;

  /** Whether a number is a level or a mark. Any other is a register's value, or lacks its sign. */
  static accepts(level: number): boolean {
    return isLevel(level) || MARKS.includes(level);
  }

  push(levelDbm: number, line: number): void {
    if (MARKS.includes(levelDbm) || FAINT_MARKS.includes(levelDbm)) {
      this.suspects.rows.push(this.levels.length);
      this.suspects.lines.push(line);
      if (FAINT_MARKS.includes(levelDbm)) this.faintMarks++;
    } else if (Math.abs(levelDbm - FAINT_MARKS[0]) <= NEAR_DB) this.nearFaintMarks++;
    this.levels.push(levelDbm);
  }

  /** The rows that hold a mark, as the whole column shows. */
  *marks(): Generator<{ row: number; line: number }> {
    const [levels, lines] = [this.levels.values(), this.suspects.lines.values()];
    const hearsFaintly = 2 * this.nearFaintMarks >= this.faintMarks;
    for (const [at, row] of this.suspects.rows.values().entries()) {
      if (!hearsFaintly || MARKS.includes(levels[row])) yield { row, line: lines[at] };
    }
  }

  /** Each row's level, with NaN for a mark. */
  levelsDbm(): Float32Array {
    const levels = this.levels.values().slice();
    for (const { row } of this.marks()) levels[row] = Number.NaN;
    return levels;
  }
}
