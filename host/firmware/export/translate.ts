// From the module to C. Only wasm2c's function bodies are kept, and they are our own code in another language. Its
// prelude is built for sandboxing on a desktop (64-bit addresses, a depth counter, libc), and ports/c replaces it.

import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inScratchFolder, runTool } from "./tools.js";

const DEFINITION = /^\w+ w2c_core_\w+\(.*\) \{\n {2}(?:.*\n)*?\}$/gm;

/** Applied in order to each function. */
const REWRITES: readonly (readonly [RegExp, (...groups: string[]) => string])[] = [
  [/^ *FUNC_(?:PRO|EPI)LOGUE;\n/gm, () => ""],
  [/\(w2c_core\* instance(\)|, )/g, (_, next) => (next === ")" ? "(void)" : "(")],
  [/\(instance(?:, )?/g, () => "("],
  [/\bw2c_core_(\w+?)(?:_0)?\(/g, (_, name) => `core_${name}(`],
  [
    /_default32\(&instance->w2c_memory, \(u64\)\((\w+)\)(?: \+ (\d+u?))?/g,
    (_, address, offset) => `(${address}, ${offset ?? 0}`,
  ],
  [/\bwasm_f?(abs|sqrt)f\(/g, (_, name) => `f32_${name}(`],
  [/\b(DIV_U|REM_U)\(/g, (_, name) => `I32_${name}(`],
  [/\bI32_\w+(?=\()/g, (name) => name.toLowerCase()],
  [/\bUNREACHABLE;/g, () => "trap_if(1);"],
  [/= (-?)INFINITY;/g, (_, sign) => `= ${sign}f32_reinterpret_i32(0x7f800000u);`],
  // Constants come as doubles.
  [/(var_f\d+ = -?\d+)(\.\d*)?(e[-+]\d+)?f?;/g, (_, whole, part, power) => `${whole}${part ?? ".0"}${power ?? ""}f;`],
  [/ +$/gm, () => ""],
];

/** A later core may use an instruction, a global or a table that the runtime has never needed. */
function checkCovered(source: string, runtime: string): void {
  const called = new Set(source.match(/\b(?!core_)[A-Za-z_]\w*(?=\()|\binstance\b|\b[usf]64\b/g));
  const missing = [...called].filter((name) => !new RegExp(`\\b${name}[(,]`).test(runtime));
  if (missing.length > 0) {
    throw new Error(`the core uses ${missing.join(", ")}, which ports/c/airbandit_runtime.h does not provide`);
  }
}

async function wasm2c(module: Uint8Array): Promise<string> {
  const program = createRequire(import.meta.url).resolve("wabt/bin/wasm2c");
  return inScratchFolder(async (folder) => {
    await writeFile(join(folder, "core.wasm"), module);
    await runTool(process.execPath, [program, "core.wasm", "--module-name=core", "--output=core.c"], folder);
    return readFile(join(folder, "core.c"), "utf8");
  });
}

/** The module's functions as static C functions over `runtime`. The export `x` becomes `core_x`. */
export async function translate(module: Uint8Array, runtime: string): Promise<string> {
  const output = await wasm2c(module);
  if (output.includes("data_segment_data_")) throw new Error("the core has initialised data, which the C export lacks");
  const functions = (output.match(DEFINITION) ?? [])
    .filter((text) => text.includes("FUNC_PROLOGUE"))
    .map((text) => `static ${REWRITES.reduce((result, [from, to]) => result.replace(from, to), text)}`);
  const prototypes = functions.map((text) => `${text.slice(0, text.indexOf(" {"))};`);
  const source = [prototypes.join("\n"), ...functions].join("\n\n");
  checkCovered(source, runtime);
  return source;
}
