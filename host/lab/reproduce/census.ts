// The paper's two propositions on equilibria, tried on many networks.

import { TIE } from "../../radio/game/game.js";
import { enumerate } from "../../radio/game/pure-equilibria.js";
import { StageGame } from "../../radio/game/stage-game.js";
import { loadScenario } from "../../scenarios/file.js";
import type { Scenario } from "../../scenarios/schema.js";
import { correlatedExtremes } from "../equilibria/equilibria.js";

/** Counts of networks. */
export interface Census {
  readonly networks: number;
  /** With the stationary utility. */
  readonly severalEquilibria: number;
  readonly noEquilibrium: number;
  readonly optimumIsUnstable: number;
  /** With the interference-free utility: even the worst correlated equilibrium is the optimum, with certainty. */
  readonly uniqueWithoutInterference: number;
}

/** The scenario's gains, drawn anew from layout seeds 1 to `networks`. */
interface Draws {
  readonly scenario: Scenario;
  readonly networks: number;
}

async function gameOf(scenario: Scenario, layoutSeed: number, form: Scenario["utility"]["form"]): Promise<StageGame> {
  const { network } = await loadScenario({ ...scenario, layoutSeed, utility: { ...scenario.utility, form } });
  return new StageGame(network, 1);
}

/** The welfare of each network's best correlated equilibrium. */
export async function bestEquilibria({ scenario, networks }: Draws): Promise<number[]> {
  const welfares: number[] = [];
  for (let layoutSeed = 1; layoutSeed <= networks; layoutSeed++) {
    welfares.push((await correlatedExtremes(await gameOf(scenario, layoutSeed, "stationary"))).best.welfare);
  }
  return welfares;
}

export async function takeCensus({ scenario, networks }: Draws): Promise<Census> {
  const census = {
    networks,
    severalEquilibria: 0,
    noEquilibrium: 0,
    optimumIsUnstable: 0,
    uniqueWithoutInterference: 0,
  };
  for (let layoutSeed = 1; layoutSeed <= networks; layoutSeed++) {
    const { optimum, welfare, equilibria } = enumerate(await gameOf(scenario, layoutSeed, "stationary"));
    if (equilibria.length > 1) census.severalEquilibria++;
    if (equilibria.length === 0) census.noEquilibrium++;
    if (!equilibria.some((index) => welfare[index] > optimum.welfare - TIE)) census.optimumIsUnstable++;

    const free = await gameOf(scenario, layoutSeed, "interferenceFree");
    const { worst } = await correlatedExtremes(free);
    const best = enumerate(free);
    const isUnique = best.equilibria.length === 1 && worst.support.length === 1;
    if (isUnique && worst.welfare > best.optimum.welfare - TIE) census.uniqueWithoutInterference++;
  }
  return census;
}
