import { InputError, type Warn } from "../../support/errors.js";
import { quote } from "../cells.js";
import { LIMITS, overLimit } from "../limits.js";
import type { Role } from "../roles.js";
import { isComment, tidy } from "./csv.js";
import type { Layout } from "./layout.js";
import { type LateSkip, type Skip, SkipLog, type SkippedRows } from "./skipped.js";

/** What is known of any measurement file. */
export interface TableFacts {
  /** The rows of data in the file, those that were left out included. */
  rows: number;
  skipped: SkippedRows[];
  /** The heading of each column that was read, by its role. */
  columns: Partial<Record<Role, string>>;
  unreadColumns: string[];
}

/** One format's part in reading a table. */
export interface RowReader<Result> {
  /** Takes a row, or says why not. `width` counts the empty cells at its end too, which `cells` lacks. */
  add(cells: readonly string[], line: number, width: number): Skip | undefined;
  /** Called once, after the last row and before `finish`. */
  lateSkips?(): Iterable<LateSkip>;
  finish(facts: TableFacts): Result;
}

const MOST_COLUMNS_NAMED = 40;
const CUT_OFF: Skip = { reason: "the file is cut off in mid-line" };
const COMMENT: Skip = { reason: "the line is a comment" };

/** Passes a table's rows to its reader, and sees to the rows that are no format's business. */
export class RowFeed<Result> {
  /** The number of the table's last line, if it has no line end. */
  unterminatedLine = 0;
  /** The line of the file on which the latest record ended. */
  private line: number;
  private rows = 0;
  private anyTaken = false;
  private warnedOfLongCell = false;
  private readonly skips: SkipLog;
  private fewestCells = Number.POSITIVE_INFINITY;
  private shortestEnding = Number.POSITIVE_INFINITY;

  constructor(
    private readonly path: string,
    private readonly layout: Layout,
    private readonly reader: RowReader<Result>,
    private readonly warn: Warn,
  ) {
    this.skips = new SkipLog(path);
    this.line = layout.preamble.length;
    // A title has words. Numbers alone are data, such as the end of a row where a capture starts in mid-line.
    for (const [at, line] of layout.preamble.entries()) {
      if (!/\d/.test(line) || /\p{L}{3}|^\W*#/u.test(line.replace(/nan|inf/gi, ""))) continue;
      this.leaveOut({ reason: "the line is above the start of the table", unreadable: line }, at + 1);
    }
  }

  readonly take = (record: string[], tableLine: number): void => {
    const line = this.layout.preamble.length + tableLine;
    if (line > this.line + 1) this.noteLongCell(record, line);
    this.line = line;
    if (line > LIMITS.lines) throw overLimit(this.path, LIMITS.lines, "lines");
    const width = record.length;
    const ending = record[width - 1].trim();
    const cells = tidy(record);
    if (cells.length === 0 || this.isHeader(cells)) return;
    this.rows++;
    if (isComment(cells)) {
      this.skips.add(COMMENT, line);
      return;
    }
    const last = tableLine === this.unterminatedLine;
    const skip = last ? this.addLast(cells, width, ending) : this.reader.add(cells, line, width);
    if (skip?.unreadable === undefined) {
      this.fewestCells = Math.min(this.fewestCells, width);
      this.shortestEnding = Math.min(this.shortestEnding, ending.length);
    }
    if (skip !== undefined) this.skips.add(skip, line);
    else this.anyTaken = true;
  };

  /** The text ended inside quotation marks: a cut if they opened on the last line, and a fault if earlier. */
  endInsideQuotes(): void {
    const line = this.line + 1;
    if (line !== this.layout.preamble.length + this.unterminatedLine) {
      throw new InputError(`${this.path}, line ${line}: a quotation mark is opened and never closed`);
    }
    this.leaveOut(CUT_OFF, line);
  }

  finish(): Result {
    if (this.rows === 0) throw new InputError(`${this.path} has a header but no rows`);
    for (const { skip, line } of this.reader.lateSkips?.() ?? []) this.skips.add(skip, line);
    const skipped = this.skips.report(this.rows, this.warn);
    // A link table with no usable row still tells of its nodes.
    if (!this.anyTaken && this.layout.kind !== "links") throw new InputError(`${this.path} has no whole row`);
    return this.reader.finish({ rows: this.rows, skipped, ...this.reportColumns() });
  }

  /** Counts a record that never became a row. */
  leaveOut(skip: Skip, line: number): void {
    this.rows++;
    this.skips.add(skip, line);
  }

  /** Takes a row that was put together from a record, and so has none of a text's faults. */
  takeWhole(cells: readonly string[], line: number): void {
    this.rows++;
    const skip = this.reader.add(cells, line, cells.length);
    if (skip !== undefined) this.skips.add(skip, line);
  }

  private reportColumns(): Pick<TableFacts, "columns" | "unreadColumns"> {
    const { header } = this.layout;
    for (const doubt of header.doubts) this.warn(`${this.path}: ${doubt}`);
    const unreadColumns = header.unread();
    if (unreadColumns.length > 0) {
      const names = unreadColumns.slice(0, MOST_COLUMNS_NAMED).map((name) => JSON.stringify(name));
      const more = unreadColumns.length > names.length ? ` and ${unreadColumns.length - names.length} more` : "";
      const which = `${names.length === 1 ? "column" : "columns"} ${names.join(", ")}${more}`;
      this.warn(`${this.path}: did not read the ${which}; --columns, or a scenario's columns, says which is which`);
    }
    const read = Object.entries(header.columns).sort(([, a], [, b]) => a - b);
    return { columns: Object.fromEntries(read.map(([role, column]) => [role, header.nameOf(column)])), unreadColumns };
  }

  /** A quoted cell may span lines, but a stray quotation mark swallows whole rows in the same way. */
  private noteLongCell(record: readonly string[], lastLine: number): void {
    const holdsRow = (cell: string): boolean => cell.includes("\n") && cell.includes(this.layout.delimiter);
    if (this.warnedOfLongCell || !record.some(holdsRow)) return;
    this.warnedOfLongCell = true;
    const lines = `lines ${this.line + 1} to ${lastLine}`;
    this.warn(`${this.path}: quotation marks join ${lines} into one row; if they are separate rows, remove the marks`);
  }

  /** True of the header wherever it stands: files that were joined end to end repeat it. */
  private isHeader(cells: readonly string[]): boolean {
    const { headings } = this.layout.header;
    return this.layout.startsWithHeader && headings.every((heading, column) => heading === cells[column]);
  }

  /** A last line with no line end may be whole, as editors leave it, or cut: "-9" may be what is left of "-98". */
  private addLast(cells: readonly string[], width: number, ending: string): Skip | undefined {
    if (this.rows === 1) return this.reader.add(cells, this.line, width);
    const short = ending.length < this.shortestEnding;
    if (width < this.fewestCells || (short && /^(?:-\d?)?$/.test(ending))) return CUT_OFF;
    const skip = this.reader.add(cells, this.line, width);
    if (skip?.unreadable !== undefined) return CUT_OFF;
    if (short && skip === undefined) {
      this.warn(
        `${this.path}, line ${this.line}: the file ends without a line end, so ${quote(ending)} may be cut off`,
      );
    }
    return skip;
  }
}
