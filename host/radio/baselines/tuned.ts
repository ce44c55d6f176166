import type { Policy, PolicyContext, Strategy } from "../policy.js";

/** The value in use, and the range over which `airbandit fit` looks for a better one. */
export type Setting = readonly [value: number, low: number, high: number];

export interface TunedStrategy<Name extends string = string> extends Strategy {
  readonly settings: Readonly<Record<Name, Setting>>;
  /** `values` take the place of those in `settings`. */
  create(context: PolicyContext, values?: Readonly<Record<string, number>>): Policy;
}

export function tuned<Name extends string>(
  about: { readonly name: string; readonly summary: string },
  settings: Readonly<Record<Name, Setting>>,
  create: (context: PolicyContext, values: Readonly<Record<Name, number>>) => Policy,
): TunedStrategy<Name> {
  const entries = Object.entries<Setting>(settings).map(([name, [value]]) => [name, value]);
  const inUse: Record<Name, number> = Object.fromEntries(entries);
  return { ...about, settings, create: (context, values): Policy => create(context, { ...inUse, ...values }) };
}
