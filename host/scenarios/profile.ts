// Finding, reading and checking radio profiles.

import { existsSync, readdirSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { InputError } from "../support/errors.js";
import { packagePath } from "../support/files.js";
import { choicesFor } from "../support/suggest.js";
import { readDraft, refuseAny, refuseNewer } from "./draft.js";
import { schemaFaults } from "./faults.js";
import { shapeOf } from "./json-schema.js";
import { MAX_FREQUENCY_MHZ, PROFILE_LIMITS, PROFILE_VERSION, type Profile, profileSchema } from "./profile-schema.js";
import { type KeyPath, ScenarioFault } from "./schema.js";

export type { Profile };

export function builtInProfiles(): string[] {
  const files = readdirSync(packagePath("profiles")).filter((file) => file.endsWith(".yaml"));
  return files.map((file) => basename(file, ".yaml")).sort();
}

export function builtInProfilePath(name: string): string {
  return packagePath(`profiles/${name}.yaml`);
}

function locate(name: string, folder: string): string {
  if (builtInProfiles().includes(name)) return builtInProfilePath(name);
  const path = isAbsolute(name) ? name : join(folder, name);
  if ((name !== "" && existsSync(path)) || /[./\\]/.test(name)) return path;
  throw new InputError(`there is no built-in radio or file "${name}". ${choicesFor(name, builtInProfiles())}`);
}

/** A fault for each value that is not above the one before it. */
function* unordered(
  values: readonly number[],
  pathOf: (at: number) => KeyPath,
  rule: string,
): Generator<ScenarioFault> {
  for (let at = 1; at < values.length; at++) {
    if (values[at] > values[at - 1]) continue;
    yield new ScenarioFault(pathOf(at), `is ${values[at]}, after ${values[at - 1]}; ${rule}`);
  }
}

/** What the keys get wrong together. */
function* conflicts({ frequenciesHz, levels, rates, payloadBytes, site }: Profile): Generator<ScenarioFault> {
  const frequenciesMhz = frequenciesHz.map((hz) => hz / 1e6);
  yield* unordered(frequenciesMhz, (at) => ["frequenciesMhz", at], "list each frequency once, from the lowest up");
  if (frequenciesMhz.some((mhz) => mhz > MAX_FREQUENCY_MHZ)) {
    yield new ScenarioFault(["frequenciesMhz"], `ends at ${frequenciesMhz.at(-1)}; the limit is ${MAX_FREQUENCY_MHZ}`);
  }
  const powersDbm = levels.map(({ dbm }) => dbm);
  yield* unordered(powersDbm, (at) => ["levels", at, "dbm"], "list each level once, from the weakest up");
  const thresholds = rates.map(({ minSinrDb }) => minSinrDb);
  yield* unordered(thresholds, (at) => ["rates", at, "minSinrDb"], "list the rates from the most robust on");
  for (const [at, { name }] of rates.entries()) {
    if (rates.findIndex((rate) => rate.name === name) < at) {
      yield new ScenarioFault(["rates", at, "name"], `another rate is already named "${name}"`);
    }
  }
  const modes = levels.length * rates.length;
  if (modes > PROFILE_LIMITS.modes || modes * frequenciesHz.length > PROFILE_LIMITS.actions) {
    const sizes = `${frequenciesHz.length} channels, ${levels.length} levels and ${rates.length} rates`;
    const limits = `levels times rates may be ${PROFILE_LIMITS.modes}, and all three multiplied ${PROFILE_LIMITS.actions}`;
    yield new ScenarioFault(["levels"], `${sizes} are more than a node holds: ${limits}`);
  }
  const longest = Math.max(...rates.map(({ maxPayloadBytes }) => maxPayloadBytes));
  if (payloadBytes > longest) {
    yield new ScenarioFault(["payloadBytes"], `is ${payloadBytes}, and no rate carries more than ${longest}`);
  }
  if (site.linkLengthM[0] > site.linkLengthM[1]) {
    yield new ScenarioFault(["site", "linkLengthM"], "expected the shorter length first");
  }
}

/** From a built-in radio's name, or the path of a YAML or JSON file, which is relative to `folder`. */
export async function loadProfile(nameOrPath: string, folder = "."): Promise<Profile> {
  const draft = await readDraft(locate(nameOrPath, folder), `a radio profile's keys, such as "supplyV: 3.3"`);
  refuseNewer(draft, "profile", PROFILE_VERSION);
  const parsed = profileSchema.safeParse(draft.input);
  if (!parsed.success) refuseAny(draft, schemaFaults(draft.input, parsed.error, shapeOf(profileSchema)));
  const { frequenciesMhz: given, ...keys } = parsed.data as NonNullable<typeof parsed.data>;
  const listed = Array.isArray(given)
    ? given
    : Array.from({ length: given.count }, (_, channel) => given.first + channel * given.step);
  const profile = { name: draft.name, ...keys, frequenciesHz: listed.map((mhz) => Math.round(mhz * 1e6)) };
  refuseAny(draft, conflicts(profile));
  return profile;
}
