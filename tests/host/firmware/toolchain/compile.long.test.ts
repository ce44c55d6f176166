import { expect, it } from "vitest";
import { FUNCTIONS } from "../../../../host/core/abi.js";
import { Core } from "../../../../host/core/index.js";
import { loadCore } from "../../../../host/core/modules.js";
import { compileCore } from "../../../../host/firmware/toolchain/compile.js";
import { midRun, SHAPE, sequel } from "../../core/fixtures/story.mjs";
import { checkedBuild, fixture, refusal } from "../../core/support.js";

const LEAN = { strategies: ["berts"], maxNodes: 1, arenaBytes: 2048, fresh: true, rates: false, link: false };
const lean = await compileCore(LEAN);

function functionsOf(bytes) {
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(bytes));
  return exported.flatMap(({ name, kind }) => (kind === "function" ? [name] : [])).sort();
}

function functionsIn(part) {
  return Object.keys(FUNCTIONS).filter((name) => FUNCTIONS[name].part === part);
}

it("gives the same bytes whatever was compiled before or beside it", async () => {
  const [, again] = await Promise.all([compileCore({ ...LEAN, simd: true }), compileCore(LEAN)]);
  expect(Buffer.compare(again, lean)).toBe(0);
});

it("leaves out the parts that it is told to, and the rest gives the same bits", () => {
  expect(functionsOf(lean)).toEqual(functionsIn(undefined).sort());
  const core = Core.loadSync(lean);
  expect(refusal(() => core.restore(fixture("berts-v1").bytes, { strategy: "berts", ...SHAPE }))).toBe(
    "snapshotVersion",
  );
  expect(() => core.open({ strategy: "berts", channels: 2, rates: 2 })).toThrow("built for nodes of one rate");
  const [node, twin] = [core, loadCore()].map((each) => midRun(each, "berts"));
  const snapshot = node.snapshot();
  expect(snapshot).toEqual(twin.snapshot());
  expect(refusal(() => core.restore(snapshot, node))).toBe("noRoom");
  node.close();
  expect(sequel(core.restore(snapshot, node))).toEqual(sequel(twin));
});

it("builds receivers alone", async () => {
  expect(functionsOf(await compileCore({ receiverOnly: true }))).toEqual(
    ["abi_version", ...functionsIn("receiver")].sort(),
  );
});

it("traps on a broken invariant only with assertions in", async () => {
  const selectWithNegativePrice = (core) => () => {
    const handle = core.abi.node_open(0, 4, 1, 0, 0);
    new DataView(core.abi.memory.buffer).setFloat32(core.abi.node_snapshot(handle) + 28, -1, true);
    core.abi.node_select(handle);
  };
  expect(selectWithNegativePrice((await checkedBuild())())).toThrow(WebAssembly.RuntimeError);
  expect(selectWithNegativePrice(loadCore("portable"))).not.toThrow();
});
