// The paper's comparisons.

import { InputError } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import { CentralPlan } from "../game/central-plan.js";
import { ABSENT, type Profile } from "../game/game.js";
import { type Outcome, type Policy, type PolicyContext, SILENT, type Strategy } from "../policy.js";
import { bestAction } from "./arms.js";

export const OPTIMUM = "optimum";

/** The paper leaves this share of the horizon open. A tenth is what its ε-greedy spends on exploring. */
const EXPLORING_SHARE = 0.1;
/** With no horizon: exploring slots for each action. */
const EXPLORING_SLOTS_PER_ACTION = 50;

function uniform({ actions, seed }: PolicyContext): Policy {
  const random = new Random(seed);
  const chances = new Float64Array(actions).fill(1 / actions);
  return { select: (): number => random.below(actions), probabilities: (): Float64Array => chances };
}

/** Explore, then commit. */
function greedy({ actions, horizon, seed }: PolicyContext): Policy {
  const random = new Random(seed);
  const counts = new Float64Array(actions);
  const totals = new Float64Array(actions);
  const chances = new Float64Array(actions).fill(1 / actions);
  const meanReward = (action: number): number =>
    counts[action] === 0 ? Number.NEGATIVE_INFINITY : totals[action] / counts[action];
  let slotsLeft = horizon > 0 ? Math.ceil(EXPLORING_SHARE * horizon) : EXPLORING_SLOTS_PER_ACTION * actions;
  let chosen: number | undefined;
  return {
    select: (): number => chosen ?? random.below(actions),
    feedback(action: number, { reward }: Outcome): void {
      if (chosen !== undefined) return;
      counts[action]++;
      totals[action] += reward;
      if (--slotsLeft > 0) return;
      chosen = bestAction(actions, random, meanReward);
      chances.fill(0)[chosen] = 1;
    },
    probabilities: (): Float64Array => chances,
  };
}

/** A link that always does what a central unit has told it. */
function assigned({ actions, central }: PolicyContext, assignment: (plan: CentralPlan) => Profile): Policy {
  if (central === undefined) throw new InputError("a centralised strategy needs the whole network: context.central");
  const action = assignment(CentralPlan.of(central.network, central.slots))[central.link];
  const chances = Float64Array.from({ length: actions }, (_, each) => (each === action ? 1 : 0));
  return { select: (): number => (action === ABSENT ? SILENT : action), probabilities: (): Float64Array => chances };
}

export const PAPER_BASELINES: readonly Strategy[] = [
  { name: "uniform", summary: "Any channel and power, at random", create: uniform },
  { name: "greedy", summary: "At random for a tenth of the run, then the best mean for good", create: greedy },
  {
    name: OPTIMUM,
    summary: "Centralised: the best fixed assignment, from channel statistics (a lower bound in large networks)",
    create: (context: PolicyContext): Policy => assigned(context, (plan) => plan.optimum.profile),
  },
  {
    name: "no-collision",
    summary: "Centralised: the best fixed assignment of one link to a channel; the rest stay silent",
    create: (context: PolicyContext): Policy => assigned(context, (plan) => plan.withoutCollisions),
  },
];
