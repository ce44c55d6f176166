import { Floats } from "../math/arrays";
import { affine, sum } from "../math/vector";
import { Node } from "../node/node";

/**
 * Sets the next select's distribution: (1 − γ) point + γ uniform over the allowed actions, less any channel that is
 * resting. γ is above 0, so something is always left.
 */
export function mix(node: Node, point: Floats, gamma: f32): void {
  const chance = node.chance;
  affine(chance, point, 1 - gamma, gamma / (node.allowedCount as f32), node.usable, node.stride);
  if (node.sharesAreCapped) affine(chance, chance, 1 / sum(chance, node.stride), 0, node.usable, node.stride);
}
