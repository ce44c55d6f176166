// The setters. Each checks everything before it changes anything.

import { Code, OPTION_COUNT, Option, optionFits } from "../abi";
import { findNode } from "../node/arena";
import { allRates, openChannels, shareSuffices } from "../node/limits";
import { milliwatts, powerFits, rateFits, rewardRangeFits, supplyFits, takesOption, utilityFits } from "../node/rules";
import { Change } from "../node/utility";
import { Strategies } from "../strategies/strategies";
import { replan } from "./lifecycle";

/** Why values that do not fit are refused. */
function misfit(a: f32, b: f32 = 0, c: f32 = 0): Code {
  return isFinite(a) && isFinite(b) && isFinite(c) ? Code.OUT_OF_RANGE : Code.NOT_FINITE;
}

export function setPower(handle: i32, level: i32, dbm: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((level as u32) >= (node.levels as u32)) return Code.BAD_LEVEL;
  if (!powerFits(dbm)) return misfit(dbm);
  const powerMw = milliwatts(dbm);
  if (node.powerMw[level] === powerMw) return 0;
  node.powerDbm[level] = dbm;
  node.powerMw[level] = powerMw;
  Strategies.revalue(node, Change.MODEL);
  return 0;
}

export function setSupply(handle: i32, level: i32, mw: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((level as u32) >= (node.levels as u32)) return Code.BAD_LEVEL;
  if (!supplyFits(mw)) return misfit(mw);
  if (node.statedSupplyMw[level] === mw) return 0;
  node.statedSupplyMw[level] = mw;
  Strategies.revalue(node, Change.COST);
  return 0;
}

export function setRate(handle: i32, rate: i32, minSinrDb: f32, worth: f32, airtime: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((rate as u32) >= (node.rates as u32)) return Code.BAD_RATE;
  if (!rateFits(minSinrDb, worth, airtime)) return misfit(minSinrDb, worth, airtime);
  const onlyCost = node.rateMinSinrDb[rate] === minSinrDb;
  if (onlyCost && node.worth[rate] === worth && node.airtime[rate] === airtime) return 0;
  node.rateMinSinrDb[rate] = minSinrDb;
  node.worth[rate] = worth;
  node.airtime[rate] = airtime;
  Strategies.revalue(node, onlyCost ? Change.COST : Change.MODEL);
  return 0;
}

export function setUtility(handle: i32, shape: i32, pricePerMw: f32, capBits: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (!utilityFits(shape, pricePerMw, capBits)) return misfit(pricePerMw, capBits);
  const onlyPrice = node.shape === shape && node.capBits === capBits;
  if (onlyPrice && node.pricePerMw === pricePerMw) return 0;
  node.shape = shape;
  node.pricePerMw = pricePerMw;
  node.capBits = capBits;
  Strategies.revalue(node, onlyPrice ? Change.COST : Change.MODEL);
  return 0;
}

export function setRewardRange(handle: i32, low: f32, high: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (!rewardRangeFits(low, high)) return misfit(low, high);
  node.rewardLow = low;
  node.rewardHigh = high;
  return 0;
}

export function setOption(handle: i32, option: i32, value: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((option as u32) >= (OPTION_COUNT as u32) || !takesOption(node, option)) return Code.BAD_OPTION;
  if (!optionFits(option, value) || !Strategies.acceptsOption(node, option, value)) return misfit(value);
  if (option === Option.CHANNEL_SHARE && !shareSuffices(value, openChannels(node))) return Code.SHARE_TOO_SMALL;
  if (node.options[option] === value) return 0;
  node.options[option] = value;
  replan(node);
  return 0;
}

export function limitChannel(handle: i32, channel: i32, maxLevel: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((channel as u32) >= (node.channels as u32)) return Code.BAD_CHANNEL;
  if (maxLevel < -1 || maxLevel >= (node.levels as i32)) return Code.BAD_LEVEL;
  if (node.openLevels[channel] === maxLevel + 1) return 0;
  if (maxLevel < 0) {
    const remaining = openChannels(node) - 1;
    if (remaining === 0) return Code.LAST_CHANNEL;
    if (!shareSuffices(node.options[Option.CHANNEL_SHARE], remaining)) return Code.SHARE_TOO_SMALL;
  }
  node.openLevels[channel] = maxLevel + 1;
  replan(node);
  return 0;
}

export function limitRate(handle: i32, channel: i32, rate: i32, allowed: i32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((channel as u32) >= (node.channels as u32)) return Code.BAD_CHANNEL;
  if ((rate as u32) >= (node.rates as u32)) return Code.BAD_RATE;
  if (node.barsRate(channel, rate) === (allowed === 0)) return 0;
  const barred = node.barredRates[channel] ^ (1 << rate);
  if (barred === allRates(node)) return Code.BAD_RATE;
  node.barredRates[channel] = barred;
  replan(node);
  return 0;
}
