import { existsSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { STRATEGIES } from "../../../host/core/abi.js";
import { Core, CoreError } from "../../../host/core/index.js";
import { loadCore } from "../../../host/core/modules.js";
import { packagePath, writeResult } from "../../../host/support/files.js";

export const EVERY_STRATEGY = Object.keys(STRATEGIES);
export const BUILDS = ["portable", "simd", "large"];

/** Slots in which each strategy learns a clear-cut world of a few actions. */
export const LEARNING_SLOTS = { adaptive: 4000, bewas: 60_000, bfpls: 30_000, berts: 60_000 };

/** The share of the last quarter of those slots that then goes to the best of four actions. */
export const LEARNED_SHARE = { adaptive: 0.8, bewas: 0.8, bfpls: 0.8, berts: 0.4 };

/** A node in an instance of its own, set up to learn within `LEARNING_SLOTS`. */
export function learner(strategy, settings = {}) {
  const { build, options, ...others } = settings;
  return loadCore(build).open({
    strategy,
    channels: 4,
    seed: 1,
    horizon: strategy === "adaptive" ? 0 : LEARNING_SLOTS[strategy],
    options: { ...(strategy === "berts" && { bertsThreshold: 0.3 }), ...options },
    ...others,
  });
}

/** Plays slots with prompt feedback, and returns the actions. */
export function play(node, slots, rewardOf) {
  return Array.from({ length: slots }, (_, slot) => {
    const action = node.select();
    node.feedback(rewardOf(action, slot));
    return action;
  });
}

export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const mean = (values) => total(values) / values.length;
export const distance = (a, b) => total(a.map((value, i) => Math.abs(value - b[i])));
export const lastQuarter = (values) => values.slice(-values.length / 4);
export const shareOf = (actions, action) => mean(actions.map((played) => Number(played === action)));

export function expectDistribution(chances) {
  expect(chances.filter((chance) => !(chance >= 0 && chance <= 1.00001))).toEqual([]);
  expect(total(chances)).toBeCloseTo(1, 4);
}

/** The name of the error with which the core refuses a call, if it does. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof CoreError) return error.reason;
    throw error;
  }
}

/** A stored snapshot, with the choices that followed it if those are pinned. */
export function fixture(name) {
  const { snapshot, ...rest } = JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"));
  return { bytes: Uint8Array.from(Buffer.from(snapshot, "base64")), ...rest };
}

/** Makes instances of the portable build with its assertions in. It is compiled once for each state of the core. */
export async function checkedBuild() {
  const path = packagePath(`build/checked/${readFileSync(packagePath("build/.core.stamp"), "utf8")}.wasm`);
  if (!existsSync(path)) {
    const { compileCore } = await import("../../../host/firmware/toolchain/compile.js");
    writeResult(path, await compileCore({ assertions: true }));
  }
  const module = new WebAssembly.Module(readFileSync(path));
  return () => Core.loadSync(module);
}
