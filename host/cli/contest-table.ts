import type { ByStrategy, Contest } from "../lab/contest/contest.js";
import { BANDIT_BASELINES } from "../radio/strategies.js";
import { mean } from "../support/statistics.js";
import { count, print, printTable } from "./output.js";

const STRATEGIES_PER_TABLE = 10;

export function withInterval(value: number, interval: number | null, digits: number): string {
  return `${value.toFixed(digits)}${interval === null ? "" : ` ±${interval.toFixed(digits)}`}`;
}

function lowest(scores: ByStrategy, among: readonly string[]): string {
  return among.reduce((best, name) => (scores[name] < scores[best] ? name : best));
}

function printScores({ strategies, scenarios, meanScores }: Contest): void {
  const rows = [...scenarios, { name: "mean", scores: meanScores }];
  for (let first = 0; first < strategies.length; first += STRATEGIES_PER_TABLE) {
    const shown = strategies.slice(first, first + STRATEGIES_PER_TABLE);
    print();
    printTable(
      // A long name is broken at its hyphen, to keep the table narrow.
      ["scenario", ...shown.map((name) => name.replace("-", "-\n"))],
      rows.map(({ name, scores }) => [name, ...shown.map((strategy) => scores[strategy].toFixed(1))]),
    );
  }
}

function printMeans(contest: Contest): void {
  const { strategies, groups, meanScores } = contest;
  const columns = [...(groups.length > 1 ? groups : []), { ...contest, name: "all" }];
  print("\nMean scores, with 95% confidence intervals\n");
  printTable(
    ["strategy", ...columns.map(({ name }) => name)],
    strategies
      .toSorted((a, b) => meanScores[a] - meanScores[b])
      .map((name) => [
        name,
        ...columns.map((group) => withInterval(group.meanScores[name], group.meanScoresCi95[name], 1)),
      ]),
  );
}

/** A link that lowers its own regret can harm the others, so the best at each figure may differ. */
function printRivals({ strategies: [first, ...others], scenarios }: Contest): void {
  print(`\n${first} beside the best of the others: by score, and by the network's utility for each slot\n`);
  printTable(
    ["scenario", "score", "best other", "score", "utility", "best other", "utility", "lead"],
    scenarios.map(({ name, scores, scoresCi95, utilities, utilityGapsCi95 }) => {
      const rival = lowest(scores, others);
      const richest = others.reduce((best, other) => (utilities[other] > utilities[best] ? other : best));
      return [
        ...[name, withInterval(scores[first], scoresCi95[first], 1)],
        ...[rival, withInterval(scores[rival], scoresCi95[rival], 1)],
        ...[utilities[first].toFixed(2), richest, utilities[richest].toFixed(2)],
        withInterval(utilities[first] - utilities[richest], utilityGapsCi95[richest], 2),
      ];
    }),
    [0, 2, 5],
  );
}

function printVerdict({ strategies, scenarios, groups, meanScores }: Contest): void {
  const others = strategies.filter((name) => name !== "adaptive");
  const bandits = others.filter((name) => BANDIT_BASELINES.some((baseline) => baseline.name === name));
  const against = (score: number, whose: string): void =>
    print(`adaptive's mean score is ${(meanScores.adaptive / score).toFixed(2)} of that of ${whose}.`);
  const best = lowest(meanScores, others);
  print();
  against(meanScores[best], `the best of all the others, ${best}`);
  if (bandits.length > 0) {
    const bandit = lowest(meanScores, bandits);
    against(meanScores[bandit], `the best bandit baseline, ${bandit}`);
  }
  against(mean(scenarios.map(({ scores }) => scores[lowest(scores, others)])), "each scenario's own best other");
  for (const { name, meanScores: scores } of groups.length > 1 ? groups : []) {
    const rival = lowest(scores, others);
    print(
      `In the set ${name} it is ${(scores.adaptive / scores[rival]).toFixed(2)} of that of the best there, ${rival}.`,
    );
  }
  for (const { name, scores } of scenarios) {
    const winner = lowest(scores, strategies);
    const behind = scores.adaptive - scores[winner];
    if (behind >= 0.05) print(`  In ${name} it is ${behind.toFixed(1)} points behind ${winner}.`);
  }
}

function printShapley({ shapley }: Contest): void {
  const learners = Object.keys(shapley[0].internalRegrets);
  if (learners.length === 0) return;
  print("\nInternal regret for each slot on Shapley's game\n");
  printTable(
    ["strategy", ...shapley.map((length) => `${count(length.slots)} slots`)],
    learners.map((name) => [name, ...shapley.map(({ internalRegrets }) => internalRegrets[name].toFixed(4))]),
  );
}

export function printContest(contest: Contest): void {
  const { strategies, runs, slots, seed } = contest;
  print(
    `Regret as a percentage of uniform play's; lower is better. Runs: ${runs} of ${count(slots)} slots, seed ${seed}`,
  );
  printScores(contest);
  if (strategies.length > 1) printRivals(contest);
  if (runs > 1) printMeans(contest);
  if (strategies.length > 1 && strategies.includes("adaptive")) printVerdict(contest);
  printShapley(contest);
}
