// Rules that choose the channel by its delivery ratio. Where a packet earns by its SINR, one that earns most of what it
// could counts as delivered.

import { Random } from "../../support/random.js";
import type { Outcome, Policy, PolicyContext } from "../policy.js";
import { bestAction } from "./arms.js";
import { KnownModes } from "./known-modes.js";
import { type TunedStrategy, tuned } from "./tuned.js";

const RATIO_STEP = 0.15;
const LEAVING_RATIO = 0.7;
const DELIVERIES_BEFORE_STEP_DOWN = 10;
/** As in a Bluetooth LE channel map. */
const LEAST_CHANNELS = 2;

/** Each channel's running delivery ratio, and a mode that steps up on a loss and down after a run of deliveries. */
class DeliveryWatch {
  readonly ratios: Float64Array;
  private readonly modes: KnownModes;
  private readonly ladder: readonly number[];
  private rung: number;
  private streak = 0;

  constructor(
    context: PolicyContext,
    private readonly goodQuality: number,
  ) {
    this.ratios = new Float64Array(context.channels).fill(1);
    this.modes = new KnownModes(context);
    this.ladder = this.modes.ladder();
    this.rung = this.ladder.length - 1;
  }

  actionOn(channel: number): number {
    return channel * this.modes.count + this.ladder[this.rung];
  }

  /** Returns the action's channel. */
  update(action: number, { reward }: Outcome): number {
    const channel = Math.floor(action / this.modes.count);
    const quality = this.modes.quality(action % this.modes.count, reward);
    this.ratios[channel] += RATIO_STEP * (quality - this.ratios[channel]);
    const isLoss = quality < this.goodQuality;
    if (isLoss || ++this.streak === DELIVERIES_BEFORE_STEP_DOWN) {
      this.rung = isLoss ? Math.min(this.ladder.length - 1, this.rung + 1) : Math.max(0, this.rung - 1);
      this.streak = 0;
    }
    return channel;
  }
}

export const AGILITY: TunedStrategy = tuned(
  {
    name: "agility",
    summary: "Stays until its delivery ratio falls under 0.7; power up on a loss, down after 10 deliveries",
  },
  { recoverySlots: [2600, 20, 20_000], goodQuality: [0.83, 0.3, 0.99] },
  (context: PolicyContext, { recoverySlots, goodQuality }): Policy => {
    const random = new Random(context.seed);
    const watch = new DeliveryWatch(context, goodQuality);
    const { ratios } = watch;
    let channel = random.below(context.channels);
    return {
      select: (): number => watch.actionOn(channel),
      feedback(action: number, outcome: Outcome): void {
        const used = watch.update(action, outcome);
        for (let other = 0; other < ratios.length; other++) {
          if (other !== used) ratios[other] += (1 - ratios[other]) / recoverySlots;
        }
        if (ratios[channel] < LEAVING_RATIO) channel = bestAction(ratios.length, random, (other) => ratios[other]);
      },
    };
  },
);

export const BLACKLIST: TunedStrategy = tuned(
  { name: "blacklist", summary: "Hops over a channel map that bars poor channels for a while; power as in agility" },
  { barringRatio: [0.69, 0.3, 0.98], barredSlots: [6300, 50, 20_000], goodQuality: [0.77, 0.3, 0.99] },
  (context: PolicyContext, { barringRatio, barredSlots, goodQuality }): Policy => {
    const random = new Random(context.seed);
    const watch = new DeliveryWatch(context, goodQuality);
    const open = [...watch.ratios.keys()];
    /** The longest barred first. */
    const barred: { readonly channel: number; readonly until: number }[] = [];
    let slot = 0;
    return {
      select: (): number => watch.actionOn(open[random.below(open.length)]),
      feedback(action: number, outcome: Outcome): void {
        const channel = watch.update(action, outcome);
        slot++;
        if (watch.ratios[channel] < barringRatio && open.includes(channel)) {
          open.splice(open.indexOf(channel), 1);
          barred.push({ channel, until: slot + barredSlots });
          watch.ratios[channel] = 1;
        }
        while (barred.length > 0 && (open.length < LEAST_CHANNELS || barred[0].until <= slot)) {
          open.push(barred[0].channel);
          barred.shift();
        }
      },
    };
  },
);
