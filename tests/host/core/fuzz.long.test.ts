// Random call sequences at the raw ABI, on the portable build with its assertions in and the SIMD build side by side.

import fc from "fast-check";
import { expect, it } from "vitest";
import { ERRORS, FUNCTIONS } from "../../../host/core/abi.js";
import { loadCore } from "../../../host/core/modules.js";
import { checkedBuild, total } from "./support.js";

const loadChecked = await checkedBuild();
const CODES = new Set(Object.values(ERRORS).map(({ id }) => id));
const mostly = (usual, wild) => fc.oneof({ arbitrary: usual, weight: 9 }, { arbitrary: wild, weight: 1 });
const wildInteger = fc.oneof(fc.integer(), fc.constantFrom(-1, 0, 256, 1024, 2 ** 31 - 1, -(2 ** 31)));
const integerIn = (min, max) => mostly(fc.integer({ min, max }), wildInteger);
const FLOAT = fc.oneof(
  fc.float(),
  fc.integer({ min: -30, max: 30 }),
  fc.integer({ min: 0, max: 10 }).map((tenths) => tenths / 10),
  fc.constantFrom(Number.NaN, Infinity, -Infinity, 3.4e38, -3.4e38, 1e-45, -0, 1e12, 100),
);

/** An argument is a number, or picks one of the open nodes or receivers, or a ticket of some age. */
const INTEGERS = {
  node: mostly(fc.record({ pick: fc.nat(3) }), wildInteger),
  receiver: mostly(fc.record({ pick: fc.nat(3), isReceiver: fc.constant(true) }), wildInteger),
  header: fc.oneof(fc.nat(0xffff), wildInteger),
  ticket: mostly(fc.record({ age: fc.integer({ min: -1, max: 9 }) }), wildInteger),
  strategy: integerIn(0, 3),
  channels: integerIn(1, 6),
  levels: integerIn(1, 3),
  horizon: mostly(fc.constantFrom(0, 1, 30, 1000), wildInteger),
  rates: integerIn(1, 3),
  rate: integerIn(-1, 2),
  allowed: integerIn(0, 1),
  min_channels: integerIn(0, 4),
  word: integerIn(0, 1),
  shape: integerIn(0, 2),
  level: integerIn(0, 2),
  channel: integerIn(0, 4),
  max_level: integerIn(-1, 1),
  option: mostly(fc.constantFrom(0, 0, 0, 1, 2, 3, 4, 5, 6, 7), wildInteger),
};
const WEIGHTS = {
  node_select: 25,
  node_feedback: 5,
  node_feedback_sinr: 5,
  node_limit_channel: 5,
  node_set_option: 5,
  node_limit_rate: 4,
  node_observe: 4,
  sender_select: 8,
  receiver_listen: 4,
  receiver_heard: 4,
};

function callOf(name) {
  const params = Object.entries(FUNCTIONS[name].params);
  const args = params.map(([param, type]) => (type === "f32" ? FLOAT : (INTEGERS[param] ?? integerIn(0, 9))));
  return fc.tuple(fc.constant(name), fc.tuple(...args));
}

const CALL = fc.oneof(
  ...Object.keys(FUNCTIONS).map((name) => ({ arbitrary: callOf(name), weight: WEIGHTS[name] ?? 1 })),
);
const CALLS = fc
  .tuple(
    fc.array(fc.oneof(callOf("node_open"), callOf("node_open_rates")), { minLength: 3, maxLength: 3 }),
    fc.array(CALL, { maxLength: 400, size: "max" }),
  )
  .map((parts) => parts.flat());

function check(isTrue, what) {
  if (!isTrue) throw new Error(what);
}

class Session {
  portable = loadChecked().abi;
  simd = loadCore("simd").abi;
  memory = Buffer.from(this.portable.memory.buffer);
  before = Buffer.alloc(this.memory.length);
  /** By handle: the counts of levels and rates, each channel's highest allowed level, and its barred rates. */
  nodes = new Map();
  receivers = new Set();

  resolve(args) {
    const handles = [...(args[0]?.isReceiver ? this.receivers : this.nodes).keys()];
    const first = args[0]?.pick === undefined ? args[0] : (handles[args[0].pick % handles.length] ?? 0);
    const later = (arg) => (arg.age === undefined ? arg : this.portable.node_ticket(first) - arg.age);
    return args.map((arg, at) => (at === 0 ? first : later(arg)));
  }

  chances(handle) {
    const { levels, rates, limits } = this.nodes.get(handle);
    return Array.from({ length: levels * rates * limits.length }, (_, action) =>
      this.portable.node_probability(handle, action),
    );
  }

  call(name, args) {
    const [handle] = args;
    const stated = name === "node_select" && this.nodes.has(handle) ? this.chances(handle) : undefined;
    this.memory.copy(this.before);
    const result = this.portable[name](...args);
    check(result === this.simd[name](...args), `${name} differs between the builds`);
    if ("node" in FUNCTIONS[name].params) {
      check((result === ERRORS.badHandle.id) === !this.nodes.has(handle), `${name} misjudged a handle`);
    }
    if (result < 0) {
      check(CODES.has(result), `${name} returned the unnamed code ${result}`);
      check(this.memory.equals(this.before), `${name} was refused but changed memory`);
      return result;
    }
    if (stated) check(stated[result] > 0, "drew an action of probability 0");
    if (name === "sender_select") check(!this.isBarred(handle, result), "a sender chose a barred action");
    if (name === "receiver_open") this.receivers.add(result);
    if (name === "receiver_close") this.receivers.delete(handle);
    if (name.startsWith("node_open")) {
      const [, channels, levels, rates] = name === "node_open" ? args.with(3, 1) : args;
      this.nodes.set(result, { levels, rates, limits: Array(channels).fill(levels - 1), barred: new Set() });
    }
    if (name === "node_limit_rate") this.nodes.get(handle).barred[args[3] ? "delete" : "add"](`${args[1]} ${args[2]}`);
    if (name === "node_close") this.nodes.delete(handle);
    if (name === "node_limit_channel") this.nodes.get(handle).limits[args[1]] = args[2];
    for (const open of this.nodes.keys()) this.checkChances(open);
    return result;
  }

  isBarred(handle, action) {
    const { levels, rates, limits, barred } = this.nodes.get(handle);
    const channel = Math.floor(action / (levels * rates));
    return Math.floor(action / rates) % levels > limits[channel] || barred.has(`${channel} ${action % rates}`);
  }

  checkChances(handle) {
    const chances = this.chances(handle);
    check(chances.every((chance) => chance >= 0) && Math.abs(total(chances) - 1) < 1e-4, `no distribution: ${chances}`);
    const isOffered = chances.some((chance, action) => chance > 0 && this.isBarred(handle, action));
    check(!isOffered, "a barred action has a chance");
  }

  /** Whatever state the calls have led to can be saved and restored, and is the same in both builds. */
  checkSnapshots() {
    for (const handle of this.nodes.keys()) {
      const [bytes, twin] = [this.portable, this.simd].map((abi) =>
        Buffer.from(abi.memory.buffer, abi.node_snapshot(handle), abi.node_snapshot_bytes(handle)),
      );
      check(bytes.equals(twin), "the builds' snapshots differ");
      const [strategy, channels, levels, rates] = [14, 16, 18, 44].map((offset) => bytes.readUInt16LE(offset));
      const { abi } = loadChecked();
      new Uint8Array(abi.memory.buffer).set(bytes, abi.node_restore_address(bytes.length));
      const restored = abi.node_restore_rates(strategy, channels, levels, rates, bytes.length);
      for (let slot = 0; slot < 20; slot++) {
        const action = this.portable.node_select(handle);
        check(abi.node_select(restored) === action, "the restored node went its own way");
        this.portable.node_feedback(handle, action % 2);
        abi.node_feedback(restored, action % 2);
      }
    }
  }
}

it("never traps, changes nothing when it refuses, and keeps a distribution within the limits", () => {
  const results = new Set();
  const property = fc.property(CALLS, (calls) => {
    const session = new Session();
    for (const [name, args] of calls) results.add(session.call(name, session.resolve(args)));
    session.checkSnapshots();
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
  // The sequences reach every refusal but those that need a sealed snapshot.
  const unreached = Object.keys(ERRORS).filter((name) => !results.has(ERRORS[name].id));
  expect(unreached).toEqual(["snapshotVersion", "snapshotMismatch"]);
});
