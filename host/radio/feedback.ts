import { hash, Random, subSeed, unit } from "../support/random.js";
import { fromDb } from "../support/units.js";
import type { Impairments, Network } from "./network.js";
import { DB_PER_OCTAVE, Earnings, MIN_SINR } from "./payoffs/earnings.js";
import { log2 } from "./payoffs/log2.js";
import type { Modes } from "./payoffs/modes.js";
import type { Outcome } from "./policy.js";

/** What a sender learns of its latest packet, which may be less than the truth. */
export class Feedback implements Outcome {
  reward = Number.NaN;
  sinrDb = Number.NaN;
  delivered = false;

  readonly #network: Network;
  readonly #modes: Modes;
  readonly #earnings: Earnings;
  readonly #impairments: Impairments;
  readonly #misreads: boolean;
  readonly #ackKey: number;
  readonly #noise: Random;

  constructor(network: Network, link: number, modes: Modes, seed: number) {
    const { impairments, options } = network.links[link];
    const { readingNoiseDb, readingStepDb, readingOffsetDb, readingCeilingDb } = impairments;
    this.#network = network;
    this.#modes = modes;
    this.#earnings = new Earnings(network, options.lostSinrDb);
    this.#impairments = impairments;
    this.#misreads = (readingNoiseDb ?? readingStepDb ?? readingOffsetDb ?? readingCeilingDb) !== undefined;
    this.#ackKey = subSeed(seed, "lost ACKs", link);
    this.#noise = new Random(subSeed(seed, "reward noise", link));
  }

  /** `sinr` is NaN for a packet that did not arrive. */
  take(slot: number, mode: number, sinr: number, payoff: number): void {
    const { feedback, utility } = this.#network;
    const { ackLoss = 0 } = this.#impairments;
    const { worth, cost, payoffIfLost } = this.#modes;
    this.delivered = sinr >= 0 && !(ackLoss > 0 && unit(hash(this.#ackKey, slot)) < ackLoss);
    this.reward = this.delivered ? payoff : Math.min(payoff, payoffIfLost[mode]);
    this.sinrDb = Number.NaN;
    if (utility.noiseStd > 0) this.reward += utility.noiseStd * this.#noise.normal();
    if (!this.delivered || feedback !== "sinr") return;
    this.sinrDb = DB_PER_OCTAVE * log2(Math.max(sinr, MIN_SINR));
    if (!this.#misreads) return;
    this.#misread();
    this.reward = worth[mode] * this.#earnings.delivered(fromDb(this.sinrDb)) - cost[mode];
  }

  #misread(): void {
    const { readingOffsetDb = 0, readingNoiseDb, readingCeilingDb, readingStepDb } = this.#impairments;
    this.sinrDb += readingOffsetDb;
    if (readingNoiseDb) this.sinrDb += readingNoiseDb * this.#noise.normal();
    if (readingStepDb) this.sinrDb = readingStepDb * Math.round(this.sinrDb / readingStepDb);
    if (readingCeilingDb !== undefined) this.sinrDb = Math.min(this.sinrDb, readingCeilingDb);
  }
}
