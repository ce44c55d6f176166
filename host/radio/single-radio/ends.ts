import type { Policy, PolicyContext } from "../policy.js";

/**
 * Both ends of a link whose receiver hears one channel and rate at a time. In each slot come `select` or `idle`, then
 * `listen`, then `header` and `heard` if the packet arrives there, then `feedback` if one was sent.
 */
export interface LinkEnds extends Policy {
  /** The sender has nothing to send in this slot. */
  idle(): void;
  /** What this slot's packet carries. */
  header(): number;
  /** Where the receiver listens in this slot. */
  listen(): number;
  heard(header: number): void;
}

/** Where a receiver must listen to hear an action: channel × rates + rate. */
export function stopOf({ levels, rates }: Pick<PolicyContext, "levels" | "rates">, action: number): number {
  return Math.floor(action / (levels * rates.length)) * rates.length + (action % rates.length);
}
