import { Random } from "../support/random.js";
import { argMax } from "../support/statistics.js";
import { fromDb } from "../support/units.js";
import type { Interferer } from "./network.js";

/** What every kind of interferer is made from. */
export interface InterfererSite {
  readonly name: string;
  /** How many channels the network has. */
  readonly channelCount: number;
  /** The channels that it covers, or may move to. */
  readonly channels: readonly number[];
  readonly receivedDbm: number;
  readonly couplingLinear: Float64Array;
  readonly overlap?: number;
  readonly seed: number;
}

/** Always on. The other kinds switch it on and off, or move it. */
export class SteadyInterferer implements Interferer {
  readonly name: string;
  readonly powerMw: Float64Array;
  readonly couplingLinear: Float64Array;
  readonly overlap: number | undefined;
  protected readonly random: Random;

  constructor(protected readonly site: InterfererSite) {
    this.name = site.name;
    this.powerMw = new Float64Array(site.channelCount);
    this.couplingLinear = site.couplingLinear;
    this.overlap = site.overlap;
    this.random = new Random(site.seed);
  }

  advance(slot: number, _linksOnChannel: Int32Array): void {
    if (slot === 0) this.cover(this.site.channels);
  }

  protected cover(channels: readonly number[]): void {
    this.powerMw.fill(0);
    for (const channel of channels) this.powerMw[channel] = fromDb(this.site.receivedDbm);
  }
}

export interface Bursts {
  readonly meanOnSlots: number;
  readonly meanOffSlots: number;
}

/** Whether bursts and gaps of geometric length change over in this slot. Slot 0 starts from a gap. */
function flips({ meanOnSlots, meanOffSlots }: Bursts, isOn: boolean, slot: number, random: Random): boolean {
  const slotsPerFlip = isOn ? meanOnSlots : slot === 0 ? 1 + meanOffSlots / meanOnSlots : meanOffSlots;
  return random.uniform() * slotsPerFlip < 1;
}

/** Like a Wi-Fi cell: on all its channels at once, in bursts. */
export class BurstInterferer extends SteadyInterferer {
  private isOn = false;

  constructor(
    site: InterfererSite,
    private readonly bursts: Bursts,
  ) {
    super(site);
  }

  override advance(slot: number): void {
    if (!flips(this.bursts, this.isOn, slot, this.random)) return;
    this.isOn = !this.isOn;
    this.cover(this.isOn ? this.site.channels : []);
  }
}

/** After each dwell, moves to another run of neighbouring channels, at random. Without bursts it is always on. */
export class RoamingJammer extends SteadyInterferer {
  private first = 0;
  private isOn: boolean;

  constructor(
    site: InterfererSite,
    private readonly dwellSlots: number,
    private readonly widthChannels: number,
    private readonly bursts?: Bursts,
  ) {
    super(site);
    this.isOn = bursts === undefined;
  }

  override advance(slot: number): void {
    const { site, random, bursts } = this;
    const moves = slot % this.dwellSlots === 0;
    const places = site.channels.length - this.widthChannels + 1;
    if (moves) this.first = slot === 0 ? random.below(places) : (this.first + 1 + random.below(places - 1)) % places;
    if (bursts !== undefined && flips(bursts, this.isOn, slot, random)) this.isOn = !this.isOn;
    else if (!moves) return;
    this.cover(this.isOn ? site.channels.slice(this.first, this.first + this.widthChannels) : []);
  }
}

/** After each dwell, moves to the channel that the links used most during it. */
export class ChasingJammer extends SteadyInterferer {
  private readonly uses: Float64Array;

  constructor(
    site: InterfererSite,
    private readonly dwellSlots: number,
  ) {
    super(site);
    this.uses = new Float64Array(site.channels.length);
  }

  override advance(slot: number, linksOnChannel: Int32Array): void {
    const { channels } = this.site;
    for (let index = 0; index < channels.length; index++) this.uses[index] += linksOnChannel[channels[index]];
    if (slot % this.dwellSlots !== 0) return;
    // A fraction on each count breaks ties at random.
    this.cover([channels[argMax(this.uses.map((uses) => uses + this.random.uniform()))]]);
    this.uses.fill(0);
  }
}

/** What a capture gives one of the network's channels: the power above the noise floor in each reading. */
export interface CapturedChannel {
  readonly channel: number;
  readonly readingsMw: Float32Array;
  /** The reading that slot 0 meets. */
  readonly first: number;
}

/** Plays back measured levels, and starts again when they run out. */
export class CaptureInterferer implements Interferer {
  readonly name: string;
  readonly powerMw: Float64Array;
  readonly couplingLinear: Float64Array;

  constructor(
    site: Pick<InterfererSite, "name" | "channelCount" | "couplingLinear">,
    private readonly captured: readonly CapturedChannel[],
    private readonly slotsPerReading: number,
  ) {
    this.name = site.name;
    this.powerMw = new Float64Array(site.channelCount);
    this.couplingLinear = site.couplingLinear;
  }

  advance(slot: number): void {
    const reading = Math.floor(slot / this.slotsPerReading);
    for (const { channel, readingsMw, first } of this.captured) {
      this.powerMw[channel] = readingsMw[(first + reading) % readingsMw.length];
    }
  }
}
