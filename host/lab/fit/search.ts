// Simultaneous perturbation (SPSA). Two runs of one network, with every constant moved up or down at random in the
// first and the other way in the second, estimate the whole gradient. Each network is used once, so none is overfitted.

import { Random } from "../../support/random.js";
import { mean } from "../../support/statistics.js";
import type { Values } from "./constants.js";
import { rounded } from "./draws.js";

// A constant's position runs from 0 to 1 over its range: in the logarithm, unless the range reaches down to zero.

const PERTURBATION = 0.12;
/** Over the whole search, a constant that changes nothing wanders by about this much. */
const WANDER = 0.25;
/** Pairs of runs on each network. They share the cost of the run that a score is measured against. */
const PAIRS = 2;
const NETWORKS_PER_STEP = 8;
/** A difference of scores counts for at most this many times their mean size, so that one freak run decides little. */
const CLIP = 4;

export interface Unknown {
  readonly name: string;
  readonly value: number;
  readonly range: readonly [low: number, high: number];
}

/** The scores of several candidates on the network of that number; lower is better. */
export type Objective = (network: number, candidates: readonly Values[]) => Promise<number[]>;

function positionOf({ value, range: [low, high] }: Unknown): number {
  return low > 0 ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

function valueAt({ range: [low, high] }: Unknown, position: number): number {
  return low > 0 ? low * (high / low) ** position : low + (high - low) * position;
}

function inRange(position: number): number {
  return Math.min(1, Math.max(0, position));
}

/** Spends `networks` networks, and gives the mean of the second half of its path, to two digits. */
export async function search(unknowns: readonly Unknown[], objective: Objective, networks: number): Promise<Values> {
  const random = new Random(1);
  const steps = Math.ceil(networks / NETWORKS_PER_STEP);
  const path = [unknowns.map(positionOf)];
  const valuesAt = (position: (index: number) => number): Values =>
    Object.fromEntries(unknowns.map((unknown, index) => [unknown.name, valueAt(unknown, inRange(position(index)))]));
  const probe = async (network: number, centre: readonly number[]): Promise<{ signs: number[]; rise: number }[]> => {
    const directions = Array.from({ length: PAIRS }, () => unknowns.map(() => 2 * random.below(2) - 1));
    const candidates = directions.flatMap((signs) =>
      [PERTURBATION, -PERTURBATION].map((offset) => valuesAt((index) => centre[index] + offset * signs[index])),
    );
    const scores = await objective(network, candidates);
    return directions.map((signs, pair) => ({ signs, rise: scores[2 * pair] - scores[2 * pair + 1] }));
  };
  const gain = WANDER / Math.sqrt(steps * NETWORKS_PER_STEP * PAIRS);
  const sizes: number[] = [];
  for (let step = 0; step < steps; step++) {
    const centre = path[step];
    const batch = Array.from({ length: NETWORKS_PER_STEP }, (_, at) => probe(step * NETWORKS_PER_STEP + at, centre));
    const probes = (await Promise.all(batch)).flat();
    sizes.push(mean(probes.map(({ rise }) => Math.abs(rise))));
    const size = mean(sizes) || 1;
    const slope = (index: number): number =>
      probes.reduce((sum, { signs, rise }) => sum + signs[index] * Math.max(-CLIP, Math.min(CLIP, rise / size)), 0);
    path.push(centre.map((position, index) => inRange(position - gain * slope(index))));
  }
  const late = path.slice(Math.ceil(steps / 2));
  const found = valuesAt((index) => mean(late.map((positions) => positions[index])));
  return Object.fromEntries(
    unknowns.map(({ name, range: [low, high] }) => [name, Math.min(high, Math.max(low, rounded(found[name])))]),
  );
}
