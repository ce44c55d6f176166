// The module's exports. docs/abi.md says what each one means.

import { ABI_VERSION } from "./abi";
import { report, reportLatest } from "./node/slot";
import { Evidence } from "./node/utility";

// WAMR shrinks the page to these two; any other runtime may take them as the memory that the module needs.
export { FOOTPRINT_BYTES as __data_end, FOOTPRINT_BYTES as __heap_base } from "./node/arena";
export { blockBytesFor as node_bytes, closeNode as node_close, openNode as node_open } from "./node/lifecycle";
export {
  limitChannel as node_limit_channel,
  setOption as node_set_option,
  setPower as node_set_power,
  setRewardRange as node_set_reward_range,
  setUtility as node_set_utility,
} from "./node/settings";
export {
  diagnostic as node_diagnostic,
  latestTicket as node_ticket,
  probability as node_probability,
  selectAction as node_select,
} from "./node/slot";
export {
  restoreAddress as node_restore_address,
  restoreNode as node_restore,
  sealSnapshot as node_snapshot,
  snapshotBytes as node_snapshot_bytes,
} from "./node/snapshot";

export function abi_version(): i32 {
  return ABI_VERSION;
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
