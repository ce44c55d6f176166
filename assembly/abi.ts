// Written by `npm run generate` from assembly/abi.yaml, which documents each entry. Edit that file.

import { STRATEGY_MASK } from "./config";

export const ABI_VERSION: i32 = 1;
export const SNAPSHOT_VERSION: i32 = 2;
export const TICKET_WINDOW: i32 = 8;
export const MAX_CHANNELS: i32 = 256;
export const MAX_RATES: i32 = 16;
export const MAX_MODES: i32 = 256;
export const UNKNOWN_SINR_DB: i32 = -1000;
export const SENDER_BYTES: i32 = 108;
export const RECEIVER_BYTES: i32 = 28;
export const STRATEGY_COUNT: i32 = 4;
export const OPTION_COUNT: i32 = 8;
export const DIAGNOSTIC_COUNT: i32 = 10;

export enum Strategy {
  ADAPTIVE = 0,
  BEWAS = 1,
  BFPLS = 2,
  BERTS = 3,
}

export enum Shape {
  LOG = 0,
  CAPPED = 1,
  DELIVERY = 2,
}

export enum Code {
  BAD_HANDLE = -1,
  BAD_STRATEGY = -2,
  BAD_SIZE = -3,
  TOO_MANY_ACTIONS = -4,
  NO_ROOM = -5,
  BAD_CHANNEL = -6,
  BAD_LEVEL = -7,
  BAD_ACTION = -8,
  NOT_FINITE = -9,
  OUT_OF_RANGE = -10,
  NO_SELECT = -11,
  ALREADY_REPORTED = -12,
  BAD_TICKET = -13,
  LAST_CHANNEL = -14,
  SHARE_TOO_SMALL = -15,
  BAD_OPTION = -16,
  BAD_DIAGNOSTIC = -17,
  SNAPSHOT_CORRUPT = -18,
  SNAPSHOT_VERSION = -19,
  SNAPSHOT_MISMATCH = -20,
  BAD_RATE = -21,
  NOT_SENDER = -22,
  BAD_HEADER = -23,
}

export enum Option {
  CHANNEL_SHARE = 0,
  LOST_SINR_DB = 1,
  BEWAS_ANYTIME = 2,
  BFPLS_PRINTED_SIGN = 3,
  BERTS_PERIOD_SLOTS = 4,
  BERTS_SAMPLES = 5,
  BERTS_THRESHOLD = 6,
  BERTS_REDRAW_CHANCE = 7,
}

export enum Diagnostic {
  SLOTS = 0,
  SLOT_WRAPS = 1,
  FEEDBACKS = 2,
  LOST_PACKETS = 3,
  EXPIRED_TICKETS = 4,
  CLIPPED_REWARDS = 5,
  SOLVER_SWEEPS = 6,
  WORST_SOLVER_SWEEPS = 7,
  CHANGES_DETECTED = 8,
  UNSURE_MISSES = 9,
}

export function maxActions(strategy: i32): i32 {
  if (strategy === Strategy.ADAPTIVE) return 4096;
  if (strategy === Strategy.BEWAS) return 256;
  if (strategy === Strategy.BFPLS) return 256;
  if (strategy === Strategy.BERTS) return 256;
  return 0;
}

export function initialOption(option: i32): f32 {
  if (option === Option.CHANNEL_SHARE) return 1;
  if (option === Option.LOST_SINR_DB) return -10;
  if (option === Option.BERTS_SAMPLES) return 4;
  if (option === Option.BERTS_THRESHOLD) return 0.16;
  if (option === Option.BERTS_REDRAW_CHANCE) return 0.001;
  return 0;
}

export function optionStrategy(option: i32): i32 {
  if (option === Option.BEWAS_ANYTIME) return Strategy.BEWAS;
  if (option === Option.BFPLS_PRINTED_SIGN) return Strategy.BFPLS;
  if (option === Option.BERTS_PERIOD_SLOTS) return Strategy.BERTS;
  if (option === Option.BERTS_SAMPLES) return Strategy.BERTS;
  if (option === Option.BERTS_THRESHOLD) return Strategy.BERTS;
  if (option === Option.BERTS_REDRAW_CHANCE) return Strategy.BERTS;
  return -1;
}

function inRange(value: f32, min: f32, max: f32, whole: bool): bool {
  return value >= min && value <= max && (!whole || value + 8388608 - 8388608 === value);
}

export function optionFits(option: i32, value: f32): bool {
  if (option === Option.CHANNEL_SHARE) return inRange(value, 0, 1, false);
  if (option === Option.LOST_SINR_DB) return inRange(value, -100, 100, false);
  if (option === Option.BEWAS_ANYTIME) return (STRATEGY_MASK & (1 << Strategy.BEWAS)) !== 0 && inRange(value, 0, 1, true);
  if (option === Option.BFPLS_PRINTED_SIGN) return (STRATEGY_MASK & (1 << Strategy.BFPLS)) !== 0 && inRange(value, 0, 1, true);
  if (option === Option.BERTS_PERIOD_SLOTS) return (STRATEGY_MASK & (1 << Strategy.BERTS)) !== 0 && inRange(value, 0, 1000000, true);
  if (option === Option.BERTS_SAMPLES) return (STRATEGY_MASK & (1 << Strategy.BERTS)) !== 0 && inRange(value, 1, 10000, true);
  if (option === Option.BERTS_THRESHOLD) return (STRATEGY_MASK & (1 << Strategy.BERTS)) !== 0 && inRange(value, 0, 1, false);
  if (option === Option.BERTS_REDRAW_CHANCE) return (STRATEGY_MASK & (1 << Strategy.BERTS)) !== 0 && inRange(value, 0, 1, false);
  return false;
}
