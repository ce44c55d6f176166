// From a fixed point to an action: exploration is mixed in, and the result is drawn from.

import { Floats } from "../math/arrays";
import { affine, copy, sum } from "../math/vector";
import { Node } from "../node/node";
import { Vectors } from "./vectors";

/** Leaves a choice when all of the point's weight is on resting channels. */
const MIN_WEIGHT: f32 = 1e-20;

/** The allowed actions less those of resting channels, as a mask in the spare vector. */
function markUsable(node: Node): Floats {
  const usable = Vectors.spare(node);
  const modes = node.modes;
  copy(usable, Vectors.allowed(node), node.stride);
  for (let channel = 0; channel < (node.channels as i32); channel++) {
    for (let mode = 0; mode < modes && node.rests(channel); mode++) usable[channel * modes + mode] = 0;
  }
  return usable;
}

/**
 * Sets the next select's distribution: (1 − γ) point + γ uniform over the allowed actions. While channels rest, both
 * parts are first confined to the others: exploration would otherwise swamp what the point leaves to the second best.
 */
export function mix(node: Node, point: Floats, gamma: f32): void {
  const chance = Vectors.chance(node);
  const stride = node.stride;
  if (node.sharesAreCapped) {
    const usable = markUsable(node);
    affine(chance, point, 1, MIN_WEIGHT, usable, stride);
    affine(chance, chance, (1 - gamma) / sum(chance, stride), gamma / sum(usable, stride), usable, stride);
  } else {
    affine(chance, point, 1 - gamma, gamma / (Vectors.allowedCount(node) as f32), Vectors.allowed(node), stride);
  }
}

/** Never returns an action of chance 0, even when rounding leaves the chances short of 1. */
export function drawAction(node: Node): i32 {
  const chance = Vectors.chance(node);
  const actions = node.actions;
  let rest = node.random.uniform();
  // Four at a time, with no branch within the four: a processor cannot guess where a draw will fall.
  for (let first = 0; first < actions; first += 4) {
    const four = chance.skip(first);
    const upTo1 = four[0] + four[1];
    const upTo2 = upTo1 + four[2];
    const upTo3 = upTo2 + four[3];
    if (rest < upTo3) return first + ((rest >= four[0]) as i32) + ((rest >= upTo1) as i32) + ((rest >= upTo2) as i32);
    rest -= upTo3;
  }
  let last = actions - 1;
  while (last > 0 && chance[last] === 0) last--;
  return last;
}
