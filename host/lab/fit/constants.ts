// adaptive's constants: reading them from their source file, and writing them back.

import { InputError } from "../../support/errors.js";
import { choicesFor } from "../../support/suggest.js";

export const CONSTANTS_FILE = "assembly/strategies/adaptive/constants.ts";

/** By a constant's name. */
export type Values = Readonly<Record<string, number>>;

export interface Constant {
  readonly name: string;
  readonly type: string;
  readonly value: number;
  /** From `@fit LOW HIGH` in the comment above it. A constant without one is not fitted. */
  readonly range?: readonly [low: number, high: number];
}

const DECLARATION = /^export const (\w+): (\w+) = (-?[\d._]+(?:e[-+]?\d+)?);/gm;

export function readConstants(source: string): Constant[] {
  return [...source.matchAll(DECLARATION)].map(({ 1: name, 2: type, 3: literal, index }) => {
    const value = Number(literal.replaceAll("_", ""));
    const above = source.slice(0, index).trimEnd();
    const mark = above.endsWith("*/")
      ? /@fit\s+(\S+)[\s*]+([^\s*]+)/.exec(above.slice(above.lastIndexOf("/**")))
      : null;
    if (mark === null) return { name, type, value };
    const [low, high] = [Number(mark[1]), Number(mark[2])];
    if (type !== "f32" || !(low <= value && value <= high && low < high)) {
      throw new InputError(
        `${name} = ${value} has "${mark[0]}", so it must be an f32 from the one number to the other`,
      );
    }
    return { name, type, value, range: [low, high] };
  });
}

export function valuesOf(constants: readonly Constant[]): Values {
  return Object.fromEntries(constants.map(({ name, value }) => [name, value]));
}

export function checkValues(constants: readonly Constant[], values: Values): void {
  const names = constants.map(({ name }) => name);
  for (const [name, value] of Object.entries(values)) {
    const type = constants[names.indexOf(name)]?.type;
    if (type === undefined) throw new InputError(`there is no constant "${name}". ${choicesFor(name, names)}`);
    if (type !== "f32" && !Number.isInteger(value)) throw new InputError(`${name} is a whole number, not ${value}`);
  }
}

export function withValues(source: string, values: Values): string {
  return source.replace(DECLARATION, (line, name, type) =>
    name in values ? `export const ${name}: ${type} = ${values[name]};` : line,
  );
}

/**
 * The source with those constants imported from the host, as `constants.NAME`. What is derived from them is then worked
 * out as each instance starts, so one compilation serves any values.
 */
export function withImports(source: string, names: readonly string[]): string {
  return source.replace(DECLARATION, (line, name, type) =>
    names.includes(name) ? `@external("constants", "${name}") export declare const ${name}: ${type};` : line,
  );
}
