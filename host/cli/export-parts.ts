// The flags by which `export` and `bench` leave parts of the core out.

import type { Command } from "commander";
import type { Parts } from "../firmware/export/sizing.js";

export interface PartFlags {
  readonly fresh?: boolean;
  /** A count, where the command also takes `--rates <n>`. */
  readonly rates?: number | boolean;
  readonly link: boolean;
}

export function withPartFlags(command: Command): Command {
  return command
    .option("--fresh", "leave out the code and the RAM that restore the snapshots of release 0.1 (format 1)")
    .option("--no-rates", "leave out nodes of several rates")
    .option("--no-link", "leave out senders, receivers and the calls for stacks that hop by themselves");
}

export function partsOf({ fresh = false, rates, link }: PartFlags): Omit<Parts, "receiverOnly"> {
  return { fresh, hasRates: rates !== false, link };
}
