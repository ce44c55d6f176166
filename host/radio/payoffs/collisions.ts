// Transmissions that fill only part of a slot: an interferer's short frames, and under pure ALOHA the other links'
// packets. Each of those starts at a random moment, so a longer one meets more of the others.

import { fromDb } from "../../support/units.js";
import { type Air, Reception, type Rival } from "../air.js";
import type { Link, Network } from "../network.js";
import { Payoffs } from "./payoffs.js";

/** The link with one of its rates, on one channel. */
function atRate(link: Link, rate: number): Link {
  const thresholdShiftDb = link.impairments.thresholdShiftDb?.slice(rate, rate + 1);
  return { ...link, channels: [0], rates: [link.rates[rate]], impairments: { ...link.impairments, thresholdShiftDb } };
}

/**
 * Of the rivals that overlap a packet, the most harmful decides its fate, as in the pairwise test for capture. That gives
 * the expected payoffs exactly: each rival counts by the chance that it overlaps and no worse one does.
 */
export class CollisionPayoffs {
  readonly actual: Float64Array;
  readonly expected: Float64Array;
  /** With no rival on the air. */
  private readonly alone: Payoffs;
  private readonly byRate: readonly Payoffs[];
  /** By rate: how many times more than noise a packet at the same rate harms. */
  private readonly sameRateHarm: readonly number[];
  private readonly slotMs: number;
  private readonly duel = new Reception(1);

  constructor(
    network: Network,
    private readonly link: Link,
    air: Air,
  ) {
    const { slotMs = Number.NaN, captureDb } = network.aloha ?? {};
    this.slotMs = slotMs;
    this.alone = new Payoffs(network, link, air);
    this.actual = this.alone.actual.slice();
    this.expected = this.alone.actual.slice();
    this.byRate = link.rates.map((_, rate) => new Payoffs(network, atRate(link, rate), air));
    const captureSinr = captureDb === undefined ? 0 : fromDb(captureDb);
    this.sameRateHarm = this.byRate.map(({ modes }) => Math.max(1, captureSinr / modes.neededSinr[0]));
  }

  evaluate(reception: Reception): void {
    const { alone, link } = this;
    alone.evaluate(reception);
    this.actual.set(alone.actual);
    this.expected.set(alone.expected);
    for (let index = 0; index < link.channels.length; index++) {
      if (reception.rivals[link.channels[index]].length === 0) continue;
      for (let rate = 0; rate < link.rates.length; rate++) this.meetRivals(reception, index, rate);
    }
  }

  arrives(reception: Reception, channel: number, mode: number): boolean {
    const rate = mode % this.byRate.length;
    const rival = this.collider(reception, channel, rate);
    if (rival === undefined) return this.alone.arrives(reception, channel, mode);
    return this.byRate[rate].arrives(this.face(reception, channel, rival, rate), 0, (mode - rate) / this.byRate.length);
  }

  /** As it is read, which is between any frames. */
  sinr(reception: Reception, channel: number, mode: number): number {
    const rival = this.collider(reception, channel, mode % this.byRate.length);
    const rivalMw = rival === undefined || "overlap" in rival ? 0 : rival.drawnMw;
    return this.alone.sinr(reception, channel, mode) / (1 + rivalMw / reception.noiseMw[channel]);
  }

  private meetRivals(reception: Reception, index: number, rate: number): void {
    const { actual, expected, alone, link } = this;
    const channel = link.channels[index];
    const levels = link.powersDbm.length;
    const rates = link.rates.length;
    const payoffs = this.byRate[rate];
    let hasCollided = false;
    let chanceOfNoWorse = 1;
    for (const rival of this.ranked(reception, channel, rate)) {
      payoffs.evaluate(this.face(reception, channel, rival, rate));
      const overlapChance = this.overlapChance(rival, rate);
      const collides: boolean = !hasCollided && this.overlaps(rival, rate);
      for (let level = 0, action = index * levels * rates + rate; level < levels; level++, action += rates) {
        expected[action] += chanceOfNoWorse * overlapChance * (payoffs.expected[level] - alone.expected[action]);
        if (collides) actual[action] = payoffs.actual[level];
      }
      hasCollided ||= collides;
      chanceOfNoWorse *= 1 - overlapChance;
    }
  }

  private harm(rival: Rival, rate: number): number {
    return "rate" in rival && rival.rate === rate ? this.sameRateHarm[rate] : 1;
  }

  /** The worst first. */
  private ranked({ rivals }: Reception, channel: number, rate: number): readonly Rival[] {
    if (rivals[channel].length < 2) return rivals[channel];
    return rivals[channel].toSorted((a, b) => b.meanMw * this.harm(b, rate) - a.meanMw * this.harm(a, rate));
  }

  private overlapChance(rival: Rival, rate: number): number {
    if ("overlap" in rival) return rival.overlap;
    return Math.min(1, (this.link.rates[rate].airtime + rival.airtimeMs) / this.slotMs);
  }

  /** The slot wraps round, so that a packet near its end fares as any other. */
  private overlaps(rival: Rival, rate: number): boolean {
    if ("overlap" in rival) return rival.isMet;
    const { slotMs } = this;
    const { lag, airtimeMs } = rival;
    return lag * slotMs < this.link.rates[rate].airtime || (1 - lag) * slotMs < airtimeMs;
  }

  private collider(reception: Reception, channel: number, rate: number): Rival | undefined {
    return this.ranked(reception, channel, rate).find((rival) => this.overlaps(rival, rate));
  }

  /** The channel as it is while one rival overlaps. */
  private face(reception: Reception, channel: number, rival: Rival, rate: number): Reception {
    const { duel } = this;
    const harm = this.harm(rival, rate);
    duel.gainLinear[0] = reception.gainLinear[channel];
    duel.meanGainLinear[0] = reception.meanGainLinear[channel];
    duel.noiseMw[0] = reception.noiseMw[channel] + harm * ("overlap" in rival ? rival.meanMw : rival.drawnMw);
    duel.meanNoiseMw[0] = reception.meanNoiseMw[channel] + harm * rival.meanMw;
    duel.strongestMw[0] = "overlap" in rival ? reception.strongestMw[channel] : harm * rival.meanMw;
    duel.deliveryRatio[0] = reception.deliveryRatio[channel];
    duel.luck[0] = reception.luck[channel];
    duel.thresholdFactor = reception.thresholdFactor;
    return duel;
  }
}

/** The payoffs of the kind that the network calls for. */
export function payoffsFor(network: Network, link: Link, air: Air): Payoffs | CollisionPayoffs {
  return air.hasRivals ? new CollisionPayoffs(network, link, air) : new Payoffs(network, link, air);
}
