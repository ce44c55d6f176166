// The compiled module as a policy: what is simulated is what is flashed.

import { OPTIONS, type OptionName, type OptionSpec, STRATEGIES, type StrategyName } from "../core/abi.js";
import type { Core, NodeSettings } from "../core/core.js";
import { CoreError } from "../core/errors.js";
import { loadCore } from "../core/modules.js";
import type { RadioNode } from "../core/node.js";
import { InputError } from "../support/errors.js";
import { fromDb } from "../support/units.js";
import type { FeedbackKind } from "./network.js";
import type { Outcome, Policy, PolicyContext, Strategy } from "./policy.js";

/** Instances are kept from run to run, and another is added when all are full. */
export function openInAny<Opened>(cores: Core[], newCore: () => Core, open: (core: Core) => Opened): Opened {
  for (let index = 0; ; index++) {
    const isFresh = index === cores.length;
    if (isFresh) cores.push(newCore());
    try {
      return open(cores[index]);
    } catch (error) {
      if (!(error instanceof CoreError)) throw error;
      if (error.reason !== "noRoom" || isFresh) throw new InputError(error.message, { cause: error });
    }
  }
}

function nodeSettings(strategy: StrategyName, context: PolicyContext): NodeSettings {
  const { channels, powersDbm, rates, horizon, seed, utility, rewardRange } = context;
  // Left to itself, the core works out the radiated power, with its own rounding.
  const supplyMw = context.supplyMw.every((mw, level) => mw === fromDb(powersDbm[level]))
    ? undefined
    : context.supplyMw;
  const own = Object.entries(context.options).filter(
    ([name]) => ((OPTIONS[name as OptionName] as OptionSpec | undefined)?.strategy ?? strategy) === strategy,
  );
  return {
    strategy,
    channels,
    powersDbm,
    supplyMw,
    rates,
    horizon,
    seed,
    utility,
    rewardRange,
    options: Object.fromEntries(own),
  };
}

export class CorePolicy implements Policy {
  constructor(
    readonly node: RadioNode,
    private readonly kind: FeedbackKind,
  ) {}

  select(): number {
    return this.node.select();
  }

  feedback(_action: number, outcome: Outcome): void {
    if (this.kind === "reward") this.node.feedback(outcome.reward);
    else if (this.kind === "ack") this.node.feedbackAck(outcome.delivered);
    else if (outcome.delivered) this.node.feedbackSinr(outcome.sinrDb);
    else this.node.feedbackLost();
  }

  probabilities(): number[] {
    return this.node.probabilities();
  }

  close(): void {
    this.node.close();
  }
}

/** `newCore` makes an instance of the module to run. */
export function coreStrategy(name: StrategyName, newCore: () => Core): Strategy {
  const cores: Core[] = [];
  return {
    name,
    summary: STRATEGIES[name].doc,
    create: (context: PolicyContext): Policy =>
      new CorePolicy(
        openInAny(cores, newCore, (core) => core.open(nodeSettings(name, context))),
        context.feedback,
      ),
  };
}

export const CORE_STRATEGIES: readonly Strategy[] = (Object.keys(STRATEGIES) as StrategyName[]).map((name) =>
  coreStrategy(name, () => loadCore("large")),
);
