// The values that a node may hold. The setters and a restore ask the same questions. NaN passes none of them.

import {
  DIAGNOSTIC_COUNT,
  initialOption,
  OPTION_COUNT,
  Option,
  optionFits,
  optionStrategy,
  Shape,
  TICKET_WINDOW,
  UNKNOWN_SINR_DB,
} from "../abi";
import { exp2, OCTAVES_PER_DB } from "../math/scalar";
import { allRates, openChannels, shareSuffices } from "./limits";
import { NO_SUPPLY, Node, Status } from "./node";

// Together these keep price * supply * airtime finite in f32.
const MAX_LEVEL_DB: f32 = 100;
const MAX_SUPPLY_MW: f32 = 1e10;
const MAX_PRICE_PER_MW: f32 = 1e12;
const MAX_AIRTIME: f32 = 1e9;
const MAX_WORTH: f32 = 1e9;
/** A probability, with room for rounding. */
const MAX_CHANCE: f32 = 1.001;

function isFromZeroTo(value: f32, most: f32): bool {
  return value >= 0 && value <= most;
}

export function milliwatts(dbm: f32): f32 {
  return exp2(dbm * OCTAVES_PER_DB);
}

export function powerFits(dbm: f32): bool {
  return abs(dbm) <= MAX_LEVEL_DB;
}

export function supplyFits(mw: f32): bool {
  return isFromZeroTo(mw, MAX_SUPPLY_MW);
}

export function rateFits(minSinrDb: f32, worth: f32, airtime: f32): bool {
  const thresholdFits = abs(minSinrDb) <= MAX_LEVEL_DB || minSinrDb === (UNKNOWN_SINR_DB as f32);
  return thresholdFits && isFromZeroTo(worth, MAX_WORTH) && airtime > 0 && airtime <= MAX_AIRTIME;
}

export function utilityFits(shape: i32, pricePerMw: f32, capBits: f32): bool {
  const shapeFits = shape === Shape.CAPPED ? capBits > 0 : shape === Shape.LOG || shape === Shape.DELIVERY;
  return shapeFits && isFinite(capBits) && isFromZeroTo(pricePerMw, MAX_PRICE_PER_MW);
}

export function rewardRangeFits(low: f32, high: f32): bool {
  return high > low && isFinite(high - low);
}

export function takesOption(node: Node, option: i32): bool {
  const owner = optionStrategy(option);
  return owner < 0 || owner === (node.strategy as i32);
}

function modesAreSound(node: Node): bool {
  for (let level = 0; level < (node.levels as i32); level++) {
    const dbm = node.powerDbm[level];
    const mw = node.powerMw[level];
    if (mw === 0 ? dbm !== 0 : !powerFits(dbm) || mw !== milliwatts(dbm)) return false;
    if (node.statedSupplyMw[level] !== NO_SUPPLY && !supplyFits(node.statedSupplyMw[level])) return false;
  }
  for (let rate = 0; rate < node.rates; rate++) {
    if (!rateFits(node.rateMinSinrDb[rate], node.worth[rate], node.airtime[rate])) return false;
  }
  return true;
}

function limitsAreSound(node: Node): bool {
  for (let channel = 0; channel < (node.channels as i32); channel++) {
    if (node.openLevels[channel] > (node.levels as i32) || node.barredRates[channel] >= allRates(node)) return false;
    if (!isFromZeroTo(node.shareDebt[channel], f32.MAX_VALUE)) return false;
  }
  for (let option = 0; option < OPTION_COUNT; option++) {
    const value = node.options[option];
    if (takesOption(node, option) ? !optionFits(option, value) : value !== initialOption(option)) return false;
  }
  return shareSuffices(node.options[Option.CHANNEL_SHARE], openChannels(node));
}

function historyIsSound(node: Node): bool {
  for (let counter = 0; counter < DIAGNOSTIC_COUNT; counter++) if (node.counters[counter] < 0) return false;
  for (let slot = 0; slot < TICKET_WINDOW; slot++) {
    const ticket = node.ticket(slot);
    if ((ticket.action as i32) >= node.actions || (ticket.status as i32) > Status.REPORTED) return false;
    if (!isFromZeroTo(ticket.chance, MAX_CHANCE)) return false;
  }
  return node.random.isSeeded && isFinite(node.leastEarning);
}

/** Whether the calls could have brought the node's own fields to these values. */
export function nodeIsSound(node: Node): bool {
  return (
    node.horizon >= 0 &&
    utilityFits(node.shape, node.pricePerMw, node.capBits) &&
    rewardRangeFits(node.rewardLow, node.rewardHigh) &&
    modesAreSound(node) &&
    limitsAreSound(node) &&
    historyIsSound(node)
  );
}
