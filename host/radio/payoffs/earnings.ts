import { OPTIONS } from "../../core/abi.js";
import { fromDb, toDb } from "../../support/units.js";
import type { Network } from "../network.js";
import { log2 } from "./log2.js";

/** The core clips a reading here too, which keeps a link with no gain at all finite. */
export const MIN_SINR = 1e-20;
export const DB_PER_OCTAVE = toDb(2);

/** Whether a packet earns by arriving, and not by its SINR. */
export function paysForDelivery({ feedback, utility }: Pick<Network, "feedback" | "utility">): boolean {
  return feedback === "ack" || utility.shape === "delivery";
}

/** Earnings against SINR. */
export interface Curve {
  /** Tells two curves apart. */
  readonly key: string;
  at(sinr: number): number;
}

/** What a packet of worth 1 earns, before the price of power. It mirrors assembly/node/utility.ts. */
export class Earnings implements Curve {
  readonly key: string;
  // The numbers are given a first value so that V8 stores them as doubles, not as references to any value.
  readonly thresholdSinr: number = Number.NaN;
  /** What a lost packet earns. */
  readonly lost: number = Number.NaN;
  /** Whether twice the SINR always earns one more, so that one logarithm serves every level. */
  readonly isLogarithm: boolean;
  /** From `capSinr` up a packet earns `most`. Below it, log2(`base` + SINR). */
  private readonly capSinr: number = Number.NaN;
  private readonly most: number = Number.NaN;
  private readonly base: number = Number.NaN;
  /** Of the error curve, for each octave of SINR; 0 for a step. */
  private readonly steepness: number = Number.NaN;

  constructor(network: Network, lostSinrDb: number = OPTIONS.lostSinrDb.initial) {
    const { utility, thresholdDb, softnessDb = 0 } = network;
    const curve = paysForDelivery(network) ? "delivery" : utility.shape;
    this.thresholdSinr = fromDb(thresholdDb);
    this.lost = curve === "log" ? Math.log2(fromDb(lostSinrDb)) : 0;
    this.isLogarithm = curve === "log" && this.thresholdSinr === 0;
    this.capSinr = { delivery: 0, capped: 2 ** utility.capBits - 1, log: Number.MAX_VALUE }[curve];
    this.most = { delivery: 1, capped: utility.capBits, log: Math.log2(Number.MAX_VALUE) }[curve];
    this.base = curve === "log" ? 0 : 1;
    this.steepness = softnessDb > 0 && this.thresholdSinr > 0 ? DB_PER_OCTAVE / softnessDb : 0;
    this.key = [curve, this.most, thresholdDb, softnessDb, this.lost].join();
  }

  /** With no threshold a packet can arrive at any SINR, so a lost one earns no more than it would have by arriving. */
  get ifLost(): Curve {
    return { key: `${this.key},lost`, at: (sinr: number): number => Math.min(this.lost, this.at(sinr)) };
  }

  /** If the packet arrives. */
  delivered(sinr: number): number {
    return sinr >= this.capSinr ? this.most : log2(this.base + Math.max(sinr, MIN_SINR));
  }

  /** In expectation over the error curve. */
  at(sinr: number): number {
    if (this.steepness === 0) return sinr < this.thresholdSinr ? this.lost : this.delivered(sinr);
    const odds = Math.exp(-this.steepness * log2(Math.max(sinr, MIN_SINR) / this.thresholdSinr));
    return this.lost + (this.delivered(sinr) - this.lost) / (1 + odds);
  }
}
