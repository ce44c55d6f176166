import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { constantName, type FunctionSpec } from "../../core/abi.js";
import { packagePath } from "../../support/files.js";
import { C_ERRORS, C_FUNCTIONS, errorConstant, prototype } from "./c-syntax.js";
import { headerText } from "./header.js";
import type { SizedCore } from "./sizing.js";
import { translate } from "./translate.js";

/** By file name. */
export type ExportFiles = Readonly<Record<string, string | Uint8Array>>;

const BYTES_PER_LINE = 16;
/** wasm2c declares every parameter and local of the module, used or not. */
const LEFTOVERS = ["unused-parameter", "unused-variable", "unused-but-set-variable"];

function bannerFor({ channels, levels, nodes, strategies }: SizedCore): string {
  const flags = `--channels ${channels} --levels ${levels} --nodes ${nodes} --strategy ${strategies.join(",")}`;
  return ` * Written by \`airbandit export ${flags}\`.\n * Export again rather than edit.\n *\n * SPDX-License-Identifier: MIT`;
}

function wrapper([name, spec]: [string, FunctionSpec]): string {
  const args = Object.entries(spec.params).map(([param, type]) => (type === "i32" ? `(u32)${param}` : param));
  return `${prototype(name, spec)} {\n  return ${spec.result === "i32" ? "(s32)" : ""}core_${name}(${args.join(", ")});\n}`;
}

function errorNames(): string {
  const cases = Object.keys(C_ERRORS).map((key) => `    case ${errorConstant(key)}: return "${constantName(key)}";`);
  return [
    ...["const char *airbandit_error_name(int32_t code) {", "  switch (code) {", ...cases],
    ...['    default: return code < 0 ? "UNKNOWN" : "OK";', "  }", "}"],
  ].join("\n");
}

function sourceText(functions: string, exportId: string, banner: string): string {
  const parts = [
    `/* The airbandit core as plain C, translated from airbandit.wasm by wasm2c.\n *\n${banner} */`,
    '#include "airbandit.h"\n#include "airbandit_runtime.h"',
    `#if AIRBANDIT_EXPORT_ID != ${exportId}\n#error "airbandit.h and airbandit.c come from different exports"\n#endif`,
    "/* ---- The module's functions ---- */",
    ["#ifdef __GNUC__", ...LEFTOVERS.map((name) => `#pragma GCC diagnostic ignored "-W${name}"`), "#endif"].join("\n"),
    functions,
    "/* ---- Its exports ---- */",
    ...C_FUNCTIONS.map(wrapper),
    errorNames(),
    readFileSync(packagePath("ports/c/helpers.inc"), "utf8"),
  ];
  return parts.join("\n\n");
}

function arrayText(module: Uint8Array, banner: string): string {
  const bytes = Array.from(module, (byte) => `0x${byte.toString(16).padStart(2, "0")},`);
  const lines = Array.from({ length: Math.ceil(bytes.length / BYTES_PER_LINE) }, (_, line) =>
    bytes.slice(line * BYTES_PER_LINE, (line + 1) * BYTES_PER_LINE).join(" "),
  );
  return `/* The bytes of airbandit.wasm, for a WebAssembly runtime. Include this in one source file.
 *
${banner} */
#ifndef AIRBANDIT_WASM_H
#define AIRBANDIT_WASM_H

static const unsigned char airbandit_wasm[${module.length}] = {
  ${lines.join("\n  ")}
};

#endif
`;
}

/** All the files of an export. */
export async function exportFiles(core: SizedCore): Promise<ExportFiles> {
  const runtime = readFileSync(packagePath("ports/c/airbandit_runtime.h"), "utf8");
  const banner = bannerFor(core);
  const exportId = `0x${createHash("sha256").update(core.module).update(banner).digest("hex").slice(0, 8)}u`;
  return {
    "airbandit.h": headerText(core, exportId, banner),
    "airbandit.c": sourceText(await translate(core.module, runtime), exportId, banner),
    "airbandit_runtime.h": runtime,
    "airbandit.wasm": core.module,
    "airbandit_wasm.h": arrayText(core.module, banner),
  };
}
