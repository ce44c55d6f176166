// From what a radio measures to a reward.

import { Shape } from "../abi";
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

/** What a packet earns at this SINR, before the price of power. */
export function bitsAt(node: Node, sinrDb: f32): f32 {
  const octaves = sinrDb * OCTAVES_PER_DB;
  return node.shape === Shape.LOG ? octaves : Pick.lower(node.capBits, log2(1 + exp2(octaves)));
}

export function powerCost(node: Node, level: i32): f32 {
  return node.pricePerMw * node.powerMw[level];
}

/** `value` is the reward, the SINR in dB (for a lost packet, the one that it stands for), or the ACK as 0 or 1. */
export function rewardFor(node: Node, action: i32, evidence: Evidence, value: f32): f32 {
  if (evidence === Evidence.REWARD) return value;
  let earned = value;
  if (evidence === Evidence.LOST && node.shape === Shape.CAPPED) earned = 0;
  else if (evidence !== Evidence.ACK) earned = bitsAt(node, value);
  return earned - powerCost(node, action % (node.levels as i32));
}
