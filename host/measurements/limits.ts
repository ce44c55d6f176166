import { InputError } from "../support/errors.js";

/** What a measurement file may hold. docs/measurements.md states these. */
export const LIMITS = {
  /** On disk, and again once unpacked. */
  fileBytes: 2 ** 30,
  lines: 20_000_000,
  lineCharacters: 2 ** 24,
  nodes: 10_000,
  channels: 1024,
  /** A row for several channels counts once for each. */
  linkSamples: 20_000_000,
  sweepBins: 150_000_000,
  sweepHops: 1_000_000,
} as const;

/** The refusal of a file that holds more than `limit` of `things`. */
export function overLimit(path: string, limit: number, things: string): InputError {
  return new InputError(`${path} has more than ${limit.toLocaleString("en-US")} ${things}, which is the limit`);
}
