// What `adaptive` has learned, as it lies in a snapshot. docs/snapshot.md gives the bytes.

import { Ints } from "../../math/arrays";
import { nearestInteger, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { MAX_PACKETS } from "./constants";

/** No term of a SINR lies further out than this, in dB, and no variance is more than its square. */
export const MAX_DB: f32 = 1000;
/** Keeps a fading count clear of the denormals, on which some processors crawl. */
export const TINY: f32 = 1e-12;
/** Below every value and index. */
export const WORTHLESS: f32 = -1e30;
export const NO_ACTION: i32 = -1;

/** The kind of feedback that is being learned from. */
export enum Kind {
  NONE,
  SINR,
  ACK,
  REWARD,
}

/** A term of a SINR, in dB. */
@unmanaged
export class Gaussian {
  mean: f32;
  variance: f32;

  @inline set(mean: f32, deviation: f32): void {
    this.mean = mean;
    this.variance = deviation * deviation;
  }

  /** Assumed-density filtering: takes the slope and the negated curvature of a log-likelihood in this term's mean. */
  update(slope: f32, curvature: f32): void {
    const variance = this.variance;
    const mean = this.mean + variance * slope;
    if (abs(mean) < MAX_DB) this.mean = mean;
    const updated = variance - variance * variance * curvature;
    if (updated >= 0 && updated < MAX_DB) this.variance = updated;
  }
}

/** A level's true power, and the factor that it puts on the odds of a chance loss, on every channel. */
@unmanaged
export class Level extends Gaussian {
  lossOdds: f32;
  /** Of that factor, in octaves squared. */
  lossVariance: f32;
}

/** One state of a channel: its SINR against the link's, and the packets that it loses whatever the margin. */
@unmanaged
export class Regime extends Gaussian {
  losses: f32;
  trials: f32;

  copy(from: Regime): void {
    this.mean = from.mean;
    this.variance = from.variance;
    this.losses = from.losses;
    this.trials = from.trials;
  }
}

@unmanaged
export class Channel {
  /** The chance that `candidate` is in force, and not `usual`; and for how many slots and packets it would have been. */
  suspicion: f32;
  candidateSlots: f32;
  candidatePackets: f32;
  /** Changes seen, and slots in which one could have been seen. Both fade. */
  changes: f32;
  watchedSlots: f32;
  /** The best that its SINR has been of late. */
  peakDb: f32;
  /** From the latest appraisal: what `bestMode` is expected to earn, and that of `modeToTry` with its optimism. */
  value: f32;
  index: f32;
  /** `Beliefs.alarms` when it was last used. */
  alarms: u32;
  /** By `Beliefs.clock`. */
  usedAt: u32;
  appraisedAt: u32;
  /** When its tallies last began anew. */
  settledAt: u32;
  bestMode: u8;
  modeToTry: u8;
  isSeen: u16;

  @inline static bytes(): i32 {
    return (offsetof<Channel>() + 2 * offsetof<Regime>()) as i32;
  }

  @inline next(): Channel {
    return changetype<Channel>(changetype<usize>(this) + Channel.bytes());
  }

  @inline get usual(): Regime {
    return changetype<Regime>(changetype<usize>(this) + offsetof<Channel>());
  }

  @inline get candidate(): Regime {
    return changetype<Regime>(changetype<usize>(this) + offsetof<Channel>() + offsetof<Regime>());
  }
}

const STEPS_PER_PACKET: f32 = 256;
const STEPS_PER_DB: f32 = 128;
/** With a longer memory, a reading's steps would be too coarse for its mean to move. */
const MAX_READINGS: f32 = 64;

/** What one action has measured since its channel last changed, with no model. In fixed point, to fit wide bands. */
@unmanaged
export class Tally {
  private sentSteps: u16;
  private deliveredSteps: u16;
  private readingSteps: i16;

  @inline get sent(): f32 {
    return (this.sentSteps as f32) * (1 / STEPS_PER_PACKET);
  }

  @inline get delivered(): f32 {
    return (this.deliveredSteps as f32) * (1 / STEPS_PER_PACKET);
  }

  @inline get readingDb(): f32 {
    return (this.readingSteps as f32) * (1 / STEPS_PER_DB);
  }

  @inline get isSound(): bool {
    return this.deliveredSteps <= this.sentSteps;
  }

  @inline next(): Tally {
    return changetype<Tally>(changetype<usize>(this) + offsetof<Tally>());
  }

  setCounts(sent: f32, delivered: f32): void {
    const steps: f32 = sent > MAX_PACKETS ? (STEPS_PER_PACKET * MAX_PACKETS) / sent : STEPS_PER_PACKET;
    this.sentSteps = nearestInteger(sent * steps) as u16;
    this.deliveredSteps = nearestInteger(delivered * steps) as u16;
  }

  /** Call it before the packet is counted. */
  addReading(readingDb: f32, weight: f32): void {
    const gain = (weight + TINY) / (Pick.lower(this.delivered, MAX_READINGS) + weight + TINY);
    const meanDb = this.readingDb + gain * (readingDb - this.readingDb);
    this.readingSteps = nearestInteger(meanDb * STEPS_PER_DB) as i16;
  }
}

/** How bare rewards are mapped to readings. */
@unmanaged
export class RewardScale {
  /** The rewards seen so far lie from `low` to `high`. */
  low: f32;
  high: f32;
  /** Their middle and their range when learning last began. */
  origin: f32;
  span: f32;
  /** The largest magnitude among the last few dozen. */
  magnitude: f32;
  /** Rewards of late that lay far outside. */
  outliers: f32;
  /** Rewards so far, up to a bound. */
  count: f32;
}

/** The fields up to `next`, and the reward scale, outlast a restart. */
@unmanaged
export class Beliefs {
  kind: Kind;
  /** Feedback of that kind so far, up to a bound; and of another kind, in a row. */
  matches: i32;
  mismatches: i32;
  /** The action of the next select, or NO_ACTION for any. */
  next: i32;

  /** Counts feedback. It wraps. */
  clock: u32;
  /** When the best value last moved. */
  upsetAt: u32;
  /** When a well-measured action was last seen to change, or a cost, or there was an outage. */
  steadySince: u32;
  /** Counts the changes for the worse that were seen for sure. It wraps. */
  alarms: u32;
  /** The channel last used twice in a row, and the one last looked at in turn. */
  home: i32;
  turn: i32;
  latestAction: i32;
  /** The latest action that delivered, or NO_ACTION. */
  goodAction: i32;
  coastingSlots: i32;
  /** In an outage: the probes so far, and the slots until the next. */
  probes: u32;
  slotsToProbe: i32;

  /** The mean of the channels' SINRs, against the link's. */
  centreDb: f32;
  /** The latest reading's innovation, in standard deviations. */
  innovation: f32;
  /** Where readings seem to flatten. */
  ceilingDb: f32;
  /** The best channel's value. */
  best: f32;

  /** Variances, in dB²: between channels, of one reading, of a slot's drift, and of a reading about the model. */
  spread: f32;
  noise: f32;
  drift: f32;
  readingMisfit: f32;
  /** The variance of an action's delivery about the model, in variances of one packet. */
  deliveryMisfit: f32;
  /** The share of packets lost by chance on a typical channel, and how many that rests on. */
  lossRate: f32;
  lossTrials: f32;

  noiseReadings: f32;
  /** Readings at the ceiling that the model expected well above it. */
  ceilingReadings: f32;
  seenChannels: f32;
  /** As in Channel, over the band. */
  changes: f32;
  watchedSlots: f32;
  /** Deliveries that were expected since the last one came. A probe counts as one. */
  missedDeliveries: f32;
  /** The share of slots of late that changed channel. */
  switching: f32;
  /** 1 when an outage ends. It fades with each delivery. */
  relapse: f32;

  static bytes(channels: i32, levels: i32, rates: i32): i32 {
    const modes = levels * rates;
    const terms = (2 + rates) * (offsetof<Gaussian>() as i32) + levels * (offsetof<Level>() as i32);
    const perChannel = Channel.bytes() + modes * (offsetof<Tally>() as i32);
    return ((offsetof<Beliefs>() + offsetof<RewardScale>()) as i32) + terms + 4 * modes + channels * perChannel;
  }

  @inline get hasReadings(): bool {
    return this.kind !== Kind.ACK;
  }

  @inline get scale(): RewardScale {
    return changetype<RewardScale>(changetype<usize>(this) + offsetof<Beliefs>());
  }

  /** A SINR is the sum of the link's term, the channel's and the level's. */
  @inline get link(): Gaussian {
    return changetype<Gaussian>(changetype<usize>(this) + offsetof<Beliefs>() + offsetof<RewardScale>());
  }

  /** A threshold is the sum of the receiver's term and the rate's. */
  @inline get receiver(): Gaussian {
    return changetype<Gaussian>(changetype<usize>(this.link) + offsetof<Gaussian>());
  }

  @inline level(level: i32): Level {
    return changetype<Level>(changetype<usize>(this.receiver) + offsetof<Gaussian>() + level * offsetof<Level>());
  }

  @inline rate(node: Node, rate: i32): Gaussian {
    return changetype<Gaussian>(changetype<usize>(this.level(node.levels)) + rate * offsetof<Gaussian>());
  }

  /** By mode: when it was last played, on any channel. */
  @inline playedAt(node: Node): Ints {
    return changetype<Ints>(this.rate(node, node.rates));
  }

  channel(node: Node, channel: i32): Channel {
    return changetype<Channel>(changetype<usize>(this.playedAt(node)) + 4 * node.modes + channel * Channel.bytes());
  }

  tally(node: Node, action: i32): Tally {
    return changetype<Tally>(changetype<usize>(this.channel(node, node.channels)) + action * offsetof<Tally>());
  }
}
