// Thompson sampling with one bandit for the channel and another for the mode, so that each learns from every slot.

import { Random } from "../../support/random.js";
import type { Outcome, Policy, PolicyContext } from "../policy.js";
import { bestAction } from "./arms.js";
import { KnownModes } from "./known-modes.js";
import { acrossModes } from "./sharing.js";
import { type TunedStrategy, tuned } from "./tuned.js";

/** Marsaglia and Tsang's method, for a shape of 1 or more. */
function gamma(random: Random, shape: number): number {
  const d = shape - 1 / 3;
  for (;;) {
    const x = random.normal();
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    const u = random.uniform();
    if (v > 0 && (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < (x * x) / 2 + d * (1 - v + Math.log(v))))
      return d * v;
  }
}

/** Beta posteriors from a uniform prior. A quality between 0 and 1 counts as that share of a success. */
class BetaArms {
  private readonly successes: Float64Array;
  private readonly failures: Float64Array;

  constructor(arms: number) {
    this.successes = new Float64Array(arms);
    this.failures = new Float64Array(arms);
  }

  add(arm: number, quality: number, weight: number): void {
    this.successes[arm] += weight * quality;
    this.failures[arm] += weight * (1 - quality);
  }

  fade(memorySlots: number): void {
    for (let arm = 0; arm < this.successes.length; arm++) {
      this.successes[arm] *= 1 - 1 / memorySlots;
      this.failures[arm] *= 1 - 1 / memorySlots;
    }
  }

  draw(arm: number, random: Random): number {
    const success = gamma(random, 1 + this.successes[arm]);
    return success / (success + gamma(random, 1 + this.failures[arm]));
  }
}

export const FACTORED_THOMPSON: TunedStrategy = tuned(
  { name: "thompson-factored", summary: "Beta Thompson sampling, for the channel and for the mode apart" },
  {
    channelMemorySlots: [5800, 30, 10_000],
    modeMemorySlots: [71, 30, 10_000],
    channelWeight: [27, 0.5, 30],
    modeWeight: [12, 0.5, 30],
    impliedWeight: [0.89, 0.01, 1],
  },
  (context: PolicyContext, settings): Policy => {
    const random = new Random(context.seed);
    const modes = new KnownModes(context);
    const teach = acrossModes(modes, settings.impliedWeight);
    const byChannel = new BetaArms(context.channels);
    const byMode = new BetaArms(modes.count);
    const drawChannel = (channel: number): number => byChannel.draw(channel, random);
    const drawMode = (mode: number): number => modes.rewardFor(mode, byMode.draw(mode, random));
    const learn = (action: number, reward: number, weight: number): void =>
      byMode.add(action % modes.count, modes.quality(action % modes.count, reward), weight * settings.modeWeight);
    return {
      select: (): number =>
        bestAction(context.channels, random, drawChannel) * modes.count + bestAction(modes.count, random, drawMode),
      feedback(action: number, outcome: Outcome): void {
        byChannel.fade(settings.channelMemorySlots);
        byMode.fade(settings.modeMemorySlots);
        const quality = modes.quality(action % modes.count, outcome.reward);
        byChannel.add(Math.floor(action / modes.count), quality, settings.channelWeight);
        teach(action, outcome, learn);
      },
    };
  },
);
