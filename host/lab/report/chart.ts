import { stringify } from "csv-stringify/sync";
import type { TopLevelSpec } from "vega-lite";

export type Row = Readonly<Record<string, string | number | null>>;

/** The width of every plot, in pixels: two fit side by side on a desk, and one is still legible on a phone. */
export const PLOT_WIDTH = 450;

export interface Chart {
  /** Its files' name, without an ending. */
  readonly name: string;
  readonly title: string;
  /** How to read it. */
  readonly caption: string;
  /** Its data, for CSV. */
  readonly rows: readonly Row[];
  readonly spec: TopLevelSpec;
}

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. Numbers keep seven digits. */
export function toCsv({ rows }: Chart): string {
  const cast = {
    number: (value: number): string => `${Number.isInteger(value) ? value : +value.toPrecision(7)}`,
    string: (value: string): string => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value),
  };
  // Quoted, a name stays in one cell even where a spreadsheet splits at semicolons or tabs.
  return stringify([...rows], { header: true, cast, quoted_match: /[;\t]/ });
}

/** Safe as part of a file's name. */
export function slug(text: string): string {
  return text.toLowerCase().replace(/[^a-z0-9]+/g, "-");
}

/** The names, with a number added to any that repeats an earlier one. */
export function distinct(names: readonly string[]): string[] {
  return names.map((name, index) => (names.indexOf(name) === index ? name : `${name} (${index + 1})`));
}

/** A user's name, fit for a chart's spec: vega fails on one that is a key of every object, such as "constructor". */
export function shown(name: string): string {
  return name in Object.prototype ? `${name} ` : name;
}
