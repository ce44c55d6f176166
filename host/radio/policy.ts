import type { NodeOptions } from "../core/node.js";
import type { FeedbackKind, Network, Rate, Utility } from "./network.js";

/** What a policy may return from `select` to send nothing. The slot then earns 0. */
export const SILENT = -1;

/**
 * What the sender learns of a slot: a packet whose ACK is lost reads as not delivered, and the reading is as the chip
 * reports it. The object is used again in the next slot.
 */
export interface Outcome {
  /** The slot's utility as far as the sender can tell, with any reward noise. */
  readonly reward: number;
  /** NaN unless the feedback is `sinr` and the packet was delivered. */
  readonly sinrDb: number;
  readonly delivered: boolean;
}

/** One link's decisions for one run. */
export interface Policy {
  /** This slot's action: (channel × levels + level) × rates + rate. */
  select(): number;
  feedback?(action: number, outcome: Outcome): void;
  /** The distribution of the next select, if the policy knows it. */
  probabilities?(): ArrayLike<number>;
  close?(): void;
}

/** What a link knows of itself. */
export interface PolicyContext {
  readonly channels: number;
  readonly levels: number;
  readonly actions: number;
  readonly powersDbm: readonly number[];
  /** By level: what the radio draws while it sends. */
  readonly supplyMw: readonly number[];
  /** At least one, the most robust first. */
  readonly rates: readonly Rate[];
  readonly feedback: FeedbackKind;
  readonly utility: Utility;
  readonly rewardRange: readonly [low: number, high: number];
  /** In slots; 0 if unknown. */
  readonly horizon: number;
  readonly seed: number;
  readonly options: NodeOptions;
  /** Noise and interference on one of the link's channels in its latest slot. Only a radio that can scan knows this. */
  senseMw(channel: number): number;
  /**
   * For centralised references: the whole network, and this link's index in it. No real radio knows these, and
   * they are no part of the stable interface.
   */
  readonly central?: { readonly network: Network; readonly link: number; readonly slots: number };
}

export interface Strategy {
  readonly name: string;
  /** One line, for `--help` and reports. */
  readonly summary?: string;
  create(context: PolicyContext): Policy;
}
