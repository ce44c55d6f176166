// A response-surface search. Each network is run with a few random settings of all the constants at once. A parabola in
// each constant is fitted to how those runs differ, and the constants move toward its lowest point, as far as the
// evidence bears. Each network is used once, so none is overfitted.

import { Random } from "../../support/random.js";
import { clamp, mean } from "../../support/statistics.js";
import type { Values } from "./constants.js";
import { rounded } from "./draws.js";

// A constant's position runs from 0 to 1 over its range: in the logarithm, unless the range reaches down to zero.

/** A constant is tried at its position, and this far to either side. */
const STEP = 0.15;
const RUNS_PER_NETWORK = 4;
/** A round has this many for each constant. */
const NETWORKS_PER_CONSTANT = 16;
const BACKFITS = 4;
/** In standard errors: how large a slope and a curvature are expected to be. An estimate within that moves little. */
const TYPICAL_EFFECT = 2;

export interface Unknown {
  readonly name: string;
  readonly value: number;
  readonly range: readonly [low: number, high: number];
}

/** The scores of several candidates on the network of that number; lower is better. */
export type Objective = (network: number, candidates: readonly Values[]) => Promise<number[]>;

/** By run of one network: each constant's steps from its position, and the score. */
interface Block {
  readonly steps: readonly number[][];
  readonly scores: readonly number[];
}

function positionOf({ value, range: [low, high] }: Unknown): number {
  return low > 0 ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

function valueAt({ range: [low, high] }: Unknown, position: number): number {
  const inside = clamp(position, 0, 1);
  return low > 0 ? low * (high / low) ** inside : low + (high - low) * inside;
}

/** Each run's figure less the mean of its network's, which takes out how hard the network is. */
function centred(blocks: readonly Block[], figures: (block: Block) => readonly number[]): number[] {
  return blocks.map(figures).flatMap((block) => block.map((figure) => figure - mean(block)));
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, index) => sum + value * b[index], 0);
}

/** By constant: the steps to the lowest point of its parabola, from −1 to 1. */
function moves(blocks: readonly Block[], count: number): number[] {
  const columns = Array.from({ length: 2 * count }, (_, column) =>
    centred(blocks, ({ steps }) => steps.map((run) => run[column >> 1] ** (1 + (column & 1)))),
  );
  const sizes = columns.map((column) => dot(column, column) || 1);
  const effects = columns.map(() => 0);
  let residuals = centred(blocks, ({ scores }) => scores);
  for (let pass = 0; pass < BACKFITS; pass++) {
    for (const [index, column] of columns.entries()) {
      const change = dot(column, residuals) / sizes[index];
      effects[index] += change;
      residuals = residuals.map((residual, run) => residual - change * column[run]);
    }
  }
  const noise = Math.sqrt(dot(residuals, residuals) / (blocks.length * (RUNS_PER_NETWORK - 1)));
  return Array.from({ length: count }, (_, index) => {
    const [slope, curvature] = effects.slice(2 * index);
    const typical = (TYPICAL_EFFECT * noise) / Math.sqrt(sizes[2 * index]);
    const move = -slope / (2 * (Math.max(0, curvature) + typical)) || 0;
    return clamp(move, -1, 1);
  });
}

/** Spends `networks` networks, and gives each constant to two digits. */
export async function search(unknowns: readonly Unknown[], objective: Objective, networks: number): Promise<Values> {
  const random = new Random(1);
  const rounds = Math.ceil(networks / (NETWORKS_PER_CONSTANT * unknowns.length));
  const perRound = Math.ceil(networks / rounds);
  let positions = unknowns.map(positionOf);
  const valuesAt = (steps: readonly number[]): Values =>
    Object.fromEntries(
      unknowns.map((each, index) => [each.name, valueAt(each, positions[index] + STEP * steps[index])]),
    );
  const probe = async (network: number): Promise<Block> => {
    const steps = Array.from({ length: RUNS_PER_NETWORK }, () => unknowns.map(() => random.below(3) - 1));
    return { steps, scores: await objective(network, steps.map(valuesAt)) };
  };
  for (let round = 0; round < rounds; round++) {
    const blocks = await Promise.all(Array.from({ length: perRound }, (_, at) => probe(round * perRound + at)));
    positions = moves(blocks, unknowns.length).map((move, index) => clamp(positions[index] + STEP * move, 0, 1));
  }
  const found = valuesAt(unknowns.map(() => 0));
  return Object.fromEntries(
    unknowns.map(({ name, range: [low, high] }) => [name, clamp(rounded(found[name]), low, high)]),
  );
}
