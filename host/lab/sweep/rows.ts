// A study's results as they are stored: one flat record for each run. docs/studies.md specifies them.

import { stringify } from "csv-stringify/sync";
import { parseNumber } from "../../measurements/cells.js";
import { InputError } from "../../support/errors.js";
import { type Point, valueText } from "./axes.js";
import { digest } from "./fingerprint.js";
import type { Cell, Shard } from "./study.js";

export const RESULTS_VERSION = 1;

export const FIGURES = [
  "meanUtility",
  "lateUtility",
  "slotRegret",
  "externalRegret",
  "internalRegret",
  "meanPowerMw",
  "deliveryRatio",
] as const;

export type Figures = Readonly<Record<(typeof FIGURES)[number], number>>;
export type FlatRecord = Readonly<Record<string, unknown>>;

export interface Row extends Cell {
  readonly scenario: string;
  readonly figures: Figures;
  readonly cell: number;
  /** Of the whole study. */
  readonly cells: number;
  /** The study's fingerprint. */
  readonly study: string;
  /** Set in a file that holds a part of the study. */
  readonly shard?: Shard;
}

/** Shows whether a row of a shard is still as it was written. It starts with a letter so that it stays text in a sheet. */
export function checksum({ point, scenario, ...others }: Row): string {
  const byLowerKey = (values: Point): unknown =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key.toLowerCase(), valueText(value)]));
  return `c${digest([scenario.trim(), byLowerKey(point), others])}`;
}

/** The fingerprint or the checksum comes last, so that a row that is cut off shows. */
export function flatten(row: Row): FlatRecord {
  const { scenario, point, strategy, seed, figures, cell, cells, study, shard } = row;
  const part = shard && { shard: shard.index, shards: shard.count, check: checksum(row) };
  return { scenario, ...point, strategy, seed, ...figures, cell, cells, version: RESULTS_VERSION, study, ...part };
}

export function jsonLines(records: readonly FlatRecord[]): string {
  return records.map((record) => `${JSON.stringify(record)}\n`).join("");
}

/** What a cell of CSV stands for: a number, true or false, a list or mapping in JSON, or else text. */
export function typedCell(cell: string): unknown {
  const number = parseNumber(cell);
  if (!Number.isNaN(number)) return number;
  if (!/^\s*[[{]/.test(cell)) return /^(?:true|false)$/i.test(cell) ? cell.toLowerCase() === "true" : cell;
  try {
    return JSON.parse(cell);
  } catch {
    return cell;
  }
}

/** A quote before text that a spreadsheet would run as a formula, or that would not be read back as text. */
function inert(text: string): string {
  return /^[=+\-@\s']/.test(text) || typedCell(text) !== text ? `'${text}` : text;
}

function csv(records: readonly FlatRecord[]): string {
  return stringify([...records], { header: true, cast: { string: inert, boolean: String } });
}

/** The format that a file's name asks for. */
export function formatterFor(path: string): (records: readonly FlatRecord[]) => string {
  if (/\.csv$/i.test(path)) return csv;
  if (/\.(?:jsonl|ndjson)$/i.test(path)) return jsonLines;
  throw new InputError(`cannot tell the format of ${path}: expected a name that ends in .csv or .jsonl`);
}
