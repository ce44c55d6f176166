import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileForArm, PROCESSORS } from "../../host/firmware/export/arm.js";
import { estimateNeeds } from "../../host/firmware/export/needs.js";
import { armReplayer } from "../../host/lab/bench/replay.js";
import { rp2040Replayer } from "../../host/lab/bench/rp2040.js";
import { loadProfile } from "../../host/scenarios/profile.js";
import { planRadio } from "../../host/scenarios/profile-plan.js";
import { airbandit, ROOT, scratchFolder } from "../support/cli.js";
import { exportTo, mustRun, STRATEGY_NAMES } from "../support/exports.js";

const scratch = scratchFolder();
const MAKEFILE = join(ROOT, "ports/cortex-m/Makefile");

test.each(["mps2-an386", "microbit"])("the example learns, and resumes after a reset, on %s", (board) => {
  const output = mustRun("make", ["-f", MAKEFILE, "run", `BOARD=${board}`], { cwd: scratch });
  expect(output).not.toContain("warning");
  expect(output).toMatch(/No snapshot.*Saved.*Reset\nRestored.*The same 500 choices/s);
  // Blind hopping would deliver a quarter.
  expect(Number(/slots 900 to 999: (\d+)/.exec(output)[1])).toBeGreaterThan(75);
});

test("a copy of the example builds with a user's own export", async () => {
  const copy = join(scratch, "copy");
  cpSync(join(ROOT, "ports/cortex-m"), copy, { recursive: true });
  await exportTo(join(copy, "radio"), { channels: 3, levels: 2, strategies: ["berts"] });
  expect(mustRun("make", ["run", "CORE=radio", "CFLAGS=-Os"], { cwd: copy })).toContain("The same 500 choices");
});

test("export measures flash, and what --fresh would save", () => {
  const summary = (...flags) =>
    JSON.parse(airbandit(["export", "--channels", "8", ...flags, "--out", join(scratch, "measured"), "--json"]).stdout);
  const [whole, fresh] = [summary(), summary("--fresh")];
  expect(whole.targets.map(({ measured }) => measured)).toEqual([true, true]);
  const saved = (figure) => whole.targets[0][figure] - fresh.targets[0][figure];
  expect(whole.freshSaves).toMatchObject({ flashBytes: saved("flashBytes"), ramBytes: saved("ramBytes") });
  expect(saved("flashBytes")).toBeGreaterThan(0);
  expect(fresh.freshSaves).toBeNull();
});

const BARE = { fresh: true, hasRates: false, link: false };

test.each([
  ["the least of adaptive", { ...BARE, channels: 1, levels: 1 }],
  ["the least of berts", { ...BARE, strategies: ["berts"] }],
  ["bfpls for a gateway", { ...BARE, nodes: 50, channels: 16, strategies: ["bfpls"] }],
  ["adaptive for a gateway", { nodes: 300, channels: 37 }],
  ["every strategy", { nodes: 3, channels: 64, strategies: STRATEGY_NAMES }],
  ["receivers", { nodes: 9, receiverOnly: true }],
  ["a radio's tables", { channels: 8, rates: 6, radio: planRadio(await loadProfile("lora-eu868")) }],
])("the estimate of flash is above the truth, and not far: %s", async (name, settings) => {
  const folder = join(scratch, name);
  const core = await exportTo(folder, settings);
  for (const processor of ["m4f", "m0"]) {
    const { flashBytes } = await compileForArm(folder, processor);
    const estimate = estimateNeeds(core, processor).flashBytes;
    expect.soft(estimate, processor).toBeGreaterThanOrEqual(1.02 * flashBytes);
    expect.soft(estimate, processor).toBeLessThanOrEqual(1.5 * flashBytes + 1500);
  }
});

test.each(["m4f", "m0", "m0plus"])(
  "the counter counts a known run of instructions exactly, on the %s",
  async (processor) => {
    const folder = join(scratch, `counter-${processor}`);
    await exportTo(folder, { receiverOnly: true });
    const source = readFileSync(join(folder, "airbandit.c"), "utf8");
    // On a Cortex-M0+, a branch that is taken costs 2 cycles.
    const countWith = async (branches) => {
      const sled = `$&\n  __asm__ volatile(".rept ${branches}\\n b 1f\\n1:\\n .endr");`;
      writeFileSync(join(folder, "sled.c"), source.replace("int32_t airbandit_abi_version(void) {", sled));
      const flags = [...PROCESSORS[processor].flags, "-O2", "-c", "sled.c", "-o", `${processor}.o`];
      mustRun("arm-none-eabi-gcc", flags, { cwd: folder });
      const replay = await (processor === "m0plus" ? rp2040Replayer(folder) : armReplayer(folder, processor));
      return replay([{ name: "abi_version", args: [] }]);
    };
    const [bare, long] = [await countWith(0), await countWith(500)];
    expect(bare.instructions[0]).toBeGreaterThanOrEqual(3);
    expect(bare.instructions[0]).toBeLessThanOrEqual(6);
    expect(Math.abs(long.instructions[0] - bare.instructions[0] - 500)).toBeLessThanOrEqual(1);
    if (processor === "m0plus") expect(long.cycles[0] - bare.cycles[0]).toBe(1000);
  },
);

test("bench gives cycles on the Cortex-M0+, and measures the binary that export writes", () => {
  const flags = "bench --strategy berts --actions 2,3x2 --slots 20 --only arm --processor m0plus --json";
  const [, { arm, moduleBytes, memoryBytes }] = JSON.parse(airbandit(flags.split(" ")).stdout).results;
  expect(arm.cycles.ack.mean / arm.instructions.ack.mean).toBeGreaterThan(1.1);
  expect(arm.cycles.ack.mean / arm.instructions.ack.mean).toBeLessThan(2);
  const args = [..."export --channels 3 --levels 2 --strategy berts --json --out".split(" "), join(scratch, "benched")];
  expect(JSON.parse(airbandit(args, { env: { PATH: "" } }).stdout)).toMatchObject({ moduleBytes, memoryBytes });
});

test("a profile's functions add up to bench's slot", () => {
  const run = (flags) =>
    JSON.parse(airbandit(`bench --strategy bewas --actions 4 --slots 300 --json ${flags}`.split(" ")).stdout);
  const [{ functions }, { results }] = [run("--profile"), run("--only arm")];
  const total = (figure) => functions.reduce((sum, one) => sum + figure(one), 0);
  expect(total((one) => one.instructions.sinr) / results[0].arm.instructions.sinr.mean).toBeCloseTo(1, 1);
  expect(total((one) => one.flashBytes) / results[0].arm.smallFlashBytes).toBeCloseTo(0.96, 1);
  expect(functions.map(({ name }) => name)).toContain("Random_uniform");
});
