import { hash, normal, Random, subSeed } from "../../support/random.js";
import { fromDb } from "../../support/units.js";
import type { ChannelModel } from "../network.js";

export type Point = readonly [x: number, y: number];

export interface Terrain {
  /** Links without positions are placed in it, and moving radios turn back at its edges. */
  readonly areaM: Point;
  readonly linkLengthM: readonly [shortest: number, longest: number];
  /** If set, all links end at one receiver here. */
  readonly gatewayM?: Point;
  readonly lossAt1mDb: number;
  readonly pathLossExponent: number;
  /** The standard deviation of log-normal shadowing, for each pair of radios. */
  readonly shadowingDb: number;
  /** The same for each of a link's own channels: multipath that holds still. */
  readonly channelSpreadDb: number;
  /** The channel spread is drawn anew this often. */
  readonly redrawSlots?: number;
}

export interface Placement {
  readonly txM?: Point;
  readonly rxM?: Point;
  readonly txVelocityMPerSlot?: Point;
  readonly rxVelocityMPerSlot?: Point;
}

/** Moving radios' gains are worked out anew this often. */
export const MOVE_STEP_SLOTS = 10;

/** Where something moving freely along a line would be if it turned back at 0 and at `length`. */
function folded(position: number, length: number): number {
  const along = Math.abs(position) % (2 * length);
  return along > length ? 2 * length - along : along;
}

function around([x, y]: Point, distanceM: number, random: Random): Point {
  const angle = random.between(0, 2 * Math.PI);
  return [x + distanceM * Math.cos(angle), y + distanceM * Math.sin(angle)];
}

function isMoving({ txVelocityMPerSlot, rxVelocityMPerSlot }: Placement): boolean {
  return txVelocityMPerSlot !== undefined || rxVelocityMPerSlot !== undefined;
}

/** Where the links' radios are, and what a path between two points loses. */
export class Floor {
  readonly movers: readonly number[];
  private readonly starts: readonly (readonly [tx: Point, rx: Point])[];
  private readonly shadowKey: number;

  constructor(
    readonly terrain: Terrain,
    readonly placements: readonly Placement[],
    readonly seed: number,
  ) {
    this.starts = placements.map((placement, link) => this.place(placement, link));
    this.movers = placements.flatMap((placement, link) => (isMoving(placement) ? [link] : []));
    this.shadowKey = subSeed(seed, "shadowing");
  }

  transmitterAt(link: number, slot: number): Point {
    return this.positionAt(this.starts[link][0], this.placements[link].txVelocityMPerSlot, slot);
  }

  /** From a point to link `to`'s receiver. `from` tells transmitters apart, so that each has its own shadowing. */
  pathGain(tx: Point, from: number, to: number, slot: number): number {
    const { lossAt1mDb, pathLossExponent, shadowingDb, gatewayM } = this.terrain;
    const rx = this.positionAt(this.starts[to][1], this.placements[to].rxVelocityMPerSlot, slot);
    const distanceM = Math.max(1, Math.hypot(tx[0] - rx[0], tx[1] - rx[1]));
    const pairKey = hash(hash(this.shadowKey, from), gatewayM === undefined ? to : 0);
    const shadowDb = shadowingDb * normal(hash(pairKey, 0), hash(pairKey, 1));
    return fromDb(-(lossAt1mDb + 10 * pathLossExponent * Math.log10(distanceM) + shadowDb));
  }

  private place({ txM, rxM }: Placement, link: number): [Point, Point] {
    const random = new Random(subSeed(this.seed, "position", link));
    const { gatewayM, linkLengthM } = this.terrain;
    if (gatewayM !== undefined) {
      // Evenly over the ring's area.
      const radiusM = Math.sqrt(random.between(linkLengthM[0] ** 2, linkLengthM[1] ** 2));
      return [txM ?? around(gatewayM, radiusM, random), gatewayM];
    }
    const [width, height] = this.terrain.areaM;
    const known: Point = txM ?? rxM ?? [random.between(0, width), random.between(0, height)];
    const other = around(known, random.between(...linkLengthM), random);
    return txM === undefined && rxM !== undefined ? [other, rxM] : [known, rxM ?? other];
  }

  private positionAt(start: Point, velocity: Point | undefined, slot: number): Point {
    if (velocity === undefined) return start;
    const [width, height] = this.terrain.areaM;
    return [folded(start[0] + velocity[0] * slot, width), folded(start[1] + velocity[1] * slot, height)];
  }
}

/** Positions, log-distance path loss and shadowing. */
export class GeometryModel implements ChannelModel {
  private readonly links: number;
  private readonly hasGateway: boolean;
  /** By receiver, then transmitter. */
  private readonly pathGains: Float64Array;
  /** By link, then channel. */
  private readonly spreadGains: Float64Array;

  /** A transmitter whose gain to a receiver stays under `faintestGain` is not heard there. */
  constructor(
    private readonly floor: Floor,
    private readonly channels: number,
    private readonly faintestGain: number,
  ) {
    const links = floor.placements.length;
    this.links = links;
    this.hasGateway = floor.terrain.gatewayM !== undefined;
    this.pathGains = new Float64Array(links * links);
    this.spreadGains = new Float64Array(links * channels);
    for (let to = 0; to < links; to++) for (let from = 0; from < links; from++) this.updatePath(from, to, 0);
    this.drawSpread(0);
  }

  gainLinear(from: number, to: number, channel: number): number {
    const gain = this.pathGains[to * this.links + from];
    return from === to || this.hasGateway ? gain * this.spreadGains[from * this.channels + channel] : gain;
  }

  heardAt(to: number): number[] {
    const { placements } = this.floor;
    const moves = isMoving(placements[to]);
    return [...placements.keys()].filter(
      (from) => moves || isMoving(placements[from]) || this.pathGains[to * this.links + from] >= this.faintestGain,
    );
  }

  advance(slot: number): void {
    const { redrawSlots } = this.floor.terrain;
    if (redrawSlots !== undefined && slot % redrawSlots === 0) this.drawSpread(slot);
    if (slot % MOVE_STEP_SLOTS !== 0) return;
    for (const mover of this.floor.movers) {
      for (let other = 0; other < this.links; other++) {
        this.updatePath(mover, other, slot);
        this.updatePath(other, mover, slot);
      }
    }
  }

  private updatePath(from: number, to: number, slot: number): void {
    const { floor } = this;
    this.pathGains[to * this.links + from] = floor.pathGain(floor.transmitterAt(from, slot), from, to, slot);
  }

  private drawSpread(slot: number): void {
    const random = new Random(subSeed(this.floor.seed, "channel spread", slot));
    for (let cell = 0; cell < this.spreadGains.length; cell++) {
      this.spreadGains[cell] = fromDb(this.floor.terrain.channelSpreadDb * random.normal());
    }
  }
}
