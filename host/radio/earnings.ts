import { OPTIONS } from "../core/abi.js";
import { fromDb } from "../support/units.js";
import { log2 } from "./log2.js";
import type { Network } from "./network.js";

/** The core clips a reading here too, which keeps a link with no gain at all finite. */
export const MIN_SINR = 1e-20;

/** What a packet earns, before the price of power. It mirrors assembly/node/utility.ts. */
export class Earnings {
  /** Tells two curves apart. */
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

  constructor({ feedback, utility, thresholdDb }: Network, lostSinrDb: number = OPTIONS.lostSinrDb.initial) {
    const curve = feedback === "ack" || utility.shape === "delivery" ? "ack" : utility.shape;
    this.thresholdSinr = fromDb(thresholdDb);
    this.lost = curve === "log" ? Math.log2(fromDb(lostSinrDb)) : 0;
    this.isLogarithm = curve === "log" && this.thresholdSinr === 0;
    this.capSinr = { ack: 0, capped: 2 ** utility.capBits - 1, log: Number.MAX_VALUE }[curve];
    this.most = { ack: 1, capped: utility.capBits, log: Math.log2(Number.MAX_VALUE) }[curve];
    this.base = curve === "log" ? 0 : 1;
    this.key = [curve, this.most, thresholdDb, this.lost].join();
  }

  at(sinr: number): number {
    if (sinr < this.thresholdSinr) return this.lost;
    if (sinr >= this.capSinr) return this.most;
    return log2(this.base + Math.max(sinr, MIN_SINR));
  }
}
