// LoRaWAN's adaptive data rate: the network server's rule as ChirpStack has it, and the device's back-off as
// LoRaMac-node has it for LoRaWAN 1.1. The server's commands reach the device at once, and cost nothing.

import { Random } from "../../support/random.js";
import type { Outcome, Policy, PolicyContext } from "../policy.js";
import { KnownModes } from "./known-modes.js";
import { type TunedStrategy, tuned } from "./tuned.js";

const HISTORY_UPLINKS = 20;
const STEP_DB = 3;
/** ADR_ACK_LIMIT and ADR_ACK_DELAY, in uplinks. */
const ACK_LIMIT = 64;
const ACK_DELAY = 32;

class Adr implements Policy {
  private readonly random: Random;
  private readonly modes: KnownModes;
  /** Levels from the strongest down, and the place among them that is in use. */
  private readonly levels: readonly number[];
  private powerIndex = 0;
  private rate = 0;
  /** The latest readings at this power and rate. */
  private historyDb: number[] = [];
  private unanswered = 0;

  constructor(
    private readonly context: PolicyContext,
    private readonly marginDb: number,
  ) {
    const { powersDbm, seed } = context;
    this.random = new Random(seed);
    this.modes = new KnownModes(context);
    this.levels = [...powersDbm.keys()].sort((a, b) => powersDbm[b] - powersDbm[a]);
  }

  select(): number {
    return this.random.below(this.context.channels) * this.modes.count + this.mode;
  }

  feedback(_action: number, { delivered, sinrDb }: Outcome): void {
    const before = this.mode;
    this.unanswered = delivered ? 0 : this.unanswered + 1;
    if (!delivered) this.backOff();
    else if (!Number.isNaN(sinrDb)) this.command(sinrDb);
    if (this.mode !== before) this.historyDb = [];
  }

  private get mode(): number {
    return this.levels[this.powerIndex] * this.context.rates.length + this.rate;
  }

  private backOff(): void {
    const delays = (this.unanswered - ACK_LIMIT) / ACK_DELAY;
    if (delays === 1) this.powerIndex = 0;
    else if (delays > 1 && Number.isInteger(delays)) this.rate = Math.max(0, this.rate - 1);
  }

  /** Spare margin buys a faster rate first, and then less power. A lack of it only ever raises the power. */
  private command(sinrDb: number): void {
    const { historyDb, levels, context } = this;
    if (historyDb.push(sinrDb) > HISTORY_UPLINKS) historyDb.shift();
    const spareDb = Math.max(...historyDb) - this.modes.neededSinrDb[this.mode] - this.marginDb;
    let steps = Math.trunc(spareDb / STEP_DB);
    for (; steps > 0 && this.rate < context.rates.length - 1; steps--) this.rate++;
    // LoRaWAN's levels are a step apart. These may not be, so the steps are spent as decibels.
    const dbmAt = (index: number): number => context.powersDbm[levels[index]];
    const wantedDbm = dbmAt(this.powerIndex) - steps * STEP_DB;
    if (steps > 0) while (dbmAt(this.powerIndex + 1) >= wantedDbm) this.powerIndex++;
    else if (historyDb.length === HISTORY_UPLINKS) {
      while (this.powerIndex > 0 && dbmAt(this.powerIndex) < wantedDbm) this.powerIndex--;
    }
  }
}

export const ADR: TunedStrategy = tuned(
  { name: "adr", summary: "LoRaWAN's adaptive data rate, on a random channel each slot" },
  { marginDb: [10, 0, 20] },
  (context: PolicyContext, { marginDb }): Policy => new Adr(context, marginDb),
);
