// Running a study, or a shard of it, to a results file.

import { existsSync } from "node:fs";
import { InputError } from "../../support/errors.js";
import { writeResult } from "../../support/files.js";
import { type RunTask, withPool } from "../pool.js";
import { difference } from "./fingerprint.js";
import { Journal } from "./journal.js";
import { readRows } from "./read-rows.js";
import { flatten, formatterFor, RESULTS_VERSION, type Row, RUNTIME } from "./rows.js";
import { cellAt, cellsOf, type Shard, type Study, WHOLE } from "./study.js";
import type * as tasks from "./worker.js";

export interface SweepSettings {
  readonly out: string;
  readonly workers: number;
  readonly shard?: Shard;
  /** Replace whatever `out` holds, once the results are whole. Only a journal of this very sweep is resumed. */
  readonly overwrite?: boolean;
  /** Hears how many of the runs were done before, if any were. */
  readonly onResume?: (done: number, total: number) => void;
  readonly onProgress?: (done: number) => void;
}

const WAY_OUT = "choose another --out, or pass --overwrite to replace it";

/** Why this sweep would not have written a row, if it would not. */
function foreignness(
  { study: theirs, shard: { index, count } = WHOLE }: Row,
  study: Study,
  shard: Shard,
): string | undefined {
  if (theirs !== study.fingerprint)
    return `is from another study, which differs in ${difference(theirs, study.fingerprint)}`;
  if (index === shard.index && count === shard.count) return undefined;
  return `holds ${count === 1 ? "the whole" : `shard ${index}/${count}`} of this study`;
}

/** What earlier sweeps left: first in a journal, or else in finished results. */
async function earlierRows(
  study: Study,
  { out, shard = WHOLE, overwrite }: SweepSettings,
  journal: Journal,
): Promise<Row[]> {
  const objection = (rows: readonly Row[]): string | undefined =>
    rows.map((row) => foreignness(row, study, shard)).find(Boolean);
  const journalled = journal.read();
  const toJournal = objection(journalled);
  // Beside a journal of ours, `out` may hold anything: leave to replace it was given when that journal was begun.
  if (toJournal === undefined && journalled.length > 0) return journalled;
  if (overwrite) journal.remove();
  else if (toJournal !== undefined) throw new InputError(`${journal.path} ${toJournal}; ${WAY_OUT}`);
  if (overwrite || !existsSync(out)) return [];
  const finished = await readRows(out).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${out} is in the way (${error.message}); ${WAY_OUT}`) : error;
  });
  const toFinished = objection(finished);
  if (toFinished !== undefined) throw new InputError(`${out} ${toFinished}; ${WAY_OUT}`);
  return finished;
}

function runCells(study: Study, cells: readonly number[], workers: number, keep: (row: Row) => void): Promise<unknown> {
  const { input, name, folder } = study.draft;
  const threads = Math.min(workers, cells.length);
  const scenario = typeof input.name === "string" ? input.name : name;
  const common = { scenario, cells: study.cells, study: study.fingerprint, version: RESULTS_VERSION, runtime: RUNTIME };
  const queue = cells.values();
  const lane = async (run: RunTask<typeof tasks>): Promise<void> => {
    for (const cell of queue) {
      const task = cellAt(study, cell);
      keep({ ...common, ...task, cell, figures: await run("runCell", { ...task, draft: { input, name, folder } }) });
    }
  };
  // Two lanes for each thread, so that its next cell is waiting when it finishes one.
  return withPool({ module: "lab/sweep/worker", workers: threads }, (run: RunTask<typeof tasks>) =>
    Promise.all(Array.from({ length: 2 * threads }, () => lane(run))),
  );
}

/** Refuses now what that shard's sweep would refuse later, out of sight. */
export async function checkResumable(study: Study, out: string, shard: Shard): Promise<void> {
  await earlierRows(study, { out, shard, workers: 1 }, new Journal(out));
}

export function checkShards(count: number, { cells }: Study): void {
  if (count > cells) throw new InputError(`the study has only ${cells} runs, too few for ${count} shards`);
}

/** Runs the cells that are not done yet, and writes all the rows, in the order of their cells. */
export async function sweep(study: Study, settings: SweepSettings): Promise<Row[]> {
  const { out, workers, shard = WHOLE, onResume, onProgress } = settings;
  checkShards(shard.count, study);
  const format = formatterFor(out);
  const journal = new Journal(out);
  const done = new Map((await earlierRows(study, settings, journal)).map((row) => [row.cell, row]));
  const wanted = cellsOf(shard, study.cells);
  const left = wanted.filter((cell) => !done.has(cell));
  if (done.size > 0) onResume?.(done.size, wanted.length);
  if (left.length > 0) {
    journal.open();
    try {
      await runCells(study, left, workers, (row) => {
        journal.append({ ...row, shard });
        onProgress?.(done.set(row.cell, row).size / wanted.length);
      });
    } finally {
      if (done.size === 0) journal.remove();
    }
  }
  const rows = wanted.map((cell) => ({ ...(done.get(cell) as Row), shard: settings.shard }));
  writeResult(out, format(rows.map(flatten)));
  journal.remove();
  return rows;
}
