import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { parse } from "yaml";
import { PROCESSORS } from "../../host/firmware/export/arm.js";
import { packageVersion } from "../../host/support/files.js";
import { airbandit, scratchFolder } from "../support/cli.js";
import { examples } from "../support/docs.js";
import { mustRun } from "../support/exports.js";

const cwd = scratchFolder();
const exported = join(cwd, "airbandit");
const [SUBDIRECTORY, FIND_PACKAGE] = examples("cmake.md", "cmake");
const [MAIN] = examples("cmake.md", "c");
const TRANSMIT = `#include <stdlib.h>
#include <stdint.h>
int transmit(uint32_t hz, int32_t dbm) {
  static int slots, delivered;
  delivered += hz == 2450000000u;
  if (++slots == 400) exit(delivered > 200 && dbm <= 0 ? 0 : 1);
  return hz == 2450000000u;
}`;

/** Writes a project, and returns the folder of its build. */
function build(name, lists, flags = [], files = {}) {
  const source = join(cwd, name);
  mkdirSync(source);
  const head = "cmake_minimum_required(VERSION 3.13)\n";
  const all = { "CMakeLists.txt": head + lists, "main.c": MAIN + TRANSMIT, ...files };
  for (const [file, text] of Object.entries(all)) writeFileSync(join(source, file), text);
  mustRun("cmake", ["-Werror=dev", "-S", source, "-B", join(source, "build"), ...flags]);
  mustRun("cmake", ["--build", join(source, "build")]);
  return join(source, "build");
}

const application = (lines) => `project(app C)\nadd_executable(app main.c)\n${lines}`;
const status = (folder) => spawnSync(join(folder, "app")).status;

beforeAll(() => {
  for (const flags of [
    ["--out", "airbandit"],
    ["--out", "second", "--prefix", "second"],
  ]) {
    // With no ARM compiler in reach, the export spends no time on measuring its size.
    const args = ["export", "--radio", "ieee802154", "--as", "cmake", ...flags];
    expect(airbandit(args, { cwd, env: { PATH: "" } }).status).toBe(0);
  }
});

test("add_subdirectory gives a node that learns, in a project built with -ffast-math", () => {
  const lines = SUBDIRECTORY.replace("(airbandit)", "(../airbandit airbandit)");
  expect(status(build("subdirectory", application(lines), ["-DCMAKE_C_FLAGS=-ffast-math"]))).toBe(0);
});

test("find_package finds an installed copy, and refuses one that is too old", () => {
  mustRun("cmake", ["-S", exported, "-B", "own-build"], { cwd });
  mustRun("cmake", ["--install", "own-build", "--prefix", "prefix"], { cwd });
  const flags = [`-DCMAKE_PREFIX_PATH=${cwd}/prefix`];
  const exact = `find_package(airbandit ${packageVersion()} EXACT REQUIRED)\n`;
  expect(status(build("installed", application(exact + FIND_PACKAGE), flags))).toBe(0);
  expect(() => build("newer", application("find_package(airbandit 999 REQUIRED)"), flags)).toThrow(/compatible/);
});

test("find_package finds two exports where they lie, for a project in C++ alone", () => {
  const lists = `project(app CXX)\nadd_executable(app main.cpp)\n${FIND_PACKAGE}${FIND_PACKAGE.replaceAll("airbandit", "second")}`;
  const main = "#include <airbandit.h>\n#include <second.h>\nint main() { return airbandit_init() | second_init(); }";
  expect(status(build("two", lists, [`-DCMAKE_PREFIX_PATH=${exported};${cwd}/second`], { "main.cpp": main }))).toBe(0);
});

test("Clang fuses nothing for a Cortex-M4F, though the project asks it to", () => {
  const folder = build("fused", "project(app C)\nadd_subdirectory(../airbandit airbandit)", [
    ...["-DCMAKE_SYSTEM_NAME=Generic", "-DCMAKE_C_COMPILER=clang", "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY"],
    `-DCMAKE_C_FLAGS=--target=thumbv7em-none-eabihf ${PROCESSORS.m4f.flags.join(" ")} -ffreestanding -Os -ffp-contract=fast`,
  ]);
  const code = mustRun("arm-none-eabi-objdump", ["-d", "airbandit/libairbandit.a"], {
    cwd: folder,
    maxBuffer: 1 << 26,
  });
  expect(code).toContain("vmul.f32");
  expect(code).not.toMatch(/\bvfn?m[as]/);
});

// Neither SDK is a Debian package. These stand-ins do what the few commands of theirs that we call do.

test("the Zephyr module's Kconfig switches its CMake", () => {
  const { build: paths } = parse(readFileSync(join(exported, "zephyr/module.yml"), "utf8"));
  const configure = `import kconfiglib, sys
kconfig = kconfiglib.Kconfig(sys.argv[1])
kconfig.syms["AIRBANDIT"].set_value("y")
print(*(f"-DCONFIG_{s.name}=y" for s in kconfig.unique_defined_syms if s.str_value == "y"))`;
  const flags = mustRun("/usr/bin/python3", ["-c", configure, join(exported, paths.kconfig)])
    .trim()
    .split(" ");
  expect(flags).toEqual(["-DCONFIG_AIRBANDIT=y", "-DCONFIG_AIRBANDIT_BOUNDS_CHECKS=y"]);
  const zephyr = `
macro(zephyr_library_named name)
  set(library \${name})
  add_library(\${name} STATIC "")
  target_link_libraries(app \${name})
endmacro()
function(zephyr_include_directories)
  target_include_directories(app PRIVATE \${ARGN})
endfunction()
function(zephyr_library_sources)
  target_sources(\${library} PRIVATE \${ARGN})
endfunction()
function(zephyr_library_compile_options)
  target_compile_options(\${library} PRIVATE \${ARGN})
endfunction()
add_subdirectory(../airbandit/${paths.cmake} module)`;
  expect(status(build("zephyr", application(zephyr), flags))).toBe(0);
  expect(() => build("zephyr-off", application(zephyr))).toThrow(/airbandit\.h/);
});

test("under ESP-IDF the folder registers itself as a component", () => {
  const idf = `
set(ESP_PLATFORM 1)
function(idf_component_register)
  cmake_parse_arguments(given "" "" "SRCS;INCLUDE_DIRS" \${ARGN})
  add_library(component STATIC \${given_SRCS})
  target_include_directories(component PUBLIC \${given_INCLUDE_DIRS})
  set(COMPONENT_LIB component PARENT_SCOPE)
endfunction()
add_subdirectory(../airbandit component)
target_link_libraries(app component)`;
  expect(status(build("idf", application(idf)))).toBe(0);
  expect(parse(readFileSync(join(exported, "idf_component.yml"), "utf8")).version).toBe(packageVersion());
});
