import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import { expect, test } from "vitest";
import { translate } from "../../host/firmware/export/translate/translate.js";
import { Random } from "../../host/support/random.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { mustRun } from "../support/exports.js";

const cwd = scratchFolder();
const SOURCE = readFileSync(join(ROOT, "tests/targets/translation/awkward.ts"), "utf8");
const OPTIONS = "--runtime stub --debug --disable sign-extension,nontrapping-f2i,bulk-memory --memoryBase 16";

let translation = null;
let module = null;
const { error, stderr } = await asc.main(["awkward.ts", "--outFile", "out.wasm", ...OPTIONS.split(" ")], {
  readFile: (name) => (name === "awkward.ts" ? SOURCE : null),
  writeFile: () => {},
  transforms: [
    {
      afterCompile(compiled) {
        module = new WebAssembly.Module(compiled.emitBinary());
        translation = translate(compiled);
      },
    },
  ],
});

const random = new Random(1);
const edges = [0, 1, -1, 2, 31, 32, 0x7fff, 0x8000, 2 ** 31 - 1, -(2 ** 31)];
const pairs = [
  ...edges.flatMap((x) => edges.map((y) => [x, y])),
  ...Array.from({ length: 400 }, () => [0, 1].map(() => random.below(2 ** 32) >> random.below(32))),
];

// GCC evaluates arguments from the right on x86-64, and Clang from the left.
test.each(["gcc", "clang"])("awkward source gives the same answers in C as in WebAssembly, by %s", (compiler) => {
  expect(error, `${stderr}`).toBeNull();
  const { exports } = new WebAssembly.Instance(module);
  const names = ["order", "jumps", "integers", "floats"];
  const program = `#include <stdio.h>
    #define AIRBANDIT_MEMORY_BYTES 64
    #define AIRBANDIT_RAM_BYTES 80
    #define AIRBANDIT_GUARD_BYTES 16
    #include "airbandit_runtime.h"
    ${translation.text}
    int main(void) {
      for (int x, y; scanf("%d %d", &x, &y) == 2;) {
        ${names.map((name) => `printf("%d\\n", (s32)${translation.exports.get(name)}((u32)x, (u32)y));`).join("\n")}
      }
    }`;
  writeFileSync(join(cwd, "main.c"), program);
  mustRun(compiler, ["-O1", `-I${join(ROOT, "ports/c")}`, "main.c", "-o", compiler], { cwd });
  const printed = mustRun(join(cwd, compiler), [], { input: pairs.flat().join(" ") });
  expect(printed.trim().split("\n").map(Number)).toEqual(
    pairs.flatMap((pair) => names.map((name) => exports[name](...pair))),
  );
});
