// Where the ends go when the receiver stops hearing: channels that the learner likes, away from home. They change one
// at a time and keep their places, so it seldom matters which header the receiver heard last.

import { Node } from "../node/node";
import { Strategies } from "../strategies/strategies";
import { lowestRate } from "./search";
import { Sender } from "./state";

/** The share of its value that a channel next to home loses, since what kills one channel often kills its neighbours. */
const NEIGHBOUR_DISCOUNT: f32 = 0.1;
/** The discount fades to nothing over this share of the band. */
const NEIGHBOURHOOD: f32 = 0.4;
/** How many channels a review weighs against the worst fall-back. */
const CANDIDATES: i32 = 16;
const ACKS_PER_REVIEW: i32 = 16;

/** Whether a channel is among the first `count` fall-backs. */
function isFallBack(node: Node, sender: Sender, channel: i32, count: i32): bool {
  for (let index = 0; index < count; index++) if (node.channelOf(sender.ahead[index]) === channel) return true;
  return false;
}

function scoreOf(node: Node, channel: i32, home: i32): f32 {
  if (channel === home || node.openLevels[channel] === 0) return -f32.MAX_VALUE;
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

function worstFallBack(sender: Sender): i32 {
  let worst = 0;
  for (let index = 1; index < (sender.stops as i32); index++) {
    if (sender.figures[index] < sender.figures[worst]) worst = index;
  }
  return worst;
}

/** After an ACK. A review is due at once if the learner has had bad news, or the link a new home. */
export function reviewFallBacks(node: Node, sender: Sender, wasHome: i32, hadMisses: bool): void {
  const homeStop = sender.acked.home(sender);
  if (homeStop === wasHome && !hadMisses && (++sender.quietAcks as i32) < ACKS_PER_REVIEW) return;
  sender.quietAcks = 0;
  const home = homeStop / node.rates;
  const stops: i32 = sender.stops;
  const fallBacks = sender.ahead;
  const scores = sender.figures;
  for (let index = 0; index < stops; index++) {
    const channel = node.channelOf(fallBacks[index]);
    scores[index] = isFallBack(node, sender, channel, index) ? -f32.MAX_VALUE : scoreOf(node, channel, home);
  }
  let worst = worstFallBack(sender);
  for (let count = 0; count < CANDIDATES; count++) {
    const channel = sender.channelAt(++sender.candidate);
    const score = scoreOf(node, channel, home);
    if (score <= scores[worst] || isFallBack(node, sender, channel, stops)) continue;
    scores[worst] = score;
    fallBacks[worst] = node.actionOf(channel, 0, 0);
    worst = worstFallBack(sender);
  }
  for (let index = 0; node.rates > 1 && index < stops; index++) {
    const channel = node.channelOf(fallBacks[index]);
    fallBacks[index] = node.actionOf(channel, 0, fallBackRate(node, channel, index, stops));
  }
}
