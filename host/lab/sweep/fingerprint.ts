// What tells one study from another: all that its results depend on.

import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { basename } from "node:path";
import { moduleBytes } from "../../core/modules.js";
import { isRecord } from "../../scenarios/wording.js";
import { InputError } from "../../support/errors.js";
import { packageVersion } from "../../support/files.js";

/** A fingerprint has one digest for each of these, joined by dashes. */
const PARTS = [
  "scenario",
  "grid (--set, --strategy, --slots, --runs or --seed)",
  "input files",
  "version of airbandit",
];

export const FINGERPRINT = /^[\da-f]{8}(?:-[\da-f]{8}){3}$/;

/** Does not depend on the order of a mapping's keys. */
export function digest(value: unknown): string {
  const inOrder = (_key: string, inner: unknown): unknown =>
    isRecord(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner;
  return createHash("sha256").update(JSON.stringify(value, inOrder)).digest("hex").slice(0, 8);
}

async function fileDigest(path: string): Promise<string> {
  if (!statSync(path).isFile())
    throw new InputError(`${path} is a pipe, which only one worker could read; save it to a file`);
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** Files count by their content, so the folders that they lie in may differ from machine to machine. */
export async function fingerprint(
  scenario: unknown,
  grid: unknown,
  files: readonly string[],
  profiles: readonly unknown[],
): Promise<string> {
  const withoutFolders = (key: string, value: unknown): unknown =>
    (key === "file" || key === "radio") && typeof value === "string" ? basename(value) : value;
  const program = [packageVersion(), createHash("sha256").update(moduleBytes("large")).digest("hex")];
  const parts = [
    JSON.parse(JSON.stringify(scenario, withoutFolders)),
    grid,
    [...(await Promise.all(files.map(fileDigest))), ...profiles],
    program,
  ];
  return parts.map(digest).join("-");
}

/** What two studies differ in, in words. */
export function difference(one: string, other: string): string {
  const [ours, theirs] = [one.split("-"), other.split("-")];
  return PARTS.filter((_, at) => ours[at] !== theirs[at])
    .map((part) => `the ${part}`)
    .join(" and ");
}
