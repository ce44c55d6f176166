import { Diagnostic, Option } from "../abi";
import { clearWords, Floats } from "../math/arrays";
import { log2, Pick } from "../math/scalar";
import { affine, allAtLeast, sum } from "../math/vector";
import { Node } from "../node/node";
import { mix } from "../regret/mixing";
import { Vectors } from "../regret/vectors";
import { Paper } from "./paper";

/** With no period set, one slot in this many explores. */
const SLOTS_PER_SAMPLE: f32 = 5;
/** No action is left out of a mixed strategy altogether. */
const MIN_WEIGHT: f32 = 1e-8;

/** The T that the options give. */
function statedPeriod(node: Node): f32 {
  const stated = node.options[Option.BERTS_PERIOD_SLOTS];
  return stated > 0 ? stated : SLOTS_PER_SAMPLE * node.options[Option.BERTS_SAMPLES] * (node.actions as f32);
}

/**
 * BERTS, the paper's Algorithm 3. A period's exploring slots are dealt like cards: each slot explores an action with
 * chance (its exploring slots left) / (slots left). That is a uniformly random placement, in O(N) memory.
 */
@unmanaged
class RegretTesting {
  /** Slots of this period still to be drawn from the mixed strategy. */
  private ownSlotsLeft: f32;
  private ownGain: f32;
  /** The T and s that this period began with. */
  private periodSlots: f32;
  private samples: f32;

  stateBytes(stride: i32): i32 {
    return offsetof<RegretTesting>() + 12 * stride;
  }

  workBytes(stride: i32): i32 {
    return 4 * stride;
  }

  /** T must leave room for the exploring slots. */
  acceptsOption(node: Node, option: i32, value: f32): bool {
    const period = option === Option.BERTS_PERIOD_SLOTS ? value : node.options[Option.BERTS_PERIOD_SLOTS];
    const samples = option === Option.BERTS_SAMPLES ? value : node.options[Option.BERTS_SAMPLES];
    return period === 0 || period > samples * (node.actions as f32);
  }

  /** The mixed strategy on trial, not normalised. */
  @inline get point(): Floats {
    return Floats.at(changetype<usize>(this) + offsetof<RegretTesting>());
  }

  private samplesLeft(node: Node): Floats {
    return this.point.skip(node.stride);
  }

  private sampledGain(node: Node): Floats {
    return this.point.skip(2 * node.stride);
  }

  /** Normalised exponential draws are uniform on the simplex. */
  start(node: Node): void {
    for (let action = 0; action < node.actions; action++) {
      this.point[action] = Pick.higher(-log2(1 - node.random.uniform()), MIN_WEIGHT);
    }
  }

  learn(node: Node, action: i32, gain: f32, _played: Floats, _chance: f32): void {
    // Which kind of slot this was is drawn given its action, which comes to the same as drawing the kind first.
    const exploring = this.samplesLeft(node)[action];
    const own = this.point[action] * this.ownSlotsPerWeight(node);
    if (node.random.uniform() * (exploring + own) < exploring) {
      this.samplesLeft(node)[action] = exploring - 1;
      this.sampledGain(node)[action] += gain;
    } else if (this.ownSlotsLeft > 0) {
      this.ownSlotsLeft -= 1;
      this.ownGain += gain;
    }
    this.replan(node);
  }

  replan(node: Node): void {
    const samples = node.options[Option.BERTS_SAMPLES];
    const periodSlots = statedPeriod(node);
    if (periodSlots !== this.periodSlots || samples !== this.samples) {
      this.periodSlots = periodSlots;
      this.samples = samples;
      this.beginPeriod(node);
    } else if (this.ownSlotsLeft + this.allowedSum(node, this.samplesLeft(node)) <= 0) {
      this.test(node);
      this.beginPeriod(node);
    }
    this.offer(node);
  }

  offer(node: Node): void {
    const perWeight = this.ownSlotsPerWeight(node);
    const perSlot: f32 = 1 / (this.ownSlotsLeft + this.allowedSum(node, this.samplesLeft(node)));
    const next = Vectors.end(node);
    for (let action = 0; action < node.actions; action++) {
      next[action] = (this.samplesLeft(node)[action] + this.point[action] * perWeight) * perSlot;
    }
    mix(node, next, 0);
  }

  /** The period is the one that the options give, and has slots left. */
  isSound(node: Node): bool {
    let slotsLeft = this.ownSlotsLeft;
    for (let action = 0; action < node.actions; action++)
      if (node.allows(action)) slotsLeft += this.samplesLeft(node)[action];
    return (
      this.samples === node.options[Option.BERTS_SAMPLES] &&
      this.periodSlots === statedPeriod(node) &&
      this.ownSlots(node) > 0 &&
      this.ownSlotsLeft >= 0 &&
      slotsLeft > 0 &&
      allAtLeast(this.point, MIN_WEIGHT, node.actions) &&
      allAtLeast(this.samplesLeft(node), 0, node.actions)
    );
  }

  /** The distribution is all that there is to rebuild. */
  resume(_node: Node): void {}

  private allowedSum(node: Node, values: Floats): f32 {
    const masked = Vectors.spare(node);
    affine(masked, values, 1, 0, Vectors.allowed(node), node.stride);
    return sum(masked, node.stride);
  }

  private ownSlotsPerWeight(node: Node): f32 {
    return this.ownSlotsLeft / this.allowedSum(node, this.point);
  }

  private ownSlots(node: Node): f32 {
    return this.periodSlots - this.samples * (node.actions as f32);
  }

  private beginPeriod(node: Node): void {
    this.ownSlotsLeft = this.ownSlots(node);
    this.ownGain = 0;
    for (let action = 0; action < node.actions; action++) {
      this.samplesLeft(node)[action] = this.samples;
      this.sampledGain(node)[action] = 0;
    }
  }

  /** The best action's; or under a cap on shares, that of the best channels, each for its share. Spoils the sums. */
  private bestSampledGain(node: Node): f32 {
    const gains = this.sampledGain(node);
    const modes = node.modes;
    const share = node.options[Option.CHANNEL_SHARE];
    affine(gains, gains, 1, 0, Vectors.allowed(node), node.stride);
    let total: f32 = 0;
    for (let rank = 0, left: f32 = 1; left > 0 && rank < (node.channels as i32); rank++, left -= share) {
      let best = 0;
      for (let action = 1; action < node.actions; action++) if (gains[action] > gains[best]) best = action;
      total += gains[best] * Pick.lower(left, share);
      clearWords(gains.skip(best - (best % modes)).address, 4 * modes);
    }
    return total;
  }

  /** Gives the mixed strategy up if some action did better than it by more than ρ, or else with chance ξ. */
  private test(node: Node): void {
    const regret = this.bestSampledGain(node) / this.samples - this.ownGain / this.ownSlots(node);
    const fails = regret > node.options[Option.BERTS_THRESHOLD];
    if (fails || node.random.uniform() < node.options[Option.BERTS_REDRAW_CHANCE]) {
      this.start(node);
      node.count(Diagnostic.CHANGES_DETECTED);
    }
  }
}

export type Berts = Paper<RegretTesting>;
