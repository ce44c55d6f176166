// The fit's unit of work, as a worker thread runs it: several entrants on one network.

import { compare } from "../../radio/comparison.js";
import { playOf } from "../../radio/game/game.js";
import { respondInTurn } from "../../radio/game/pure-equilibria.js";
import { StageGame } from "../../radio/game/stage-game.js";
import type { Network } from "../../radio/network.js";
import type { Strategy } from "../../radio/policy.js";
import type { StrategyResult } from "../../radio/results.js";
import { loadScenario } from "../../scenarios/file.js";
import { Random } from "../../support/random.js";
import { mean } from "../../support/statistics.js";
import { type Entrant, strategyOf } from "./entrants.js";
import type { Measure, Member } from "./families.js";
import { tableShortfall } from "./tables.js";

const RESPONSE_STARTS = 8;
const RESPONSE_ROUNDS = 30;

export interface Trial {
  readonly scenario: Member;
  readonly measure: Measure;
  readonly entrants: readonly Entrant[];
  readonly seed: number;
}

/** The network's utility once links that know every payoff have taken turns at a best response, over random starts. */
function selfishWelfare(network: Network, slots: number): number {
  const game = new StageGame(network, slots);
  const random = new Random(1);
  const welfares = Array.from({ length: RESPONSE_STARTS }, () => {
    const profile = Int32Array.from(game.actions, (count) => random.below(count));
    for (let round = 0; round < RESPONSE_ROUNDS; round++) if (!respondInTurn(game, profile)) break;
    return playOf(game, profile).welfare;
  });
  return mean(welfares);
}

/** By entrant: its score. */
export async function runTrial({ scenario: input, measure, entrants, seed }: Trial): Promise<number[]> {
  if ("deliveries" in input) return entrants.map((entrant) => tableShortfall(input, strategyOf(entrant), seed));
  const { network, scenario } = await loadScenario(input);
  const { slots } = scenario;
  const play = (strategy: string | Strategy): StrategyResult =>
    compare(network, { strategies: [strategy], slots, runs: 1, seed })[0];
  const results = entrants.map(strategyOf).map(play);
  if (measure === "shortfall") return results.map(({ slotRegret, bestUtility }) => (100 * slotRegret) / bestUtility);
  if (measure === "welfare") {
    const selfish = selfishWelfare(network, slots);
    return results.map(({ meanUtility }) => 100 * (1 - meanUtility / selfish));
  }
  const uniform = play("uniform").slotRegret;
  return results.map(({ slotRegret }) => (100 * slotRegret) / uniform);
}
