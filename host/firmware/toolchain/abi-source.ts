// The ABI's definition as source, for the core and for the host.

import { constantName } from "../../core/abi.js";
import type { AbiDefinition, Numbered } from "./abi-definition.js";

const BANNER = "// Written by `npm run generate` from assembly/abi.yaml, which documents each entry. Edit that file.";

function enumeration(name: string, table: Numbered): string {
  const members = Object.entries(table).map(([key, { id }]) => `  ${constantName(key)} = ${id},`);
  return [`export enum ${name} {`, ...members, "}"].join("\n");
}

/** A function of an entry's number, as a chain of comparisons: a table would take RAM. */
function lookup<Spec>(kind: string, table: Readonly<Record<string, Spec>>) {
  return (signature: string, otherwise: string, value: (spec: Spec) => string): string => {
    const cases = Object.entries(table)
      .filter(([, spec]) => value(spec) !== otherwise)
      .map(([key, spec]) => `  if (${kind.toLowerCase()} === ${kind}.${constantName(key)}) return ${value(spec)};`);
    return [`export function ${signature} {`, ...cases, `  return ${otherwise};`, "}"].join("\n");
  };
}

/** The text of assembly/abi.ts. */
export function coreSource(abi: AbiDefinition): string {
  const constants = {
    ...abi.constants,
    STRATEGY_COUNT: Object.keys(abi.strategies).length,
    OPTION_COUNT: Object.keys(abi.options).length,
    DIAGNOSTIC_COUNT: Object.keys(abi.diagnostics).length,
  };
  const byOption = lookup("Option", abi.options);
  const parts = [
    BANNER,
    'import { STRATEGY_MASK } from "./config";',
    Object.entries(constants)
      .map(([name, value]) => `export const ${name}: i32 = ${value};`)
      .join("\n"),
    enumeration("Strategy", abi.strategies),
    enumeration("Shape", abi.shapes),
    enumeration("Code", abi.errors),
    enumeration("Option", abi.options),
    enumeration("Diagnostic", abi.diagnostics),
    lookup("Strategy", abi.strategies)("maxActions(strategy: i32): i32", "0", ({ maxActions }) => `${maxActions}`),
    byOption("initialOption(option: i32): f32", "0", ({ initial }) => `${initial}`),
    byOption("optionStrategy(option: i32): i32", "-1", ({ strategy }) =>
      strategy === undefined ? "-1" : `Strategy.${constantName(strategy)}`,
    ),
    [
      "function inRange(value: f32, min: f32, max: f32, whole: bool): bool {",
      "  return value >= min && value <= max && (!whole || value + 8388608 - 8388608 === value);",
      "}",
    ].join("\n"),
    byOption("optionFits(option: i32, value: f32): bool", "false", ({ strategy, min, max, whole }) => {
      const isBuilt = strategy && `(STRATEGY_MASK & (1 << Strategy.${constantName(strategy)})) !== 0 && `;
      return `${isBuilt ?? ""}inRange(value, ${min}, ${max}, ${whole})`;
    }),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** The text of host/core/abi-table.ts. */
export function hostSource({ constants, ...tables }: AbiDefinition): string {
  const literals = Object.entries(tables).map(([name, table]) => {
    const rows = Object.entries(table).map(([key, entry]) => `  ${key}: ${JSON.stringify(entry)},`);
    return [`export const ${constantName(name)} = {`, ...rows, "} as const;"].join("\n");
  });
  const numbers = Object.entries(constants).map(([name, value]) => `export const ${name} = ${value};`);
  return `${[BANNER, numbers.join("\n"), ...literals].join("\n\n")}\n`;
}
