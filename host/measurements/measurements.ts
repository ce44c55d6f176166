import type { Warn } from "../support/errors.js";
import { detectLayout } from "./detect.js";
import { readJsonLog } from "./links/json-log.js";
import { LinkReader } from "./links/links.js";
import type { LinkTrace } from "./links/trace.js";
import type { ColumnChoices } from "./roles.js";
import type { SpectrumSweeps } from "./spectrum/capture.js";
import { NoiseReader, type NoiseTrace } from "./spectrum/noise.js";
import { ScanReader } from "./spectrum/scan.js";
import { SweepReader } from "./spectrum/sweeps.js";
import type { Layout } from "./table/layout.js";
import { lineBlocks } from "./table/lines.js";
import { RowFeed, type RowReader } from "./table/rows.js";
import { parseInto, readHead, tableBlocks } from "./table/table.js";

export type { LinkTrace, NoiseTrace, SpectrumSweeps };

export type Measurements = LinkTrace | SpectrumSweeps | NoiseTrace;

function readerFor(path: string, layout: Layout, warn: Warn): RowReader<Measurements> {
  if (layout.kind === "links") return new LinkReader(path, layout, warn);
  if (layout.kind === "scan") return new ScanReader(path, layout, warn);
  return layout.kind === "sweeps" ? new SweepReader(path, warn) : new NoiseReader(path, layout);
}

/**
 * Reads links, spectrum sweeps or a noise trace, whichever the file's content shows it to hold.
 * Throws an InputError if it cannot be read or is ambiguous. `warn` hears of every row and column that is left out.
 */
export async function readMeasurements(path: string, warn: Warn, columns: ColumnChoices = {}): Promise<Measurements> {
  const feedFor = (layout: Layout): RowFeed<Measurements> =>
    new RowFeed(path, layout, readerFor(path, layout, warn), warn);
  const blocks = lineBlocks(path, warn);
  try {
    const head = await readHead(blocks);
    const layout = detectLayout(path, head, columns);
    if (layout === "json") return await readJsonLog(path, tableBlocks(head, [], blocks), columns, feedFor);
    const feed = feedFor(layout);
    await parseInto(feed, tableBlocks(head, layout.preamble, blocks), layout.delimiter);
    return feed.finish();
  } finally {
    await blocks.return(undefined);
  }
}
