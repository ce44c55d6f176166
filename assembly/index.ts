// The module's exports. docs/abi.md says what each one means.

import { ABI_VERSION } from "./abi";
import { blockBytesFor, openNode } from "./calls/lifecycle";
import { report, reportLatest } from "./calls/slot";
import { restoreNode } from "./calls/snapshot";
import { Evidence } from "./node/utility";

export { format1Bytes as node_format1_bytes, format1Room as node_format1_room } from "./calls/format-1";
export {
  bestAction as node_best_action,
  channelMap as node_channel_map,
  observe as node_observe,
} from "./calls/hopping";
export {
  blockBytesFor as node_bytes_rates,
  closeNode as node_close,
  openNode as node_open_rates,
} from "./calls/lifecycle";
export {
  limitChannel as node_limit_channel,
  limitRate as node_limit_rate,
  setOption as node_set_option,
  setPower as node_set_power,
  setRate as node_set_rate,
  setRewardRange as node_set_reward_range,
  setSupply as node_set_supply,
  setUtility as node_set_utility,
} from "./calls/settings";
export {
  diagnostic as node_diagnostic,
  latestTicket as node_ticket,
  probability as node_probability,
  selectAction as node_select,
} from "./calls/slot";
export {
  restoreAddress as node_restore_address,
  restoreNode as node_restore_rates,
  sealSnapshot as node_snapshot,
  snapshotBytes as node_snapshot_bytes,
} from "./calls/snapshot";
export { headerBytes as link_header_bytes } from "./link/band";
export {
  closeReceiver as receiver_close,
  heard as receiver_heard,
  listen as receiver_listen,
  openReceiver as receiver_open,
} from "./link/receiver";
export {
  latestHeader as sender_header,
  noteBusy as sender_busy,
  openSender as sender_open,
  selectForLink as sender_select,
} from "./link/sender";
// WAMR shrinks the page to these two; any other runtime may take them as the memory that the module needs.
export { ARENA_END as __data_end, ARENA_END as __heap_base } from "./node/arena";

export function abi_version(): i32 {
  return ABI_VERSION;
}

export function node_bytes(strategy: i32, channels: i32, levels: i32): i32 {
  return blockBytesFor(strategy, channels, levels, 1);
}

export function node_open(strategy: i32, channels: i32, levels: i32, horizon: i32, seed: i32): i32 {
  return openNode(strategy, channels, levels, 1, horizon, seed);
}

export function node_restore(strategy: i32, channels: i32, levels: i32, bytes: i32): i32 {
  return restoreNode(strategy, channels, levels, 1, bytes);
}

export function node_feedback(node: i32, reward: f32): i32 {
  return reportLatest(node, Evidence.REWARD, reward);
}

export function node_feedback_sinr(node: i32, sinrDb: f32): i32 {
  return reportLatest(node, Evidence.SINR, sinrDb);
}

export function node_feedback_ack(node: i32, delivered: i32): i32 {
  return reportLatest(node, Evidence.ACK, delivered === 0 ? 0 : 1);
}

export function node_feedback_lost(node: i32): i32 {
  return reportLatest(node, Evidence.LOST, 0);
}

export function node_feedback_idle(node: i32): i32 {
  return reportLatest(node, Evidence.IDLE, 0);
}

export function node_report(node: i32, ticket: i32, reward: f32): i32 {
  return report(node, ticket, Evidence.REWARD, reward);
}

export function node_report_sinr(node: i32, ticket: i32, sinrDb: f32): i32 {
  return report(node, ticket, Evidence.SINR, sinrDb);
}

export function node_report_ack(node: i32, ticket: i32, delivered: i32): i32 {
  return report(node, ticket, Evidence.ACK, delivered === 0 ? 0 : 1);
}

export function node_report_lost(node: i32, ticket: i32): i32 {
  return report(node, ticket, Evidence.LOST, 0);
}

export function node_report_idle(node: i32, ticket: i32): i32 {
  return report(node, ticket, Evidence.IDLE, 0);
}
