import type { Warn } from "../support/errors.js";
import { LinkReader } from "./links/links.js";
import type { LinkTrace } from "./links/trace.js";
import type { ColumnChoices } from "./roles.js";
import type { SpectrumSweeps } from "./spectrum/capture.js";
import { NoiseReader, type NoiseTrace } from "./spectrum/noise.js";
import { ScanReader } from "./spectrum/scan.js";
import { SweepReader } from "./spectrum/sweeps.js";
import { readTable } from "./table/table.js";

export type { LinkTrace, NoiseTrace, SpectrumSweeps };

export type Measurements = LinkTrace | SpectrumSweeps | NoiseTrace;

/**
 * Reads links, spectrum sweeps or a noise trace, whichever the file's content shows it to hold.
 * Throws an InputError if it cannot be read or is ambiguous. `warn` hears of every row and column that is left out.
 */
export function readMeasurements(path: string, warn: Warn, columns: ColumnChoices = {}): Promise<Measurements> {
  return readTable<Measurements>(path, warn, columns, (layout) => {
    if (layout.kind === "links") return new LinkReader(path, layout, warn);
    if (layout.kind === "scan") return new ScanReader(path, layout, warn);
    return layout.kind === "sweeps" ? new SweepReader(path, warn) : new NoiseReader(path, layout);
  });
}
