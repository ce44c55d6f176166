// From what a radio measures to a reward: what the packet earned, less what it cost.

import { Option, Shape } from "../abi";
import { exp2, log2, OCTAVES_PER_DB, Pick } from "../math/scalar";
import { Node } from "./node";

/** What a slot's feedback consists of. */
export enum Evidence {
  REWARD,
  SINR,
  ACK,
  LOST,
  IDLE,
}

/** What a changed setting bears on. */
export enum Change {
  /** Only what outcomes are worth: the price, a supply, an airtime or a rate's worth. */
  COST,
  /** What outcomes to expect, or how a reading is valued: a power, a rate's threshold, the shape or its cap. */
  MODEL,
}

/** How far, in bits, a loss is put under a delivery that earned less than a loss would have. */
const LOSS_MARGIN_BITS: f32 = 1;

/** What a packet earns at this SINR under the log and capped shapes. */
export function bitsAt(node: Node, sinrDb: f32): f32 {
  const octaves = sinrDb * OCTAVES_PER_DB;
  return node.shape === Shape.LOG ? octaves : Pick.lower(node.capBits, log2(1 + exp2(octaves)));
}

export function cost(node: Node, level: i32, rate: i32): f32 {
  return node.pricePerMw * node.supplyMw[level] * node.airtime[rate];
}

/** Whether feedback says that the packet did not arrive. */
export function isLoss(evidence: Evidence, value: f32): bool {
  return evidence === Evidence.LOST || (evidence === Evidence.ACK && value === 0);
}

/** What a packet that arrived earns, given an ACK or a reading in dB. */
export function deliveryEarning(node: Node, rate: i32, evidence: Evidence, sinrDb: f32): f32 {
  return evidence === Evidence.ACK || node.shape === Shape.DELIVERY ? node.worth[rate] : bitsAt(node, sinrDb);
}

/** What a lost packet or a missing ACK earns. The log shape has no floor, so there it is kept under every delivery. */
export function lossEarning(node: Node, evidence: Evidence): f32 {
  if (node.shape !== Shape.LOG) return 0;
  const stated: f32 = evidence === Evidence.LOST ? node.options[Option.LOST_SINR_DB] * OCTAVES_PER_DB : 0;
  return node.leastEarning < stated ? node.leastEarning - LOSS_MARGIN_BITS : stated;
}

/** `value` is the reward, the SINR in dB, or the ACK as 0 or 1. */
export function rewardFor(node: Node, action: i32, evidence: Evidence, value: f32): f32 {
  if (evidence === Evidence.REWARD) return value;
  const rate = node.rateOf(action);
  const earned = isLoss(evidence, value) ? lossEarning(node, evidence) : deliveryEarning(node, rate, evidence, value);
  return earned - cost(node, node.levelOf(action), rate);
}
