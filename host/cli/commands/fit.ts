import { type Command, InvalidArgumentError } from "commander";
import { stringify } from "yaml";
import { CONSTANTS_FILE, type Values } from "../../lab/fit/constants.js";
import { drawNetwork, findFamilies, MEASURES } from "../../lab/fit/families.js";
import { type Fit, type FitSettings, fit, MAX_SCORED_SEED } from "../../lab/fit/fit.js";
import type { NetworkScores } from "../../lab/fit/scoreboard.js";
import { writeConstants } from "../../lab/fit/tunable.js";
import { MAX_RUNS } from "../../radio/comparison.js";
import { InputError } from "../../support/errors.js";
import { confidence95, mean } from "../../support/statistics.js";
import { nameList, wholeNumber } from "../arguments.js";
import { withInterval } from "../contest-table.js";
import { note, print, printJson, printTable } from "../output.js";
import { withProgress } from "../progress.js";

interface Flags extends Omit<FitSettings, "families" | "strategies"> {
  readonly strategy: string[];
  readonly worst: number;
  readonly print?: boolean;
  readonly write?: boolean;
  readonly json?: boolean;
}

const HELP = `
adaptive is compiled from the source as it stands. A search moves the constants of
${CONSTANTS_FILE} that have "@fit LOW HIGH" in their comment, on networks
that no scoreboard shows.

Examples:
  airbandit fit
  airbandit fit band-ack crowded --strategy adaptive,thompson,older.wasm --networks 20
  airbandit fit band-steady-ack --seed 7 --print > seven.yaml
  airbandit fit --budget 4000 --write
  airbandit fit band --strategy epsilon-shared --budget 400`;

function assignment(text: string, earlier: Values = {}): Values {
  const [, name, value] = /^(\w+)=(\S+)$/.exec(text) ?? [];
  if (!Number.isFinite(Number(value))) throw new InvalidArgumentError("Expected NAME=NUMBER.");
  return { ...earlier, [name]: Number(value) };
}

function groupsOf(
  networks: readonly NetworkScores[],
  keyOf: (network: NetworkScores) => string,
): [string, NetworkScores[]][] {
  return [...new Set(networks.map(keyOf))].map((key) => [key, networks.filter((network) => keyOf(network) === key)]);
}

/** A table for each first word of a name, with a row for each family and for each kind of feedback. */
function printScores(networks: readonly NetworkScores[]): void {
  const names = Object.keys(networks[0].scores);
  const [first, last] = [names[0], names[names.length - 1]];
  const head = ["family", ...names, ...(names.length > 1 ? [`${last} − ${first}`] : [])];
  const gapOver = (members: readonly NetworkScores[]): string => {
    const gaps = members.map(({ scores }) => scores[last] - scores[first]);
    return withInterval(mean(gaps), confidence95(gaps), 2);
  };
  for (const [, measured] of groupsOf(networks, ({ family }) => family.split("-")[0])) {
    const families = groupsOf(measured, ({ family }) => family);
    const feedbacks = groupsOf(measured, ({ family }) => `all ${family.split("-").at(-1)}`);
    const groups = [...families, ...(feedbacks.length < families.length ? feedbacks : []), ["all", measured] as const];
    const rows = groups.map(([label, members]) => [
      label,
      ...names.map((name) => mean(members.map(({ scores }) => scores[name])).toFixed(2)),
      gapOver(members),
    ]);
    print(`Score: ${MEASURES[measured[0].measure]}\n`);
    printTable(
      head,
      rows.map((row) => row.slice(0, head.length)),
    );
    print();
  }
}

/** Where the first entrant is furthest behind the best of the others, or has its highest scores if it is alone. */
function printWorst(networks: readonly NetworkScores[], count: number): void {
  const behind = ({ scores }: NetworkScores): number => {
    const [own, ...others] = Object.values(scores);
    return own - (others.length > 0 ? Math.min(...others) : 0);
  };
  const worst = networks.toSorted((a, b) => behind(b) - behind(a)).slice(0, count);
  printTable(
    ["worst networks", "seed", ...Object.keys(networks[0].scores)],
    worst.map(({ family, seed, scores }) => [
      family,
      `${seed}`,
      ...Object.values(scores).map((score) => score.toFixed(1)),
    ]),
  );
}

function printFit({ networks, constants }: Fit, worst: number): void {
  printScores(networks);
  if (worst > 0) printWorst(networks, worst);
  if (constants.length === 0) return;
  print();
  printTable(
    ["constant", "before", "fitted"],
    constants.map(({ name, before, after }) => [name, `${before}`, `${after}`]),
  );
}

async function printNetwork(patterns: readonly string[], seed: number): Promise<void> {
  const families = findFamilies(patterns);
  if (families.length !== 1) throw new InputError(`--print needs exactly one family, not ${families.length}`);
  if (families[0].measure === "late") throw new InputError("a table obeys no physics, so no scenario file can hold it");
  print(`# The scoreboard's run is: airbandit simulate FILE --runs 1 --seed ${seed}`);
  for (const [key, value] of Object.entries(await drawNetwork(families[0], seed))) {
    print(`${key}: ${stringify(value, { collectionStyle: "flow", lineWidth: 0 }).trimEnd()}`);
  }
}

async function run(patterns: string[], { strategy: strategies, ...flags }: Flags): Promise<void> {
  if (flags.print) return printNetwork(patterns, flags.seed);
  if (flags.budget === undefined && (flags.write || flags.only))
    throw new InputError("--write and --only need --budget");
  if (flags.write && strategies[0] !== "adaptive") throw new InputError("--write is for adaptive's constants alone");
  const families = patterns.length > 0 ? patterns : undefined;
  const result = await withProgress("scoring", (onProgress) => fit({ ...flags, families, strategies, onProgress }));
  if (flags.json) printJson(result);
  else printFit(result, flags.worst);
  if (!flags.write) return;
  writeConstants({ ...flags.set, ...Object.fromEntries(result.constants.map(({ name, after }) => [name, after])) });
  note(`Wrote ${CONSTANTS_FILE}. Run npm run build to use it.`);
}

export function register(program: Command): void {
  program
    .command("fit")
    .description("score adaptive on families of random networks, and refit its constants there")
    .argument("[families...]", "words of their names, such as ack or band-sinr (default: every family)")
    .option(
      "--strategy <names>",
      "who is scored, separated by commas; a .wasm file stands for its adaptive",
      nameList,
      ["adaptive"],
    )
    .option("--networks <n>", "networks scored in each family", wholeNumber(1, MAX_RUNS), 6)
    .option("--seed <n>", "the first one's number", wholeNumber(0, MAX_SCORED_SEED), 1)
    .option("--worst <n>", "how many of the worst networks to list", wholeNumber(0, MAX_RUNS), 8)
    .option("--print", "print the network of that family and seed as a scenario file")
    .option(
      "--set <NAME=VALUE>",
      "also score the first strategy with this constant changed; may be repeated",
      assignment,
    )
    .option(
      "--budget <n>",
      "search for better constants of the first strategy, on this many networks",
      wholeNumber(1, MAX_SCORED_SEED),
    )
    .option("--only <names>", "the constants to search over (default: all that are not set)", nameList)
    .option("--write", "write what was set and found into the source")
    .option("--workers <n>", "threads (default: one for each core)", wholeNumber(1, 1024))
    .option("--json", "print every network's scores as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
