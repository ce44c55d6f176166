// What a key expects and what it was given, in words.

import type { Shape } from "./json-schema.js";
import type { KeyPath } from "./schema.js";

const SHOWN_CHARACTERS = 60;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** As `links[2].txM`. */
export function pathText(path: KeyPath): string {
  return path.map((step, at) => (typeof step === "number" ? `[${step}]` : at === 0 ? step : `.${step}`)).join("");
}

/** A shape's alternatives, or itself. */
export function alternatives(shape: Shape): Shape[] {
  return (shape.anyOf ?? shape.oneOf)?.flatMap(alternatives) ?? [shape];
}

/** The words that a shape allows, such as a model's names. */
export function allowedWords(shapes: readonly Shape[]): string[] {
  return shapes.flatMap((shape) => shape.enum ?? [shape.const]).filter((word) => typeof word === "string");
}

function range({ minimum, exclusiveMinimum, maximum }: Shape): string {
  const [low, high] = [exclusiveMinimum ?? minimum, maximum].map((bound) =>
    bound === undefined || Math.abs(bound) >= Number.MAX_SAFE_INTEGER ? undefined : `${bound}`,
  );
  if (low === undefined) return high === undefined ? "" : ` up to ${high}`;
  if (exclusiveMinimum !== undefined) return ` above ${low}${high === undefined ? "" : ` and up to ${high}`}`;
  return high === undefined ? ` of ${low} or more` : ` from ${low} to ${high}`;
}

function expectation(shape: Shape): string {
  if (shape.enum !== undefined || shape.const !== undefined) return (shape.enum ?? [shape.const]).join(" or ");
  if (shape.type === "integer") return `a whole number${range(shape)}`;
  if (shape.type === "number") return `a number${range(shape)}`;
  if (shape.type === "boolean") return "true or false";
  if (shape.type === "string") return shape.maxLength ? `text of up to ${shape.maxLength} characters` : "text";
  if (shape.type === "object") return `a mapping with keys from ${Object.keys(shape.properties ?? {}).join(", ")}`;
  if (Array.isArray(shape.items)) return `a list of ${shape.items.length} numbers`;
  return shape.maxItems === undefined ? "a list" : `a list of ${shape.minItems ?? 0} to ${shape.maxItems} entries`;
}

export function expected(shapes: readonly Shape[]): string {
  const tag = ["model", "kind"].find((key) => shapes.length > 1 && shapes.every((shape) => shape.properties?.[key]));
  if (tag === undefined) return [...new Set(shapes.map(expectation))].join(" or ");
  return `a mapping with ${tag}: ${allowedWords(shapes.map((shape) => shape.properties?.[tag] ?? {})).join(" or ")}`;
}

export function shown(value: unknown): string {
  if (value === null) return "an empty value";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object") return "a mapping";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}...` : value);
}

/** Why text that looks like a number is none. */
export function numberAdvice(value: unknown): string | undefined {
  if (typeof value !== "string" || !/^\s*[-+−–]?\.?\d/.test(value)) return undefined;
  if (/^[−–]/.test(value)) return "Write the minus sign as a plain -";
  if (/^[-+]?\d+(?:[,_ ']\d+)+$/.test(value)) return "Write a number with a decimal point and no separators";
  return Number.isFinite(Number(value)) ? "Write it without quotes" : "Write the number alone; the unit is in the key";
}

/** The known word that has just these letters, as "sinr" has those of "snir". Otherwise the word itself. */
export function unscrambled(word: string, known: readonly string[]): string {
  const letters = (text: string): string => [...text.toLowerCase()].sort().join("");
  return known.find((name) => name.length === word.length && letters(name) === letters(word)) ?? word;
}
