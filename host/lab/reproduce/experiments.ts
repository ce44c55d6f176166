// The paper's experiments, and those that show why the core departs from its text.

import type { Scenario } from "../../scenarios/schema.js";
import { PRINTED_BERTS } from "./printed-berts.js";
import type { Trial } from "./trial.js";

export const LEARNERS = ["bfpls", "bewas"] as const;
export type Learner = (typeof LEARNERS)[number];

/** In the order of their colours in every figure. */
export const COMPARED = ["adaptive", ...LEARNERS, "epsilon-greedy", "greedy", "no-collision", "optimum", "uniform"];

/** The paper's T and ρ. The core's defaults stand for the s and ξ that it leaves open. */
const BERTS_OPTIONS = { bertsPeriodSlots: 80, bertsThreshold: 0.16 };
export const BERTS_ROUNDS = 6;
const BERTS_VARIANTS = {
  "ρ = 0.01": { bertsThreshold: 0.01 },
  "ρ = 0.08": { bertsThreshold: 0.08 },
  "ρ = 0.32": { bertsThreshold: 0.32 },
  "s = 1": { bertsSamples: 1 },
  "s = 8": { bertsSamples: 8 },
  "ξ = 0": { bertsRedrawChance: 0 },
  "ξ = 0.01": { bertsRedrawChance: 0.01 },
};

export const VARIANT = {
  printedSign: "printed sign",
  printedSchedule: "no horizon, printed schedule",
  anytime: "no horizon, bewasAnytime",
} as const;

export function drawnVariant(layoutSeed: number): string {
  return `layout ${layoutSeed}`;
}

const PRINTED_SIGN = { options: { bfplsPrintedSign: 1 } };

export interface Scale {
  /** Rising. Curves are drawn for the last, and variants tried at the one before. */
  readonly horizons: readonly number[];
  readonly runs: number;
  readonly bertsPeriods: number;
  /** Random five-pair networks whose equilibria are counted. */
  readonly networks: number;
  /** So many of those, from the first, are played too, for one run each. */
  readonly playedNetworks: number;
}

export const FULL: Scale = {
  horizons: [1e3, 1e4, 1e5, 1e6],
  runs: 3,
  bertsPeriods: 1500,
  networks: 100,
  playedNetworks: 8,
};
export const QUICK: Scale = { horizons: [100, 1000, 1e4], runs: 2, bertsPeriods: 50, networks: 5, playedNetworks: 2 };

/** Runs that differ only in their seed. */
export interface Experiment extends Omit<Trial, "seed"> {
  /** How it differs from the scenario and the core's defaults; empty if it does not. */
  readonly variant: string;
  readonly runs: number;
}

type Maker = (strategy: string, slots: number, variant?: string, changes?: Partial<Scenario>) => Experiment;

function bertsExperiments(twoPairs: Scenario, { bertsPeriods }: Scale): Experiment[] {
  const experiment = (variant: string, options: object, strategy = "berts"): Experiment => ({
    scenario: { ...twoPairs, options: { ...BERTS_OPTIONS, ...options } },
    ...{ strategy, variant, runs: BERTS_ROUNDS, slots: bertsPeriods * BERTS_OPTIONS.bertsPeriodSlots },
  });
  return [
    experiment("", {}),
    experiment("", {}, PRINTED_BERTS.name),
    ...Object.entries(BERTS_VARIANTS).map(([variant, options]) => experiment(variant, options)),
  ];
}

function drawnExperiments(fivePairs: Scenario, { horizons, playedNetworks }: Scale): Experiment[] {
  const [medium, longest] = horizons.slice(-2);
  const plays = [
    ...LEARNERS.map((strategy) => ({ strategy, slots: medium })),
    ...COMPARED.filter((strategy) => strategy !== "adaptive").map((strategy) => ({ strategy, slots: longest })),
  ];
  return Array.from({ length: playedNetworks }, (_, index) => index + 1).flatMap((layoutSeed) =>
    plays.map((play) => ({
      ...play,
      scenario: { ...fivePairs, layoutSeed },
      variant: drawnVariant(layoutSeed),
      runs: 1,
    })),
  );
}

export function experimentsOf(twoPairs: Scenario, fivePairs: Scenario, scale: Scale): Experiment[] {
  const { horizons, runs } = scale;
  const [medium, longest] = horizons.slice(-2);
  const on =
    (scenario: Scenario): Maker =>
    (strategy, slots, variant = "", changes = {}) => ({
      scenario: { ...scenario, ...changes },
      ...{ strategy, slots, variant, runs, equilibrium: true },
    });
  const [onTwoPairs, onFivePairs] = [on(twoPairs), on(fivePairs)];
  return [
    ...LEARNERS.flatMap((learner) => horizons.map((slots) => onTwoPairs(learner, slots))),
    onTwoPairs("optimum", longest),
    onTwoPairs("uniform", longest),
    onTwoPairs("bfpls", medium, VARIANT.printedSign, PRINTED_SIGN),
    onTwoPairs("bewas", medium, VARIANT.printedSchedule, { horizonIsKnown: false }),
    onTwoPairs("bewas", medium, VARIANT.anytime, { horizonIsKnown: false, options: { bewasAnytime: 1 } }),
    ...bertsExperiments(twoPairs, scale),
    ...horizons.slice(-3).map((slots) => onFivePairs("bfpls", slots, VARIANT.printedSign, PRINTED_SIGN)),
    ...horizons.slice(-3, -1).map((slots) => onFivePairs("bfpls", slots)),
    ...COMPARED.map((strategy) => onFivePairs(strategy, longest)),
    ...drawnExperiments(fivePairs, scale),
  ];
}
