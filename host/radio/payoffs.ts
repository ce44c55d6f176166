import { fromDb } from "../units.js";
import type { Air, Reception } from "./air.js";
import { Earnings } from "./earnings.js";
import { FadedEarnings } from "./faded-earnings.js";
import { actionCount, type Link, type Network } from "./network.js";

/** What each of one link's actions would pay in a slot, given what all other links did. */
export class Payoffs {
  /** By action, with this slot's fading. */
  readonly actual: Float64Array;
  /** By action, in expectation over fading and chance losses. Jitter counts at its mean gain. */
  readonly expected: Float64Array;
  readonly powersMw: Float64Array;
  readonly earnings: Earnings;
  private readonly powerOctaves: Float64Array;
  private readonly costs: Float64Array;
  private readonly faded: FadedEarnings | undefined;

  constructor(
    network: Network,
    private readonly link: Link,
    air: Air,
  ) {
    this.actual = new Float64Array(actionCount(link));
    this.expected = air.isRandom ? new Float64Array(actionCount(link)) : this.actual;
    this.powersMw = Float64Array.from(link.powersDbm, fromDb);
    this.powerOctaves = this.powersMw.map(Math.log2);
    this.costs = this.powersMw.map((powerMw) => network.utility.pricePerMw * powerMw);
    this.earnings = new Earnings(network, link.options.lostSinrDb);
    this.faded = air.fades ? FadedEarnings.of(this.earnings, network.fading?.ricianK ?? 0) : undefined;
  }

  evaluate(reception: Reception): void {
    const { actual, expected } = this;
    const { channels } = this.link;
    for (let index = 0, first = 0; index < channels.length; index++, first += this.costs.length) {
      const channel = channels[index];
      const sinrPerMw = reception.gainLinear[channel] / reception.noiseMw[channel];
      this.fill(actual, first, sinrPerMw, 1 - reception.struck[channel]);
      if (expected === actual) continue;
      if (this.faded !== undefined) {
        this.fillFaded(this.faded, first, reception, channel);
      } else {
        const meanSinrPerMw = reception.meanGainLinear[channel] / reception.meanNoiseMw[channel];
        this.fill(expected, first, meanSinrPerMw, reception.deliveryRatio[channel]);
      }
    }
  }

  private fill(out: Float64Array, first: number, sinrPerMw: number, deliveryRatio: number): void {
    const { earnings, costs } = this;
    const { isLogarithm, lost } = earnings;
    const perMw = isLogarithm ? earnings.at(sinrPerMw) : 0;
    for (let level = 0; level < costs.length; level++) {
      const earned = isLogarithm ? perMw + this.powerOctaves[level] : earnings.at(sinrPerMw * this.powersMw[level]);
      out[first + level] = deliveryRatio * earned + (1 - deliveryRatio) * lost - costs[level];
    }
  }

  private fillFaded(faded: FadedEarnings, first: number, reception: Reception, channel: number): void {
    const strongestMw = reception.strongestMw[channel];
    const ratio = reception.deliveryRatio[channel];
    faded.tune(reception.meanGainLinear[channel], reception.meanNoiseMw[channel] - strongestMw, strongestMw);
    for (let level = 0; level < this.costs.length; level++) {
      const earned = faded.at(this.powerOctaves[level]);
      this.expected[first + level] = ratio * earned + (1 - ratio) * this.earnings.lost - this.costs[level];
    }
  }
}
