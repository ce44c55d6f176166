// Means over the seeds, with confidence intervals.

import { confidence95, mean } from "../../support/statistics.js";
import type { Point } from "./axes.js";
import { type FigureName, type Figures, type FlatRecord, figuresOf, type Row } from "./rows.js";

/** Figures have only been added to a summary, so it has kept its version while the rows' has risen. */
const SUMMARY_VERSION = 1;

/** Half the width of each figure's 95% confidence interval; null for one run. */
type Intervals = { readonly [Name in FigureName as `${Name}Ci95`]?: number | null };

export interface Group extends Figures, Intervals {
  /** The values of the study's axes, by key. */
  readonly settings: Point;
  readonly strategy: string;
  readonly runs: number;
}

export interface Summary {
  /** Of this object's format. */
  readonly version: number;
  readonly scenario: string;
  readonly study: string;
  readonly results: readonly Group[];
}

function groupOf(rows: readonly Row[]): Group {
  const estimates = figuresOf(rows[0].version).flatMap((name) => {
    const values = rows.map(({ figures }) => figures[name]);
    // Leaving out a run that delivered nothing would flatter the energy of the rest.
    const isWhole = values.every((value) => typeof value === "number");
    return [
      [name, isWhole ? mean(values) : null],
      [`${name}Ci95`, isWhole ? confidence95(values) : null],
    ];
  });
  return { settings: rows[0].point, strategy: rows[0].strategy, runs: rows.length, ...Object.fromEntries(estimates) };
}

/** One group for each point and strategy, in the order of the rows. */
export function summariseRows(rows: readonly Row[]): Summary {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = JSON.stringify([row.point, row.strategy]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(row);
  }
  const [{ scenario, study }] = rows;
  return { version: SUMMARY_VERSION, scenario, study, results: [...groups.values()].map(groupOf) };
}

export function flattenSummary({ version, scenario, study, results }: Summary): FlatRecord[] {
  return results.map(({ settings, ...figures }) => ({ scenario, ...settings, ...figures, version, study }));
}
