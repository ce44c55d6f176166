import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import loadWabt from "wabt";
import { FUNCTIONS } from "../../../host/core/abi.js";
import { loadCore, moduleBytes } from "../../../host/core/modules.js";
import { generatedFiles } from "../../../host/firmware/toolchain/generated.js";
import { packagePath } from "../../../host/support/files.js";
import { Random } from "../../../host/support/random.js";
import { BUILDS, EVERY_STRATEGY, expectDistribution, play, refusal } from "./support.js";

const wabt = await loadWabt();
const LATER_FEATURES = [
  ...["mutable_globals", "sat_float_to_int", "sign_extension", "simd", "multi_value", "bulk_memory"],
  ...["reference_types", "exceptions", "threads", "tail_call", "memory64", "multi_memory", "extended_const"],
];
const ONLY_1_0 = Object.fromEntries(LATER_FEATURES.map((feature) => [feature, false]));

function textOf(build, features = { simd: true }) {
  const module = wabt.readWasm(new Uint8Array(moduleBytes(build)), features);
  module.validate(features);
  return module.toText({ inlineExport: false });
}

describe("the portable module", () => {
  it("is WebAssembly 1.0", () => {
    expect(() => textOf("portable", ONLY_1_0)).not.toThrow();
    expect(() => textOf("simd", ONLY_1_0)).toThrow();
  });

  it("has one page that never grows", () => {
    expect(textOf("portable")).toMatch(/\(memory \(;0;\) 1 1\)/);
    expect(loadCore("portable").abi.__heap_base.value).toBeLessThanOrEqual(65536);
  });
});

describe.each(BUILDS)("the %s module", (build) => {
  const text = textOf(build);

  it("has no imports, f64, start section, mutable globals, table or trapping conversion", () => {
    const unwanted = /\(import |[ (_]f64|\(start |\(mut |call_indirect|memory\.grow|i32\.trunc_f32/;
    expect(unwanted.exec(text)?.[0]).toBeUndefined();
  });

  it("exports the ABI's functions, with the table's signatures", () => {
    const exported = [...text.matchAll(/\(export "(\w+)" \(func (\d+)\)/g)].map(([, name, index]) => {
      const head = new RegExp(`\\(func \\(;${index};\\) \\(type \\d+\\)(?: \\(param (.*?)\\))? \\(result (\\w+)\\)`);
      const [, params = "", result] = head.exec(text);
      return [name, `${params} -> ${result}`];
    });
    const stated = Object.entries(FUNCTIONS).map(([name, { params, result }]) => [
      name,
      `${Object.values(params).join(" ")} -> ${result}`,
    ]);
    expect(Object.fromEntries(exported)).toEqual(Object.fromEntries(stated));
  });
});

describe.each(EVERY_STRATEGY)("%s", (strategy) => {
  function eventfulRun(build, channels, levels) {
    const powersDbm = Array.from({ length: levels }, (_, level) => 4 * level);
    const utility = { shape: "capped", capBits: 4, pricePerMw: 0.01 };
    const kind = { strategy, channels, powersDbm };
    const node = loadCore(build).open({ ...kind, utility, rewardRange: [-1, 4], horizon: 2000, seed: 9 });
    const random = new Random(4);
    const actions = [];
    for (let slot = 0; slot < 1500; slot++) {
      if (channels > 3 && slot % 300 === 100) node.limitChannel(1, slot % 600 === 100 ? -1 : 0);
      if (channels > 3 && slot === 900) node.setOption("channelShare", 0.4);
      const action = node.select();
      actions.push(action);
      if (random.uniform() < 0.1) node.feedbackLost();
      else node.feedbackSinr((action % 7) * 2 + 3 * random.normal());
    }
    return { actions, snapshot: Buffer.from(node.snapshot()).toString("hex") };
  }

  it.each([
    [1, 1],
    [3, 1],
    [5, 3],
    [4, 4],
    [7, 3],
    [16, 4],
  ])("gives the same bits in every build, on %i channels and %i levels", (channels, levels) => {
    const [portable, ...others] = BUILDS.map((build) => eventfulRun(build, channels, levels));
    expect(others).toEqual([portable, portable]);
  });

  it("runs with 1 to 256 actions in the large build, and no more channels", () => {
    const core = loadCore("large");
    const counts = Array.from({ length: 256 }, (_, i) => i + 1).filter((count) => count <= 68 || count % 17 === 0);
    const shapes = counts.map((count) => (count % 2 === 1 ? [count, 1] : [count / 2, 2]));
    for (const [channels, levels] of [...shapes, [256, 1], [1, 256], [16, 16]]) {
      const node = core.open({ strategy, channels, levels });
      expect(Math.max(...play(node, 12, (action) => action / node.actions))).toBeLessThan(node.actions);
      expectDistribution(node.probabilities());
      node.close();
    }
    expect(refusal(() => core.open({ strategy, channels: 257 }))).toBe("tooManyActions");
    expect(refusal(() => core.open({ strategy, channels: 65536, levels: 65536 }))).toBe("tooManyActions");
  });

  it.each(["portable", "simd"])("fits 64 actions in the %s build, which names why it refuses more", (build) => {
    for (const channels of [1, 16, 64]) {
      const node = loadCore(build).open({ strategy, channels, levels: 64 / channels });
      play(node, 20, () => 0.5);
      expectDistribution(node.probabilities());
    }
    const core = loadCore(build);
    const tooMany = core.nodeBytes({ strategy, channels: 256 }) > 65536 ? 256 : 257;
    expect(refusal(() => core.open({ strategy, channels: tooMany }))).toBe("tooManyActions");
    const fill = () => Array.from({ length: 200 }, () => core.open({ strategy, channels: 16, levels: 4 }));
    expect(refusal(fill)).toBe("noRoom");
  });

  it("touches no memory beyond its own block", () => {
    const core = loadCore("portable");
    const kind = { strategy, channels: 5, levels: 3 };
    const node = core.open(kind);
    const beyond = new Uint8Array(core.abi.memory.buffer, core.abi.node_restore_address(1000) - 64).fill(0xa5);
    play(node, 2000, (action) => action / 15);
    node.limitChannel(4, -1);
    play(node, 200, (action) => action / 15);
    expect(beyond.every((byte) => byte === 0xa5)).toBe(true);
  });
});

it.each(Object.entries(generatedFiles()))("%s is what `npm run generate` writes", (path, text) => {
  expect(readFileSync(packagePath(path), "utf8")).toBe(text);
});
