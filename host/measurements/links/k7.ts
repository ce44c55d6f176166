// The line of JSON on top of a K7 trace. A spreadsheet leaves it split and quoted, so no longer JSON.

import { TELLING_CHARACTERS } from "../table/csv.js";

export function isK7Json(line: string): boolean {
  return /\{ ?["']+\w+["']+ ?:|^"?\{\}/.test(line.slice(0, TELLING_CHARACTERS));
}

/** The site that the line names. */
export function locationIn(line: string): string | undefined {
  try {
    const { location, site } = JSON.parse(line);
    return [location, site].find((name) => typeof name === "string");
  } catch {
    return /\b(?:location|site)"*: ?"*([^",;\t}]+)/i.exec(line)?.[1].trim();
  }
}

/** The channels that the line lists. */
export function channelsIn(line: string): number[] {
  const list = /\bchannels["']*\s*:[\s"]*\[([^\]]*)\]/i.exec(line)?.[1];
  return list?.match(/\d+(?:\.\d+)?/g)?.map(Number) ?? [];
}
