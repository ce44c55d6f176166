// A study as a Slurm job array.

import { extname } from "node:path";

export interface JobArray {
  /** The program and the arguments of the whole sweep, less its `--out` and `--workers`. */
  readonly command: readonly string[];
  /** The command's paths are relative to this. */
  readonly folder: string;
  /** Where the merged results are to go. The shards go beside it. */
  readonly out: string;
  readonly shards: number;
  readonly cpusPerShard: number;
  /** Slurm's MaxArraySize: every task's index must be under it. */
  readonly maxArraySize: number;
}

export const SLURM_MAX_ARRAY_SIZE = 1001;

/** One for each shard if the array can hold that many. If not, each task runs several shards in turn. */
export function taskCount({ shards, maxArraySize }: JobArray): number {
  return Math.ceil(shards / Math.ceil(shards / (maxArraySize - 1)));
}

/** One word for a POSIX shell. */
export function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A shard's file is its index between these two. */
export function shardName({ out, shards }: JobArray): [before: string, after: string] {
  const extension = extname(out);
  return [`${out.slice(0, -extension.length)}.shard-`, `-of-${shards}${extension}`];
}

/** The same for a shell, with `index` left unquoted. */
function shardWord(job: JobArray, index: string): string {
  return shardName(job).map(quoted).join(index);
}

export function mergeCommand(job: JobArray): string {
  return `airbandit merge ${shardWord(job, "*")} --out ${quoted(job.out)}`;
}

export function sbatchScript(job: JobArray): string {
  const tasks = taskCount(job);
  return `#!/bin/sh
#SBATCH --job-name=airbandit
#SBATCH --array=1-${tasks}
#SBATCH --cpus-per-task=${job.cpusPerShard}
#SBATCH --output=airbandit-%A-%a.log
# Give sbatch your site's --partition, --time and --mem. A task that is stopped resumes when it is submitted again.
# When all are done: ${mergeCommand(job).replaceAll("\n", " ")}
set -eu
cd ${quoted(job.folder)}
shard=$SLURM_ARRAY_TASK_ID
while [ "$shard" -le ${job.shards} ]; do
  ${job.command.map(quoted).join(" ")} \\
    --shard "$shard"/${job.shards} --workers "\${SLURM_CPUS_PER_TASK:-1}" --out ${shardWord(job, '"$shard"')}
  shard=$((shard + ${tasks}))
done
`;
}
