import { InputError } from "../support/errors.js";
import { choicesFor } from "../support/suggest.js";
import { ADVERSARIAL_BANDITS } from "./baselines/adversarial.js";
import { FACTORED_THOMPSON } from "./baselines/factored.js";
import { GLR_BANDITS } from "./baselines/glr-klucb.js";
import { PAPER_BASELINES } from "./baselines/paper.js";
import { PRACTICE } from "./baselines/practice.js";
import { SHARING_BANDITS, STOCHASTIC_BANDITS } from "./baselines/stochastic.js";
import { CORE_STRATEGIES } from "./core-policy.js";
import type { Strategy } from "./policy.js";

export const BANDIT_BASELINES: readonly Strategy[] = [
  ...STOCHASTIC_BANDITS,
  ...ADVERSARIAL_BANDITS,
  ...SHARING_BANDITS,
  FACTORED_THOMPSON,
  ...GLR_BANDITS,
];

export const BUILT_IN_STRATEGIES: readonly Strategy[] = [
  ...CORE_STRATEGIES,
  ...BANDIT_BASELINES,
  ...PRACTICE,
  ...PAPER_BASELINES,
];

export function findStrategy(name: string, known: readonly Strategy[] = BUILT_IN_STRATEGIES): Strategy {
  const strategy = known.find((candidate) => candidate.name === name);
  if (strategy !== undefined) return strategy;
  const names = known.map((candidate) => candidate.name);
  throw new InputError(`there is no strategy "${name}". ${choicesFor(name, names)}`);
}
