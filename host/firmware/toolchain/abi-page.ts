// The reference tables of docs/abi.md. Each stands between `<!-- generated: NAME -->` and `<!-- end -->`.

import { constantName, type FunctionSpec, type OptionSpec } from "../../core/abi.js";
import type { AbiDefinition, Numbered } from "./abi-definition.js";

function code(text: string): string {
  return `\`${text}\``;
}

function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const lines = [head, ...rows].map((cells) => `| ${cells.join(" | ").replaceAll(" * ", " × ")} |`);
  return lines.toSpliced(1, 0, `|${"---|".repeat(head.length)}`).join("\n");
}

function numbered(entries: Numbered, spell: (key: string) => string): string {
  const rows = Object.entries(entries).map(([key, { id, doc }]) => [id, code(spell(key)), doc]);
  return table(["Number", "Name", "Meaning"], rows);
}

function functionRow([name, { params, result, part, doc }]: [string, FunctionSpec]): string[] {
  const typed = (text: string, type: string): string => (type === "i32" ? text : `${text}: ${type}`);
  const list = Object.entries(params).map(([param, type]) => typed(param, type));
  return [code(typed(`${name}(${list.join(", ")})`, result)), part ?? "", doc];
}

function optionRow([key, { id, strategy, initial, min, max, whole, doc }]: [string, OptionSpec]): (string | number)[] {
  const values = whole && max === min + 1 ? `${min} or ${max}` : `${min} to ${max}${whole ? ", whole" : ""}`;
  return [id, code(constantName(key)), strategy === undefined ? "all" : code(strategy), initial, values, doc];
}

function tablesOf(abi: AbiDefinition): Record<string, string> {
  const strategies = Object.entries(abi.strategies).map(([key, { id, maxActions, doc }]) => [
    id,
    code(key),
    maxActions,
    doc,
  ]);
  return {
    functions: table(["Function", "Part", "Meaning"], Object.entries(abi.functions).map(functionRow)),
    strategies: table(["Number", "Name", "Most actions", "Meaning"], strategies),
    shapes: numbered(abi.shapes, String),
    errors: numbered(abi.errors, constantName),
    options: table(
      ["Number", "Name", "Strategy", "Default", "Values", "Meaning"],
      Object.entries(abi.options).map(optionRow),
    ),
    diagnostics: numbered(abi.diagnostics, constantName),
  };
}

/** The page with its tables brought up to date. */
export function abiPage(abi: AbiDefinition, page: string): string {
  return Object.entries(tablesOf(abi)).reduce((text, [name, rows]) => {
    const block = new RegExp(`(<!-- generated: ${name} -->\n).*?(<!-- end -->)`, "s");
    if (!block.test(text)) throw new Error(`docs/abi.md has no place for the table of ${name}`);
    return text.replace(block, (_, start: string, end: string) => `${start}${rows}\n${end}`);
  }, page);
}
