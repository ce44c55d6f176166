import { InputError } from "../errors.js";
import { hash, subSeed, unit } from "../random.js";
import { fromDb } from "../units.js";
import { FADING_BITS, fadingQuantiles } from "./fading.js";
import type { ChannelModel, Interferer, Network, RunKey } from "./network.js";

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
  /** 1 where a loss that the gains do not explain strikes. */
  readonly struck: Uint8Array;

  constructor(channels: number) {
    this.gainLinear = new Float64Array(channels);
    this.meanGainLinear = new Float64Array(channels);
    this.noiseMw = new Float64Array(channels);
    this.meanNoiseMw = new Float64Array(channels);
    this.strongestMw = new Float64Array(channels);
    this.deliveryRatio = new Float64Array(channels).fill(1);
    this.struck = new Uint8Array(channels);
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
  /** Whether a slot's gains can differ from their means. */
  readonly isRandom: boolean;
  private readonly heard: readonly (readonly number[])[];
  private readonly linksOnChannel: Int32Array;
  private readonly noiseMw: number;
  private readonly fadingGains: Float64Array | undefined;
  private readonly jitters: boolean;
  private readonly gainSeed: number;
  private readonly lossSeed: number;
  private gainKey = 0;
  private lossKey = 0;

  constructor(
    private readonly network: Network,
    run: RunKey,
  ) {
    const { links, utility, fading } = network;
    const interferes = utility.form !== "interferenceFree";
    const varies = utility.form === "timeVarying";
    this.model = network.createModel(run);
    this.interferers = interferes ? network.createInterferers(run) : [];
    const everyone = links.map((_, link) => link);
    this.heard = links.map((_, to) => (interferes ? (this.model.heardAt?.(to) ?? everyone) : []));
    this.channelOf = new Int32Array(links.length).fill(-1);
    this.powerMwOf = new Float64Array(links.length);
    this.linksOnChannel = new Int32Array(network.channelIds.length);
    this.noiseMw = fromDb(network.noiseDbm);
    this.fadingGains = varies && fading ? fadingQuantiles(fading.ricianK) : undefined;
    this.jitters = varies && this.model.jitter !== undefined;
    this.isRandom = this.jitters || this.fades || this.model.deliveryRatio !== undefined;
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
      for (const channel of channelOf) if (channel >= 0) linksOnChannel[channel]++;
      for (const interferer of this.interferers) interferer.advance(slot, linksOnChannel);
    }
    for (let link = 0; link < channelOf.length; link++) channelOf[link] = -1;
    this.model.advance?.(slot);
    this.gainKey = hash(this.gainSeed, Math.floor(slot / (this.network.fading?.coherenceSlots ?? 1)));
    this.lossKey = hash(this.lossSeed, slot);
  }

  /** Fills in what a link's receiver meets, once every link has chosen. */
  listen(link: number, reception: Reception): void {
    const { model, channelOf, interferers } = this;
    const { noiseMw, meanNoiseMw, strongestMw } = reception;
    for (let channel = 0; channel < noiseMw.length; channel++) {
      let steadyMw = this.noiseMw;
      for (let index = 0; index < interferers.length; index++) {
        steadyMw += interferers[index].powerMw[channel] * interferers[index].couplingLinear[link];
      }
      noiseMw[channel] = meanNoiseMw[channel] = steadyMw;
      strongestMw[channel] = 0;
    }
    const heard = this.heard[link];
    for (let index = 0; index < heard.length; index++) {
      const from = heard[index];
      const channel = channelOf[from];
      if (channel < 0 || from === link) continue;
      const meanMw = this.powerMwOf[from] * this.meanGain(from, link, channel);
      noiseMw[channel] += meanMw * this.draw(from, link, channel);
      meanNoiseMw[channel] += meanMw;
      if (meanMw > strongestMw[channel]) strongestMw[channel] = meanMw;
    }
    const own = this.network.links[link].channels;
    for (let index = 0; index < own.length; index++) {
      const channel = own[index];
      const gain = this.meanGain(link, link, channel);
      reception.meanGainLinear[channel] = gain;
      reception.gainLinear[channel] = gain * this.draw(link, link, channel);
      if (model.deliveryRatio === undefined) continue;
      const ratio = model.deliveryRatio(link, channel);
      reception.deliveryRatio[channel] = ratio;
      reception.struck[channel] = unit(hash(this.lossKey, link * noiseMw.length + channel)) > ratio ? 1 : 0;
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
    return faded * (1 + (this.model.jitter?.(from, to, channel) ?? 0) * (((bits & 0xffff) + 0.5) / 0x8000 - 1));
  }
}

function badGain(gain: number, from: number, to: number, channel: number): InputError {
  return new InputError(
    `the channel model's gainLinear(${from}, ${to}, ${channel}) is ${gain}; a gain is a finite ratio of 0 or more, not dB`,
  );
}
