// The compiled module as a policy: what is simulated is what is flashed.

import { OPTIONS, type OptionName, type OptionSpec, STRATEGIES, type StrategyName } from "../core/abi.js";
import type { Core, NodeSettings } from "../core/core.js";
import { CoreError } from "../core/errors.js";
import { loadCore } from "../core/modules.js";
import type { RadioNode } from "../core/node.js";
import { InputError } from "../support/errors.js";
import type { FeedbackKind } from "./network.js";
import type { Outcome, Policy, PolicyContext, Strategy } from "./policy.js";

/** Instances are kept from run to run, and another is added when all are full. */
const cores: Core[] = [];

function openNode(settings: NodeSettings): RadioNode {
  for (let index = 0; ; index++) {
    const isFresh = index === cores.length;
    if (isFresh) cores.push(loadCore("large"));
    try {
      return cores[index].open(settings);
    } catch (error) {
      if (!(error instanceof CoreError)) throw error;
      if (error.reason !== "noRoom" || isFresh) throw new InputError(error.message, { cause: error });
    }
  }
}

class CorePolicy implements Policy {
  private readonly node: RadioNode;
  private readonly kind: FeedbackKind;

  constructor(strategy: StrategyName, context: PolicyContext) {
    const { channels, powersDbm, horizon, seed, rewardRange } = context;
    const utility = context.utility as NodeSettings["utility"];
    const own = Object.entries(context.options).filter(
      ([name]) => ((OPTIONS[name as OptionName] as OptionSpec | undefined)?.strategy ?? strategy) === strategy,
    );
    const options = Object.fromEntries(own);
    this.node = openNode({ strategy, channels, powersDbm, horizon, seed, utility, rewardRange, options });
    this.kind = context.feedback;
  }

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

export const CORE_STRATEGIES: readonly Strategy[] = (Object.keys(STRATEGIES) as StrategyName[]).map((name) => ({
  name,
  summary: STRATEGIES[name].doc,
  create: (context: PolicyContext): Policy => new CorePolicy(name, context),
}));
