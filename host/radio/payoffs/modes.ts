import { fromDb } from "../../support/units.js";
import { energiesUj, type Link, type Network } from "../network.js";
import { Earnings } from "./earnings.js";

/** What each of a link's modes truly does, whatever its data sheet says. Every table is by mode. */
export class Modes {
  /** The power that is stated, and the power that is radiated. */
  readonly statedMw: Float64Array;
  readonly radiatedMw: Float64Array;
  /** The SINR that its rate needs. */
  readonly neededSinr: Float64Array;
  /** The power with which a rate that needs the network's threshold would do as well. One curve then serves all rates. */
  readonly effectiveMw: Float64Array;
  readonly airtimeMs: Float64Array;
  readonly energyUj: Float64Array;
  readonly worth: Float64Array;
  readonly cost: Float64Array;
  readonly payoffIfLost: Float64Array;
  /** The chance that its level works. */
  readonly reliability: Float64Array;
  /** Above this gain it overloads the receiver. */
  readonly overloadGain: Float64Array;

  constructor(network: Network, link: Link) {
    const { thresholdDb, utility } = network;
    const { powersDbm, rates } = link;
    const {
      truePowersDbm = powersDbm,
      thresholdShiftDb,
      levelLoss,
      overloadDbm = Number.POSITIVE_INFINITY,
    } = link.impairments;
    const byMode = (of: (level: number, rate: number) => number): Float64Array =>
      Float64Array.from(powersDbm.flatMap((_, level) => rates.map((_, rate) => of(level, rate))));
    const neededDb = (rate: number): number => (rates[rate].minSinrDb ?? thresholdDb) + (thresholdShiftDb?.[rate] ?? 0);
    const advantageDb = (rate: number): number => (Number.isFinite(thresholdDb) ? thresholdDb - neededDb(rate) : 0);
    this.statedMw = byMode((level) => fromDb(powersDbm[level]));
    this.radiatedMw = byMode((level) => fromDb(truePowersDbm[level]));
    this.neededSinr = byMode((_, rate) => fromDb(neededDb(rate)));
    this.effectiveMw = byMode((level, rate) => fromDb(truePowersDbm[level] + advantageDb(rate)));
    this.airtimeMs = byMode((_, rate) => rates[rate].airtime);
    this.energyUj = Float64Array.from(energiesUj(link));
    this.worth = byMode((_, rate) => rates[rate].worth);
    this.cost = this.energyUj.map((energy) => utility.pricePerMw * energy);
    const { lost } = new Earnings(network, link.options.lostSinrDb);
    this.payoffIfLost = this.cost.map((cost) => lost - cost);
    this.reliability = byMode((level) => 1 - (levelLoss?.[level] ?? 0));
    this.overloadGain = byMode((level) => fromDb(overloadDbm - truePowersDbm[level]));
  }
}
