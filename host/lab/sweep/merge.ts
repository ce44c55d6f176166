// Joining a study's shards, and finding what is missing or does not belong.

import { InputError } from "../../support/errors.js";
import { type Point, valueText } from "./axes.js";
import { difference } from "./fingerprint.js";
import { readRows } from "./read-rows.js";
import type { Row } from "./rows.js";
import { cellsOf, type Shard, WHOLE } from "./study.js";

/** The rows of one shard in one file. Files that were joined end to end hold several. */
interface Part {
  readonly path: string;
  readonly study: string;
  readonly shard: Shard;
  readonly rows: Row[];
}

/** As `2,5-7`, which is how `sbatch --array` takes them. */
function ranges(sorted: readonly number[]): string {
  const starts = sorted.filter((number, at) => sorted[at - 1] !== number - 1);
  const ends = sorted.filter((number, at) => sorted[at + 1] !== number + 1);
  return starts.map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`)).join(",");
}

function partsOf(path: string, rows: readonly Row[]): Part[] {
  const parts = new Map<string, Part>();
  for (const row of rows) {
    const { study, shard = WHOLE } = row;
    const key = `${study} ${shard.index} ${shard.count}`;
    if (!parts.has(key)) parts.set(key, { path, study, shard, rows: [] });
    parts.get(key)?.rows.push(row);
  }
  return [...parts.values()];
}

/** A part of the study and the split that most parts belong to. */
function commonest(parts: readonly Part[]): Part {
  const keyOf = ({ study, shard }: Part): string => `${study} ${shard.count}`;
  const votes = new Map<string, number>();
  for (const part of parts) votes.set(keyOf(part), (votes.get(keyOf(part)) ?? 0) + 1);
  const votesOf = (part: Part): number => votes.get(keyOf(part)) ?? 0;
  return parts.reduce((best, part) => (votesOf(part) > votesOf(best) ? part : best));
}

function label({ path, shard }: Part): string {
  return shard.count === 1 ? path : `${path} (shard ${shard.index}/${shard.count})`;
}

function mismatch(part: Part, model: Part): string | undefined {
  if (part.study !== model.study) {
    return `${label(part)} is from another study than ${model.path}: it differs in ${difference(part.study, model.study)}`;
  }
  if (part.shard.count === model.shard.count) return undefined;
  return `${label(part)} is from a split in ${part.shard.count}, but ${model.path} is from a split in ${model.shard.count}`;
}

function flaw(part: Part): string | undefined {
  const wanted = cellsOf(part.shard, part.rows[0].cells);
  const held = new Set(part.rows.map(({ cell }) => cell));
  const lacking = wanted.filter((cell) => !held.has(cell)).length;
  if (lacking > 0)
    return `${label(part)} lacks ${lacking} of its ${wanted.length} runs; run that sweep again to finish it`;
  return part.rows.length > wanted.length ? `${label(part)} holds a run more than once` : undefined;
}

/** All the study's rows, in the order of their cells. Throws one InputError that lists every problem. */
export async function mergeShards(paths: readonly string[]): Promise<Row[]> {
  const problems: string[] = [];
  const parts: Part[] = [];
  for (const path of paths) {
    try {
      parts.push(...partsOf(path, await readRows(path)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
    }
  }
  if (parts.length === 0) throw new InputError(problems.join("\n"));

  const model = commonest(parts);
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    const stranger = mismatch(part, model);
    const twin = byIndex.get(part.shard.index);
    const problem = stranger ?? (twin ? `${label(part)} holds the same runs as ${twin.path}` : flaw(part));
    if (problem !== undefined) problems.push(problem);
    if (stranger === undefined && twin === undefined) byIndex.set(part.shard.index, part);
  }
  const { count } = model.shard;
  const missing = Array.from({ length: count }, (_, at) => at + 1).filter((index) => !byIndex.has(index));
  if (missing.length > 0) {
    problems.push(
      missing.length === 1
        ? `shard ${missing} of ${count} is missing`
        : `shards ${ranges(missing)} of ${count} are missing`,
    );
  }
  if (problems.length > 0) throw new InputError(problems.join("\n"));
  const rows = inOneForm(parts.flatMap((part) => part.rows).sort((a, b) => a.cell - b.cell));
  checkGroups(rows, model.path);
  return rows;
}

/** Whole results have no checksums. An edited setting, or a column of remarks, would split the runs of a mean. */
function checkGroups(rows: readonly Row[], path: string): void {
  const seeds = new Set(rows.map(({ seed }) => seed)).size;
  const settingsOf = ({ point, strategy }: Row): Point => ({ ...point, strategy });
  for (const row of rows) {
    const first = rows[row.cell - (row.cell % seeds)];
    const [ours, theirs] = [row, first].map(settingsOf);
    const key = Object.keys(ours).find((name) => valueText(ours[name]) !== valueText(theirs[name]));
    if (key === undefined) continue;
    throw new InputError(
      `${path}: cells ${first.cell} and ${row.cell} should differ only in their seed, but differ in ${key}; ` +
        "undo the edit, or remove the column if it was added",
    );
  }
}

/** Gives every row the first one's columns, whatever case and order a spreadsheet left its own in. */
function inOneForm(rows: readonly Row[]): Row[] {
  const keys = Object.keys(rows[0].point);
  return rows.map((row) => {
    const values = new Map(Object.entries(row.point).map(([key, value]) => [key.toLowerCase(), value]));
    return {
      ...row,
      point: Object.fromEntries(keys.map((key) => [key, values.get(key.toLowerCase())])),
      shard: undefined,
    };
  });
}
