// The paper's comparisons.

import type { Policy, PolicyContext, Strategy } from "../radio/policy.js";
import { Random } from "../random.js";

function uniform({ actions, seed }: PolicyContext): Policy {
  const random = new Random(seed);
  const chances = new Float64Array(actions).fill(1 / actions);
  return { select: (): number => random.below(actions), probabilities: (): Float64Array => chances };
}

export const PAPER_BASELINES: readonly Strategy[] = [
  { name: "uniform", summary: "Any channel and power, at random", create: uniform },
];
