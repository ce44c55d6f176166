// The one pool of worker threads.

import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { WORKER_CODE_MB, workersThatFit } from "../support/address-space.js";
import { InputError } from "../support/errors.js";
import { packagePath } from "../support/files.js";
import type { Answer, Job } from "./pool-worker.js";

export interface PoolSettings {
  /** The module whose exports are the tasks, by its path under host/ and without an ending: "lab/contest/heat". */
  readonly module: string;
  /** Default: one for each core. Fewer start if a limit on the address space leaves no room for them. */
  readonly workers?: number;
}

/** Runs the module's export of that name in a worker. The input and the result must survive `structuredClone`. */
export type RunTask<Tasks> = <Name extends keyof Tasks & string>(
  name: Name,
  input: Tasks[Name] extends (input: infer Input) => unknown ? Input : never,
) => Promise<Tasks[Name] extends (input: never) => infer Result ? Awaited<Result> : never>;

/**
 * Lends `use` a pool, and ends its threads afterwards. Tasks start in the order in which they are asked for. An
 * `InputError` thrown by a task arrives as one. `use` names the tasks' type: `(run: RunTask<typeof tasks>) => ...`.
 */
export async function withPool<Tasks, Result>(
  { module, workers = availableParallelism() }: PoolSettings,
  use: (run: RunTask<Tasks>) => Promise<Result>,
): Promise<Result> {
  const threads = Math.min(workers, workersThatFit());
  const pool = new Piscina<Job, Answer>({
    filename: packagePath("dist/lab/pool-worker.js"),
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: { codeRangeSizeMb: WORKER_CODE_MB },
  });
  const run = async (name: string, input: unknown): Promise<unknown> => {
    const answer = await pool.run({ module, name, input });
    if ("refusal" in answer) throw new InputError(answer.refusal);
    return answer.result;
  };
  try {
    return await use(run as RunTask<Tasks>);
  } finally {
    await pool.destroy();
  }
}
