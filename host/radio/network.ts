import type { NodeOptions } from "../core/node.js";

/** What a transmitter is told after a slot. */
export type FeedbackKind = "reward" | "sinr" | "ack";

/** Fast fading, drawn anew for each pair of radios and each channel. Its mean power gain is 1. */
export interface Fading {
  /** Power in the direct path over power in the scattered ones: 0 is Rayleigh fading. */
  readonly ricianK: number;
  /** Slots for which a draw holds. */
  readonly coherenceSlots: number;
  /** Whether the gain moves smoothly from one draw to the next, and does not jump. */
  readonly drifts?: boolean;
}

/** Log-normal shadowing that moves smoothly, alike on all of a transmitter's channels. */
export interface ShadowDrift {
  readonly spreadDb: number;
  readonly coherenceSlots: number;
}

/** Packets start at random moments of a slot. Without this, all the packets of a slot overlap. */
export interface Aloha {
  readonly slotMs: number;
  /** How far over an overlapping packet of its own rate a packet must be. Other rates count as noise. */
  readonly captureDb?: number;
}

/** A time in which the receiver is off. */
export interface Outage {
  readonly fromSlot: number;
  readonly slots: number;
  readonly everySlots?: number;
}

/** Where a link's radios depart from the ideal. No strategy is told of these. A loss is a chance, from 0 to 1. */
export interface Impairments {
  /** By level: what is radiated. The price is on what is stated. */
  readonly truePowersDbm?: readonly number[];
  /** By rate: how much more SINR it needs than its data sheet says. */
  readonly thresholdShiftDb?: readonly number[];
  /** A packet whose mean level at the receiver is over this is lost. */
  readonly overloadDbm?: number;
  readonly levelLoss?: readonly number[];
  /** By the network's channel. */
  readonly channelLoss?: readonly number[];
  readonly packetLoss?: number;
  readonly ackLoss?: number;
  readonly outages?: readonly Outage[];
  /** These four are applied to a reading in this order. */
  readonly readingOffsetDb?: number;
  readonly readingNoiseDb?: number;
  readonly readingStepDb?: number;
  readonly readingCeilingDb?: number;
}

export interface Utility {
  /**
   * A slot earns what its packet does, less price × supply × airtime. Under `delivery`, and under any shape with ACK
   * feedback, a packet that arrives earns its rate's worth.
   */
  readonly shape: "log" | "capped" | "delivery";
  readonly pricePerMw: number;
  readonly capBits: number;
  /** The paper's three forms. The last two hold each gain at its mean, and the last ignores all interference. */
  readonly form: "timeVarying" | "stationary" | "interferenceFree";
  /** Of zero-mean Gaussian noise on `reward` feedback. Results are reported without it. */
  readonly noiseStd: number;
  /** For strategies that need one. If absent, it follows from the utility and each link's gains. */
  readonly rewardRange?: readonly [low: number, high: number];
}

/** A way to modulate, as the data sheet gives it. */
export interface Rate {
  readonly name?: string;
  /** The SINR that it needs; absent if the radio is not told. */
  readonly minSinrDb?: number;
  /** What a delivery at it earns. */
  readonly worth: number;
  /** Of one packet, in ms. */
  readonly airtime: number;
}

/** The rates of a radio that has no choice of them. */
export const ONE_RATE: readonly Rate[] = [{ worth: 1, airtime: 1 }];

export interface Link {
  readonly name: string;
  /** The channels that the link may use, as indices into the network's. */
  readonly channels: readonly number[];
  readonly powersDbm: readonly number[];
  /** By level: what the radio draws while it sends. */
  readonly supplyMw: readonly number[];
  /** The most robust first. */
  readonly rates: readonly Rate[];
  readonly impairments: Impairments;
  /** Set if the link keeps this strategy whichever one is being compared. */
  readonly strategy?: string;
  readonly options: NodeOptions;
  /** The link is present from `joinSlot` up to, but not in, `leaveSlot`. Slots count from 0. */
  readonly joinSlot: number;
  readonly leaveSlot: number;
  /** The chance that it has something to send in a slot. */
  readonly dutyCycle: number;
}

/** Gains between radios. Links and channels are indices into the network's. */
export interface ChannelModel {
  /** The mean power gain from link `from`'s transmitter to link `to`'s receiver. */
  gainLinear(from: number, to: number, channel: number): number;
  /** Called before each slot, in order, from slot 0. */
  advance?(slot: number): void;
  /** Each slot's gain is drawn uniformly within this share either side of the mean. */
  jitter?(from: number, to: number, channel: number): number;
  /** The chance that a packet escapes losses that the gains do not explain. */
  deliveryRatio?(link: number, channel: number): number;
  /** The other links that a receiver could ever hear. Without it, all are heard. */
  heardAt?(to: number): readonly number[];
}

/** A transmitter that is no link. */
export interface Interferer {
  readonly name: string;
  /** By channel: the power that it puts into a receiver in this slot. */
  readonly powerMw: Float64Array;
  /** By link: a factor on that power at the link's receiver. */
  readonly couplingLinear: Float64Array;
  /** If set, it sends short frames. A packet meets one with this chance, and its reading is taken between them. */
  readonly overlap?: number;
  /** Called before each slot. `linksOnChannel` is from the slot before. */
  advance(slot: number, linksOnChannel: Int32Array): void;
}

/** What a run's world is made from. */
export interface RunKey {
  readonly seed: number;
  readonly slots: number;
}

/** A scenario made ready to run. It holds no state, so one serves any number of runs. */
export interface Network {
  readonly name: string;
  /** What users call each channel. */
  readonly channelIds: readonly number[];
  readonly links: readonly Link[];
  readonly noiseDbm: number;
  readonly utility: Utility;
  readonly feedback: FeedbackKind;
  /** The SINR that a packet needs, unless its rate has its own. Of a lost packet there is no reading. */
  readonly thresholdDb: number;
  /** A packet arrives with the chance 1 / (1 + exp(−its margin in dB / this)). Absent or 0 for a step. */
  readonly softnessDb?: number;
  readonly fading?: Fading;
  readonly shadowDrift?: ShadowDrift;
  readonly aloha?: Aloha;
  /** Whether a receiver hears just one channel and rate in a slot. */
  readonly hasSingleRadios?: boolean;
  /** Whether strategies are told the number of slots. */
  readonly horizonIsKnown: boolean;
  createModel(run: RunKey): ChannelModel;
  createInterferers(run: RunKey): Interferer[];
}

/** A mode is a level and a rate: level × rates + rate. */
export function modeCount({ powersDbm, rates }: Pick<Link, "powersDbm" | "rates">): number {
  return powersDbm.length * rates.length;
}

/** Action = channel × modes + mode, where the channel counts within the link's own. */
export function actionCount(link: Link): number {
  return link.channels.length * modeCount(link);
}

/** By mode: the energy of one packet, in µJ. The utility takes `pricePerMw` times this. */
export function energiesUj({ supplyMw, rates }: Pick<Link, "supplyMw" | "rates">): number[] {
  return supplyMw.flatMap((mw) => rates.map(({ airtime }) => mw * airtime));
}

/** An action as a user knows it. It names a rate only if the link has a choice of them. */
export interface NamedAction {
  readonly channel: number;
  readonly powerDbm: number;
  readonly rate?: string;
}

function rateName({ rates }: Link, rate: number): string {
  return rates[rate].name ?? `rate ${rate}`;
}

export function describeAction(network: Network, link: Link, action: number): NamedAction {
  const rates = link.rates.length;
  return {
    channel: network.channelIds[link.channels[Math.floor(action / modeCount(link))]],
    powerDbm: link.powersDbm[Math.floor(action / rates) % link.powersDbm.length],
    ...(rates > 1 && { rate: rateName(link, action % rates) }),
  };
}
