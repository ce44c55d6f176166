import type { Air, Reception } from "../air.js";
import { actionCount, type Link, type Network } from "../network.js";
import { Earnings } from "./earnings.js";
import { FadedEarnings } from "./faded-earnings.js";
import { Modes } from "./modes.js";

/** What each of one link's actions would pay in a slot, given what all other links did. */
export class Payoffs {
  /** By action, with this slot's luck. */
  readonly actual: Float64Array;
  /** By action, in expectation over fading, the error curve and chance losses. Jitter counts at its mean gain. */
  readonly expected: Float64Array;
  readonly modes: Modes;
  readonly earnings: Earnings;
  private readonly powerOctaves: Float64Array;
  private readonly faded: FadedEarnings | undefined;
  private readonly fadedIfLost: FadedEarnings | undefined;
  private readonly isLossy: boolean;
  private readonly channels: Int32Array;
  /** By the link's channel: the four means that `expected` was last worked out from. On most channels they hold still. */
  private readonly means: Float64Array;

  constructor(network: Network, link: Link, air: Air) {
    this.channels = Int32Array.from(link.channels);
    this.means = new Float64Array(4 * link.channels.length).fill(Number.NaN);
    this.actual = new Float64Array(actionCount(link));
    this.expected = air.isRandom ? new Float64Array(actionCount(link)) : this.actual;
    this.isLossy = air.isLossy;
    this.modes = new Modes(network, link);
    this.powerOctaves = this.modes.effectiveMw.map(Math.log2);
    this.earnings = new Earnings(network, link.options.lostSinrDb);
    const ricianK = network.fading?.ricianK ?? 0;
    this.faded = air.fades ? FadedEarnings.of(this.earnings, ricianK) : undefined;
    const lossVaries = air.fades && air.isLossy && this.earnings.isLogarithm;
    this.fadedIfLost = lossVaries ? FadedEarnings.of(this.earnings.ifLost, ricianK) : undefined;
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
      this.fillExpected(index, reception);
    }
  }

  /** Whether a packet on one of the network's channels gets through. */
  arrives(reception: Reception, channel: number, mode: number): boolean {
    const sinr = (this.modes.effectiveMw[mode] * reception.gainLinear[channel]) / reception.noiseMw[channel];
    return sinr >= this.earnings.thresholdSinr * reception.thresholdFactor && !this.isStruck(reception, channel, mode);
  }

  /** The SINR that such a packet has. */
  sinr(reception: Reception, channel: number, mode: number): number {
    return (this.modes.radiatedMw[mode] * reception.gainLinear[channel]) / reception.noiseMw[channel];
  }

  // Only indices are passed from here on: a fraction that crosses a call which V8 does not inline is allocated.

  /** Whether a packet is lost whatever its SINR. */
  private isStruck({ luck, deliveryRatio, meanGainLinear }: Reception, channel: number, mode: number): boolean {
    const { reliability, overloadGain } = this.modes;
    return luck[channel] > deliveryRatio[channel] * reliability[mode] || meanGainLinear[channel] > overloadGain[mode];
  }

  private fillActual(reception: Reception): void {
    const { gainLinear, noiseMw, thresholdFactor } = reception;
    const { actual, channels, earnings, powerOctaves, isLossy } = this;
    const { effectiveMw, worth, cost } = this.modes;
    const { isLogarithm, lost } = earnings;
    const neededSinr = earnings.thresholdSinr * thresholdFactor;
    for (let index = 0, action = 0; index < channels.length; index++) {
      const channel = channels[index];
      const sinrPerMw = gainLinear[channel] / noiseMw[channel];
      const perMw = isLogarithm ? earnings.delivered(sinrPerMw) : 0;
      for (let mode = 0; mode < cost.length; mode++, action++) {
        const sinr = sinrPerMw * effectiveMw[mode];
        const isLost = sinr < neededSinr || (isLossy && this.isStruck(reception, channel, mode));
        let earned = lost;
        if (isLogarithm) earned = isLost ? Math.min(lost, perMw + powerOctaves[mode]) : perMw + powerOctaves[mode];
        else if (!isLost) earned = worth[mode] * earnings.delivered(sinr);
        actual[action] = earned - cost[mode];
      }
    }
  }

  private fillExpected(index: number, reception: Reception): void {
    const { earnings, expected, faded, fadedIfLost, powerOctaves } = this;
    const { effectiveMw, reliability, overloadGain, worth, cost } = this.modes;
    const channel = this.channels[index];
    const gain = reception.meanGainLinear[channel];
    const strongestMw = reception.strongestMw[channel];
    const sinrPerMw = gain / reception.meanNoiseMw[channel];
    const perMw = earnings.isLogarithm && faded === undefined ? earnings.delivered(sinrPerMw) : 0;
    faded?.tune(gain, reception.meanNoiseMw[channel] - strongestMw, strongestMw);
    fadedIfLost?.tune(gain, reception.meanNoiseMw[channel] - strongestMw, strongestMw);
    for (let mode = 0; mode < cost.length; mode++) {
      let earned = perMw + powerOctaves[mode];
      if (faded !== undefined) earned = faded.at(powerOctaves[mode]);
      else if (!earnings.isLogarithm) earned = earnings.at(sinrPerMw * effectiveMw[mode]);
      const ratio = gain > overloadGain[mode] ? 0 : reception.deliveryRatio[channel] * reliability[mode];
      const lost = fadedIfLost === undefined ? Math.min(earnings.lost, earned) : fadedIfLost.at(powerOctaves[mode]);
      expected[index * cost.length + mode] = ratio * worth[mode] * earned + (1 - ratio) * lost - cost[mode];
    }
  }
}
