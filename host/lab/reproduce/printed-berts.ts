// BERTS in plain TypeScript, to measure the sign that the core corrects. The core has no option for the printed one.

import { OPTIONS } from "../../core/abi.js";
import { clippedReward } from "../../radio/baselines/arms.js";
import type { Outcome, Policy, PolicyContext, Strategy } from "../../radio/policy.js";
import { Random } from "../../support/random.js";

/** `sign` is 1 for an action's average less one's own, and −1 for the reverse, as printed. Needs the option T. */
export function regretTesting(sign: 1 | -1, context: PolicyContext): Policy {
  const { actions, options } = context;
  const { bertsPeriodSlots: period = 0, bertsSamples: samples = OPTIONS.bertsSamples.initial } = options;
  const { bertsThreshold: threshold = OPTIONS.bertsThreshold.initial } = options;
  const { bertsRedrawChance: redrawChance = OPTIONS.bertsRedrawChance.initial } = options;
  const random = new Random(context.seed);
  const ownSlots = period - samples * actions;
  // By kind of slot: one kind explores each action, and the last plays the mixed strategy.
  const gains = new Float64Array(actions + 1);
  const draw = (): number[] => {
    const weights = Array.from({ length: actions }, () => -Math.log(random.uniform()));
    const total = weights.reduce((sum, weight) => sum + weight);
    return weights.map((weight) => weight / total);
  };
  const deal = (): number[] =>
    Array.from({ length: period }, (_, slot) => Math.min(actions, Math.floor(slot / samples)));
  let [mixture, kindsLeft, kind] = [draw(), deal(), 0];
  return {
    select(): number {
      [kind] = kindsLeft.splice(random.below(kindsLeft.length), 1);
      return kind < actions ? kind : random.pick(mixture);
    },
    feedback(_action: number, { reward }: Outcome): void {
      gains[kind] += clippedReward(context, reward) / (kind < actions ? samples : ownSlots);
      if (kindsLeft.length > 0) return;
      const fails = gains.subarray(0, actions).some((gain) => sign * (gain - gains[actions]) > threshold);
      if (fails || random.uniform() < redrawChance) mixture = draw();
      gains.fill(0);
      kindsLeft = deal();
    },
  };
}

export const PRINTED_BERTS: Strategy = {
  name: "berts-printed",
  create: (context: PolicyContext): Policy => regretTesting(-1, context),
};
