// What a forecast of an action earns and costs, under the node's utility.

import { Shape } from "../../abi";
import { OCTAVES_PER_DB, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { cost, Evidence, lossEarning } from "../../node/utility";
import { LONG_SHOT_BITS, TYPICAL_BITS } from "./constants";
import { Forecast } from "./forecast";
import { Beliefs, Kind } from "./state";

/** Caps and costs are held under this, so that an index stays finite. */
const MAX_AMOUNT: f32 = 1e15;

/** Whether a delivery earns its rate's worth, whatever the reading. */
function isFlat(node: Node, beliefs: Beliefs): bool {
  return beliefs.kind === Kind.ACK || (beliefs.kind === Kind.SINR && node.shape === Shape.DELIVERY);
}

/** What a delivery is taken to earn, for thresholds that are shares of one. */
export function typicalEarning(node: Node, beliefs: Beliefs): f32 {
  return isFlat(node, beliefs) ? node.worth[node.rates >> 1] : TYPICAL_BITS;
}

/** Close to softness * log(1 + e^(z / softness)). */
function softPlus(z: f32, softness: f32): f32 {
  const near = Pick.higher(1 - abs(z) / (5.5 * softness), 0);
  return Pick.higher(z, 0) + 0.69 * softness * (near * near) * (near * near);
}

/** Working memory: the utility, as it applies to the action at hand. */
@unmanaged
export class Valuation {
  isFlat: bool;
  private isCapped: bool;
  /** The most that a delivery can earn, and what a loss does. */
  ceiling: f32;
  lost: f32;
  /** A bare reward has had its cost taken off already. */
  private isCosted: bool;
  cost: f32;

  @inline static of(node: Node): Valuation {
    return changetype<Valuation>(node.work + Forecast.bytes());
  }

  prepare(node: Node, beliefs: Beliefs): void {
    this.isFlat = isFlat(node, beliefs);
    this.isCosted = beliefs.kind !== Kind.REWARD;
    this.isCapped = this.isCosted && node.shape === Shape.CAPPED;
    this.ceiling = this.isCapped ? Pick.lower(node.capBits, MAX_AMOUNT) : MAX_AMOUNT;
    this.lost = this.isFlat ? 0 : lossEarning(node, Evidence.LOST);
  }

  choose(node: Node, level: i32, rate: i32): void {
    this.cost = this.isCosted ? Pick.lower(cost(node, level, rate), MAX_AMOUNT) : 0;
    if (this.isFlat) this.ceiling = node.worth[rate];
  }

  /** What an action that beats all forecasts would gain. */
  @inline windfall(headroom: f32): f32 {
    return this.isFlat || this.isCapped ? headroom : LONG_SHOT_BITS;
  }

  /** Sets the forecast's earnings from its reading and delivery, and returns their mean. */
  earn(forecast: Forecast, noise: f32): f32 {
    const delivery = forecast.delivery;
    let delivered = this.ceiling;
    let atStake = delivered;
    let upside: f32 = 0;
    if (!this.isFlat) {
      const reading = forecast.reading;
      delivered = reading.mean * OCTAVES_PER_DB;
      upside = sqrt(reading.variance) * OCTAVES_PER_DB;
      if (this.isCapped) {
        // Fading rounds both corners of the utility. The lower one is round already: 2.08 is 1 / ln(2)².
        const softness: f32 = 0.19 * sqrt(noise + reading.variance) + 0.01;
        const lower = sqrt<f32>(softness * softness + 2.08);
        const raised = delivered + upside;
        delivered = softPlus(delivered, lower) - softPlus(delivered - this.ceiling, softness);
        upside = softPlus(raised, lower) - softPlus(raised - this.ceiling, softness) - delivered;
      }
      atStake = Pick.higher(delivered - this.lost, 0);
    }
    forecast.earnings.variance = upside * upside * delivery.mean + atStake * atStake * delivery.variance;
    forecast.earnings.mean = delivered - (1 - delivery.mean) * atStake;
    return forecast.earnings.mean;
  }
}
