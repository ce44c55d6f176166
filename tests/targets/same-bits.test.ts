import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { FUNCTIONS, STRATEGIES } from "../../host/core/abi.js";
import { compileForArm } from "../../host/firmware/export/arm.js";
import { Core, loadCore } from "../../host/index.js";
import { record } from "../../host/lab/bench/recording.js";
import { armReplayer, nativeReplayer } from "../../host/lab/bench/replay.js";
import { rp2040Replayer } from "../../host/lab/bench/rp2040.js";
import { Workload } from "../../host/lab/bench/workload.js";
import { scratchFolder } from "../support/cli.js";
import { avrReplayer, riscvReplayer } from "../support/emulators.js";
import { CANARY, exportTo, linkRun, mixedRun, STRATEGY_NAMES } from "../support/exports.js";

const scratch = scratchFolder();
/** The emulators that run inside Node are slow. */
const FEW_SLOTS = 240;

/** A link, then a node's hard life, in Node. */
function runInNode(core, strategy, slots) {
  const { channels, levels, rates } = core;
  const { abi } = Core.loadSync(core.module);
  const memory = new Uint8Array(abi.memory.buffer).fill(CANARY, core.memoryBytes);
  let run = null;
  const calls = record(abi, (recorded) => {
    recorded.abi_version();
    recorded.node_bytes(0, 2, 2);
    recorded.node_bytes_rates(0, 2, 1, 2);
    recorded.node_restore_address(core.snapshotBytes);
    for (const size of core.fresh ? [] : [recorded.node_format1_bytes, recorded.node_format1_room]) {
      size(STRATEGIES[strategy].id, channels, levels);
    }
    run = lives(recorded, abi.memory, { channels, levels, rates }, strategy, slots);
  });
  return { calls, run, memory };
}

function lives(abi, memory, shape, strategy, slots) {
  const delivered = linkRun(abi, new Workload(shape, Math.min(slots, 2000)), strategy);
  return { delivered, ...mixedRun(abi, memory, new Workload(shape, slots), strategy) };
}

async function expectSameAsNode({ calls, memory }, replayer) {
  const replay = await (await replayer)(calls);
  expect(replay.results).toHaveLength(calls.length);
  expect(calls.findIndex(({ result }, index) => result !== replay.results[index])).toBe(-1);
  expect(replay.ram.length).toBeGreaterThan(0);
  expect(replay.ram).toEqual(memory.subarray(0, replay.ram.length));
  return replay;
}

// 15 and 18 actions, so that vectors have padding. Two nodes' addresses are not constants, as one's is.
const CASES = [
  ...STRATEGY_NAMES.map((strategy) => [strategy, "one rate", { channels: 5, levels: 3 }]),
  ["adaptive", "three rates", { channels: 3, levels: 2, rates: 3, nodes: 2 }],
];

const called = new Set();

describe.each(CASES)("10,000 slots of %s at %s", (strategy, name, shape) => {
  const folder = join(scratch, `${strategy} ${name}`);
  let core = null;
  let long = null;

  beforeAll(async () => {
    core = await exportTo(folder, { ...shape, strategies: [strategy] });
    long = runInNode(core, strategy, 10_000);
    for (const call of long.calls) called.add(call.name);
  });

  test("use every channel, and leave the canary above the footprint alone", () => {
    const channels = long.run.actions.map((action) => Math.floor(action / core.levels / core.rates));
    expect(new Set(channels).size).toBe(core.channels);
    expect(long.run.feedbacks).toBeGreaterThan(7000);
    expect(long.run.delivered).toBeGreaterThan(200);
    expect(new Set(long.memory.subarray(core.memoryBytes))).toEqual(new Set([CANARY]));
  });

  test.each(["portable", "simd"])("are the same in the stock %s build", (build) => {
    const { abi } = loadCore(build);
    expect(lives(abi, abi.memory, shape, strategy, 10_000)).toEqual(long.run);
  });

  test.each([
    ["tuned for this processor", ["gcc", "-O3", "-march=native"]],
    ["in a debug build", ["gcc", "-O0", "-march=native"]],
    ["with no bounds checks", ["gcc", "-DAIRBANDIT_BOUNDS_CHECKS=0", "-fsanitize=undefined", "-fno-sanitize-recover"]],
  ])("are the same in native C, %s", (_, command) => expectSameAsNode(long, nativeReplayer(folder, command)));

  test.each(["m4f", "m0"])("are the same on the Cortex-%s, within the stated stack", async (processor) => {
    const { stackBytes, ramBytes } = await compileForArm(folder, processor);
    const replay = await expectSameAsNode(long, armReplayer(folder, processor));
    expect([ramBytes, replay.ram.length]).toEqual([core.ramBytes, core.ramBytes]);
    expect(replay.stackBytes).toBeGreaterThan(stackBytes / 2);
    expect(replay.stackBytes).toBeLessThanOrEqual(stackBytes);
  });

  test("are the same on RISC-V, rv32imac", () => expectSameAsNode(long, riscvReplayer(folder)));

  test("begin the same on an AVR", () => {
    // A slot of bfpls takes millions of its instructions.
    const slots = strategy === "bfpls" ? 20 : FEW_SLOTS;
    return expectSameAsNode(runInNode(core, strategy, slots), avrReplayer(folder));
  });

  test.runIf(strategy === "adaptive")("begin the same on the RP2040", async () => {
    await compileForArm(folder, "m0plus");
    await expectSameAsNode(runInNode(core, strategy, FEW_SLOTS), rp2040Replayer(folder));
  });
});

test("those runs make every call of the ABI", () => {
  expect(called).toEqual(new Set(Object.keys(FUNCTIONS)));
});
