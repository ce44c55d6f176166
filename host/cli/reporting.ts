// What the commands that make reports share.

import type { Command } from "commander";
import type { Destinations } from "../report/destinations.js";
import type { Page } from "../report/page.js";
import { note } from "./output.js";

/** A command line that a POSIX shell splits into these words. */
export function commandLine(words: readonly string[]): string {
  const quoted = words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  return ["airbandit", ...quoted].join(" ");
}

export function versionOf(command: Command): string {
  return command.parent?.version() ?? "";
}

export async function writeReport(page: Page, destinations: Destinations): Promise<void> {
  // Only now is vega loaded.
  const { publish } = await import("../report/publish.js");
  await publish(page, destinations);
  if (destinations.report !== undefined) note(`\nWrote the report to ${destinations.report}`);
  if (destinations.charts !== undefined) note(`Wrote each chart as SVG and CSV to ${destinations.charts}`);
}
