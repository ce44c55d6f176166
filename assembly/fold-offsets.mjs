// A compiler transform for the portable build, which has a size limit. It lets the optimiser fold "address + constant"
// into a load's or a store's own offset, and gives it a first round to do so. The two forms differ only where the sum
// wraps round 2^32, and no address here comes near that.
// To run asc by hand, give it an absolute --baseDir, or it will not find this.

export default class FoldOffsets {
  /**
   * @param {import("assemblyscript/binaryen").default.Module} module
   * @returns {void}
   */
  afterCompile(module) {
    const { binaryen } = this;
    binaryen.setLowMemoryUnused(true);
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(1);
    // Just enough to take in a field's setter.
    binaryen.setAlwaysInlineMaxSize(3);
    module.optimize();
  }
}
