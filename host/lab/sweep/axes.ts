// The scenario values that a study varies.

import type { ScenarioDraft } from "../../scenarios/file.js";
import type { KeyPath } from "../../scenarios/schema.js";
import { isRecord, pathText } from "../../scenarios/wording.js";
import { InputError } from "../../support/errors.js";

export interface Axis {
  /** Steps separated by dots, such as `interferers.0.receivedDbm`. A `*` stands for each entry of a list. */
  readonly key: string;
  readonly values: readonly unknown[];
}

/** One value for each axis, by key. */
export type Point = Readonly<Record<string, unknown>>;

export function pointCount(axes: readonly Axis[]): number {
  return axes.reduce((count, { values }) => count * values.length, 1);
}

/** The last axis varies fastest. */
export function pointAt(axes: readonly Axis[], index: number): Point {
  return Object.fromEntries(
    axes.map(({ key, values }, at) => [
      key,
      values[Math.floor(index / pointCount(axes.slice(at + 1))) % values.length],
    ]),
  );
}

/** A value as a table shows it. */
export function valueText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

export function describePoint(point: Point): string {
  return Object.entries(point)
    .map(([key, value]) => `${key}=${valueText(value)}`)
    .join(", ");
}

/** A copy of `within`, with `value` at the end of `steps`. */
function withValue(within: unknown, steps: readonly string[], value: unknown, key: string): unknown {
  if (steps.length === 0) return value;
  const [step, ...rest] = steps;
  if (!/^(?:\d+|\*)$/.test(step)) {
    if (Array.isArray(within))
      throw new InputError(`--set ${key}: expected an entry's number, from 0, or * before ${step}`);
    const mapping = isRecord(within) ? within : {};
    return {
      ...mapping,
      [step]: withValue(Object.hasOwn(mapping, step) ? mapping[step] : undefined, rest, value, key),
    };
  }
  if (!Array.isArray(within) || (step === "*" ? 0 : Number(step)) >= within.length) {
    const found = Array.isArray(within) ? `a list of ${within.length}, numbered from 0` : "no list";
    throw new InputError(`--set ${key}: the scenario has no entry ${step} there; it has ${found}`);
  }
  return within.map((entry, at) => (step === "*" || at === Number(step) ? withValue(entry, rest, value, key) : entry));
}

/** Spells out the shorthands that a key may reach into. */
function spelledOut(input: ScenarioDraft["input"], key: string): ScenarioDraft["input"] {
  const { links } = input;
  if (key.startsWith("propagation.")) return { propagation: { model: "geometry" }, ...input };
  if (!key.startsWith("links.") || !Number.isInteger(links)) return input;
  return {
    ...input,
    links: key.startsWith("links.*") ? [{ count: links }] : Array(Math.min(Number(links), 1e4)).fill({}),
  };
}

export function inputAt(input: ScenarioDraft["input"], point: Point): ScenarioDraft["input"] {
  // A whole is set before its parts, so that `links` and `links.*.dutyCycle` go together in either order.
  const depth = (key: string): number => key.split(".").length;
  return Object.entries(point)
    .sort(([a], [b]) => depth(a) - depth(b))
    .reduce(
      (before, [key, value]) => withValue(spelledOut(before, key), key.split("."), value, key) as typeof input,
      input,
    );
}

/** The draft at one point of the grid. A fault in a key that the point sets is blamed on the flag, not on the file. */
export function draftAt(draft: ScenarioDraft, point: Point): ScenarioDraft {
  const blame = (path: KeyPath, problem: string): string => {
    const leadsThere = (step: string, at: number): boolean =>
      at >= path.length || step === "*" || step === `${path[at]}`;
    const key = Object.keys(point).find((candidate) => candidate.split(".").every(leadsThere));
    return key === undefined
      ? draft.blame(path, problem)
      : `--set ${key}=${valueText(point[key])}: ${pathText(path)}: ${problem}`;
  };
  return { ...draft, input: inputAt(draft.input, point), blame };
}
