// What the judging of all claims shares.

/** "Converges" is taken as this much of the way there, at the horizon tried. */
export const NEAR = 0.9;
export const NAMES = { bewas: "NR-BEWAS", bfpls: "NR-BFPLS" };

/** Inconclusive: the choice of network or horizon decides. */
export type Verdict = "held" | "not held" | "inconclusive";

export interface Finding {
  /** Kept from release to release. */
  readonly id: string;
  /** Where the paper makes the claim. */
  readonly source: string;
  readonly claim: string;
  /** The figures, and what they had to be. */
  readonly measured: string;
  readonly verdict: Verdict;
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
