// What a try might gain if the model knows nothing of the action. Only the action's own tally can then rule it out, as in
// the model-free bandits that go by the Kullback-Leibler divergence.

import { log2, OCTAVES_PER_DB, Pick } from "../../math/scalar";
import { Node } from "../../node/node";
import {
  DISTRUST_DELIVERY,
  DISTRUST_LONG_SHOT,
  DISTRUST_READING_DB2,
  LONG_SHOT,
  LONG_SHOT_BITS,
  LONG_SHOT_MARGIN,
  LONG_SHOT_WAIT,
} from "./constants";
import { decay } from "./forecast";
import { readingOf } from "./rewards";
import { Beliefs, Channel, Kind, Tally } from "./state";
import { Valuation } from "./valuation";

/**
 * A slot earns from 0 to `ceiling`, at any mean alike, and `sent` of them averaged `earned`. This is close to the expected
 * improvement on `toBeat`. It is exact for an action with no tries, and falls as it should with each that earns nothing.
 */
function freeImprovement(earned: f32, sent: f32, toBeat: f32, ceiling: f32): f32 {
  const headroom = ceiling - toBeat;
  if (!(headroom > 0 && toBeat > 0)) return Pick.higher(headroom, 0);
  const gap = Pick.within(toBeat - earned, 0, toBeat);
  const divergence: f32 = sent > 0 ? 0.69 * log2(1 + (gap * gap) / (headroom * (2 * toBeat - gap))) : 0;
  return (headroom * headroom * decay(sent * divergence)) / (ceiling * (2 + sent));
}

/** From 0 to 1: how badly the model has fitted the tallies. */
function distrust(beliefs: Beliefs): f32 {
  const misfit = Pick.higher(beliefs.readingMisfit / DISTRUST_READING_DB2, beliefs.deliveryMisfit / DISTRUST_DELIVERY);
  return Pick.lower(misfit * misfit, 1);
}

/**
 * For how many slots a find would pay, times the chance that the model is wrong. A band is expected to stay steady for as
 * long as it has been. The wait before long shots begin grows with the square of the actions, which they would try one by one.
 */
export function slotsForLongShots(node: Node, beliefs: Beliefs, channel: Channel): f32 {
  const steadySlots = min(beliefs.clock - beliefs.steadySince, beliefs.clock - channel.settledAt) as f32;
  const waitSlots = LONG_SHOT_WAIT * (node.actions as f32) * (node.actions as f32);
  return ((LONG_SHOT + DISTRUST_LONG_SHOT * distrust(beliefs)) * steadySlots * steadySlots) / (steadySlots + waitSlots);
}

/** The expected improvement on `toBeat`, of the action that the valuation has been set to. */
export function longShot(beliefs: Beliefs, valuation: Valuation, tally: Tally, toBeat: f32): f32 {
  const sent = tally.sent;
  const delivered = tally.delivered;
  let floor = valuation.lost;
  let ceiling = Pick.lower(valuation.ceiling, toBeat + LONG_SHOT_BITS);
  let earned = ceiling;
  if (beliefs.kind === Kind.REWARD) {
    floor = readingOf(beliefs.scale, beliefs.scale.low) * OCTAVES_PER_DB;
    ceiling = readingOf(beliefs.scale, beliefs.scale.high) * OCTAVES_PER_DB + LONG_SHOT_BITS / (1 + sent * sent);
    earned = tally.readingDb * OCTAVES_PER_DB;
  } else if (!valuation.isFlat && delivered > 0) {
    // The mean reading is raised by its standard error, and log2(1 + x) lies a little above log2(x).
    const bits = (tally.readingDb + sqrt(beliefs.noise / delivered)) * OCTAVES_PER_DB;
    earned = ceiling = Pick.lower(bits + 0.2, ceiling);
  }
  const span = ceiling - floor;
  return freeImprovement(
    ((earned - floor) * delivered) / (sent + 1e-9),
    sent,
    toBeat - floor + LONG_SHOT_MARGIN * span,
    span,
  );
}
