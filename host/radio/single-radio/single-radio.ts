// Any strategy as the two ends of a link whose receiver has one radio.

import { OPTIMUM } from "../baselines/paper.js";
import { CorePolicy } from "../core-policy.js";
import type { Outcome, Policy, PolicyContext, Strategy } from "../policy.js";
import { AnnouncingLink } from "./announcing.js";
import { CoreLink } from "./core-link.js";
import { type LinkEnds, stopOf } from "./ends.js";

/** Their choices owe nothing to feedback, so a receiver that is set up alike can work them out. */
const PREARRANGED: readonly string[] = ["fixed", "hopping", "uniform", "no-collision", OPTIMUM];

function prearranged(policy: Policy, context: PolicyContext): LinkEnds {
  let stop = 0;
  return {
    select(): number {
      const action = policy.select();
      stop = stopOf(context, Math.max(action, 0));
      return action;
    },
    idle(): void {},
    header: (): number => 0,
    listen: (): number => stop,
    heard(): void {},
    feedback: (action: number, outcome: Outcome): void => policy.feedback?.(action, outcome),
    probabilities: policy.probabilities?.bind(policy),
    close: (): void => policy.close?.(),
  };
}

export function singleRadio(strategy: Strategy, context: PolicyContext): LinkEnds {
  const policy = strategy.create(context);
  if (policy instanceof CorePolicy) return new CoreLink(policy, context);
  return PREARRANGED.includes(strategy.name) ? prearranged(policy, context) : new AnnouncingLink(policy, context);
}
