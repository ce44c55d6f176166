// The reference tables of docs/abi.md. Each stands between `<!-- generated: NAME -->` and `<!-- end -->`.

import {
  constantName,
  DIAGNOSTICS,
  ERRORS,
  FUNCTIONS,
  type FunctionSpec,
  OPTIONS,
  type OptionSpec,
  SHAPES,
  STRATEGIES,
} from "../../core/abi.js";

function code(text: string): string {
  return `\`${text}\``;
}

function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const lines = [head, ...rows].map((cells) => `| ${cells.join(" | ").replaceAll(" * ", " × ")} |`);
  return lines.toSpliced(1, 0, `|${"---|".repeat(head.length)}`).join("\n");
}

function numbered(
  entries: Readonly<Record<string, { id: number; doc: string }>>,
  spell: (key: string) => string,
): string {
  const rows = Object.entries(entries).map(([key, { id, doc }]) => [id, code(spell(key)), doc]);
  return table(["Number", "Name", "Meaning"], rows);
}

function functionRow([name, { params, result, doc }]: [string, FunctionSpec]): string[] {
  const typed = (text: string, type: string): string => (type === "i32" ? text : `${text}: ${type}`);
  const list = Object.entries(params).map(([param, type]) => typed(param, type));
  return [code(typed(`${name}(${list.join(", ")})`, result)), doc];
}

function optionRow([key, { id, strategy, initial, min, max, whole, doc }]: [string, OptionSpec]): (string | number)[] {
  const values = whole && max === min + 1 ? `${min} or ${max}` : `${min} to ${max}${whole ? ", whole" : ""}`;
  return [id, code(constantName(key)), strategy === undefined ? "all" : code(strategy), initial, values, doc];
}

const TABLES: Readonly<Record<string, string>> = {
  functions: table(["Function", "Meaning"], Object.entries<FunctionSpec>(FUNCTIONS).map(functionRow)),
  strategies: numbered(STRATEGIES, String),
  shapes: numbered(SHAPES, String),
  errors: numbered(ERRORS, constantName),
  options: table(
    ["Number", "Name", "Strategy", "Default", "Values", "Meaning"],
    Object.entries<OptionSpec>(OPTIONS).map(optionRow),
  ),
  diagnostics: numbered(DIAGNOSTICS, constantName),
};

/** The page with its tables brought up to date. */
export function abiPage(page: string): string {
  return Object.entries(TABLES).reduce((text, [name, rows]) => {
    const block = new RegExp(`(<!-- generated: ${name} -->\n).*?(<!-- end -->)`, "s");
    if (!block.test(text)) throw new Error(`docs/abi.md has no place for the table of ${name}`);
    return text.replace(block, (_, start: string, end: string) => `${start}${rows}\n${end}`);
  }, page);
}
