import { Floats } from "../math/arrays";
import { Node } from "../node/node";

/** A word for the count of allowed actions, padded to a SIMD vector. */
const COUNT_BYTES: i32 = 16;

/**
 * The vectors over actions that the paper's strategies share, at the start of their working memory. Each is `stride`
 * long, and 0 past the last action.
 */
export class Vectors {
  static bytes(stride: i32): i32 {
    return COUNT_BYTES + 12 * stride;
  }

  @inline static allowedCount(node: Node): i32 {
    return load<i32>(node.work);
  }

  /** The distribution of the next select. */
  @inline static chance(node: Node): Floats {
    return Floats.at(node.work + COUNT_BYTES);
  }

  /** 1 where the limits allow the action, else 0. */
  @inline static allowed(node: Node): Floats {
    return Vectors.chance(node).skip(node.stride);
  }

  /** For any step to work in. `mix` spoils it. */
  @inline static spare(node: Node): Floats {
    return Vectors.chance(node).skip(2 * node.stride);
  }

  /** Where the strategy's own working memory starts. */
  @inline static end(node: Node): Floats {
    return Vectors.chance(node).skip(3 * node.stride);
  }

  /** Derives `allowed` and its count from the node's limits. */
  static markAllowed(node: Node): void {
    let count = 0;
    for (let action = 0; action < node.actions; action++) {
      const allowed = node.allows(action) as i32;
      Vectors.allowed(node)[action] = allowed as f32;
      count += allowed;
    }
    store<i32>(node.work, count);
  }
}
