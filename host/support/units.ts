/** dB to a ratio, or dBm to mW. */
export function fromDb(db: number): number {
  return 10 ** (db / 10);
}

/** A ratio to dB, or mW to dBm. */
export function toDb(linear: number): number {
  return 10 * Math.log10(linear);
}
