import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { FUNCTIONS } from "../../host/core/abi.js";
import { compileForArm } from "../../host/firmware/export/arm.js";
import { Core, loadCore } from "../../host/index.js";
import { record } from "../../host/lab/bench/recording.js";
import { armReplayer, nativeReplayer } from "../../host/lab/bench/replay.js";
import { Workload } from "../../host/lab/bench/workload.js";
import { scratchFolder } from "../support/cli.js";
import { CANARY, exportTo, mixedRun, STRATEGY_NAMES } from "../support/exports.js";

const scratch = scratchFolder();
// 15 actions, so that vectors have padding.
const workload = new Workload({ channels: 5, levels: 3 }, 10_000);

describe.each(STRATEGY_NAMES)("10,000 slots of %s", (strategy) => {
  const folder = join(scratch, strategy);
  let core = null;
  let calls = [];
  let run = null;
  let memory = null;

  beforeAll(async () => {
    core = await exportTo(folder, { ...workload.shape, strategies: [strategy] });
    const { abi } = Core.loadSync(core.module);
    memory = new Uint8Array(abi.memory.buffer).fill(CANARY, core.memoryBytes);
    calls = record(abi, (recorded) => {
      recorded.abi_version();
      recorded.node_bytes(0, 2, 2);
      recorded.node_restore_address(core.snapshotBytes);
      run = mixedRun(recorded, abi.memory, workload, strategy);
    });
  });

  function expectSameAsNode({ results, ram }) {
    expect(results).toHaveLength(calls.length);
    expect(calls.findIndex(({ result }, index) => result !== results[index])).toBe(-1);
    expect(ram).toEqual(memory.subarray(0, core.ramBytes));
  }

  test("use every call and every channel, and leave the canary above the footprint alone", () => {
    expect(new Set(calls.map(({ name }) => name))).toEqual(new Set(Object.keys(FUNCTIONS)));
    expect(new Set(run.actions.map((action) => Math.floor(action / 3)))).toEqual(new Set([0, 1, 2, 3, 4]));
    expect(run.feedbacks).toBeGreaterThan(7000);
    expect(new Set(memory.subarray(core.memoryBytes))).toEqual(new Set([CANARY]));
  });

  test.each(["portable", "simd"])("are the same in the stock %s build", (build) => {
    const { abi } = loadCore(build);
    expect(mixedRun(abi, abi.memory, workload, strategy)).toEqual(run);
  });

  test.each([
    ["tuned for this processor", ["gcc", "-O3", "-march=native"]],
    ["with no bounds checks", ["gcc", "-DAIRBANDIT_BOUNDS_CHECKS=0", "-fsanitize=undefined", "-fno-sanitize-recover"]],
  ])("are the same in native C, %s", async (_, command) => {
    expectSameAsNode(await (await nativeReplayer(folder, command))(calls));
  });

  test.each(["m4f", "m0"])("are the same on the Cortex-%s, within the stated stack", async (processor) => {
    const { stackBytes, ramBytes } = await compileForArm(folder, processor);
    const replay = await (await armReplayer(folder, processor))(calls);
    expectSameAsNode(replay);
    expect(ramBytes).toBe(core.ramBytes);
    expect(replay.stackBytes).toBeGreaterThan(stackBytes / 2);
    expect(replay.stackBytes).toBeLessThanOrEqual(stackBytes);
  });
});
