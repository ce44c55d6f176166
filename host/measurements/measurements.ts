import type { Warn } from "../support/errors.js";
import { LinkReader, type LinkTrace } from "./links/links.js";
import type { ColumnChoices } from "./roles.js";
import { NoiseReader, type NoiseTrace } from "./spectrum/noise.js";
import { type SpectrumSweeps, SweepReader } from "./spectrum/sweeps.js";
import { readTable } from "./table/table.js";

export type { SkippedRows } from "./table/skipped.js";
export type { LinkTrace, NoiseTrace, SpectrumSweeps };

export type Measurements = LinkTrace | SpectrumSweeps | NoiseTrace;

/**
 * Reads a K7 trace, a survey, spectrum sweeps or a noise trace, whichever the file's content shows it to be.
 * Throws an InputError if it cannot be read or is ambiguous. `warn` hears of every row that is left out.
 */
export function readMeasurements(path: string, warn: Warn, _columns?: ColumnChoices): Promise<Measurements> {
  return readTable<Measurements>(path, warn, (layout) => {
    if (layout.kind === "links") return new LinkReader(path, layout, warn);
    return layout.kind === "sweeps" ? new SweepReader(path, layout) : new NoiseReader();
  });
}
