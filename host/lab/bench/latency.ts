// Time per slot in this process. A slot can be shorter than the clock's own cost, and any slot can be interrupted.

import { median } from "../../support/statistics.js";

/** A learner at the start of a run. The same rewards must give the same run every time. */
export interface Learner {
  select(): number;
  feedback(reward: number): void;
  close(): void;
}

export interface Latency {
  /** Of the quickest run, timed as a whole, with no clock inside it. */
  readonly meanNs: number;
  /** These three are over slots, each at its quickest in any run and less the clock's cost. */
  readonly medianNs: number;
  readonly p99Ns: number;
  readonly worstNs: number;
  /** The longest that any slot took in any run, interruptions and the clock included. */
  readonly worstSeenNs: number;
}

/** By slot, then action. */
export interface RewardTable {
  readonly rewards: Float32Array;
  readonly actions: number;
}

export const RUNS = 5;
/** Long enough for V8 to have optimised both the JavaScript and the module. */
const WARM_UP_MS = 100;
const NS_PER_MS = 1e6;
const IDLE: Learner = { select: () => 0, feedback: () => {}, close: () => {} };

function timeWhole(learner: Learner, { rewards, actions }: RewardTable): number {
  const startMs = performance.now();
  for (let row = 0; row < rewards.length; row += actions) learner.feedback(rewards[row + learner.select()]);
  const tookMs = performance.now() - startMs;
  learner.close();
  return (tookMs * NS_PER_MS) / (rewards.length / actions);
}

function timeSlots(learner: Learner, { rewards, actions }: RewardTable): Float64Array {
  const stampsMs = new Float64Array(rewards.length / actions + 1);
  stampsMs[0] = performance.now();
  for (let slot = 1, row = 0; slot < stampsMs.length; slot++, row += actions) {
    learner.feedback(rewards[row + learner.select()]);
    stampsMs[slot] = performance.now();
  }
  learner.close();
  return stampsMs.subarray(1).map((stampMs, slot) => (stampMs - stampsMs[slot]) * NS_PER_MS);
}

function timeRuns(start: () => Learner, table: RewardTable): Float64Array[] {
  for (const untilMs = performance.now() + WARM_UP_MS; performance.now() < untilMs; ) timeSlots(start(), table);
  return Array.from({ length: RUNS }, () => timeSlots(start(), table));
}

function quickestBySlot(runs: readonly Float64Array[]): number[] {
  return Array.from(runs[0], (_, slot) => Math.min(...runs.map((run) => run[slot])));
}

/** What a slot that does nothing reads as. */
export function clockCostNs(): number {
  return Math.round(median(quickestBySlot(timeRuns(() => IDLE, { rewards: new Float32Array(2000), actions: 1 }))));
}

export function summarise(runs: readonly Float64Array[], clockNs: number): Omit<Latency, "meanNs"> {
  const sorted = quickestBySlot(runs).sort((a, b) => a - b);
  const at = (share: number): number => Math.max(0, Math.round(sorted[Math.ceil(share * sorted.length) - 1] - clockNs));
  const worstSeenNs = Math.max(...runs.map((run) => run.reduce((a, b) => Math.max(a, b))));
  return { medianNs: at(0.5), p99Ns: at(0.99), worstNs: at(1), worstSeenNs: Math.round(worstSeenNs) };
}

export function measureLatency(start: () => Learner, table: RewardTable, clockNs: number): Latency {
  const runs = timeRuns(start, table);
  const meanNs = Math.min(...Array.from({ length: RUNS }, () => timeWhole(start(), table)));
  return { meanNs: Math.round(meanNs), ...summarise(runs, clockNs) };
}
