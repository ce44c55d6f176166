// What `airbandit reproduce` shows: as data, as tables and as a page.

import type { Page, Table } from "../report/page.js";
import type { Provenance } from "../report/simulation-page.js";
import { counted } from "../report/wording.js";
import { bertsFigures } from "./berts-figures.js";
import type { Census } from "./census.js";
import { type Claim, judgeClaims, twoPlaces } from "./claims.js";
import {
  type Evidence,
  equilibriumChance,
  FIVE_PAIRS,
  keptShare,
  meanOf,
  type Outcome,
  TWO_PAIRS,
} from "./evidence.js";
import { drawnVariant, QUICK } from "./experiments.js";
import { departureFigure, horizonFigures, mixedStrategyFigures, rewardFigure, signFigure } from "./figures.js";
import { type DrawnNetwork, drawnNetworks } from "./five-pairs.js";
import type { TrialResult } from "./trial.js";

/** One experiment, as means over its runs. A figure that does not apply is null. */
export interface Measurement {
  readonly scenario: string;
  readonly strategy: string;
  readonly variant: string;
  readonly slots: number;
  readonly runs: number;
  readonly meanUtility: number;
  readonly lateUtility: number;
  /** Of the equilibrium action after the last slot, for the user that plays it less. */
  readonly equilibriumProbability: number | null;
  readonly epsilon: number | null;
  readonly distance: number | null;
  /** BERTS: the share of periods after which a user kept its mixed strategy. */
  readonly keptShare: number | null;
}

export interface Reproduction {
  /** Of this object's format. */
  readonly version: 1;
  readonly seed: number;
  readonly quick: boolean;
  readonly measurements: readonly Measurement[];
  readonly census: Census;
  readonly drawnNetworks: readonly DrawnNetwork[];
  readonly claims: readonly Claim[];
}

function measurementOf(outcome: Outcome): Measurement {
  const { scenario, strategy, variant, slots, runs, equilibrium } = outcome;
  const optional = (figure: (result: TrialResult) => number | undefined): number | null => {
    const value = meanOf(outcome, figure);
    return Number.isNaN(value) ? null : value;
  };
  return {
    ...{ scenario: scenario.name ?? "", strategy, variant, slots, runs },
    meanUtility: meanOf(outcome, (result) => result.meanUtility),
    lateUtility: meanOf(outcome, (result) => result.lateUtility),
    equilibriumProbability: equilibrium && scenario.name === TWO_PAIRS ? optional(equilibriumChance) : null,
    epsilon: optional((result) => result.epsilon),
    distance: optional((result) => result.distance),
    keptShare: optional(keptShare),
  };
}

export function reproductionOf(evidence: Evidence, seed: number): Reproduction {
  const { scale, outcomes, census } = evidence;
  const drawn = drawnNetworks(evidence);
  const drawnVariants = drawn.map(({ layoutSeed }) => drawnVariant(layoutSeed));
  return {
    version: 1,
    seed,
    quick: scale === QUICK,
    measurements: outcomes.filter(({ variant }) => !drawnVariants.includes(variant)).map(measurementOf),
    census,
    drawnNetworks: drawn,
    claims: judgeClaims(evidence),
  };
}

export const MEASUREMENT_NOTE =
  "Means over runs. Utility is the network's sum for each slot. Probability is the equilibrium action's after the last slot, for the user that plays it less. ε and distance measure the joint play against the correlated equilibria. Kept is the share of periods after which BERTS kept its mixed strategy.";

export function measurementTable({ measurements }: Reproduction): Table {
  return {
    head: ["network", "strategy", "slots", "utility", "last quarter", "probability", "ε", "distance", "kept"],
    rows: measurements.map((each) => [
      each.scenario,
      [each.strategy, each.variant].filter(Boolean).join(", "),
      each.slots.toLocaleString("en-US"),
      ...[each.meanUtility, each.lateUtility].map(twoPlaces),
      ...[each.equilibriumProbability, each.epsilon, each.distance, each.keptShare].map(
        (figure) => figure?.toFixed(3) ?? "-",
      ),
    ]),
    textColumns: [0, 1],
  };
}

export const DRAWN_NOTE =
  "The five pairs with their gains drawn anew, one run each: utility in the last quarter of the longest horizon, beside that of the network's best correlated equilibrium.";

export function drawnTable({ drawnNetworks: networks }: Reproduction): Table {
  const strategies = Object.keys(networks[0].lateUtility);
  return {
    head: ["layout", ...strategies, "best equilibrium"],
    rows: networks.map(({ layoutSeed, lateUtility, bestEquilibrium }) => [
      `${layoutSeed}`,
      ...[...strategies.map((name) => lateUtility[name]), bestEquilibrium].map(twoPlaces),
    ]),
    textColumns: [0],
  };
}

export function claimTable({ claims }: Reproduction): Table {
  return {
    head: ["verdict", "where", "claim", "measured"],
    rows: claims.map(({ verdict, source, claim, measured }) => [
      verdict.replace("not", "NOT"),
      source,
      claim,
      measured,
    ]),
    textColumns: [0, 1, 2, 3],
  };
}

export function verdictOf({ claims, quick }: Reproduction): string {
  const caveat = quick
    ? "These runs are far too short to judge the paper by: leave out --quick."
    : 'A claim about the limit is judged at the horizons tried, on drawn gains where the paper gives none, and with the two corrected signs unless it says "as printed".';
  const [held, open] = ["held", "inconclusive"].map((kind) => claims.filter(({ verdict }) => verdict === kind).length);
  return `${held} of ${claims.length} claims held, and on ${open} the choice of network or horizon decides. ${caveat}`;
}

export function reproductionPage(
  evidence: Evidence,
  reproduction: Reproduction,
  { command, version }: Provenance,
): Page {
  const { scale, fivePairs } = evidence;
  const welfares = fivePairs.pureNash.equilibria.map(({ welfare }) => welfare.toFixed(2)).join(", ");
  return {
    title: "The paper, reproduced",
    lead: [
      'S. Maghsudi and S. Stańczak, "Joint Channel Selection and Power Control in Infrastructureless Wireless Networks: A Multi-Player Multi-Armed Bandit Framework", IEEE Transactions on Vehicular Technology, 2015.',
      `Each line is the mean of ${counted(scale.runs, "run")}, in a band from the lowest run to the highest. ${verdictOf(reproduction)}`,
    ],
    sections: [
      {
        title: "Two pairs",
        paragraphs: ["Two channels, and two power levels: P1 is 1 mW and P2 is 5 mW."],
        charts: [
          rewardFigure(evidence, TWO_PAIRS),
          departureFigure(evidence),
          ...mixedStrategyFigures(evidence),
          ...horizonFigures(evidence),
        ],
      },
      {
        title: "Regret testing",
        paragraphs: [
          `Six independent rounds on the two pairs, with T = 80, M = ${scale.bertsPeriods} and ρ = 0.16 of the reward range.`,
        ],
        charts: bertsFigures(evidence),
      },
      {
        title: "Five pairs",
        paragraphs: [
          `Three channels and two power levels. The optimum's welfare is ${fivePairs.optimum.welfare.toFixed(2)}, and the pure equilibria have ${welfares}. The paper does not have adaptive.`,
        ],
        charts: [rewardFigure(evidence, FIVE_PAIRS), signFigure(evidence)],
      },
      { title: "Five pairs, on other gains", table: drawnTable(reproduction), paragraphs: [DRAWN_NOTE] },
      {
        title: "Every measurement",
        isOpen: false,
        table: measurementTable(reproduction),
        paragraphs: [MEASUREMENT_NOTE],
      },
      {
        title: "Settings",
        paragraphs: [`With airbandit ${version}, this command gives the same results.`],
        listings: [command],
      },
      { title: "The paper's claims", table: claimTable(reproduction), paragraphs: [verdictOf(reproduction)] },
    ],
  };
}
