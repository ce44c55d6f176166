import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { InputError } from "../../support/errors.js";
import { packagePath } from "../../support/files.js";
import { type Api, apiOf } from "./api.js";
import { nameOf } from "./c-syntax.js";
import { headerText } from "./header.js";
import { DEFAULT_PREFIX, withPrefix } from "./prefix.js";
import type { SizedCore } from "./sizing.js";
import { stampedSymbols } from "./stamp.js";
import { compileToC } from "./translate/compile.js";

/** By file name. */
export type ExportFiles = Readonly<Record<string, string | Uint8Array>>;

const BYTES_PER_LINE = 16;
/** A build's settings leave a parameter or a local unused, and can settle a comparison. */
const LEFTOVERS = [
  "unused-parameter",
  "unused-variable",
  "unused-but-set-variable",
  "unused-but-set-parameter",
  "type-limits",
];

function flagsOf(core: SizedCore): string {
  const { radio, rates, prefix, receiverOnly } = core;
  return [
    radio
      ? `--radio ${radio.profile.name.replaceAll("*", "")} --saving ${radio.saving} --payload ${radio.payloadBytes}`
      : `--channels ${core.channels} --levels ${core.levels}`,
    !radio && rates > 1 && `--rates ${rates}`,
    `--nodes ${core.nodes}`,
    receiverOnly ? "--receiver-only" : `--strategy ${core.strategies.join(",")}`,
    core.fresh && rates === 1 && !radio && !receiverOnly && "--fresh",
    !core.hasRates && "--no-rates",
    !core.link && "--no-link",
    prefix !== DEFAULT_PREFIX && `--prefix ${prefix}`,
  ]
    .filter(Boolean)
    .join(" ");
}

function sourceText(translation: string, api: Api, exportId: string, banner: string): string {
  const parts = [
    `/* The airbandit core as plain C, translated from the source of airbandit.wasm, whose names it keeps. Every integer is a
 * u32, and an object is its offset in \`memory\`.\n *\n${banner} */`,
    '#define AIRBANDIT_PLAIN_SYMBOLS 1\n#include "airbandit.h"\n#include "airbandit_runtime.h"',
    `#if AIRBANDIT_EXPORT_ID != 0x${exportId}u\n#error "airbandit.h and airbandit.c come from different exports"\n#endif`,
    ["#ifdef __GNUC__", ...LEFTOVERS.map((name) => `#pragma GCC diagnostic ignored "-W${name}"`), "#endif"].join("\n"),
    translation,
    ...Object.entries(api).flatMap(([heading, functions]) => [
      `/* ---- airbandit.h: ${heading} ---- */`,
      ...functions.map(({ head, body }) => `${head} {\n  ${body.join("\n  ")}\n}`),
    ]),
    stampedSymbols(api, exportId),
  ];
  return `${parts.join("\n\n")}\n`;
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

function checkPrefix(prefix: string, api: Api, translation: string): void {
  const inner = new Set(translation.match(/\w+/g));
  const clash = Object.values(api)
    .flat()
    .map((one) => withPrefix(nameOf(one), prefix))
    .find((name) => inner.has(name));
  if (clash !== undefined)
    throw new InputError(`the prefix "${prefix}" gives ${clash}, a name that the core uses itself`);
}

/** All the files of an export. */
export async function exportFiles(core: SizedCore): Promise<ExportFiles> {
  const { text, exports } = await compileToC(core.build);
  const api = apiOf(core, exports);
  checkPrefix(core.prefix, api, text);
  const banner = ` * Written by \`airbandit export ${flagsOf(core)}\`.\n * Export again rather than edit.\n *\n * SPDX-License-Identifier: MIT`;
  const exportId = createHash("sha256")
    .update(core.module)
    .update(banner)
    .update(JSON.stringify(api))
    .digest("hex")
    .slice(0, 8);
  const files = {
    "airbandit.h": headerText(core, api, exportId, banner),
    "airbandit.c": sourceText(text, api, exportId, banner),
    "airbandit_runtime.h": readFileSync(packagePath("ports/c/airbandit_runtime.h"), "utf8"),
    "airbandit.wasm": core.module,
    "airbandit_wasm.h": arrayText(core.module, banner),
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [
      withPrefix(name, core.prefix),
      typeof content === "string" ? withPrefix(content, core.prefix) : content,
    ]),
  );
}
