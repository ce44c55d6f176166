// Where the ends go when the receiver stops hearing: the channels that the learner likes best, spread over the band.

import { Node } from "../node/node";
import { Strategies } from "../strategies/strategies";
import { lowestRate } from "./search";
import { Sender } from "./state";

/** The share of its value that a channel next to home loses, since what kills one channel often kills its neighbours. */
const NEIGHBOUR_DISCOUNT: f32 = 0.3;
/** The discount fades to nothing over this share of the band. */
const NEIGHBOURHOOD: f32 = 0.4;
/** The share that the last channel in the link's order from home loses. It spreads fall-backs of equal value. */
const ORDER_DISCOUNT: f32 = 0.05;

function scoreOf(node: Node, channel: i32, home: i32, step: i32): f32 {
  const channels = node.channels as f32;
  const nearness: f32 = 1 - (abs(channel - home) as f32) / (NEIGHBOURHOOD * channels);
  const discount: f32 =
    (nearness > 0 ? NEIGHBOUR_DISCOUNT * nearness : 0) + (ORDER_DISCOUNT * (step as f32)) / channels;
  const value = Strategies.channelValue(node, channel);
  return value - abs(value) * discount;
}

/** The loss may be one of range, so the rates step down from the learner's best to the most robust. */
function fallBackAction(node: Node, channel: i32, index: i32, stops: i32): i32 {
  const lowest = lowestRate(node, channel);
  let rate = node.rates === 1 ? 0 : node.rateOf(max(0, Strategies.bestAction(node, channel, -1)));
  rate = stops === 1 ? rate - 1 : (rate * (stops - 1 - index)) / (stops - 1);
  while (rate > lowest && !node.allows(node.actionOf(channel, 0, rate))) rate--;
  return node.actionOf(channel, 0, max(rate, lowest));
}

/** Fills `ahead` with the best channels but home, which makes up for any that the band lacks. */
export function chooseFallBacks(node: Node, sender: Sender, home: i32): void {
  const channels: i32 = sender.channels;
  const stops: i32 = sender.stops;
  const best = sender.ahead;
  const scores = sender.figures;
  for (let index = 0; index < stops; index++) {
    best[index] = home;
    scores[index] = -f32.MAX_VALUE;
  }
  for (let step = 1, channel = home; step < channels; step++) {
    channel = (channel + sender.stride) % channels;
    if (node.openLevels[channel] === 0) continue;
    const score = scoreOf(node, channel, home, step);
    for (let index = stops - 1; index >= 0 && score > scores[index]; index--) {
      if (index < stops - 1) {
        best[index + 1] = best[index];
        scores[index + 1] = scores[index];
      }
      best[index] = channel;
      scores[index] = score;
    }
  }
  for (let index = 0; index < stops; index++) best[index] = fallBackAction(node, best[index], index, stops);
  sender.hops = 0;
}
