// What a restored state must hold to: every index in its array, and every number where the filter keeps it.

import { Node } from "../../node/node";
import { MISMATCHES_TO_SWITCH } from "./constants";
import { MAX_REWARD } from "./rewards";
import { Beliefs, Channel, Gaussian, Kind, Level, MAX_DB, NO_ACTION, Regime, RewardScale, WORTHLESS } from "./state";

/** More slots than the clock can tell apart, with room for their sums. */
const MAX_COUNT: f32 = 1e15;

function allWithin(first: usize, count: i32, low: f32, high: f32): bool {
  for (let index = 0; index < count; index++) {
    const value = load<f32>(first + 4 * index);
    if (!(value >= low && value <= high)) return false;
  }
  return true;
}

function termIsSound(term: Gaussian): bool {
  return abs(term.mean) <= 2 * MAX_DB && term.variance >= 0 && term.variance <= 2 * MAX_DB;
}

function levelIsSound(level: Level): bool {
  return termIsSound(level) && allWithin(changetype<usize>(level) + offsetof<Level>("lossOdds"), 2, 1e-6, MAX_DB);
}

function regimeIsSound(regime: Regime): bool {
  return termIsSound(regime) && regime.losses >= 0 && regime.losses <= 1.001 * regime.trials && regime.trials < MAX_DB;
}

function channelIsSound(node: Node, channel: Channel): bool {
  const address = changetype<usize>(channel);
  return (
    allWithin(address, 5, 0, MAX_COUNT) &&
    allWithin(address + offsetof<Channel>("value"), 2, WORTHLESS, -WORTHLESS) &&
    channel.suspicion <= 1 &&
    abs(channel.peakDb) <= 2 * MAX_DB &&
    (max(channel.bestMode, channel.modeToTry) as i32) < node.modes &&
    regimeIsSound(channel.usual) &&
    regimeIsSound(channel.candidate)
  );
}

function scaleIsSound(scale: RewardScale): bool {
  const address = changetype<usize>(scale);
  return allWithin(address, 3, -MAX_REWARD, MAX_REWARD) && allWithin(address + 12, 4, 0, 2 * MAX_REWARD);
}

function isActionOrNone(node: Node, action: i32): bool {
  return action >= NO_ACTION && action < node.actions;
}

export function beliefsAreSound(node: Node, beliefs: Beliefs): bool {
  const address = changetype<usize>(beliefs);
  const isSound =
    (beliefs.kind as u32) <= (Kind.REWARD as u32) &&
    max<u32>(beliefs.matches, beliefs.mismatches) < (MISMATCHES_TO_SWITCH as u32) &&
    max<u32>(beliefs.home, beliefs.turn) < (node.channels as u32) &&
    isActionOrNone(node, beliefs.next) &&
    isActionOrNone(node, beliefs.latestAction) &&
    isActionOrNone(node, beliefs.goodAction) &&
    allWithin(address + offsetof<Beliefs>("centreDb"), 3, -MAX_COUNT, MAX_COUNT) &&
    abs(beliefs.centreDb) <= 2 * MAX_DB &&
    abs(beliefs.best) <= -WORTHLESS &&
    allWithin(address + offsetof<Beliefs>("spread"), 7, 1e-6, MAX_DB) &&
    allWithin(address + offsetof<Beliefs>("noiseReadings"), 8, 0, MAX_COUNT) &&
    beliefs.lossRate < 1 &&
    beliefs.switching <= 1 &&
    beliefs.relapse <= 1 &&
    scaleIsSound(beliefs.scale) &&
    termIsSound(beliefs.link) &&
    termIsSound(beliefs.receiver);
  for (let level = 0; level < (node.levels as i32); level++) if (!levelIsSound(beliefs.level(level))) return false;
  for (let rate = 0; rate < node.rates; rate++) if (!termIsSound(beliefs.rate(node, rate))) return false;
  for (let channel = 0; channel < (node.channels as i32); channel++) {
    if (!channelIsSound(node, beliefs.channel(node, channel))) return false;
  }
  for (let action = 0; action < node.actions; action++) if (!beliefs.tally(node, action).isSound) return false;
  return isSound;
}
