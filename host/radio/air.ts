import { InputError } from "../support/errors.js";
import { hash, subSeed, unit } from "../support/random.js";
import { fromDb } from "../support/units.js";
import { FADING_BITS, fadingQuantiles } from "./fading.js";
import { impaired } from "./models/impaired.js";
import type { ChannelModel, Interferer, Network, RunKey } from "./network.js";

/** Under ALOHA: another link's packet, as one receiver meets it. */
export interface RivalPacket {
  readonly meanMw: number;
  readonly drawnMw: number;
  readonly rate: number;
  readonly airtimeMs: number;
  /** How long after the receiver's own packet it starts, as a share of the slot. */
  readonly lag: number;
}

/** An interferer's short frames, as one receiver meets them. They do not fade. */
export interface RivalFrames {
  readonly meanMw: number;
  /** The chance that a packet meets one, and whether this slot's does. */
  readonly overlap: number;
  readonly isMet: boolean;
}

/** A transmission that harms a packet only if the two overlap in time. */
export type Rival = RivalPacket | RivalFrames;

/** What one receiver would meet on each of the network's channels in this slot. */
export class Reception {
  /** The link's own gain, as drawn and as expected. */
  readonly gainLinear: Float64Array;
  readonly meanGainLinear: Float64Array;
  /** Noise and all interference, as drawn and as expected. */
  readonly noiseMw: Float64Array;
  readonly meanNoiseMw: Float64Array;
  /** The mean power of the strongest interfering link. */
  readonly strongestMw: Float64Array;
  readonly deliveryRatio: Float64Array;
  /** Above 0 and under 1. A loss that the gains do not explain strikes if this is over the chance of escaping it. */
  readonly luck: Float64Array;
  /** These are not in the noise. */
  readonly rivals: Rival[][];
  /** A soft error curve is a threshold that is drawn anew each slot: this times the nominal one. */
  thresholdFactor = 1;

  constructor(channels: number) {
    this.gainLinear = new Float64Array(channels);
    this.meanGainLinear = new Float64Array(channels);
    this.noiseMw = new Float64Array(channels);
    this.meanNoiseMw = new Float64Array(channels);
    this.strongestMw = new Float64Array(channels);
    this.deliveryRatio = new Float64Array(channels).fill(1);
    this.luck = new Float64Array(channels).fill(Number.MIN_VALUE);
    this.rivals = Array.from({ length: channels }, () => []);
  }

  /** What a scan of a channel reads. */
  sensedMw(channel: number): number {
    let powerMw = this.noiseMw[channel];
    for (const rival of this.rivals[channel]) if ("overlap" in rival && rival.isMet) powerMw += rival.meanMw;
    return powerMw;
  }
}

/**
 * The shared medium for one run. Every draw is a function of the seed, the slot and the radios concerned, so it is the
 * same whatever any link chooses.
 */
export class Air {
  readonly model: ChannelModel;
  readonly interferers: readonly Interferer[];
  /** By link: the network's channel that it sends on in this slot, or -1. */
  readonly channelOf: Int32Array;
  readonly powerMwOf: Float64Array;
  readonly rateOf: Int32Array;
  /** Whether a slot's payoffs can differ from their means. */
  readonly isRandom: boolean;
  /** Whether a packet can be lost whatever its SINR. */
  readonly isLossy: boolean;
  /** Whether a receiver can have rivals. */
  readonly hasRivals: boolean;
  /** By link: the other links that its receiver hears, and its own channels. */
  private readonly heard: readonly Int32Array[];
  private readonly ownChannels: readonly Int32Array[];
  private readonly linksOnChannel: Int32Array;
  private readonly noiseMw: number = Number.NaN;
  private readonly coherenceSlots: number;
  private readonly fadingGains: Float64Array | undefined;
  private readonly jitters: boolean;
  private readonly gainSeed: number;
  private readonly lossSeed: number;
  private gainKey = 0;
  private lossKey = 0;
  private thresholdKey = 0;
  private startKey = 0;
  private frameKey = 0;

  constructor(
    private readonly network: Network,
    run: RunKey,
  ) {
    const { links, utility, fading } = network;
    const interferes = utility.form !== "interferenceFree";
    const varies = utility.form === "timeVarying";
    const model = network.createModel(run);
    if (typeof model?.gainLinear !== "function") {
      throw new InputError("a channel model needs a function gainLinear(from, to, channel)");
    }
    this.model = impaired(model, network, run);
    this.interferers = interferes ? network.createInterferers(run) : [];
    this.hasRivals = network.aloha !== undefined || this.interferers.some(({ overlap }) => overlap !== undefined);
    const everyone = links.map((_, link) => link);
    this.heard = links.map((_, to) =>
      Int32Array.from(interferes ? (this.model.heardAt?.(to) ?? everyone) : []).filter((from) => from !== to),
    );
    this.ownChannels = links.map(({ channels }) => Int32Array.from(channels));
    this.coherenceSlots = fading?.coherenceSlots ?? 1;
    this.channelOf = new Int32Array(links.length).fill(-1);
    this.powerMwOf = new Float64Array(links.length);
    this.rateOf = new Int32Array(links.length);
    this.linksOnChannel = new Int32Array(network.channelIds.length);
    this.noiseMw = fromDb(network.noiseDbm);
    this.fadingGains = varies && fading && !fading.drifts ? fadingQuantiles(fading.ricianK) : undefined;
    this.jitters = varies && this.model.jitter !== undefined;
    this.isLossy =
      this.model.deliveryRatio !== undefined ||
      links.some(({ impairments }) => impairments.levelLoss ?? impairments.overloadDbm !== undefined);
    this.isRandom = this.jitters || this.fades || this.isLossy || Boolean(network.softnessDb);
    this.gainSeed = subSeed(run.seed, "gains");
    this.lossSeed = subSeed(run.seed, "losses");
  }

  get fades(): boolean {
    return this.fadingGains !== undefined;
  }

  /** Moves the world on to a slot, and clears the transmissions. */
  advance(slot: number): void {
    const { channelOf, linksOnChannel } = this;
    if (this.interferers.length > 0) {
      linksOnChannel.fill(0);
      for (let link = 0; link < channelOf.length; link++) if (channelOf[link] >= 0) linksOnChannel[channelOf[link]]++;
      for (const interferer of this.interferers) interferer.advance(slot, linksOnChannel);
    }
    for (let link = 0; link < channelOf.length; link++) channelOf[link] = -1;
    this.model.advance?.(slot);
    this.gainKey = hash(this.gainSeed, Math.floor(slot / this.coherenceSlots));
    this.lossKey = hash(this.lossSeed, slot);
    this.thresholdKey = hash(this.lossKey, -1);
    this.startKey = hash(this.lossKey, -2);
    this.frameKey = hash(this.lossKey, -3);
  }

  /** Fills in what a link's receiver meets, once every link has chosen. */
  listen(link: number, reception: Reception): void {
    if (this.hasRivals) for (const rivals of reception.rivals) if (rivals.length > 0) rivals.length = 0;
    this.hearInterferers(link, reception);
    if (this.network.aloha === undefined) this.hearOtherLinks(link, reception);
    else this.hearRivalPackets(link, reception);
    this.hearOwnSignal(link, reception);
    if (this.isLossy) this.drawLosses(link, reception);
    const { softnessDb } = this.network;
    if (!softnessDb) return;
    const chance = unit(hash(this.thresholdKey, link));
    reception.thresholdFactor = fromDb(softnessDb * Math.log(chance / (1 - chance)));
  }

  private hearInterferers(link: number, { noiseMw, meanNoiseMw, strongestMw, rivals }: Reception): void {
    const { interferers } = this;
    for (let channel = 0; channel < noiseMw.length; channel++) {
      noiseMw[channel] = meanNoiseMw[channel] = this.noiseMw;
      strongestMw[channel] = 0;
    }
    for (let index = 0; index < interferers.length; index++) {
      const { powerMw, couplingLinear, overlap } = interferers[index];
      const coupling = couplingLinear[link];
      const isMet = overlap !== undefined && unit(hash(this.frameKey, link * interferers.length + index)) < overlap;
      for (let channel = 0; channel < noiseMw.length; channel++) {
        const meanMw = powerMw[channel] * coupling;
        if (overlap === undefined) noiseMw[channel] = meanNoiseMw[channel] += meanMw;
        else if (meanMw > 0) rivals[channel].push({ meanMw, overlap, isMet });
      }
    }
  }

  private hearOtherLinks(link: number, { noiseMw, meanNoiseMw, strongestMw }: Reception): void {
    const { channelOf, powerMwOf } = this;
    const heard = this.heard[link];
    for (let index = 0; index < heard.length; index++) {
      const from = heard[index];
      const channel = channelOf[from];
      if (channel < 0) continue;
      const meanMw = powerMwOf[from] * this.meanGain(from, link, channel);
      noiseMw[channel] += meanMw * this.draw(from, link, channel);
      meanNoiseMw[channel] += meanMw;
      strongestMw[channel] = Math.max(strongestMw[channel], meanMw);
    }
  }

  private hearRivalPackets(link: number, { rivals }: Reception): void {
    const start = hash(this.startKey, link);
    const heard = this.heard[link];
    for (let index = 0; index < heard.length; index++) {
      const from = heard[index];
      const channel = this.channelOf[from];
      if (channel < 0) continue;
      const rate = this.rateOf[from];
      const meanMw = this.powerMwOf[from] * this.meanGain(from, link, channel);
      const drawnMw = meanMw * this.draw(from, link, channel);
      const airtimeMs = this.network.links[from].rates[rate].airtime;
      rivals[channel].push({ meanMw, drawnMw, rate, airtimeMs, lag: unit(hash(this.startKey, from) - start) });
    }
  }

  private hearOwnSignal(link: number, { gainLinear, meanGainLinear }: Reception): void {
    const own = this.ownChannels[link];
    for (let index = 0; index < own.length; index++) {
      const channel = own[index];
      const gain = this.meanGain(link, link, channel);
      meanGainLinear[channel] = gain;
      gainLinear[channel] = gain * this.draw(link, link, channel);
    }
  }

  private drawLosses(link: number, { deliveryRatio, luck }: Reception): void {
    const own = this.ownChannels[link];
    for (let index = 0; index < own.length; index++) {
      const channel = own[index];
      const ratio = this.model.deliveryRatio?.(link, channel) ?? 1;
      if (!(ratio >= 0 && ratio <= 1)) throw badShare("deliveryRatio", ratio, link, channel);
      deliveryRatio[channel] = ratio;
      luck[channel] = unit(hash(this.lossKey, link * luck.length + channel));
    }
  }

  private meanGain(from: number, to: number, channel: number): number {
    const gain = this.model.gainLinear(from, to, channel);
    if (!(gain >= 0 && gain < Number.POSITIVE_INFINITY)) throw badGain(gain, from, to, channel);
    return gain;
  }

  /** This slot's gain over the mean. The top bits of one hash pick the fading, and the bottom ones the jitter. */
  private draw(from: number, to: number, channel: number): number {
    const bits = hash(this.gainKey, (from * this.channelOf.length + to) * this.linksOnChannel.length + channel);
    const faded = this.fadingGains === undefined ? 1 : this.fadingGains[bits >>> (32 - FADING_BITS)];
    if (!this.jitters) return faded;
    const jitter = this.model.jitter?.(from, to, channel) ?? 0;
    if (!(jitter >= 0 && jitter <= 1)) throw badShare("jitter", jitter, from, to, channel);
    return faded * (1 + jitter * (((bits & 0xffff) + 0.5) / 0x8000 - 1));
  }
}

function badGain(gain: number, from: number, to: number, channel: number): InputError {
  return new InputError(
    `the channel model's gainLinear(${from}, ${to}, ${channel}) is ${gain}; a gain is a finite ratio of 0 or more, not dB`,
  );
}

function badShare(method: string, share: number, ...indices: number[]): InputError {
  return new InputError(
    `the channel model's ${method}(${indices.join(", ")}) is ${share}; expected a number from 0 to 1`,
  );
}
