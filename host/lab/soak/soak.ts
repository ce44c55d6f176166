// Ages one node in a steady band, checks it as it goes, and then sees whether it still follows a change.

import type { NodeDiagnostics, RadioNode, StrategyName } from "../../core/index.js";
import { loadCore } from "../../core/modules.js";
import { Band, SOAK_RADIO } from "./band.js";

const CHECK_EVERY_SLOTS = 4096;
const MAX_SUM_ERROR = 1e-4;
const COUNTER_WRAP = 2 ** 31;
export const YOUNG_SLOTS = 1000;
export const FOLLOW_LIMIT_SLOTS = 2000;
/** A node has followed once so many of a stretch of selects are on the best channel. */
const FOLLOWED_SELECTS = 16;
const STRETCH_SLOTS = 20;

export interface SoakSettings {
  readonly strategy: StrategyName;
  readonly slots: number;
  readonly seed: number;
  readonly onProgress?: (done: number) => void;
}

export interface SoakResult {
  readonly strategy: StrategyName;
  readonly seed: number;
  /** Slots run before the change: fewer than were asked for if a check failed. */
  readonly slots: number;
  readonly checks: number;
  /** The furthest that the probabilities' sum was from 1. */
  readonly worstSumError: number;
  /** The share of those slots that went to the best channel. */
  readonly bestChannelShare: number;
  /** Slots from the change to the end of the first stretch that showed it followed; null if there was none. */
  readonly followSlots: number | null;
  /** The same for a node that met the change after `YOUNG_SLOTS`. */
  readonly youngFollowSlots: number | null;
  readonly diagnostics: NodeDiagnostics;
  /** What went wrong; null if nothing did. */
  readonly failure: string | null;
}

type Ageing = Pick<SoakResult, "slots" | "checks" | "worstSumError" | "bestChannelShare" | "failure">;

function sumError(chances: readonly number[]): number {
  return Math.abs(chances.reduce((sum, chance) => sum + chance, 0) - 1);
}

function faultOf(node: RadioNode, slots: number): string | null {
  const chances = node.probabilities();
  if (!(sumError(chances) <= MAX_SUM_ERROR)) return `the probabilities are no distribution: ${chances.join(", ")}`;
  const { slots: counted, slotWraps, feedbacks } = node.diagnostics();
  if (counted + slotWraps * COUNTER_WRAP === slots && feedbacks === counted) return null;
  return `the node counts ${counted} slots, ${slotWraps} wraps and ${feedbacks} feedbacks`;
}

function age(node: RadioNode, band: Band, wanted: number, onProgress?: (done: number) => void): Ageing {
  const { bestChannel } = band;
  let [slots, checks, worstSumError, onBest] = [0, 0, 0, 0];
  let fault: string | null = null;
  while (slots < wanted && fault === null) {
    const stint = Math.min(CHECK_EVERY_SLOTS, wanted - slots);
    for (let slot = 0; slot < stint; slot++) if (band.play(node) === bestChannel) onBest++;
    slots += stint;
    checks++;
    worstSumError = Math.max(worstSumError, sumError(node.probabilities()));
    fault = faultOf(node, slots);
    onProgress?.(slots / wanted);
  }
  const failure = fault === null ? null : `after ${slots} slots, ${fault}`;
  return { slots, checks, worstSumError, bestChannelShare: onBest / slots, failure };
}

function slotsToFollow(node: RadioNode, band: Band): number | null {
  band.change();
  const hits: boolean[] = [];
  while (hits.length < FOLLOW_LIMIT_SLOTS) {
    hits.push(band.play(node) === band.bestChannel);
    if (hits.slice(-STRETCH_SLOTS).filter(Boolean).length >= FOLLOWED_SELECTS) return hits.length;
  }
  return null;
}

function openNode({ strategy, slots, seed }: SoakSettings): RadioNode {
  const horizon = strategy === "adaptive" ? 0 : Math.min(slots, COUNTER_WRAP - 1);
  return loadCore().open({ ...SOAK_RADIO, strategy, horizon, seed });
}

function youngFollowSlots(settings: SoakSettings): number | null {
  const node = openNode(settings);
  const band = new Band(settings.seed);
  age(node, band, YOUNG_SLOTS);
  return slotsToFollow(node, band);
}

export function soak(settings: SoakSettings, node: RadioNode = openNode(settings)): SoakResult {
  const { strategy, slots, seed, onProgress } = settings;
  const band = new Band(seed);
  const ageing = age(node, band, slots, onProgress);
  const followSlots = ageing.failure === null ? slotsToFollow(node, band) : null;
  const isStuck = strategy === "adaptive" && followSlots === null;
  return {
    strategy,
    seed,
    ...ageing,
    followSlots,
    youngFollowSlots: youngFollowSlots(settings),
    diagnostics: node.diagnostics(),
    failure: ageing.failure ?? (isStuck ? `it did not follow the change within ${FOLLOW_LIMIT_SLOTS} slots` : null),
  };
}
