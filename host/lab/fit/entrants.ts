// Who can be scored, in a form that can be sent to a worker.

import { readFileSync } from "node:fs";
import { Core } from "../../core/core.js";
import type { TunedStrategy } from "../../radio/baselines/tuned.js";
import { coreStrategy } from "../../radio/core-policy.js";
import type { Policy, PolicyContext, Strategy } from "../../radio/policy.js";
import { findStrategy } from "../../radio/strategies.js";
import { InputError } from "../../support/errors.js";
import { fileError } from "../../support/files.js";
import { type Constant, checkValues, type Values, valuesOf } from "./constants.js";
import { buildTunable } from "./tunable.js";

/** A built-in strategy, or a module's `adaptive`. */
export interface Entrant {
  readonly source: string | WebAssembly.Module;
  /** Those that can be changed without compiling. */
  readonly constants: readonly Constant[];
}

export function withConstants({ source, constants }: Entrant, values: Values): Entrant {
  return { source, constants: constants.map((each) => ({ ...each, value: values[each.name] ?? each.value })) };
}

function moduleAt(path: string): WebAssembly.Module {
  try {
    return new WebAssembly.Module(readFileSync(path));
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function settingsOf(name: string): Constant[] {
  const { settings = {} } = findStrategy(name) as Partial<TunedStrategy>;
  return Object.entries(settings).map(([key, [value, ...range]]) => ({ name: key, type: "f32", value, range }));
}

/** From a strategy's name or a .wasm file. `adaptive` is compiled from the source as it stands. */
export async function findEntrant(name: string, set: Values = {}): Promise<Entrant> {
  if (name === "adaptive") return withConstants(await buildTunable(set), set);
  const entrant = name.endsWith(".wasm")
    ? { source: moduleAt(name), constants: [] }
    : { source: name, constants: settingsOf(name) };
  checkValues(entrant.constants, set);
  return withConstants(entrant, set);
}

function adaptiveOf(module: WebAssembly.Module, constants: Values): Strategy {
  const strategy = coreStrategy("adaptive", () => Core.loadSync(module, { constants }));
  if (WebAssembly.Module.exports(module).some(({ name }) => name === "node_set_rate")) return strategy;
  const create = (context: PolicyContext): Policy => {
    if (context.utility.shape === "delivery")
      throw new InputError("a module with no rates cannot run the link families");
    // Such a module takes the number of rates, and nothing about them.
    return strategy.create({ ...context, rates: 1 as never });
  };
  return { ...strategy, create };
}

export function strategyOf({ source, constants }: Entrant): Strategy {
  const values = valuesOf(constants);
  if (typeof source !== "string") return adaptiveOf(source, values);
  const strategy = findStrategy(source) as TunedStrategy;
  return { name: source, create: (context) => strategy.create(context, values) };
}
