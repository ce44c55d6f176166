// A study's results as they are stored: one flat record for each run. docs/studies.md specifies them.

import { stringify } from "csv-stringify/sync";
import { parseNumber } from "../../measurements/cells.js";
import { InputError } from "../../support/errors.js";
import { type Point, valueText } from "./axes.js";
import { digest } from "./fingerprint.js";
import type { Cell, Shard } from "./study.js";

export const RESULTS_VERSION = 2;

/** What computes the figures. V8's `Math` gives other last bits in another major version, and may on another processor. */
export const RUNTIME = `node${Number.parseInt(process.versions.node, 10)}-${process.arch}`;

const VERSION_1_FIGURES = [
  "meanUtility",
  "lateUtility",
  "slotRegret",
  "externalRegret",
  "internalRegret",
  "meanPowerMw",
  "deliveryRatio",
] as const;

export const FIGURES = [
  ...VERSION_1_FIGURES,
  "energyPerDeliveryUj",
  "meanAirtimeMs",
  "worstDeliveryRatio",
  "apartShare",
  "longestOutageSlots",
] as const;

export type FigureName = (typeof FIGURES)[number];

/** The figures that a row of this version has. */
export function figuresOf(version: number): readonly FigureName[] {
  return version === 1 ? VERSION_1_FIGURES : FIGURES;
}

/** Only `energyPerDeliveryUj` can be null. */
export type Figures = Readonly<Partial<Record<FigureName, number | null>>>;
export type FlatRecord = Readonly<Record<string, unknown>>;

export interface Row extends Cell {
  readonly scenario: string;
  readonly figures: Figures;
  readonly cell: number;
  /** Of the whole study. */
  readonly cells: number;
  /** The study's fingerprint. */
  readonly study: string;
  /** Of the format. A row keeps the one that it was made in. */
  readonly version: number;
  /** The RUNTIME that made it. Version 1 has none. */
  readonly runtime?: string;
  /** Set in a file that holds a part of the study. */
  readonly shard?: Shard;
}

/** Shows whether a row of a shard is still as it was written. It starts with a letter so that it stays text in a sheet. */
export function checksum({ point, scenario, version: _version, ...others }: Row): string {
  const byLowerKey = (values: Point): unknown =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key.toLowerCase(), valueText(value)]));
  return `c${digest([scenario.trim(), byLowerKey(point), others])}`;
}

/** The fingerprint or the checksum comes last, so that a row that is cut off shows. */
export function flatten(row: Row): FlatRecord {
  const { scenario, point, strategy, seed, figures, cell, cells, runtime, version, study, shard } = row;
  const part = shard && { shard: shard.index, shards: shard.count, check: checksum(row) };
  const origin = { ...(runtime && { runtime }), version, study };
  return { scenario, ...point, strategy, seed, ...figures, cell, cells, ...origin, ...part };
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
