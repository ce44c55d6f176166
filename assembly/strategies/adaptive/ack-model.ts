// Learning from one bit a packet. A channel is taken to follow one of a few dozen curves of delivery against power, and
// to switch between them now and then: a hidden Markov model. Every curve rises with power, so an ACK at one level
// speaks of all.

import { Floats } from "../../math/arrays";
import { exp2, LOG2_E, OCTAVES_PER_DB, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import { Beliefs, LevelBelief } from "./beliefs";

/** Curves of Rayleigh fading, whose thresholds run in even steps from under the lowest power to over the highest. */
const FADED_CURVES: i32 = 12;
const LOWEST_THRESHOLD_DB: f32 = -25;
const HIGHEST_THRESHOLD_DB: f32 = 3;
/** Curves that step up at a level: four kinds at each of up to this many levels. One more curve delivers nothing. */
const MAX_STEPS: i32 = 4;
const STEP_KINDS: i32 = 4;
/** No curve is certain, so no single packet can rule one out. */
const CLEAN: f32 = 0.997;
const DEAD: f32 = 0.003;
/** Delivery is stored in 16 bits. At this scale any two side by side are a finite f32, as a snapshot must be. */
const DELIVERY_UNIT: f32 = 32000;
/** Feedback that was this likely is no news. */
const ROUTINE_CHANCE: f32 = 0.8;
/** Once a jump is this likely it is taken as seen, and the count begins again. */
const SEEN_JUMP: f32 = 0.8;

function curveCount(levels: i32): i32 {
  return FADED_CURVES + STEP_KINDS * min(levels, MAX_STEPS) + 1;
}

/** The kinds: clean from the step up; nearly clean at the step; lossy at the step; lossy at every power. */
function stepDelivery(kind: i32, levelsAbove: i32): f32 {
  if (levelsAbove < 0) return DEAD;
  if (kind === 3) return 0.7;
  return kind === 0 || levelsAbove > 0 ? CLEAN : kind === 1 ? 0.9 : 0.67;
}

function stepWeight(kind: i32): f32 {
  return kind === 0 ? 3 : kind === 1 ? 6 : kind === 2 ? 1.2 : 0.45;
}

@unmanaged
export class AckModel {
  /** The channel that `jumps` is about, and their sum. */
  private jumpsChannel: i32;
  private jumpCount: f32;

  static bytes(channels: i32, levels: i32): i32 {
    return (offsetof<AckModel>() as i32) + curveCount(levels) * (4 * (2 + channels) + 2 * levels);
  }

  /** By curve: its chance on a channel of which nothing is known. */
  @inline private get prior(): Floats {
    return Floats.at(changetype<usize>(this) + offsetof<AckModel>());
  }

  /** By curve: its chance times the changes expected, given that curve, since the node came to the channel. */
  private jumps(curves: i32): Floats {
    return this.prior.skip(curves);
  }

  /** By curve: its chance on a channel. */
  private chances(curves: i32, channel: i32): Floats {
    return this.prior.skip((2 + channel) * curves);
  }

  /** By curve: the delivery at a level. */
  private deliveries(node: Node, curves: i32, level: i32): usize {
    return this.chances(curves, node.channels).address + 2 * level * curves;
  }

  start(node: Node, beliefs: Beliefs): void {
    const levels: i32 = node.modes;
    const curves = curveCount(levels);
    const steps = min(levels, MAX_STEPS);
    const prior = this.prior;
    for (let level = 0; level < levels; level++) {
      const powerDbm = node.powerDbm[node.levelOf(level)];
      // Levels need not be in order of power.
      let rank = 0;
      let belowDb: f32 = 0;
      let aboveDb: f32 = 0;
      for (let other = 0; other < levels; other++) {
        const differenceDb = node.powerDbm[node.levelOf(other)] - powerDbm;
        rank += (differenceDb < 0) as i32;
        belowDb = Pick.lower(belowDb, differenceDb);
        aboveDb = Pick.higher(aboveDb, differenceDb);
      }
      const deliveries = this.deliveries(node, curves, level);
      const firstDb = belowDb + LOWEST_THRESHOLD_DB;
      const growth = exp2((aboveDb + HIGHEST_THRESHOLD_DB - firstDb) * (OCTAVES_PER_DB / ((FADED_CURVES - 1) as f32)));
      let lossOctaves = LOG2_E * exp2(firstDb * OCTAVES_PER_DB);
      for (let curve = 0; curve < curves; curve++) {
        const step = curve - FADED_CURVES;
        let delivery = DEAD;
        let weight: f32 = 1;
        if (step < 0) {
          delivery = 0.001 + CLEAN * exp2(-lossOctaves);
          lossOctaves *= growth;
          weight = 3;
        } else if (curve < curves - 1) {
          const kind = step & (STEP_KINDS - 1);
          delivery = stepDelivery(kind, rank - ((step >> 2) * levels) / steps);
          weight = stepWeight(kind) / (steps as f32);
        }
        // The weights come to 12 * 3 + 10.65 + 1. Adding 2^23 leaves a rounded whole number in the low bits.
        prior[curve] = weight / 47.65;
        store<u16>(deliveries + 2 * curve, reinterpret<i32>(delivery * DELIVERY_UNIT + 8388608));
      }
      const anywhere = beliefs.level(node, level);
      this.appraise(node, prior, level, anywhere);
      anywhere.ceiling = 1;
    }
    beliefs.scale = 0.4;
  }

  learn(node: Node, beliefs: Beliefs, channel: i32, level: i32, delivered: bool): void {
    const levels: i32 = node.modes;
    const curves = curveCount(levels);
    const record = beliefs.channel(node, channel);
    const chances = this.chances(curves, channel);
    const jumps = this.jumps(curves);
    const prior = this.prior;

    // Fading curves also drift into their neighbours.
    const drift = Pick.lower(record.staleness, 0.3);
    for (let curve = 1; curve < FADED_CURVES; curve++) {
      const flow = drift * (chances[curve - 1] - chances[curve]);
      chances[curve - 1] -= flow;
      chances[curve] += flow;
    }

    // One step of the forward filter, and of the expected number of jumps, from which the hazard is learned.
    const kept: f32 = 1 / (1 + record.staleness);
    const isSameVisit = channel === this.jumpsChannel && this.jumpCount < SEEN_JUMP;
    const counted: f32 = isSameVisit ? this.jumpCount : 0;
    const keptJumps: f32 = isSameVisit ? kept : 0;
    const renewed = record.staleness * kept;
    const newJumps: f32 = record.isSeen ? renewed * (counted + 1) : 0;
    const deliveries = this.deliveries(node, curves, level);
    const base: f32 = delivered ? 0 : DELIVERY_UNIT;
    let total: f32 = 0;
    let jumpCount: f32 = 0;
    for (let curve = 0; curve < curves; curve++) {
      const likelihood = abs(base - (load<u16>(deliveries + 2 * curve) as f32));
      const chance = (kept * chances[curve] + renewed * prior[curve]) * likelihood;
      const jump = (keptJumps * jumps[curve] + newJumps * prior[curve]) * likelihood;
      chances[curve] = chance;
      jumps[curve] = jump;
      total += chance;
      jumpCount += jump;
    }
    const perTotal: f32 = 1 / total;
    for (let curve = 0; curve < curves; curve++) {
      chances[curve] *= perTotal;
      jumps[curve] *= perTotal;
    }
    this.jumpsChannel = channel;
    this.jumpCount = jumpCount * perTotal;
    beliefs.addChanges(record, 0.75 * (this.jumpCount - counted));

    // Routine feedback moves little, so the other levels can take turns.
    const isNews = total < ROUTINE_CHANCE * DELIVERY_UNIT || record.awaySlots !== 1;
    for (let other = 0; other < levels; other++) {
      if (!isNews && other !== level && other !== node.turnAmong(levels)) continue;
      // An action's belief begins with the same two fields as a level's.
      this.appraise(node, chances, other, changetype<LevelBelief>(beliefs.action(channel * levels + other)));
    }
  }

  /** Sets the mean and the doubt of the delivery at a level, given each curve's chance. */
  private appraise(node: Node, chances: Floats, level: i32, belief: LevelBelief): void {
    const curves = curveCount(node.modes);
    const deliveries = this.deliveries(node, curves, level);
    let sum: f32 = 0;
    let squares: f32 = 0;
    for (let curve = 0; curve < curves; curve++) {
      const delivery = load<u16>(deliveries + 2 * curve) as f32;
      const share = chances[curve] * delivery;
      sum += share;
      squares += share * delivery;
    }
    belief.mean = sum / DELIVERY_UNIT;
    belief.doubt = sqrt(Pick.higher(squares - sum * sum, 0)) / DELIVERY_UNIT;
  }
}
