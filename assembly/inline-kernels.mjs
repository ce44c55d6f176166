// A compiler transform for the SIMD build, which has no size limit. A small node's slot is a dozen short kernels, and
// inlining them all makes it a tenth faster. To run asc by hand, give it an absolute --baseDir, or it will not find this.

const MAX_KERNEL_SIZE = 600;
const ANY_SIZE = 100_000;

export default class InlineKernels {
  /**
   * @param {import("assemblyscript/binaryen").default.Module} module
   * @returns {void}
   */
  afterCompile(module) {
    const { binaryen } = this;
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(0);
    binaryen.setAllowInliningFunctionsWithLoops(true);
    binaryen.setAlwaysInlineMaxSize(12);
    binaryen.setFlexibleInlineMaxSize(MAX_KERNEL_SIZE);
    binaryen.setOneCallerInlineMaxSize(ANY_SIZE);
    module.runPasses(["remove-unused-module-elements", "inlining"]);
  }
}
