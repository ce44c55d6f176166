import { InputError, type Warn } from "../../support/errors.js";
import { isMissing, parseNumber, quote } from "../cells.js";
import { Column } from "../table/column.js";

/** A receiver that counts duplicates reports a ratio above 1, but not above this. */
const MOST_WITH_DUPLICATES = 2;

/** A table's delivery ratios. Whether bare numbers are fractions or percentages is settled by all of them together. */
export class DeliveryColumn {
  private readonly ratios = new Column(Float64Array);
  private readonly bare = new Column(Uint8Array);
  private readonly inPercent: boolean;
  private fractions = 0;
  private aboveOne = 0;
  private largest = { value: 0, cell: "", line: 0 };

  constructor(
    private readonly path: string,
    heading: string,
  ) {
    this.inPercent = /%|percent|pct/i.test(heading);
  }

  /** The number in a cell: NaN if there is none, undefined if it can be no delivery ratio. */
  static parse(cell: string): number | undefined {
    const value = parseNumber(cell.endsWith("%") ? cell.slice(0, -1).trim() : cell);
    return (value >= 0 && value <= 100) || isMissing(cell) ? value : undefined;
  }

  push(value: number, cell: string, line: number): void {
    const bare = !this.inPercent && !cell.endsWith("%");
    this.ratios.push(bare ? value : value / 100);
    this.bare.push(bare ? 1 : 0);
    if (!bare || !(value > 0)) return;
    if (value > 1) this.aboveOne++;
    else this.fractions++;
    if (value > this.largest.value) this.largest = { value, cell, line };
  }

  /** Each row's ratio, from 0 to 1, or NaN. */
  fromZeroToOne(warn: Warn): Float64Array {
    const ratios = this.ratios.values();
    if (this.aboveOne === 0) return ratios;
    const found = `${this.path}, line ${this.largest.line}: the delivery ratio ${quote(this.largest.cell)} is above 1`;
    if (this.largest.value <= MOST_WITH_DUPLICATES) {
      warn(`${found}; all such ratios (${this.aboveOne}) were taken as 1`);
      return ratios.map((ratio) => Math.min(ratio, 1));
    }
    if (this.aboveOne <= this.fractions) {
      throw new InputError(`${found}, but most are not; correct it, or put % in the heading if all are percentages`);
    }
    const bare = this.bare.values();
    return ratios.map((ratio, row) => (bare[row] === 1 ? ratio / 100 : ratio));
  }
}
