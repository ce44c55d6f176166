// Loading vega takes most of a second: import this file only when a chart is wanted.

import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { THEME } from "./theme.js";

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: unknown; limit?: number }, text: unknown): number;
}

/** About a character's width in Helvetica, in ems. */
function widthEm(character: string): number {
  if (/[ !'(),./:;[\]fijlrt|-]/.test(character)) return 0.33;
  if (/[%@MWmw]/.test(character)) return 0.95;
  if (/[A-Z&]/.test(character)) return 0.74;
  return character < "\u0400" || character === "\u2212" ? 0.58 : 1.05;
}

// With no canvas to measure on, vega takes every character for 0.8 em, which leaves wide gaps round labels.
(vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = (
  { fontSize = 11, fontWeight, limit },
  text,
): number => {
  const ems = [...`${text ?? ""}`].reduce((sum, character) => sum + widthEm(character), 0);
  return Math.min(Math.ceil(ems * fontSize * (fontWeight === "bold" ? 1.08 : 1)), limit || Number.POSITIVE_INFINITY);
};

/** By default vega logs an error and hands back a blank picture. */
function strictLogger(): vega.LoggerInterface {
  const logger = vega.logger(vega.Error);
  logger.error = (cause: unknown): never => {
    throw new Error("a chart could not be drawn", { cause });
  };
  return logger;
}

/** Draws a chart in the project's theme, as a standalone SVG document. */
export async function renderSvg(spec: TopLevelSpec): Promise<string> {
  const view = new vega.View(vega.parse(compile(spec, { config: THEME }).spec), {
    renderer: "none",
    logger: strictLogger(),
  });
  try {
    const svg = await view.toSVG();
    // Smoothed edges would show as seams between a heat map's cells.
    const crisp = svg.replaceAll(
      '<g class="mark-rect role-mark',
      '<g shape-rendering="crispEdges" class="mark-rect role-mark',
    );
    // XML has no place for most control characters, which a name from a file could hold.
    return crisp.replace(/[^\P{Cc}\n\t]|[\uFFFE\uFFFF]/gu, "\uFFFD");
  } finally {
    view.finalize();
  }
}
