// The setters. Each checks everything before it changes anything.

import { Code, OPTION_COUNT, Option, optionFits, optionStrategy, Shape } from "../abi";
import { exp2, OCTAVES_PER_DB } from "../math/scalar";
import { Strategies } from "../strategies/strategies";
import { findNode } from "./arena";
import { markAllowed, openChannels, shareSuffices } from "./limits";

const MAX_POWER_DBM: f32 = 100;
const MAX_PRICE_PER_MW: f32 = 1e12;

export function setPower(handle: i32, level: i32, dbm: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((level as u32) >= (node.levels as u32)) return Code.BAD_LEVEL;
  if (!isFinite(dbm)) return Code.NOT_FINITE;
  if (abs(dbm) > MAX_POWER_DBM) return Code.OUT_OF_RANGE;
  const powerMw = exp2(dbm * OCTAVES_PER_DB);
  if (node.powerMw[level] === powerMw) return 0;
  node.powerDbm[level] = dbm;
  node.powerMw[level] = powerMw;
  Strategies.revalue(node, false);
  return 0;
}

export function setUtility(handle: i32, shape: i32, pricePerMw: f32, capBits: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (!isFinite(pricePerMw) || !isFinite(capBits)) return Code.NOT_FINITE;
  const shapeFits = shape === Shape.LOG || (shape === Shape.CAPPED && capBits > 0);
  if (!shapeFits || pricePerMw < 0 || pricePerMw > MAX_PRICE_PER_MW) return Code.OUT_OF_RANGE;
  const onlyPrice = node.shape === shape && node.capBits === capBits;
  if (onlyPrice && node.pricePerMw === pricePerMw) return 0;
  node.shape = shape;
  node.pricePerMw = pricePerMw;
  node.capBits = capBits;
  Strategies.revalue(node, onlyPrice);
  return 0;
}

export function setRewardRange(handle: i32, low: f32, high: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if (!isFinite(low) || !isFinite(high)) return Code.NOT_FINITE;
  if (high <= low || !isFinite(high - low)) return Code.OUT_OF_RANGE;
  node.rewardLow = low;
  node.rewardHigh = high;
  return 0;
}

export function setOption(handle: i32, option: i32, value: f32): i32 {
  const node = findNode(handle);
  if (node.address === 0) return Code.BAD_HANDLE;
  if ((option as u32) >= (OPTION_COUNT as u32)) return Code.BAD_OPTION;
  const owner = optionStrategy(option);
  if (owner >= 0 && owner !== (node.strategy as i32)) return Code.BAD_OPTION;
  if (!isFinite(value)) return Code.NOT_FINITE;
  if (!optionFits(option, value) || !Strategies.acceptsOption(node, option, value)) return Code.OUT_OF_RANGE;
  if (option === Option.CHANNEL_SHARE && !shareSuffices(value, openChannels(node))) return Code.SHARE_TOO_SMALL;
  if (node.options[option] === value) return 0;
  node.options[option] = value;
  markAllowed(node);
  Strategies.replan(node);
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
  markAllowed(node);
  Strategies.replan(node);
  return 0;
}
