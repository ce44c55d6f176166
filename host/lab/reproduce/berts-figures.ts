// The paper's figure of six BERTS rounds, as three charts.

import { type Chart, PLOT_WIDTH } from "../report/chart.js";
import { lineChart, SLOT_AXIS } from "../report/line-chart.js";
import type { BertsUser } from "./berts-round.js";
import { type Evidence, longestOf, TWO_PAIRS } from "./evidence.js";
import { ACTION_NAMES, averageReward, overTime, REWARD_AXIS } from "./figures.js";

const USER_LEGEND = { field: "user", legend: { title: null, orient: "top" } } as const;

interface Find extends BertsUser {
  readonly round: number;
  readonly user: string;
}

function periodFigure(finds: readonly Find[], periods: number): Chart {
  const title = "When BERTS finds its mixed strategy";
  const rows = finds.map(({ round, user, foundInPeriod, keptPeriods }) => ({
    round,
    user,
    foundInPeriod,
    keptPeriods,
  }));
  return {
    name: "berts-periods",
    title,
    caption: `The period, of ${periods}, in which each user drew the mixed strategy that it kept longest.`,
    rows,
    spec: {
      ...{ title, width: PLOT_WIDTH, height: 240, data: { values: rows }, mark: "bar" },
      encoding: {
        x: { field: "round", type: "ordinal", title: "Round", axis: { labelAngle: 0 } },
        xOffset: { field: "user" },
        y: { field: "foundInPeriod", type: "quantitative", title: "Period (80 slots each)", axis: { tickCount: 6 } },
        color: USER_LEGEND,
      },
    },
  };
}

function mixtureFigure(finds: readonly Find[]): Chart {
  const title = "The mixed strategies that BERTS kept longest";
  const rows = finds.flatMap(({ round, user, mixture }) =>
    mixture.map((probability, action) => ({ round, user, action: ACTION_NAMES[action], probability })),
  );
  return {
    name: "berts-mixed-strategies",
    title,
    caption:
      "The equilibrium is (C1, P2) for user 1 and (C2, P2) for user 2. BERTS accepts any mixture within ρ of a best response.",
    rows,
    spec: {
      ...{ title, data: { values: rows }, columns: 2, spacing: 14 },
      facet: { field: "round", header: { title: null, labelExpr: "'Round ' + datum.value", labelPadding: 4 } },
      spec: {
        ...{ width: PLOT_WIDTH / 2 - 7, height: 70, mark: "bar" },
        encoding: {
          x: { field: "action", title: "Action", axis: { labelAngle: 0, labelFontSize: 11 } },
          xOffset: { field: "user" },
          y: { field: "probability", type: "quantitative", title: "Probability", scale: { domain: [0, 1] } },
          color: USER_LEGEND,
        },
      },
    },
  };
}

export function bertsFigures(evidence: Evidence): Chart[] {
  const { results } = longestOf(evidence, TWO_PAIRS, "berts");
  const finds = results.flatMap(({ berts }, round) =>
    (berts?.users ?? []).map((found, user) => ({ ...found, round: round + 1, user: `user ${user + 1}` })),
  );
  const reward = lineChart({
    name: "berts-reward",
    title: "Average reward under BERTS",
    caption: `The sum over both users. The optimum is ${evidence.twoPairs.optimum.welfare.toFixed(2)}.`,
    ...{ x: SLOT_AXIS, y: REWARD_AXIS, of: "round" },
    lines: results.map((result, round) => ({
      name: `round ${round + 1}`,
      points: overTime({ results: [result] }, averageReward),
    })),
  });
  return [periodFigure(finds, evidence.scale.bertsPeriods), reward, mixtureFigure(finds)];
}
