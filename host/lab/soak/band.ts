import type { NodeSettings, RadioNode } from "../../core/index.js";
import { Random } from "../../support/random.js";

const POWERS_DBM = [0, 3, 6, 9];
/** Each channel's SINR at 0 dBm. */
const STEADY_SINRS_DB = [-2, 12, 3, -6];
/** The best and the worst channel have changed places. */
const CHANGED_SINRS_DB = [-2, -6, 3, 12];
const SPREAD_DB = 6;
const LOSS_CHANCE = 0.01;

/** The radio that the band is made for. */
export const SOAK_RADIO: NodeSettings = {
  channels: STEADY_SINRS_DB.length,
  powersDbm: POWERS_DBM,
  utility: { shape: "capped", capBits: 5, pricePerMw: 0.2 },
  rewardRange: [-2, 5],
};

/** A band that is cheap to simulate, and steady until `change`: nothing in it keeps a learner on its toes. */
export class Band {
  private sinrsDb = STEADY_SINRS_DB;
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  get bestChannel(): number {
    return this.sinrsDb.indexOf(Math.max(...this.sinrsDb));
  }

  change(): void {
    this.sinrsDb = CHANGED_SINRS_DB;
  }

  /** Plays one slot, and returns the channel that the node chose. */
  play(node: RadioNode): number {
    const action = node.select();
    const channel = node.channelOf(action);
    const luck = this.random.uniform();
    if (luck < LOSS_CHANCE) node.feedbackLost();
    else node.feedbackSinr(this.sinrsDb[channel] + POWERS_DBM[node.levelOf(action)] + SPREAD_DB * (luck - 0.5));
    return channel;
  }
}
