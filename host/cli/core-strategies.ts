import { InvalidArgumentError } from "commander";
import { STRATEGIES, type StrategyName } from "../core/abi.js";
import { choicesFor } from "../support/suggest.js";
import { nameList } from "./arguments.js";

export const CORE_STRATEGIES = Object.keys(STRATEGIES) as StrategyName[];

/** A parser for a list of the core's own strategies, where `all` stands for every one. */
export function coreStrategyList(text: string): StrategyName[] {
  const names = nameList(text).flatMap((name) => (name === "all" ? CORE_STRATEGIES : [name]));
  const unknown = names.find((name) => !Object.hasOwn(STRATEGIES, name));
  if (unknown !== undefined) {
    const choices = choicesFor(unknown, [...CORE_STRATEGIES, "all"]);
    throw new InvalidArgumentError(`The core has no strategy "${unknown}". ${choices}`);
  }
  return [...new Set(names)] as StrategyName[];
}
