import { finished } from "node:stream/promises";
import { CsvError, Parser } from "csv-parse";
import { InputError, type Warn } from "../errors.js";
import { quote } from "./cells.js";
import { CSV_OPTIONS, detectLayout, HEAD_LINES, type Layout, tidy, unpadded } from "./layout.js";
import { LIMITS, overLimit } from "./limits.js";
import { lineBlocks } from "./lines.js";
import { type Skip, SkipLog, type SkippedRows } from "./skipped.js";

/** What is known of any measurement file. */
export interface RowCounts {
  /** The rows of data in the file, those that were left out included. */
  rows: number;
  skipped: SkippedRows[];
}

/** One format's part in reading a table. */
export interface RowReader<Result> {
  /** Takes a row, or says why not. */
  add(cells: readonly string[], line: number): Skip | undefined;
  finish(counts: RowCounts): Result;
}

const HEAD_CHARACTERS = 1 << 16;
const CUT_OFF: Skip = { reason: "the file is cut off in mid-line" };

/** Hands over each record as it is parsed. The parser's own `info` option gives the line too, at twice the cost. */
class RecordParser extends Parser {
  constructor(
    delimiter: string,
    private readonly onRecord: (cells: string[], line: number) => void,
  ) {
    super({ ...CSV_OPTIONS, delimiter, max_record_size: LIMITS.lineCharacters });
  }

  override push(record: string[] | null): boolean {
    if (record === null) return super.push(null);
    try {
      if (!this.destroyed) this.onRecord(record, this.info.lines);
    } catch (error) {
      this.destroy(error as Error);
    }
    return true;
  }
}

/** Passes a table's rows to its reader, and sees to the rows that are no format's business. */
class RowFeed<Result> {
  /** The line on which the latest record ended. */
  line: number;
  /** The number of the table's last line, if it has no line end. */
  unterminatedLine = 0;
  private rows = 0;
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
  }

  readonly take = (record: string[], tableLine: number): void => {
    this.line = this.layout.preamble.length + tableLine;
    if (this.line > LIMITS.lines) throw overLimit(this.path, LIMITS.lines, "lines");
    const width = record.length;
    const ending = record[width - 1].trim();
    const cells = tidy(record);
    if (cells.length === 0 || this.isHeader(cells)) return;
    this.rows++;
    const last = tableLine === this.unterminatedLine;
    const skip = last ? this.addLast(cells, width, ending) : this.reader.add(cells, this.line);
    if (skip?.unreadable === undefined) {
      this.fewestCells = Math.min(this.fewestCells, width);
      this.shortestEnding = Math.min(this.shortestEnding, ending.length);
    }
    if (skip !== undefined) this.skips.add(skip, this.line);
  };

  finish(): Result {
    if (this.rows === 0) throw new InputError(`${this.path} has a header but no rows`);
    return this.reader.finish({ rows: this.rows, skipped: this.skips.report(this.rows, this.warn) });
  }

  /** True of the header wherever it stands: files that were joined end to end repeat it. */
  private isHeader(cells: readonly string[]): boolean {
    const { kind, firstRow } = this.layout;
    return kind === "links" && firstRow.every((heading, column) => heading === cells[column]);
  }

  /** A last line with no line end may be whole, as editors leave it, or cut: "-9" may be what is left of "-98". */
  private addLast(cells: readonly string[], width: number, ending: string): Skip | undefined {
    if (this.rows === 1) return this.reader.add(cells, this.line);
    const short = ending.length < this.shortestEnding;
    if (width < this.fewestCells || (short && /^(?:-\d?)?$/.test(ending))) return CUT_OFF;
    const skip = this.reader.add(cells, this.line);
    if (skip?.unreadable !== undefined) return CUT_OFF;
    if (short && skip === undefined) {
      this.warn(
        `${this.path}, line ${this.line}: the file ends without a line end, so ${quote(ending)} may be cut off`,
      );
    }
    return skip;
  }
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

async function readHead(blocks: AsyncGenerator<string>): Promise<string> {
  let head = "";
  while (head.length < HEAD_CHARACTERS && head.split("\n", HEAD_LINES).length < HEAD_LINES) {
    const next = await blocks.next();
    if (next.done) break;
    head += next.value;
  }
  return head;
}

/** The text from the table's first row on, still with any unterminated line in a block of its own. */
async function* tableBlocks(head: string, layout: Layout, rest: AsyncIterable<string>): AsyncGenerator<string> {
  const start = layout.preamble.reduce((length, line) => length + line.length + 1, 0);
  const end = Math.max(start, head.lastIndexOf("\n") + 1);
  yield* [head.slice(start, end), head.slice(end)].filter((block) => block !== "");
  yield* rest;
}

/** Streams a measurement file through the reader that `readerFor` picks for its layout. */
export async function readTable<Result>(
  path: string,
  warn: Warn,
  readerFor: (layout: Layout) => RowReader<Result>,
): Promise<Result> {
  const blocks = lineBlocks(path, warn);
  try {
    const head = await readHead(blocks);
    const layout = detectLayout(path, head);
    const feed = new RowFeed(path, layout, readerFor(layout), warn);
    const parser = new RecordParser(layout.delimiter, feed.take);
    const failure = finished(parser.resume()).catch((error: Error) => error);
    let lines = 0;
    for await (const block of tableBlocks(head, layout, blocks)) {
      if (parser.destroyed) break;
      lines += countLineEnds(block);
      if (!block.endsWith("\n")) feed.unterminatedLine = lines + 1;
      parser.write(unpadded(block, layout.delimiter));
    }
    parser.end();
    const error = await failure;
    if (error instanceof CsvError) {
      throw new InputError(`${path}, line ${feed.line + 1}: a quotation mark is opened and never closed`);
    }
    if (error) throw error;
    return feed.finish();
  } finally {
    await blocks.return(undefined);
  }
}
