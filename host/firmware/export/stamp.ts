// Makes a header from another export fail at link time. The header sends each call to a symbol that carries the export's
// id, and only that export's source defines it. The plain symbols stay, for programs that look them up by name.

import type { Api } from "./api.js";
import { nameOf } from "./c-syntax.js";

const HAS_ALIASES = "#if defined(__GNUC__) && defined(__ELF__)";

function stamped(name: string, exportId: string): string {
  return `${name}_of_export_${exportId}`;
}

function namesIn(api: Api): string[] {
  return Object.values(api).flat().map(nameOf);
}

/** Goes after the prototypes. */
export function stampedCalls(api: Api, exportId: string): string {
  return [
    "/* ---- Calls link only with the airbandit.c that was exported with this header ---- */\n",
    "#ifndef AIRBANDIT_PLAIN_SYMBOLS",
    HAS_ALIASES,
    ...namesIn(api).map((name) => `#pragma redefine_extname ${name} ${stamped(name, exportId)}`),
    "#else",
    `int32_t ${stamped("airbandit_init", exportId)}(void);`,
    `#define airbandit_init ${stamped("airbandit_init", exportId)}`,
    "#endif",
    "#endif",
  ].join("\n");
}

export function stampedSymbols(api: Api, exportId: string): string {
  const init = `int32_t ${stamped("airbandit_init", exportId)}(void)`;
  return [
    "/* ---- The symbols that airbandit.h calls ---- */\n",
    HAS_ALIASES,
    `#define STAMP(name) extern __typeof__(name) ${stamped("name##", exportId)} __attribute__((alias(#name)))`,
    ...namesIn(api).map((name) => `STAMP(${name});`),
    "#else",
    `${init};\n${init} {\n  return airbandit_init();\n}`,
    "#endif",
  ].join("\n");
}
