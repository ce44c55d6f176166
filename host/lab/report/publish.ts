// Writing a report's files.

import { join } from "node:path";
import { writeResult } from "../../support/files.js";
import { type Chart, toCsv } from "./chart.js";
import type { Destinations } from "./destinations.js";
import { type Page, pageHtml } from "./page.js";
import { renderSvg } from "./svg.js";

/** Draws every chart before it writes any file. */
export async function publish(page: Page, { report, charts: folder }: Destinations): Promise<void> {
  const svgs = new Map<Chart, string>();
  for (const chart of page.sections.flatMap(({ charts = [] }) => charts)) svgs.set(chart, await renderSvg(chart.spec));
  if (report !== undefined) writeResult(report, pageHtml(page, svgs));
  if (folder === undefined) return;
  for (const [chart, svg] of svgs) {
    writeResult(join(folder, `${chart.name}.svg`), svg);
    writeResult(join(folder, `${chart.name}.csv`), toCsv(chart));
  }
}
