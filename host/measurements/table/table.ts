import { finished } from "node:stream/promises";
import { CsvError, Parser } from "csv-parse";
import { LIMITS } from "../limits.js";
import { CSV_OPTIONS, unpadded } from "./csv.js";
import { HEAD_LINES } from "./layout.js";
import type { RowFeed } from "./rows.js";

const HEAD_CHARACTERS = 1 << 18;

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
    // The parser builds an Error for each record whose length differs from the first's, even when told to allow it.
    // That makes a ragged file ten times slower, unless every record counts as the first.
    (this.info as { records: number }).records = 0;
    try {
      if (!this.destroyed) this.onRecord(record, this.info.lines);
    } catch (error) {
      this.destroy(error as Error);
    }
    return true;
  }
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export async function readHead(blocks: AsyncGenerator<string>): Promise<string> {
  let head = "";
  while (head.length < HEAD_CHARACTERS && head.split("\n", HEAD_LINES).length < HEAD_LINES) {
    const next = await blocks.next();
    if (next.done) break;
    head += next.value;
  }
  return head;
}

/** The text from the table's first row on, still with any unterminated line in a block of its own. */
export async function* tableBlocks(
  head: string,
  preamble: readonly string[],
  rest: AsyncIterable<string>,
): AsyncGenerator<string> {
  const start = preamble.reduce((length, line) => length + line.length + 1, 0);
  const end = Math.max(start, head.lastIndexOf("\n") + 1);
  yield* [head.slice(start, end), head.slice(end)].filter((block) => block !== "");
  yield* rest;
}

/** Parses the table's text into the feed. */
export async function parseInto<Result>(
  feed: RowFeed<Result>,
  blocks: AsyncIterable<string>,
  delimiter: string,
): Promise<void> {
  const parser = new RecordParser(delimiter, feed.take);
  const failure = finished(parser.resume()).catch((error: Error) => error);
  let lines = 0;
  for await (const block of blocks) {
    if (parser.destroyed) break;
    lines += countLineEnds(block);
    if (!block.endsWith("\n")) feed.unterminatedLine = lines + 1;
    parser.write(unpadded(block, delimiter));
  }
  parser.end();
  const error = await failure;
  // With these options, nothing else makes the parser fail.
  if (error instanceof CsvError) feed.endInsideQuotes();
  else if (error) throw error;
}
