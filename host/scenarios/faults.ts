// From what zod finds to faults that a person can act on.

import type { z } from "zod";
import { choicesFor, nearestName } from "../support/suggest.js";
import { type Shape, scenarioShape } from "./json-schema.js";
import { type KeyPath, ScenarioFault } from "./schema.js";
import { allowedWords, alternatives, expected, isRecord, numberAdvice, shown, unscrambled } from "./wording.js";

/** A value in a scenario, and the shapes that it may have. */
interface Place {
  readonly value: unknown;
  readonly shapes: readonly Shape[];
}

function tagOf(shape: Shape): [key: string, word: unknown] | undefined {
  const key = ["model", "kind"].find((name) => shape.properties?.[name]?.const !== undefined);
  return key === undefined ? undefined : [key, shape.properties?.[key].const];
}

/** The shapes that a mapping's `model` or `kind` leaves. */
function chosen({ value, shapes }: Place): readonly Shape[] {
  const named = shapes.filter((shape) => {
    const tag = tagOf(shape);
    return tag !== undefined && isRecord(value) && value[tag[0]] === tag[1];
  });
  return named.length > 0 ? named : shapes;
}

function child({ properties, items }: Shape, step: string | number): Shape | undefined {
  if (typeof step === "string") return properties && Object.hasOwn(properties, step) ? properties[step] : undefined;
  return Array.isArray(items) ? items[step] : items;
}

function placeAt(root: Place, path: KeyPath): Place {
  return path.reduce(
    (place: Place, step) => ({
      value: (place.value as Record<string | number, unknown> | undefined)?.[step],
      shapes: chosen(place).flatMap((shape) => {
        const inner = child(shape, step);
        return inner === undefined ? [] : alternatives(inner);
      }),
    }),
    root,
  );
}

/** Whether a mapping of this shape, or one in a list of this shape, may hold the key. */
function takes(shape: Shape | undefined, key: string): boolean {
  return shape !== undefined && alternatives(shape).some((one) => child(one, key) || takes(child(one, 0), key));
}

/** Where in a scenario a key may stand. */
function homesOf(key: string, root: Place): string[] {
  const sections = Object.entries(root.shapes[0].properties ?? {}).filter(([, shape]) => takes(shape, key));
  return [...(child(root.shapes[0], key) ? ["at the top level"] : []), ...sections.map(([name]) => `under ${name}`)];
}

function unknownKey(key: string, place: Place, root: Place): string {
  const known = [...new Set(chosen(place).flatMap((shape) => Object.keys(shape.properties ?? {})))];
  const owners = place.shapes.filter((shape) => child(shape, key) !== undefined).map((shape) => tagOf(shape) ?? []);
  if (owners.length > 0) {
    const words = owners.map(([, word]) => word).join(" or ");
    return `applies only with ${owners[0][0]}: ${words}; expected one of ${known.join(", ")}`;
  }
  if (/^\d+$/.test(key))
    return "is not a known key. If this is the end of a number, write a decimal point for the comma";
  if (key.includes("\u00A0")) return "is not a known key. It holds a no-break space; type a plain one";
  if (key.includes(":")) return "is not a known key. Put a space after the colon";
  const homes = homesOf(key, root);
  if (homes.length > 0) return `is not a known key here; it belongs ${homes.join(" or ")}`;
  const offered = known.filter((name) => name !== "$schema");
  return `is not a known key. ${choicesFor(unscrambled(key, offered), offered)}`;
}

function nearest(word: string, known: readonly string[]): string | undefined {
  return nearestName(unscrambled(word, known), known);
}

function adviceFor({ value, shapes }: Place): string | undefined {
  const wants = (...types: string[]): boolean => shapes.some(({ type = "" }) => types.includes(type));
  const words = allowedWords(shapes);
  const meant = typeof value === "string" ? nearest(value, words) : undefined;
  if (meant !== undefined) return `Did you mean "${meant}"?`;
  if (wants("number", "integer")) return numberAdvice(value);
  return wants("string") && words.length === 0 && typeof value === "number" ? "Put it in quotes" : undefined;
}

function wrongValue(root: Place, path: KeyPath): string {
  const place = placeAt(root, path);
  if (place.value === undefined) {
    const around = placeAt(root, path.slice(0, -1));
    const strays = Object.keys(isRecord(around.value) ? around.value : {}).filter(
      (key) => !around.shapes.some((shape) => child(shape, key)),
    );
    const typed = nearest(`${path.at(-1)}`, strays);
    return `is missing; expected ${expected(place.shapes)}${typed === undefined ? "" : `. Is "${typed}" meant to be it?`}`;
  }
  const advice = adviceFor(place);
  return `expected ${expected(place.shapes)}, not ${shown(place.value)}${advice === undefined ? "" : `. ${advice}`}`;
}

function* faultsIn(issues: readonly z.core.$ZodIssue[], above: KeyPath, root: Place): Generator<ScenarioFault> {
  for (const issue of issues) {
    const path = [...above, ...(issue.path as KeyPath)];
    if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys) yield new ScenarioFault([...path, key], unknownKey(key, placeAt(root, path), root));
      continue;
    }
    // Of a union's branches, the one that looked inside the value is the one that was meant.
    const branches = issue.code === "invalid_union" ? issue.errors : [];
    const meant = branches.find((found) =>
      found.some((inner) => inner.path.length > 0 || inner.code === "unrecognized_keys"),
    );
    if (meant !== undefined) yield* faultsIn(meant, path, root);
    else yield new ScenarioFault(path, wrongValue(root, path));
  }
}

/** One fault for each key that `input` gets wrong, made only as they are asked for. */
export function schemaFaults(
  input: unknown,
  error: z.ZodError,
  shape: Shape = scenarioShape(),
): Iterable<ScenarioFault> {
  return faultsIn(error.issues, [], { value: input, shapes: [shape] });
}
