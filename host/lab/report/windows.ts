/** Splits a run into at most `most` windows of nearly equal length: 0, then the slot count at which each ends. */
export function windowEdges(slots: number, most: number): number[] {
  const count = Math.max(1, Math.min(slots, Math.floor(most)));
  return Array.from({ length: count + 1 }, (_, edge) => Math.round((edge * slots) / count));
}
