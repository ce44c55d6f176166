import { parse } from "csv-parse/sync";

/** This much of a line is enough to tell what it is. */
export const TELLING_CHARACTERS = 4096;

/** What csv-parse needs to take the rows of a hand-edited file. */
export const CSV_OPTIONS = {
  record_delimiter: "\n",
  relax_column_count: true,
  relax_quotes: true,
  skip_empty_lines: true,
} as const;

/** Takes out the padding that would hide a quote from the parser, or that aligns columns. */
export function unpadded(text: string, delimiter: string): string {
  if (delimiter === " ") return text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
  return text.includes(' "') ? text.replace(new RegExp(`(^|[${delimiter}]) +"`, "gm"), '$1"') : text;
}

/** Trims a row's cells, and drops the empty ones that a spreadsheet pads it with. */
export function tidy(cells: string[]): string[] {
  for (let column = 0; column < cells.length; column++) cells[column] = cells[column].trim();
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The rows of a short text, less those that are empty or comments. */
export function recordsOf(text: string, delimiter: string): string[][] {
  return parseLeniently(text, delimiter).filter((cells) => cells.length > 0 && !isComment(cells));
}

export function cellsOf(line: string, delimiter: string): string[] {
  return parseLeniently(line, delimiter)[0] ?? [];
}

function parseLeniently(text: string, delimiter: string): string[][] {
  // Starting the parser takes far longer than splitting a line that has no quotes.
  const bare = unpadded(text, delimiter);
  if (!bare.includes('"')) return bare.split("\n").map((line) => tidy(line.split(delimiter)));
  return parse(bare, { ...CSV_OPTIONS, delimiter, skip_records_with_error: true }).map(tidy);
}

/** "#3" is a node's name. */
export function isComment(cells: readonly string[]): boolean {
  return /^#(?!\d+$)/.test(cells[0]);
}

/** Enough of a line's cells to tell what it is. */
export function firstCellsOf(line: string, delimiter: string): string[] {
  const end = line.length > TELLING_CHARACTERS ? line.lastIndexOf(delimiter, TELLING_CHARACTERS) : line.length;
  return cellsOf(line.slice(0, Math.max(end, 0)), delimiter);
}
