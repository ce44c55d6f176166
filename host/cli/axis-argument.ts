import { parse } from "yaml";
import type { Axis } from "../lab/sweep/axes.js";
import { InputError } from "../support/errors.js";

const NOT_AXES: Readonly<Record<string, string>> = {
  strategies: "use --strategy",
  strategy: "use --strategy",
  seed: "use --seed and --runs",
  version: "it is no setting",
};

/** From `key=value,value`. Each value is YAML, so `[0, 5],[0, 10]` is two lists. */
export function parseAxis(text: string): Axis {
  const refuse = (problem: string): InputError => new InputError(`--set ${text}: ${problem}`);
  const [, typed, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  const key = typed?.replace(/\[(\d+|\*)\]/g, ".$1");
  if (key === undefined || !/^[a-z]\w*(?:\.(?:[a-z]\w*|\d+|\*))*$/i.test(key)) {
    throw refuse("expected a key and its values, such as utility.pricePerMw=0,0.1,0.5");
  }
  if (Object.hasOwn(NOT_AXES, key)) throw refuse(`${key} cannot be set here; ${NOT_AXES[key]}`);
  let values: unknown;
  try {
    values = parse(`[${list}]`, { logLevel: "error", maxAliasCount: 0 });
  } catch (error) {
    throw refuse(`the values are not valid YAML: ${(error as Error).message.replace(/ at line.*/s, "")}`);
  }
  if (!Array.isArray(values) || values.length === 0) throw refuse("expected values separated by commas");
  if (new Set(values.map((value) => JSON.stringify(value))).size < values.length)
    throw refuse("a value is listed twice");
  return { key, values };
}
