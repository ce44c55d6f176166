import { parse } from "csv-parse/sync";
import { InputError } from "../../support/errors.js";
import { parseDbm, parseNumber, quote } from "../cells.js";
import { describeNearMiss, missingColumns } from "./headings.js";

/** How a file is laid out, as its first lines show. */
export interface Layout {
  kind: "links" | "sweeps" | "noise";
  delimiter: string;
  /** The lines above the table: a title, comments, a K7 file's JSON. */
  preamble: string[];
  /** The table's first row: the header of a link table, or else the first row of data. */
  firstRow: string[];
}

/** A table must start within this many lines of the top. */
export const HEAD_LINES = 200;
/** This much of a line is enough to tell what it is. */
const TELLING_CHARACTERS = 4096;
const DELIMITERS = [",", ";", "\t", "|", " "];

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

function cellsOf(line: string, delimiter: string): string[] {
  const options = { ...CSV_OPTIONS, delimiter, skip_records_with_error: true };
  return tidy(parse(unpadded(line, delimiter), options)[0] ?? []);
}

/** Enough of a line's cells to tell what it is. */
function firstCellsOf(line: string, delimiter: string): string[] {
  const end = line.length > TELLING_CHARACTERS ? line.lastIndexOf(delimiter, TELLING_CHARACTERS) : line.length;
  return cellsOf(line.slice(0, Math.max(end, 0)), delimiter);
}

/** Whether a line is the JSON on top of a K7 file, also once a spreadsheet has split it and doubled its quotes. */
export function isK7Json(line: string): boolean {
  return /\{ ?["']+\w+["']+ ?:|^"?\{\}/.test(line.slice(0, TELLING_CHARACTERS));
}

function isSweepRow(cells: readonly string[]): boolean {
  if (cells.length < 7 || !/\d:\d\d/.test(cells[1])) return false;
  const [lowHz, highHz, binHz] = cells.slice(2, 5).map(parseNumber);
  return lowHz < highHz && binHz > 0;
}

const isReading = (cells: readonly string[]): boolean => cells.length === 1 && parseDbm(cells[0]) < 0;

function findTable(lines: readonly string[], kind: Layout["kind"]): Layout | undefined {
  const opens = {
    links: (cells: string[]): boolean => cells.length >= 4 && missingColumns(cells).length === 0,
    sweeps: isSweepRow,
    noise: isReading,
  }[kind];
  // A noise trace has one column, so a comma in it is a decimal mark, or else a spreadsheet's padding.
  const padding = (line: string): string => (/,\s*$/.test(line) ? "," : /\t/.test(line) ? "\t" : ";");
  for (const [at, line] of lines.entries()) {
    if (isK7Json(line)) continue;
    const delimiters = kind === "noise" ? [padding(line)] : DELIMITERS.filter((mark) => line.includes(mark));
    const delimiter = delimiters.find((mark) => opens(firstCellsOf(line, mark)));
    if (delimiter === undefined) continue;
    return { kind, delimiter, preamble: lines.slice(0, at), firstRow: cellsOf(line, delimiter) };
  }
  return undefined;
}

function unknownFormat(path: string, lines: readonly string[]): InputError {
  const first = lines.findIndex((line) => line.trim() !== "");
  if (first < 0) return new InputError(`${path} is empty`);
  for (const [at, line] of lines.entries()) {
    for (const delimiter of DELIMITERS.filter((mark) => mark !== " ")) {
      const lack = describeNearMiss(firstCellsOf(line, delimiter));
      if (lack !== undefined) return new InputError(`${path}, line ${at + 1}: ${lack}`);
    }
  }
  if (isK7Json(lines[first])) {
    const header = "datetime,src,dst,channel,mean_rssi,pdr,tx_count";
    return new InputError(`${path} starts with JSON as a K7 trace does, but the header ${header} does not follow`);
  }
  return new InputError(
    `${path} is in no known format: line ${first + 1} is ${quote(lines[first])}. Expected a K7 trace, a table with ` +
      "the header source,destination,channel,rssi, the output of rtl_power, hackrf_sweep or soapy_power, " +
      "or one noise reading a line in dBm (below 0)",
  );
}

/** Tells a file's format from its first lines. */
export function detectLayout(path: string, head: string): Layout {
  const lines = head.split("\n", HEAD_LINES);
  const layout = findTable(lines, "links") ?? findTable(lines, "sweeps") ?? findTable(lines, "noise");
  if (layout === undefined) throw unknownFormat(path, lines);
  return layout;
}
