import {
  ABI_VERSION,
  constantName,
  DIAGNOSTICS,
  ERRORS,
  OPTIONS,
  type OptionSpec,
  SHAPES,
  SNAPSHOT_VERSION,
  STRATEGIES,
  TICKET_WINDOW,
} from "../../core/abi.js";

function enumeration(name: string, table: Readonly<Record<string, { id: number }>>): string {
  const members = Object.entries(table).map(([key, { id }]) => `  ${constantName(key)} = ${id},`);
  return [`export enum ${name} {`, ...members, "}"].join("\n");
}

/** A function of an option's number, as a chain of comparisons: a table would take RAM. */
function lookup(signature: string, otherwise: string, value: (spec: OptionSpec) => string): string {
  const cases = Object.entries<OptionSpec>(OPTIONS)
    .filter(([, spec]) => value(spec) !== otherwise)
    .map(([key, spec]) => `  if (option === Option.${constantName(key)}) return ${value(spec)};`);
  return [`export function ${signature} {`, ...cases, `  return ${otherwise};`, "}"].join("\n");
}

/** The text of assembly/abi.ts. */
export function abiSource(): string {
  const constants = {
    ABI_VERSION,
    SNAPSHOT_VERSION,
    TICKET_WINDOW,
    STRATEGY_COUNT: Object.keys(STRATEGIES).length,
    OPTION_COUNT: Object.keys(OPTIONS).length,
    DIAGNOSTIC_COUNT: Object.keys(DIAGNOSTICS).length,
  };
  const parts = [
    "// Written by `npm run generate` from host/core/abi.ts, which documents each entry. Edit that file.",
    Object.entries(constants)
      .map(([name, value]) => `export const ${name}: i32 = ${value};`)
      .join("\n"),
    enumeration("Strategy", STRATEGIES),
    enumeration("Shape", SHAPES),
    enumeration("Code", ERRORS),
    enumeration("Option", OPTIONS),
    enumeration("Diagnostic", DIAGNOSTICS),
    lookup("initialOption(option: i32): f32", "0", ({ initial }) => `${initial}`),
    lookup("optionStrategy(option: i32): i32", "-1", ({ strategy }) =>
      strategy === undefined ? "-1" : `Strategy.${constantName(strategy)}`,
    ),
    [
      "function inRange(value: f32, min: f32, max: f32, whole: bool): bool {",
      "  return value >= min && value <= max && (!whole || value + 8388608 - 8388608 === value);",
      "}",
    ].join("\n"),
    lookup(
      "optionFits(option: i32, value: f32): bool",
      "false",
      ({ min, max, whole }) => `inRange(value, ${min}, ${max}, ${whole})`,
    ),
  ];
  return `${parts.join("\n\n")}\n`;
}
