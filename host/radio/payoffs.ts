import { fromDb } from "../support/units.js";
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
  private readonly channels: Int32Array;
  /** By the link's channel: the four means that `expected` was last worked out from. On most channels they hold still. */
  private readonly means: Float64Array;

  constructor(network: Network, link: Link, air: Air) {
    this.channels = Int32Array.from(link.channels);
    this.means = new Float64Array(4 * link.channels.length).fill(Number.NaN);
    this.actual = new Float64Array(actionCount(link));
    this.expected = air.isRandom ? new Float64Array(actionCount(link)) : this.actual;
    this.powersMw = Float64Array.from(link.powersDbm, fromDb);
    this.powerOctaves = this.powersMw.map(Math.log2);
    this.costs = this.powersMw.map((powerMw) => network.utility.pricePerMw * powerMw);
    this.earnings = new Earnings(network, link.options.lostSinrDb);
    this.faded = air.fades ? FadedEarnings.of(this.earnings, network.fading?.ricianK ?? 0) : undefined;
  }

  evaluate(reception: Reception): void {
    this.fillActual(reception);
    if (this.expected === this.actual) return;
    const { channels, means } = this;
    const { meanGainLinear, meanNoiseMw, strongestMw, deliveryRatio } = reception;
    for (let index = 0; index < channels.length; index++) {
      const channel = channels[index];
      const at = 4 * index;
      const isAsBefore =
        means[at] === meanNoiseMw[channel] &&
        means[at + 1] === meanGainLinear[channel] &&
        means[at + 2] === strongestMw[channel] &&
        means[at + 3] === deliveryRatio[channel];
      if (isAsBefore) continue;
      means[at] = meanNoiseMw[channel];
      means[at + 1] = meanGainLinear[channel];
      means[at + 2] = strongestMw[channel];
      means[at + 3] = deliveryRatio[channel];
      if (this.faded === undefined) this.fillUnfaded(index, reception);
      else this.fillFaded(this.faded, index, reception);
    }
  }

  // Only indices are passed from here on: a fraction that crosses a call which V8 does not inline is allocated.

  private fillActual({ gainLinear, noiseMw, struck }: Reception): void {
    const { actual, channels, earnings, costs, powersMw, powerOctaves } = this;
    const levels = costs.length;
    for (let index = 0; index < channels.length; index++) {
      const channel = channels[index];
      const first = index * levels;
      const sinrPerMw = gainLinear[channel] / noiseMw[channel];
      if (struck[channel] === 1) {
        for (let level = 0; level < levels; level++) actual[first + level] = earnings.lost - costs[level];
      } else if (earnings.isLogarithm) {
        const perMw = earnings.at(sinrPerMw);
        for (let level = 0; level < levels; level++) actual[first + level] = perMw + powerOctaves[level] - costs[level];
      } else {
        for (let level = 0; level < levels; level++) {
          actual[first + level] = earnings.at(sinrPerMw * powersMw[level]) - costs[level];
        }
      }
    }
  }

  private fillUnfaded(index: number, reception: Reception): void {
    const { earnings, costs, expected } = this;
    const channel = this.channels[index];
    const sinrPerMw = reception.meanGainLinear[channel] / reception.meanNoiseMw[channel];
    const ratio = reception.deliveryRatio[channel];
    const perMw = earnings.isLogarithm ? earnings.at(sinrPerMw) : 0;
    for (let level = 0; level < costs.length; level++) {
      const earned = earnings.isLogarithm
        ? perMw + this.powerOctaves[level]
        : earnings.at(sinrPerMw * this.powersMw[level]);
      expected[index * costs.length + level] = ratio * earned + (1 - ratio) * earnings.lost - costs[level];
    }
  }

  private fillFaded(faded: FadedEarnings, index: number, reception: Reception): void {
    const { earnings, costs, expected } = this;
    const channel = this.channels[index];
    const strongestMw = reception.strongestMw[channel];
    const ratio = reception.deliveryRatio[channel];
    faded.tune(reception.meanGainLinear[channel], reception.meanNoiseMw[channel] - strongestMw, strongestMw);
    for (let level = 0; level < costs.length; level++) {
      const earned = faded.at(this.powerOctaves[level]);
      expected[index * costs.length + level] = ratio * earned + (1 - ratio) * earnings.lost - costs[level];
    }
  }
}
