import { InputError, type Warn } from "../../support/errors.js";
import { quote } from "../cells.js";

/** Rows that were left out for one reason. */
export interface SkippedRows {
  reason: string;
  rows: number;
  firstLine: number;
}

/** Why a reader left a row out. */
export interface Skip {
  reason: string;
  /** The text that could not be read. Absent where the row is sound but of no use. */
  unreadable?: string;
  /** A sentence for the refusal, should most rows be like this. */
  remedy?: string;
}

/** A row that was taken, but that the rest of the file shows to be of no use. */
export interface LateSkip {
  skip: Skip;
  line: number;
}

/** Accounts for every row that is left out. */
export class SkipLog {
  private readonly byReason = new Map<string, SkippedRows & Skip>();

  constructor(private readonly path: string) {}

  add(skip: Skip, line: number): void {
    const entry = this.byReason.get(skip.reason);
    if (entry === undefined) this.byReason.set(skip.reason, { ...skip, rows: 1, firstLine: line });
    else entry.rows++;
  }

  /** Warns once for each reason. Refuses a file in which most rows are unreadable, as the rest cannot be trusted. */
  report(rows: number, warn: Warn): SkippedRows[] {
    const entries = [...this.byReason.values()];
    const faults = entries.filter((entry) => entry.unreadable !== undefined).sort((a, b) => b.rows - a.rows);
    const unreadableRows = faults.reduce((sum, entry) => sum + entry.rows, 0);
    const example = ({ unreadable }: Skip): string => (unreadable === undefined ? "" : `: ${quote(unreadable)}`);
    if (2 * unreadableRows > rows) {
      const [worst] = faults;
      const extent = `${unreadableRows} of ${rows} rows cannot be read`;
      const refusal = `${this.path}, line ${worst.firstLine}: ${worst.reason}${example(worst)} (${extent})`;
      throw new InputError(worst.remedy === undefined ? refusal : `${refusal}. ${worst.remedy}`);
    }
    for (const entry of entries) {
      const which = entry.rows === 1 ? "1 row" : `${entry.rows.toLocaleString("en-US")} rows`;
      const where = `${entry.rows === 1 ? "" : "first at "}line ${entry.firstLine}`;
      warn(`${this.path}: left out ${which}: ${entry.reason} (${where}${example(entry)})`);
    }
    return entries.map(({ reason, rows, firstLine }) => ({ reason, rows, firstLine }));
  }
}
