// Reads back what rows.ts writes, also after a trip through an editor or a spreadsheet.

import { CsvError, parse } from "csv-parse/sync";
import { readText } from "../../measurements/text.js";
import { isRecord, shown } from "../../scenarios/wording.js";
import { InputError } from "../../support/errors.js";
import { FINGERPRINT } from "./fingerprint.js";
import {
  checksum,
  FIGURES,
  type FigureName,
  type FlatRecord,
  figuresOf,
  RESULTS_VERSION,
  type Row,
  typedCell,
} from "./rows.js";
import { MAX_CELLS } from "./study.js";

const MAX_BYTES = 500 << 20;
const OWN_COLUMNS = [
  "scenario",
  "strategy",
  "seed",
  ...FIGURES,
  "cell",
  "cells",
  "runtime",
  "version",
  "study",
  "shard",
  "shards",
  "check",
];
const TEXT_COLUMNS = ["scenario", "strategy", "runtime", "study", "check"];

/** A record, and the line that it ends on. */
type Located = readonly [record: FlatRecord, line: number];

/** `where` starts a message. */
export function unflatten(record: FlatRecord, where: string): Row {
  const take = <Value>(key: string, wanted: string, fits: (value: unknown) => boolean): Value => {
    if (fits(record[key])) return record[key] as Value;
    const found = record[key] === undefined ? "but it is missing" : `not ${shown(record[key])}`;
    throw new InputError(
      `${where}: ${key}: expected ${wanted}, ${found}; the row is cut off, or is not from airbandit sweep`,
    );
  };
  const whole = (key: string, min: number, max: number): number =>
    take(
      key,
      `a whole number from ${min} to ${max}`,
      (value) => Number.isInteger(value) && Number(value) >= min && Number(value) <= max,
    );
  const text = (key: string): string => take(key, "text", (value) => typeof value === "string");
  const figure = (key: FigureName): number | null =>
    key === "energyPerDeliveryUj" && (record[key] === null || record[key] === "")
      ? null
      : take(key, "a number", Number.isFinite);

  const version = whole("version", 1, 1000);
  if (version > RESULTS_VERSION) {
    throw new InputError(`${where}: these results are of version ${version}; upgrade airbandit to read them`);
  }
  const cells = whole("cells", 1, MAX_CELLS);
  const count = "shards" in record || "check" in record ? whole("shards", 1, cells) : undefined;
  const row: Row = {
    study: take("study", "a fingerprint", (value) => FINGERPRINT.test(String(value))),
    version,
    runtime: version === 1 ? undefined : text("runtime"),
    scenario: text("scenario"),
    point: Object.fromEntries(Object.entries(record).filter(([key]) => !OWN_COLUMNS.includes(key))),
    strategy: text("strategy"),
    seed: whole("seed", 0, 0xffffffff),
    figures: Object.fromEntries(figuresOf(version).map((key) => [key, figure(key)])),
    cell: whole("cell", 0, cells - 1),
    cells,
    shard: count === undefined ? undefined : { index: whole("shard", 1, count), count },
  };
  if (count !== undefined && record.check !== checksum(row)) {
    throw new InputError(
      `${where}: the row is not as it was written: cut off, edited, rounded by a spreadsheet, or given another column`,
    );
  }
  return row;
}

function jsonRecords(text: string, path: string): Located[] {
  return text.split("\n").flatMap((line, at): Located[] => {
    if (line.trim() === "") return [];
    const record = typedCell(line);
    if (isRecord(record)) return [[record, at + 1]];
    throw new InputError(`${path}, line ${at + 1}: expected one JSON object on each line; the file may be cut off`);
  });
}

function cellValue(column: string, cell: string): unknown {
  if (cell.startsWith("'")) return cell.slice(1);
  return TEXT_COLUMNS.includes(column) ? cell : typedCell(cell);
}

function columnName(heading: string): string {
  return OWN_COLUMNS.find((name) => name.toLowerCase() === heading.toLowerCase().replace(/[\s_-]/g, "")) ?? heading;
}

function csvRecords(text: string, path: string): Located[] {
  const header = /^.*\bstrategy["\s]*?([,;\t|]).*$/im.exec(text);
  if (header === null)
    throw new InputError(`${path} is not from airbandit sweep: it has no header with a strategy column`);
  const linesAbove = text.slice(0, header.index).split("\n").length - 1;
  const records: Located[] = [];
  let columns: string[] | undefined;
  const onRecord = (padded: string[], { lines }: { lines: number }): null => {
    const cells = padded.map((cell) => cell.trim());
    while (cells.at(-1) === "") cells.pop();
    if (columns === undefined) columns = cells.map(columnName);
    else if (cells.length > columns.length)
      throw new InputError(`${path}, line ${linesAbove + lines}: the row has more values than the header`);
    else if (cells.length > 0 && cells.map(columnName).join() !== columns.join()) {
      const names = columns;
      records.push([
        Object.fromEntries(cells.map((cell, at) => [names[at], cellValue(names[at], cell)])),
        linesAbove + lines,
      ]);
    }
    return null;
  };
  try {
    parse(text.slice(header.index), {
      delimiter: header[1],
      relax_column_count: true,
      trim: header[1] !== "\t",
      on_record: onRecord,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${path}, line ${linesAbove + Number(error.lines)}: a quotation mark is out of place`);
  }
  return records;
}

/** The rows of a results file or a shard, in CSV or JSON Lines, whichever its content shows it to be. */
export async function readRows(path: string): Promise<Row[]> {
  const text = await readText(path, MAX_BYTES);
  const records = /^\s*(?:\{|$)/.test(text) ? jsonRecords(text, path) : csvRecords(text, path);
  if (records.length === 0) throw new InputError(`${path} holds no results`);
  return records.map(([record, line]) => unflatten(record, `${path}, line ${line}`));
}
