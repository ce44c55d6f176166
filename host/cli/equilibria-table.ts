import type { Equilibria, JointAction, Lottery, Price } from "../lab/equilibria/equilibria.js";
import type { LoadedScenario } from "../scenarios/file.js";
import { count, print, printTable } from "./output.js";
import { printScenario } from "./simulation-table.js";
import { printWrapped } from "./wrapped.js";

const MAX_ROWS = 8;
const MAX_LINKS = 8;
const METHODS = {
  enumerated: "exact: every joint action was tried",
  bounded: "exact: proved by branch and bound",
  search: "a lower bound: the best that a search found",
};

/** A figure and a joint action on each row. Unless `all`, a long list keeps its first rows and its last. */
function printJointActions(
  { links }: Equilibria,
  head: string,
  rows: readonly (readonly [figure: number, actions: JointAction])[],
  all: boolean,
): void {
  const columns = all ? links.length : MAX_LINKS;
  const more = links.length > columns ? [`(${count(links.length - columns)} more)`] : [];
  const cells = rows.map(([figure, actions]) => [
    figure.toFixed(3),
    ...actions.slice(0, columns).map(({ channel, powerDbm }) => `${channel} @ ${+powerDbm.toFixed(1)}`),
  ]);
  const hidden = all ? 0 : cells.length - MAX_ROWS;
  if (hidden > 1) cells.splice(MAX_ROWS - 1, hidden, [`(${count(hidden)} more)`]);
  const heads = [head, ...links.slice(0, columns), ...more];
  const padded = cells.map((row) => heads.map((_, column) => row[column] ?? ""));
  printTable(heads, padded, [...heads.keys()].slice(1));
}

function describePrice(price: Price | null): string {
  if (price === null) return "none is known";
  const bound = price.isExact ? "" : "at least ";
  const ratio = price.ratio === null ? "no ratio" : `${bound}${price.ratio.toFixed(3)}`;
  return `${ratio} (a loss of ${bound}${price.loss.toFixed(3)} a slot)`;
}

export function printEquilibria(loaded: LoadedScenario, found: Equilibria, all: boolean): void {
  const { optimum, pureNash, correlated, priceOfAnarchy, notes } = found;
  printScenario(loaded);
  print("Actions are shown as channel @ dBm. Welfare is the sum of the links' expected utilities for a slot.");
  print(`\nOptimum (${METHODS[optimum.method]})`);
  printJointActions(found, "welfare", [[optimum.welfare, optimum.actions]], all);

  const amount = pureNash.count === 0 ? "none" : count(pureNash.count);
  print(`\nPure Nash equilibria: ${amount}${pureNash.isComplete ? "" : " found by search"}`);
  const rows = pureNash.equilibria.map(({ welfare, actions }) => [welfare, actions] as const);
  if (rows.length > 0) printJointActions(found, "welfare", rows, all);

  const printLottery = (title: string, { welfare, support }: Lottery): void => {
    print(`\n${title} correlated equilibrium: welfare ${welfare.toFixed(3)}`);
    const draws = support.map(({ probability, actions }) => [probability, actions] as const);
    printJointActions(found, "probability", draws, all);
  };
  if (correlated !== null) {
    printLottery("Best", correlated.best);
    printLottery("Worst", correlated.worst);
  }
  print("\nPrice of anarchy (the optimum over the worst equilibrium)");
  print(`  pure Nash:  ${describePrice(priceOfAnarchy.pureNash)}`);
  print(`  correlated: ${correlated === null ? "not computed" : describePrice(priceOfAnarchy.correlated)}`);
  for (const note of notes) printWrapped(`\n${note}`);
}
