// What the commands that make reports share.

import type { Command } from "commander";
import type { Destinations } from "../lab/report/destinations.js";
import type { Page } from "../lab/report/page.js";
import { note } from "./output.js";

/** A command line that a POSIX shell splits into these words. */
export function commandLine(words: readonly string[]): string {
  const quoted = words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`));
  return ["airbandit", ...quoted].join(" ");
}

export function versionOf(command: Command): string {
  return command.parent?.version() ?? "";
}

/**
 * Writes the files first, since printing ends the command if a pipe's reader has gone. The results are printed even if
 * the writing fails.
 */
export async function writeReport(page: Page, destinations: Destinations, printResults: () => void): Promise<void> {
  try {
    // Only now is vega loaded.
    const { publish } = await import("../lab/report/publish.js");
    await publish(page, destinations);
  } finally {
    printResults();
  }
  if (destinations.report !== undefined) note(`\nWrote the report to ${destinations.report}`);
  if (destinations.charts !== undefined) note(`Wrote each chart as SVG and CSV to ${destinations.charts}`);
}
