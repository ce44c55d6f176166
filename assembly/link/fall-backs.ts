// Where the ends go when the receiver stops hearing: channels that the learner likes, away from home. They change one
// at a time and keep their places, so it seldom matters which header the receiver heard last.

import { Node } from "../node/node";
import { Strategies } from "../strategies/strategies";
import { lowestRate } from "./search";
import { Sender } from "./state";

/** The share of its value that a channel next to home loses, since what kills one channel often kills its neighbours. */
const NEIGHBOUR_DISCOUNT: f32 = 0.3;
/** The discount fades to nothing over this share of the band. */
const NEIGHBOURHOOD: f32 = 0.4;
/** How many channels are weighed against the worst fall-back after each ACK. */
const CANDIDATES: i32 = 2;

/** Of a channel as the fall-back at `index`. */
function scoreOf(node: Node, sender: Sender, channel: i32, index: i32, home: i32): f32 {
  let isUseless = channel === home || node.openLevels[channel] === 0;
  for (let other = 0; other < (sender.stops as i32); other++) {
    if (other !== index && node.channelOf(sender.ahead[other]) === channel) isUseless = true;
  }
  if (isUseless) return -f32.MAX_VALUE;
  const nearness: f32 = 1 - (abs(channel - home) as f32) / (NEIGHBOURHOOD * (node.channels as f32));
  const value = Strategies.channelValue(node, channel);
  return nearness > 0 ? value - abs(value) * NEIGHBOUR_DISCOUNT * nearness : value;
}

/** The loss may be one of range, so the rates step down from the learner's best to the most robust. */
function fallBackRate(node: Node, channel: i32, index: i32, stops: i32): i32 {
  const lowest = lowestRate(node, channel);
  let rate = node.rateOf(max(0, Strategies.bestAction(node, channel, -1)));
  rate = stops === 1 ? rate - 1 : (rate * (stops - 1 - index)) / (stops - 1);
  while (rate > lowest && node.barsRate(channel, rate)) rate--;
  return max(rate, lowest);
}

export function startFallBacks(node: Node, sender: Sender): void {
  for (let index = 0; index < (sender.stops as i32); index++) {
    sender.ahead[index] = node.actionOf(sender.channelAt(index), 0, 0);
  }
}

export function reviewFallBacks(node: Node, sender: Sender): void {
  const home = sender.acked.home(sender) / node.rates;
  const stops: i32 = sender.stops;
  const fallBacks = sender.ahead;
  let worst = 0;
  let worstScore = f32.MAX_VALUE;
  for (let index = 0; index < stops; index++) {
    const channel = node.channelOf(fallBacks[index]);
    if (node.rates > 1) fallBacks[index] = node.actionOf(channel, 0, fallBackRate(node, channel, index, stops));
    const score = scoreOf(node, sender, channel, index, home);
    if (score >= worstScore) continue;
    worst = index;
    worstScore = score;
  }
  for (let count = 0; count < CANDIDATES; count++) {
    const channel = sender.channelAt(++sender.candidate);
    const score = scoreOf(node, sender, channel, worst, home);
    if (score <= worstScore) continue;
    worstScore = score;
    fallBacks[worst] = node.actionOf(channel, 0, lowestRate(node, channel));
  }
}
