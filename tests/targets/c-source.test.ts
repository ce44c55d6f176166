import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compileForArm, deepestStack, PROCESSORS } from "../../host/firmware/export/arm.js";
import { toolVersion } from "../../host/firmware/export/tools.js";
import { airbandit, ROOT, scratchFolder } from "../support/cli.js";
import { docExample, exportTo, mustRun, STRATEGY_NAMES } from "../support/exports.js";

const cwd = scratchFolder();
const HAS_CLANG = toolVersion("clang") !== undefined;
const HAS_FMA = process.arch === "x64" && / fma /.test(readFileSync("/proc/cpuinfo", "utf8"));
const STRICT = "-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wundef -Wcast-align -Wdouble-promotion -Werror".split(
  " ",
);
const fixture = (name) => join(ROOT, "tests/targets/c", name);

function buildAndRun([compiler, ...args]) {
  mustRun(compiler, [...args, "-I.", "-o", "program"], { cwd });
  return spawnSync(join(cwd, "program"), { encoding: "utf8" });
}

beforeAll(() => exportTo(cwd, { nodes: 2, strategies: STRATEGY_NAMES }));

describe("compiling", () => {
  const compilers = [
    ["gcc", "-std=c99", "-O2"],
    ["gcc", "-std=gnu17", "-O0"],
    ["arm-none-eabi-gcc", "-std=c99", "-Os", ...PROCESSORS.m0.flags],
    ["arm-none-eabi-gcc", "-O2", ...PROCESSORS.m4f.flags],
    ["avr-gcc", "-std=c99", "-Os", "-mmcu=atmega2560"],
    ["clang", "-std=c99", "-O2"],
    ["clang", "-O2", "-ffreestanding", "--target=thumbv7em-none-eabihf"],
    ["clang", "-O2", "-ffreestanding", "--target=riscv32-none-elf"],
  ];
  test.for(compilers.map((command) => command.join(" ")))("gives no warning with %s", (command, { skip }) => {
    const [compiler, ...flags] = command.split(" ");
    if (compiler === "clang" && !HAS_CLANG) skip();
    const { status, stderr } = spawnSync(compiler, [...flags, ...STRICT, "-c", "airbandit.c"], { cwd });
    expect([status, `${stderr}`]).toEqual([0, ""]);
  });

  test("with GCC's defaults fuses nothing, has no initialised data and exports only its API", () => {
    mustRun("arm-none-eabi-gcc", ["-O2", ...PROCESSORS.m4f.flags, "-c", "airbandit.c"], { cwd });
    const code = mustRun("arm-none-eabi-objdump", ["-d", "airbandit.o"], { cwd });
    expect(code).toContain("vmul.f32");
    expect(code).not.toMatch(/\bvfn?m[as]/);
    const symbols = mustRun("arm-none-eabi-nm", ["airbandit.o"], { cwd }).trim().split("\n");
    expect(symbols.filter((line) => !/ (T airbandit_\w+|[tr] \S+|b memory)$/.test(line))).toEqual([]);
  });

  test.each(["-ffast-math", "-Ofast", "-ffinite-math-only", "-funsafe-math-optimizations"])("refuses %s", (flag) => {
    const { stderr } = spawnSync("gcc", [flag, "-fsyntax-only", "airbandit.c"], { cwd });
    expect(`${stderr}`).toContain("needs exact floating point");
  });

  test("refuses the header of another export", async () => {
    const other = join(cwd, "other");
    await exportTo(other);
    cpSync(join(cwd, "airbandit.h"), join(other, "airbandit.h"));
    expect(`${spawnSync("gcc", ["-fsyntax-only", "airbandit.c"], { cwd: other }).stderr}`).toContain(
      "different exports",
    );
  });

  test.each([
    ["only selects", "int main(void) { return airbandit_node_select(0); }", []],
    ["is built with no GNU extensions", "int main(void) { return airbandit_init(); }", ["-U__ELF__"]],
  ])("a program that %s links only with the source of its own header", async (name, program, flags) => {
    const [own, other] = ["own", "another"].map((folder) => join(cwd, name, folder));
    await exportTo(own, { channels: 2, strategies: ["berts"] });
    await exportTo(other, { channels: 3, strategies: ["berts"] });
    writeFileSync(join(own, "main.c"), `#include "airbandit.h"\n${program}`);
    const link = (folder) =>
      spawnSync("gcc", [...flags, "main.c", join(folder, "airbandit.c")], { cwd: own, encoding: "utf8" });
    expect(link(own).status).toBe(0);
    expect(link(other).stderr).toMatch(/undefined reference to .airbandit_\w+_of_export_/);
  });

  test("keeps the source's names, for a map file and a backtrace", () => {
    mustRun("arm-none-eabi-gcc", ["-Og", ...PROCESSORS.m4f.flags, "-c", "airbandit.c"], { cwd });
    const symbols = mustRun("arm-none-eabi-nm", ["airbandit.o"], { cwd });
    for (const name of ["arena_checkRoom", "Node_bindViews", "Random_uniform"]) expect(symbols).toContain(` t ${name}`);
  });

  test("at -O0 stays near the printed figures with GCC, and Clang says that it does not", async () => {
    const { flashBytes, stackBytes } = await compileForArm(cwd, "m4f");
    const debug = ["-O0", "-g", ...PROCESSORS.m4f.flags, "-fcallgraph-info=su", "-c", "airbandit.c"];
    mustRun("arm-none-eabi-gcc", debug, { cwd });
    expect(Number(/\n *(\d+)/.exec(mustRun("arm-none-eabi-size", ["airbandit.o"], { cwd }))[1])).toBeLessThan(
      1.3 * flashBytes,
    );
    expect(deepestStack(readFileSync(join(cwd, "airbandit.ci"), "utf8"))).toBeLessThan(1.5 * stackBytes);
    if (!HAS_CLANG) return;
    const clang = (...flags) =>
      spawnSync("clang", ["-O0", "-Werror", ...flags, "-fsyntax-only", "airbandit.c"], { cwd, encoding: "utf8" });
    expect(clang()).toMatchObject({ status: 0, stderr: expect.stringContaining("larger than the export printed") });
    expect(clang("-DAIRBANDIT_UNOPTIMIZED")).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    ["firmware.md", "slot-loop"],
    ["firmware.md", "sleep"],
    ["radio.md", "late"],
    ["radio.md", "announce"],
    ["radio.md", "hopping"],
  ])("takes the example in %s: %s", (page, name) => {
    writeFileSync(join(cwd, "example.c"), docExample(page, name));
    const { status, stderr } = spawnSync("gcc", ["-std=c99", ...STRICT, "-c", "example.c"], { cwd });
    expect([status, `${stderr}`]).toEqual([0, ""]);
  });
});

describe("running", () => {
  const sanitised = ["-fsanitize=address,undefined", "-fno-sanitize-recover"];

  test("the API serves C++, and refuses bad input with a name", () => {
    mustRun("gcc", [...sanitised, "-c", "airbandit.c"], { cwd });
    const { status, stderr } = buildAndRun([
      "g++",
      "-std=c++11",
      ...STRICT,
      ...sanitised,
      fixture("api.cpp"),
      "airbandit.o",
    ]);
    expect([status, stderr]).toEqual([0, ""]);
  });

  test("overwritten memory calls the trap handler, and nothing outside the core's array is touched", () => {
    const flags = ["-O1", "-fsanitize=address", "-DAIRBANDIT_TRAP_HANDLER=on_trap"];
    const { stdout, stderr } = buildAndRun(["gcc", ...flags, fixture("trap.c"), "airbandit.c"]);
    expect([stdout, stderr]).toEqual(["trapped\n", ""]);
  });

  test("the runtime's plain C, as other compilers get it, has an exact square root and exact bounds", () => {
    const { status, stdout } = buildAndRun(["gcc", "-O2", fixture("runtime.c"), "-lm"]);
    expect([status, stdout]).toEqual([0, ""]);
  });

  test.skipIf(!HAS_CLANG || !HAS_FMA)("init tells of fused arithmetic that the pragma could not stop", () => {
    writeFileSync(join(cwd, "init.c"), '#include "airbandit.h"\nint main(void) { return -airbandit_init(); }');
    const build = ["clang", "-O2", "-mfma", "init.c", "airbandit.c"];
    expect(buildAndRun(build).status).toBe(0);
    expect(buildAndRun([...build, "-ffp-contract=fast"]).status).toBe(100);
  });
});

describe("bench --baseline", () => {
  function benchAgainst(body, ...args) {
    const file = join(cwd, "baseline.c");
    writeFileSync(file, `#include <stdio.h>\n#include <stdlib.h>\nint main(int argc, char **argv) { ${body} }`);
    return airbandit(["bench", "--baseline", file, ...args]);
  }

  test("sets the core against what the program prints", () => {
    const { stdout } = benchAgainst('printf("%d\\n", 1000 * atoi(argv[1]));', "--actions", "4,16", "--json");
    const { baseline } = JSON.parse(stdout);
    expect(baseline.map(({ strategy, actions, baselineNs }) => [strategy, actions, baselineNs])).toEqual([
      ["bewas", 4, 4000],
      ["adaptive", 4, 4000],
      ["bewas", 16, 16_000],
      ["adaptive", 16, 16_000],
    ]);
    for (const { ratio, baselineNs, coreNs } of baseline) expect(ratio * coreNs).toBeCloseTo(baselineNs);
  });

  test("races the project's own baseline if it is given none", () => {
    const { baseline } = JSON.parse(airbandit(["bench", "--actions", "4", "--json", "--baseline"]).stdout);
    expect(baseline.map(({ strategy, baselineNs }) => [strategy, baselineNs > 0])).toEqual([
      ["bewas", true],
      ["adaptive", true],
    ]);
  });

  test.each([
    ["not C", "cc failed"],
    ['puts("fast");', 'it printed "fast"'],
    ['fputs("too many actions", stderr); return 2;', "too many actions"],
  ])("says what is wrong with: %s", (body, message) => {
    expect(benchAgainst(body)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
