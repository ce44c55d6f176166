import type { Command } from "commander";
import { mergeShards } from "../../lab/sweep/merge.js";
import { flatten, formatterFor } from "../../lab/sweep/rows.js";
import { writeResult } from "../../support/files.js";
import { note } from "../output.js";
import { addSummaryOptions, checkOutputs, reportStudy, runCount, type SummaryFlags } from "../study-output.js";

const HELP = `
It writes nothing unless every shard is there, whole, and from the same study.

Example:
  airbandit merge price.shard-*-of-8.csv --out price.csv`;

async function run(paths: string[], flags: SummaryFlags): Promise<void> {
  checkOutputs(flags, paths);
  const rows = await mergeShards(paths);
  if (flags.out !== undefined) {
    writeResult(flags.out, formatterFor(flags.out)(rows.map(flatten)));
    note(`Wrote ${runCount(rows.length)} to ${flags.out}`);
  }
  reportStudy(rows, flags);
}

export function register(program: Command): void {
  const command = program
    .command("merge")
    .description("join the shards of a sweep, and summarise them")
    .argument("<files...>", "the results of each sweep --shard, in any order")
    .option("--out <file>", "write a row for each run, as .csv or .jsonl");
  addSummaryOptions(command).addHelpText("after", HELP).action(run);
}
