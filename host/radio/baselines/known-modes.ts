import { clamp } from "../../support/statistics.js";
import { fromDb, toDb } from "../../support/units.js";
import { energiesUj } from "../network.js";
import type { PolicyContext } from "../policy.js";

/** What a rate is taken to need over the one before it, where the radio is not told. */
const GUESSED_RATE_STEP_DB = 3;

/** What a link can work out of its modes before it sends. A mode is level × rates + rate. */
export class KnownModes {
  readonly count: number;
  /** Whether a packet earns its rate's worth or nothing. Otherwise it earns by its SINR. */
  readonly earnsByDelivery: boolean;
  /** By mode. */
  readonly powersDbm: readonly number[];
  readonly costs: readonly number[];
  /** By mode: the SINR from which it earns all that it can; NaN if there is none, or the radio is not told. */
  readonly neededSinrDb: readonly number[];
  /** By mode: of two modes, the one with more gets through whenever the other does. */
  readonly reachDb: readonly number[];
  /** By mode: its reward at worst and at best. */
  private readonly ranges: readonly (readonly [low: number, high: number])[];

  constructor(private readonly context: PolicyContext) {
    const { powersDbm, rates, feedback, utility, rewardRange } = context;
    this.earnsByDelivery = feedback === "ack" || utility.shape === "delivery";
    this.powersDbm = powersDbm.flatMap((dbm) => rates.map(() => dbm));
    this.count = this.powersDbm.length;
    this.costs = energiesUj(context).map((energy) => utility.pricePerMw * energy);
    const capDb = utility.shape === "capped" ? toDb(2 ** utility.capBits - 1) : Number.NaN;
    const byRate = rates.map(({ minSinrDb }) => (this.earnsByDelivery ? (minSinrDb ?? Number.NaN) : capDb));
    this.neededSinrDb = powersDbm.flatMap(() => byRate);
    const ranked = byRate.some(Number.isNaN) ? rates.map((_, rate) => GUESSED_RATE_STEP_DB * rate) : byRate;
    this.reachDb = powersDbm.flatMap((dbm) => ranked.map((neededDb) => dbm - neededDb));
    this.ranges = this.costs.map((cost, mode) => {
      if (this.earnsByDelivery) return [-cost, rates[mode % rates.length].worth - cost];
      return utility.shape === "capped" ? [-cost, utility.capBits - cost] : rewardRange;
    });
  }

  /** Where a reward lies from the mode's worst to its best, from 0 to 1. With ACKs, whether the packet arrived. */
  quality(mode: number, reward: number): number {
    const [low, high] = this.ranges[mode];
    return high > low ? clamp((reward - low) / (high - low), 0, 1) : 0;
  }

  rewardFor(mode: number, quality: number): number {
    const [low, high] = this.ranges[mode];
    return low + quality * (high - low);
  }

  /** By the data sheet; NaN where that is silent. */
  rewardAt(mode: number, sinrDb: number): number {
    if (this.earnsByDelivery) return this.rewardFor(mode, (1 + Math.sign(sinrDb - this.neededSinrDb[mode])) / 2);
    const { shape, capBits } = this.context.utility;
    const bits = shape === "log" ? sinrDb / toDb(2) : Math.min(capBits, Math.log2(1 + fromDb(sinrDb)));
    return bits - this.costs[mode];
  }

  /** Modes from the least reach up. With several rates, one is left out if another reaches as far for less. */
  ladder(): number[] {
    const { reachDb, context } = this;
    const modes = [...reachDb.keys()].sort((a, b) => reachDb[a] - reachDb[b]);
    if (context.rates.length === 1) return modes;
    const energies = energiesUj(context);
    const isBetter = (a: number, b: number): boolean =>
      (this.rewardFor(a, 1) - this.rewardFor(b, 1) || energies[b] - energies[a]) > 0;
    return modes.filter((mode) => !modes.some((other) => reachDb[other] >= reachDb[mode] && isBetter(other, mode)));
  }
}

/** Full power at the most robust rate. */
export function strongestMode({ powersDbm, rates }: PolicyContext): number {
  return powersDbm.indexOf(Math.max(...powersDbm)) * rates.length;
}
