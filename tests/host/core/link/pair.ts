import { RECEIVER_BYTES } from "../../../../host/core/abi.js";

/** What can become of a slot. */
export const [ACKED, LOST, ACK_LOST, IDLE, BUSY] = ["acked", "lost", "ACK lost", "idle", "busy"];

/** The bound of docs/link.md. */
export function meetingSlots({ channels, rates = 1, pace = 0 }) {
  const hopeful = 24 * 2 ** pace + 4 * channels;
  const dwells = channels * Math.max(1, 2 * (rates - 1));
  return 2 * hopeful + (3 * channels + 1) * (dwells + 1);
}

/** Both ends of a link in one instance, with the air between them left to the test. */
export class Pair {
  /** Packets that went where the receiver was listening and got no ACK, and those that met a busy channel. */
  missesTogether = 0;

  constructor(core, { linkId = 1, feedback = "ack", ...settings } = {}) {
    this.core = core;
    this.linkId = linkId;
    this.feedback = feedback;
    this.settings = { channels: 16, powersDbm: [-10, 0], utility: { shape: "delivery", pricePerMw: 0.1 }, ...settings };
    this.restartSender();
    this.restartReceiver();
  }

  restartSender() {
    this.node?.close();
    this.node = this.core.open(this.settings);
    this.sender = this.node.openSender(this.linkId);
  }

  restartReceiver() {
    this.receiver?.close();
    this.receiver = this.core.openReceiver({
      channels: this.node.channels,
      rates: this.node.rates,
      linkId: this.linkId,
    });
  }

  /** The sender's half of a slot, up to its feedback. */
  send() {
    const { node, sender } = this;
    const action = sender.select();
    const [channel, level, rate] = [node.channelOf(action), node.levelOf(action), node.rateOf(action)];
    return { action, channel, level, rate, stop: channel * node.rates + rate, header: sender.header() };
  }

  report(isAcked) {
    if (this.feedback === "ack") this.node.feedbackAck(isAcked);
    else if (this.feedback === "reward") this.node.feedback(isAcked ? 1 : 0);
    else if (isAcked) this.node.feedbackSinr(20);
    else this.node.feedbackLost();
  }

  /** `fate` is what becomes of the packet if the receiver is there, or a function that gives that. */
  step(fate) {
    const packet = this.send();
    const outcome = typeof fate === "function" ? fate(packet) : fate;
    const together = this.receiver.listen() === packet.stop;
    const heard = together && (outcome === ACKED || outcome === ACK_LOST);
    if (heard && !this.receiver.heard(packet.header)) throw new Error(`header ${packet.header} was refused`);
    const acked = together && outcome === ACKED;
    if (outcome === BUSY) this.sender.busy();
    if (outcome === IDLE) this.node.feedbackIdle();
    else this.report(acked);
    if ((together || outcome === BUSY) && !acked && outcome !== IDLE) this.missesTogether++;
    return { ...packet, together, heard, acked, sent: outcome !== IDLE };
  }

  run(slots, fate) {
    return Array.from({ length: slots }, () => this.step(fate));
  }

  /** Slots up to and including the next ACK. */
  slotsToMeet(fate, most) {
    for (let slot = 1; slot <= most; slot++) if (this.step(fate).acked) return slot;
    return Number.POSITIVE_INFINITY;
  }

  /** Returns a function that brings both ends back to this moment. The pair must be alone in its instance. */
  bookmark() {
    const memory = new Uint8Array(this.core.abi.memory.buffer);
    const below = memory.slice(0, this.core.abi.node_snapshot(this.node.handle) + this.core.nodeBytes(this.settings));
    const receiver = this.receiverBytes().slice();
    const { missesTogether } = this;
    return () => {
      memory.set(below);
      this.receiverBytes().set(receiver);
      this.missesTogether = missesTogether;
    };
  }

  /** The receiver's state, in place. */
  receiverBytes() {
    const { memory, __data_end: end } = this.core.abi;
    this.bytes ??= new Uint8Array(memory.buffer, end.value - RECEIVER_BYTES, RECEIVER_BYTES);
    return this.bytes;
  }
}

/** Calls `visit` at the end of every sequence of up to `depth` fates, with the pair as that leaves it. */
export function everyPattern(pair, fates, depth, visit, pattern = []) {
  const back = pair.bookmark();
  visit(pattern);
  if (pattern.length === depth) return;
  for (const fate of fates) {
    back();
    pair.step(fate);
    everyPattern(pair, fates, depth, visit, [...pattern, fate]);
  }
}

/**
 * The most slots to an ACK when `works` says which packets get one, over every fate of all the others. With no ACK the
 * sender has one course, so it is enough to follow the set of states that the receiver can be in.
 */
export function worstSlotsToMeet(pair, works, most, starts = [pair.receiverBytes().slice()]) {
  const bytes = pair.receiverBytes();
  let states = starts;
  for (let slot = 1; slot <= most; slot++) {
    const packet = pair.send();
    const next = [];
    let hearer = null;
    for (const state of states) {
      bytes.set(state);
      const together = pair.receiver.listen() === packet.stop;
      if (together && works(packet)) continue;
      state.set(bytes);
      next.push(state);
      // All that hear a packet are in one state afterwards.
      if (together && hearer === null && pair.receiver.heard(packet.header)) hearer = bytes.slice();
    }
    if (next.length === 0) return slot;
    states = hearer === null ? next : [...next, hearer];
    pair.report(false);
  }
  return Number.POSITIVE_INFINITY;
}
