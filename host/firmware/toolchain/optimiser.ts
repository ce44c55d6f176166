// An extra round of optimisation, ahead of the compiler's own. Without it the core behaves the same, but is larger and
// slower.

import binaryen from "assemblyscript/binaryen";

const OPTIONS = [
  ...["OptimizeLevel", "ShrinkLevel", "DebugInfo", "LowMemoryUnused", "ZeroFilledMemory", "FastMath"],
  ...["AlwaysInlineMaxSize", "FlexibleInlineMaxSize", "OneCallerInlineMaxSize", "AllowInliningFunctionsWithLoops"],
];
const accessors = binaryen as unknown as Record<string, (value?: unknown) => unknown>;
const DEFAULTS = OPTIONS.map((option) => accessors[`get${option}`]());

/** Binaryen's options belong to the process, so without this one compile would inherit those of the last. */
export function resetOptions(): void {
  for (const [index, option] of OPTIONS.entries()) accessors[`set${option}`](DEFAULTS[index]);
}

/** For the portable build, which is what a radio flashes. */
export function foldOffsets(module: binaryen.Module): void {
  // Lets "address + constant" become a load's own offset. The two differ only where the sum wraps round 2^32, and no
  // address here comes near that.
  binaryen.setLowMemoryUnused(true);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(1);
  // Just enough to take in a field's setter.
  binaryen.setAlwaysInlineMaxSize(3);
  module.optimize();
}

/** For the SIMD build, where size is no concern. A small node's slot is a dozen short kernels, and inlining them saves a tenth. */
export function inlineKernels(module: binaryen.Module): void {
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setAlwaysInlineMaxSize(12);
  binaryen.setFlexibleInlineMaxSize(600);
  binaryen.setOneCallerInlineMaxSize(100_000);
  module.runPasses(["remove-unused-module-elements", "inlining"]);
}
