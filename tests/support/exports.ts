import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DIAGNOSTICS, OPTIONS, STRATEGIES } from "../../host/core/abi.js";
import { writeExport } from "../../host/firmware/export/folder.js";
import { sizeCore } from "../../host/firmware/export/sizing.js";
import { exportFiles } from "../../host/firmware/export/sources.js";
import { Random } from "../../host/support/random.js";
import { ROOT } from "./cli.js";

export const STRATEGY_NAMES = Object.keys(STRATEGIES);
export const CANARY = 0xa5;

/** Runs a program that has to succeed, and returns its stdout. */
export function mustRun(command, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8", ...options });
  if (status !== 0) throw new Error(`${command} failed (${error ?? status}):\n${stdout}${stderr}`);
  return stdout;
}

/** Writes an export without measuring it. The default is one `adaptive` node of 16 actions. */
export async function exportTo(folder, radio = {}) {
  const core = await sizeCore({ channels: 4, levels: 4, nodes: 1, strategies: ["adaptive"], ...radio });
  writeExport(folder, await exportFiles(core));
  return core;
}

/** The C block that follows `<!-- example: NAME -->` in a page of the docs. */
export function docExample(page, name) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  return new RegExp(`<!-- example: ${name} -->\n\`\`\`c\n([^]*?)\`\`\``).exec(text)[1];
}

/** A slot that the stack chose, if the limits allow that channel and rate. */
function observed(abi, node, channel, rate) {
  const action = abi.node_best_action(node, channel, rate);
  return action < 0 || abi.node_observe(node, action) < 0 ? abi.node_select(node) : action;
}

/** Both ends of a link in one module, with lost ACKs, idle and busy slots, an outage and stray headers. Counts deliveries. */
export function linkRun(abi, workload, strategy) {
  const { channels, levels, rates = 1 } = workload.shape;
  const random = new Random(6);
  const node = workload.open(abi, strategy, "sinr", 0);
  abi.sender_open(node, 0xfedcba98);
  abi.link_header_bytes(channels, rates);
  const receiver = abi.receiver_open(channels, rates, 0xfedcba98);
  let delivered = 0;
  for (let slot = 0; slot < workload.slots; slot++) {
    const action = abi.sender_select(node);
    const header = abi.sender_header(node);
    const isThere = abi.receiver_listen(receiver) === Math.floor(action / levels / rates) * rates + (action % rates);
    const [isIdle, isOut] = [random.below(10) === 0, slot % 1000 >= 100 && slot % 1000 < 160];
    const isBusy = !isIdle && slot % 23 === 7;
    if (isBusy) abi.sender_busy(node);
    const isHeard = isThere && !isIdle && !isBusy && !isOut && workload.sinrDb(slot, action) > 3;
    if (isHeard) delivered += Number(abi.receiver_heard(receiver, header) === 0);
    else if (slot % 97 === 0) abi.receiver_heard(receiver, random.below(2 ** 31));
    if (isIdle) abi.node_feedback_idle(node);
    else if (isHeard && random.below(10) > 0) abi.node_feedback_sinr(node, workload.sinrDb(slot, action));
    else abi.node_feedback_lost(node);
  }
  abi.receiver_close(receiver);
  abi.node_close(node);
  return delivered;
}

/**
 * A node's hard life: every kind of feedback, some of it late, missing or refused; limits that come and go; and a
 * snapshot and restore half way. Returns the actions and the final snapshot.
 */
export function mixedRun(abi, memory, workload, strategy) {
  const { channels, levels, rates = 1 } = workload.shape;
  const random = new Random(5);
  const actions = [];
  let node = workload.open(abi, strategy, "sinr", workload.slots);
  for (let slot = 0; slot < workload.slots; slot++) {
    const action =
      slot % 50 === 49 ? observed(abi, node, random.below(channels), random.below(rates)) : abi.node_select(node);
    actions.push(action);
    const sinrDb = workload.sinrDb(slot, action);
    const late = () => abi.node_ticket(node) - random.below(10);
    const feedbacks = [
      () => abi.node_feedback(node, 6 * workload.reward(slot, action)),
      () => abi.node_feedback_ack(node, Number(sinrDb > 3)),
      () => abi.node_feedback_lost(node),
      () => abi.node_feedback_idle(node),
      () => abi.node_feedback(node, Number.NaN),
      () => abi.node_report(node, late(), random.between(-2, 8)),
      () => abi.node_report_sinr(node, late(), sinrDb),
      () => abi.node_report_ack(node, late(), random.below(2)),
      () => abi.node_report_lost(node, late()),
      () => abi.node_report_idle(node, late()),
    ];
    (feedbacks[random.below(30)] ?? (() => abi.node_feedback_sinr(node, sinrDb)))();

    if (slot % 250 === 100) abi.node_limit_channel(node, random.below(channels), random.below(levels + 1) - 1);
    if (slot % 250 === 200) abi.node_limit_rate(node, random.below(channels), random.below(rates), random.below(2));
    if (slot % 250 === 20) abi.node_channel_map(node, random.below(channels), 0);
    if (slot === 150) abi.node_set_supply(node, 0, 3);
    if (slot % 2000 === 1000) abi.node_set_option(node, OPTIONS.channelShare.id, 0.6);
    if (slot % 2000 === 1500) abi.node_set_option(node, OPTIONS.channelShare.id, 1);
    if (slot % 100 === 0) abi.node_probability(node, action);
    if (slot === workload.slots >> 1) {
      // The closed node's bytes still lie where the next snapshot is to be put.
      const bytes = abi.node_snapshot_bytes(node);
      abi.node_snapshot(node);
      abi.node_close(node);
      const kind = [STRATEGIES[strategy].id, channels, levels];
      node = rates > 1 ? abi.node_restore_rates(...kind, rates, bytes) : abi.node_restore(...kind, bytes);
    }
  }
  const feedbacks = abi.node_diagnostic(node, DIAGNOSTICS.feedbacks.id);
  const snapshot = new Uint8Array(memory.buffer, abi.node_snapshot(node), abi.node_snapshot_bytes(node)).slice();
  return { actions, feedbacks, snapshot };
}
