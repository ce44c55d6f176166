import { OPTIONS } from "../core/abi.js";
import { fromDb } from "../units.js";
import type { Network } from "./network.js";

/** The core clips a reading here too, which keeps a link with no gain at all finite. */
export const MIN_SINR = 1e-20;

enum Curve {
  Log,
  Capped,
  Ack,
}

/** What a packet earns, before the price of power. It mirrors assembly/node/utility.ts. */
export class Earnings {
  /** Tells two curves apart. */
  readonly key: string;
  readonly thresholdSinr: number;
  /** What a lost packet earns. */
  readonly lost: number;
  private readonly curve: Curve;
  private readonly capBits: number;
  private readonly capSinr: number;

  constructor({ feedback, utility, thresholdDb }: Network, lostSinrDb: number = OPTIONS.lostSinrDb.initial) {
    this.curve = feedback === "ack" ? Curve.Ack : utility.shape === "log" ? Curve.Log : Curve.Capped;
    this.capBits = utility.capBits;
    this.capSinr = 2 ** utility.capBits - 1;
    this.thresholdSinr = fromDb(thresholdDb);
    this.lost = this.curve === Curve.Log ? Math.log2(fromDb(lostSinrDb)) : 0;
    this.key = [this.curve, this.capBits, thresholdDb, this.lost].join();
  }

  /** Whether twice the SINR always earns one more, so that one logarithm serves every level. */
  get isLogarithm(): boolean {
    return this.curve === Curve.Log && this.thresholdSinr === 0;
  }

  at(sinr: number): number {
    if (sinr < this.thresholdSinr) return this.lost;
    if (this.curve === Curve.Ack) return 1;
    if (this.curve === Curve.Log) return Math.log(Math.max(sinr, MIN_SINR)) * Math.LOG2E;
    return sinr >= this.capSinr ? this.capBits : Math.log(1 + sinr) * Math.LOG2E;
  }
}
