import { Floats } from "../math/arrays";
import { affine, sum } from "../math/vector";
import { Node } from "../node/node";

/** Leaves a choice when all of the point's weight is on resting channels. */
const MIN_WEIGHT: f32 = 1e-20;

/**
 * Sets the next select's distribution: (1 − γ) point + γ uniform over the allowed actions. While channels rest, both
 * parts are first confined to the others: exploration would otherwise swamp what the point leaves to the second best.
 */
export function mix(node: Node, point: Floats, gamma: f32): void {
  const chance = node.chance;
  const usable = node.usable;
  const stride = node.stride;
  if (node.sharesAreCapped) {
    affine(chance, point, 1, MIN_WEIGHT, usable, stride);
    affine(chance, chance, (1 - gamma) / sum(chance, stride), gamma / sum(usable, stride), usable, stride);
  } else {
    affine(chance, point, 1 - gamma, gamma / (node.allowedCount as f32), usable, stride);
  }
}
