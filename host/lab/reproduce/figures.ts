// The figures of the paper's numerical section, and some that show what its text costs.

import { spreadOf } from "../../support/series.js";
import type { Chart } from "../report/chart.js";
import { type Axis, type Line, lineChart, SLOT_AXIS } from "../report/line-chart.js";
import { counted } from "../report/wording.js";
import {
  type Evidence,
  equilibriumChance,
  FIVE_PAIRS,
  longestOf,
  type Outcome,
  outcomesOf,
  TWO_PAIRS,
} from "./evidence.js";
import { COMPARED, LEARNERS, VARIANT } from "./experiments.js";
import type { TrialResult } from "./trial.js";

export const ACTION_NAMES = ["(C1, P1)", "(C1, P2)", "(C2, P1)", "(C2, P2)"];
export const REWARD_AXIS: Axis = { title: "Average reward so far (bit/s/Hz)", column: "averageReward" };
const CHANCE_AXIS: Axis = { title: "Probability", column: "probability", zero: true };
const HORIZON_AXIS: Axis = { title: "Horizon (slots)", column: "horizon", log: true };

export function overTime(
  { results }: Pick<Outcome, "results">,
  figure: (result: TrialResult, moment: number) => number,
): Line["points"] {
  return results[0].moments.map(({ slot }, moment) => ({
    x: slot,
    ...spreadOf(results.map((result) => figure(result, moment))),
  }));
}

export function averageReward({ moments }: TrialResult, moment: number): number {
  return moments[moment].averageUtility;
}

export function rewardFigure(evidence: Evidence, network: string): Chart {
  const lines = COMPARED.flatMap((name, style) =>
    outcomesOf(evidence, network, name)
      .slice(-1)
      .map((outcome) => ({ name, style, points: overTime(outcome, averageReward) })),
  );
  return lineChart({
    name: `${network}-reward`,
    title: `Average reward, ${network.replace("-", " ")}`,
    caption: "The sum over users, averaged from the first slot.",
    ...{ x: SLOT_AXIS, y: REWARD_AXIS, lines },
  });
}

export function mixedStrategyFigures(evidence: Evidence): Chart[] {
  return LEARNERS.toReversed().flatMap((learner) =>
    [0, 1].map((user) =>
      lineChart({
        name: `${learner}-user-${user + 1}`,
        title: `Mixed strategy of user ${user + 1} under ${learner}`,
        caption: `The equilibrium action is ${ACTION_NAMES[2 * user + 1]}.`,
        ...{ x: SLOT_AXIS, y: CHANCE_AXIS, of: "action" },
        lines: ACTION_NAMES.map((name, action) => ({
          name,
          points: overTime(
            longestOf(evidence, TWO_PAIRS, learner),
            ({ moments }, moment) => moments[moment].probabilities[user][action],
          ),
        })),
      }),
    ),
  );
}

function byHorizon(outcomes: readonly Outcome[], figure: (result: TrialResult) => number | undefined): Line["points"] {
  return outcomes.map(({ slots, results }) => ({
    x: slots,
    ...spreadOf(results.map((result) => figure(result) ?? Number.NaN)),
  }));
}

export function horizonFigures(evidence: Evidence): Chart[] {
  const linesOf = (figure: (result: TrialResult) => number | undefined): Line[] =>
    LEARNERS.map((name) => ({
      name,
      style: COMPARED.indexOf(name),
      points: byHorizon(outcomesOf(evidence, TWO_PAIRS, name), figure),
    }));
  return [
    lineChart({
      name: "distance-by-horizon",
      title: "Distance to the correlated equilibria",
      caption: "Of the empirical joint distribution of a whole run. Each horizon is a run of its own.",
      x: HORIZON_AXIS,
      y: { title: "L1 distance (0 to 2)", column: "distance", zero: true },
      lines: linesOf(({ distance }) => distance),
    }),
    lineChart({
      name: "probability-by-horizon",
      title: "The equilibrium action after the last slot",
      caption: "For the user that plays it less. Uniform play has 0.25.",
      ...{ x: HORIZON_AXIS, y: CHANCE_AXIS, lines: linesOf(equilibriumChance) },
    }),
  ];
}

export function signFigure(evidence: Evidence): Chart {
  const line = (name: string, variant: string, style: number): Line => ({
    ...{ name, style },
    points: byHorizon(outcomesOf(evidence, FIVE_PAIRS, "bfpls", variant), ({ epsilon }) => epsilon),
  });
  return lineChart({
    name: "bfpls-sign",
    title: "Internal regret of bfpls, as printed and as built",
    caption: "For the user that has most, over a whole run. Each horizon is a run of its own.",
    x: HORIZON_AXIS,
    y: { title: "Internal regret for each slot (bit/s/Hz)", column: "epsilon", zero: true },
    lines: [line("bfpls", "", 1), line("bfpls, printed sign", VARIANT.printedSign, 4)],
  });
}

export function departureFigure(evidence: Evidence): Chart {
  const { horizons } = evidence.scale;
  const slots = horizons[horizons.length - 2];
  const shown = [
    ["bfpls", "bfpls", "", 1],
    ["bfpls, printed sign", "bfpls", VARIANT.printedSign, 4],
    ["bewas", "bewas", "", 2],
    ["bewas, no horizon, printed", "bewas", VARIANT.printedSchedule, 3],
    ["bewas, no horizon, anytime", "bewas", VARIANT.anytime, 5],
  ] as const;
  return lineChart({
    name: "printed-and-built",
    title: "The equilibrium action, as printed and as built",
    caption: `For the user that plays it less, over ${counted(slots, "slot")}.`,
    ...{ x: SLOT_AXIS, y: CHANCE_AXIS },
    lines: shown.flatMap(([name, strategy, variant, style]) =>
      outcomesOf(evidence, TWO_PAIRS, strategy, variant)
        .filter((outcome) => outcome.slots === slots)
        .map((outcome) => ({ name, style, points: overTime(outcome, equilibriumChance) })),
    ),
  });
}
