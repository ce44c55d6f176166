// Comparing strategies on one network.

import { InputError, type Warn } from "../support/errors.js";
import { actionCount, type Network } from "./network.js";
import type { Strategy } from "./policy.js";
import { type RunRecord, recordRun, type StrategyResult, summarise } from "./results.js";
import { Run } from "./run.js";
import { BUILT_IN_STRATEGIES, findStrategy } from "./strategies.js";

export const MAX_SLOTS = 2_000_000_000;
export const MAX_RUNS = 10_000;
export const MAX_SEED = 0xffffffff;
const MAX_RECORD_BYTES = 2 ** 30;
const DEFAULT_STRATEGIES = ["adaptive", "thompson-fading", "epsilon-recency", "scan", "bewas", "uniform"];
/** For a choice of rates, and for the delivery utility with none. */
const RATE_STRATEGIES = ["adaptive", "adr", "minstrel", "thompson-factored", "agility", "fixed"];
const DELIVERY_STRATEGIES = ["adaptive", "thompson-shared", "thompson-factored", "agility", "blacklist", "fixed"];
/** The name of the result when every link has a strategy of its own. */
export const AS_CONFIGURED = "as-configured";
/** Progress is reported after about this many link-slots. */
const PROGRESS_STEP = 20_000;

/** Follows one run. It reads the run's state, and changes nothing. */
export interface RunWatcher {
  afterSlot(): void;
  /** After the last slot, while the policies are still open. */
  finish?(): void;
}

export interface Comparison {
  /** Names, or strategies of one's own. */
  readonly strategies?: readonly (string | Strategy)[];
  readonly slots: number;
  readonly runs: number;
  /** Run r, from 0, uses seed + r for every strategy. */
  readonly seed: number;
  readonly onProgress?: (done: number) => void;
  readonly warn?: Warn;
  /** Called before each run's first slot. */
  readonly watch?: (run: Run, strategy: string, runIndex: number) => RunWatcher | undefined;
}

interface Entrant {
  readonly name: string;
  /** By link. */
  readonly strategies: readonly Strategy[];
}

export function checkStrategies(wanted: Comparison["strategies"]): void {
  if (wanted === undefined) return;
  if (!Array.isArray(wanted) || wanted.length === 0) throw new InputError("strategies must be a list of at least one");
  const fits = (strategy: string | Strategy): boolean =>
    typeof strategy === "string" || (typeof strategy?.name === "string" && typeof strategy.create === "function");
  if (!wanted.every(fits))
    throw new InputError("a strategy is a built-in one's name, or an object with a name and a function create");
}

function defaultStrategies({ links, utility, feedback }: Network): readonly string[] {
  if (links.some(({ rates }) => rates.length > 1)) {
    // ADR has nothing to go by without readings.
    return RATE_STRATEGIES.filter((name) => name !== "adr" || feedback === "sinr");
  }
  return utility.shape === "delivery" ? DELIVERY_STRATEGIES : DEFAULT_STRATEGIES;
}

function entrants(network: Network, wanted: Comparison["strategies"]): Entrant[] {
  const own = (wanted ?? []).filter((strategy) => typeof strategy !== "string");
  const known = [...own, ...BUILT_IN_STRATEGIES];
  const pinned = network.links.map(({ strategy }) =>
    strategy === undefined ? undefined : findStrategy(strategy, known),
  );
  const compared = (wanted ?? defaultStrategies(network)).map((strategy) =>
    typeof strategy === "string" ? findStrategy(strategy, known) : strategy,
  );
  if (pinned.every((strategy) => strategy !== undefined)) return [{ name: AS_CONFIGURED, strategies: pinned }];
  return compared.map((strategy) => ({ name: strategy.name, strategies: pinned.map((kept) => kept ?? strategy) }));
}

function warnOfPitfalls(
  network: Network,
  all: readonly Entrant[],
  { strategies, warn }: Pick<Comparison, "strategies" | "warn">,
): void {
  if (strategies !== undefined && network.links.every((link) => link.strategy !== undefined)) {
    warn?.("every link has a strategy of its own, so there is none left to compare");
  }
  const isPrintedBewas = ({ name }: Strategy, link: number): boolean =>
    name === "bewas" && network.links[link].options.bewasAnytime !== 1;
  if (!network.horizonIsKnown && all.some((entrant) => entrant.strategies.some(isPrintedBewas))) {
    warn?.("with no horizon, bewas's printed schedule barely learns; set options: { bewasAnytime: 1 }");
  }
}

/** The names of the results that `compare` would give, with its checks and warnings, but running nothing. */
export function comparedNames(network: Network, strategies: Comparison["strategies"], warn: Warn): string[] {
  const all = entrants(network, strategies);
  warnOfPitfalls(network, all, { strategies, warn });
  return [...new Set(all.map(({ name }) => name))];
}

function checkWhole(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new InputError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
  }
}

/** Each link's figures and plays are kept for every run of a strategy. */
function checkRecords({ links }: Network, runs: number): void {
  const most = Math.floor(MAX_RECORD_BYTES / links.reduce((sum, link) => sum + 600 + 16 * actionCount(link), 0));
  if (runs > most)
    throw new InputError(`at most ${most} runs of this network fit in memory; airbandit sweep can do more`);
}

function complete(run: Run, watcher: RunWatcher | undefined, onProgress: (done: number) => void): RunRecord {
  const { slots } = run.key;
  const lateSlots = Math.ceil(slots / 4);
  const progressSlots = Math.ceil(PROGRESS_STEP / run.links.length);
  let earlyUtility = 0;
  while (run.slot < slots) {
    if (run.slot === slots - lateSlots) earlyUtility = run.totalUtility;
    run.step();
    watcher?.afterSlot();
    if (run.slot % progressSlots === 0) onProgress(run.slot / slots);
  }
  watcher?.finish?.();
  return recordRun(run, (run.totalUtility - earlyUtility) / lateSlots);
}

/** Runs each strategy through the same fading, traffic and interferers. */
export function compare(network: Network, comparison: Comparison): StrategyResult[] {
  const { slots, runs, seed, onProgress, watch } = comparison;
  checkWhole("slots", slots, 1, MAX_SLOTS);
  checkWhole("runs", runs, 1, MAX_RUNS);
  checkWhole("seed", seed, 0, MAX_SEED);
  checkRecords(network, runs);
  const all = entrants(network, comparison.strategies);
  warnOfPitfalls(network, all, comparison);
  return all.map(({ name, strategies }, entrant) => {
    const records = Array.from({ length: runs }, (_, index) => {
      const run = new Run(network, strategies, { seed: (seed + index) >>> 0, slots });
      const report = (done: number): void => onProgress?.((entrant * runs + index + done) / (all.length * runs));
      try {
        return complete(run, watch?.(run, name, index), report);
      } finally {
        run.close();
        report(1);
      }
    });
    return summarise(network, name, records);
  });
}
