// The ABI's tables, which are generated from assembly/abi.yaml, and the types that follow from them.

import { type DIAGNOSTICS, type ERRORS, type FUNCTIONS, type OPTIONS, type SHAPES, STRATEGIES } from "./abi-table.js";

export * from "./abi-table.js";

/** The most actions that every strategy holds. `STRATEGIES` has each one's own limit. */
export const MAX_ACTIONS = Math.min(...Object.values(STRATEGIES).map(({ maxActions }) => maxActions));

export interface OptionSpec {
  readonly id: number;
  /** The one strategy that takes the option; absent if all do. */
  readonly strategy?: StrategyName;
  readonly initial: number;
  readonly min: number;
  readonly max: number;
  readonly whole: boolean;
  readonly doc: string;
}

export type ValueType = "i32" | "f32";

/** A group of functions that a build may leave out. */
export type Part = "rates" | "sender" | "receiver" | "hopping" | "migration";

export interface FunctionSpec {
  readonly params: Readonly<Record<string, ValueType>>;
  readonly result: ValueType;
  readonly part?: Part;
  readonly doc: string;
}

export type StrategyName = keyof typeof STRATEGIES;
export type UtilityShape = keyof typeof SHAPES;
export type ErrorName = keyof typeof ERRORS;
export type OptionName = keyof typeof OPTIONS;
export type DiagnosticName = keyof typeof DIAGNOSTICS;

/** The module's raw exports. */
export type CoreExports = { readonly [Name in keyof typeof FUNCTIONS]: (...args: number[]) => number } & {
  readonly memory: WebAssembly.Memory;
  /** The end of all the linear memory that the module ever touches. */
  readonly __heap_base: WebAssembly.Global;
};

/** A table's key as a constant's name: `badHandle` becomes `BAD_HANDLE`. */
export function constantName(key: string): string {
  return key.replace(/[A-Z]/g, "_$&").toUpperCase();
}
