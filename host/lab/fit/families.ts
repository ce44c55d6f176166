// Named families of random networks. None of their members is a built-in scenario.

import type { ScenarioInput } from "../../scenarios/schema.js";
import { InputError } from "../../support/errors.js";
import { subSeed } from "../../support/random.js";
import { choicesFor } from "../../support/suggest.js";
import { BAND_KINDS, drawBand, drawBesideWifi, drawCrowd, type Feedback } from "./bands.js";
import { Draws } from "./draws.js";
import { drawFlawed, FLAW_KINDS } from "./flaws.js";
import { drawLink, LINK_KINDS, LINK_RADIOS } from "./links.js";
import { drawTable, type Table } from "./tables.js";

/** What a score is a percentage of. Lower is better in each. */
export const MEASURES = {
  regret: "regret against each slot's best action, as a percentage of uniform play's",
  welfare: "the percentage by which the network's utility falls short of best responses in turn",
  shortfall: "the percentage by which the utility falls short of each slot's best action",
  late: "the percentage by which slots 1,000 to 4,000 fall short of the best action",
} as const;

export type Measure = keyof typeof MEASURES;

/** A table is what the measure `late` is taken on. */
export type Member = ScenarioInput | Table;

type Drawn = Member | Promise<Member>;

export interface Family {
  readonly name: string;
  readonly measure: Measure;
  draw(draws: Draws): Drawn;
}

/** One family for each kind of feedback. */
function withFeedback(
  kind: string,
  measure: Measure,
  feedbacks: readonly Feedback[],
  draw: (draws: Draws, feedback: Feedback) => Drawn,
): Family[] {
  return feedbacks.map((feedback) => ({
    name: `${kind}-${feedback}`,
    measure,
    draw: (draws: Draws): Drawn => draw(draws, feedback),
  }));
}

export const FAMILIES: readonly Family[] = [
  ...BAND_KINDS.flatMap((kind) =>
    withFeedback(`band-${kind}`, "regret", ["sinr", "ack", "reward"], (draws, feedback) =>
      drawBand(draws, kind, feedback),
    ),
  ),
  ...withFeedback("wifi", "shortfall", ["sinr", "ack"], drawBesideWifi),
  ...withFeedback("crowded", "welfare", ["sinr", "ack"], drawCrowd),
  ...FLAW_KINDS.flatMap((kind) =>
    withFeedback(`flawed-${kind}`, "regret", kind === "reading" ? ["sinr"] : ["sinr", "ack"], (draws, feedback) =>
      drawFlawed(draws, kind, feedback),
    ),
  ),
  ...Object.keys(LINK_RADIOS).flatMap((band) =>
    LINK_KINDS.flatMap((kind) =>
      withFeedback(`link-${band}-${kind}`, "shortfall", ["sinr", "ack"], (draws, feedback) =>
        drawLink(draws, band, kind, feedback),
      ),
    ),
  ),
  ...withFeedback("table", "late", ["sinr", "ack", "reward"], drawTable),
];

/** The families whose names hold every word of one of the patterns: "ack", "band-sinr", "band-steady-ack". */
export function findFamilies(patterns: readonly string[]): Family[] {
  const matches = (pattern: string, { name }: Family): boolean =>
    pattern.split("-").every((word) => name.split("-").includes(word));
  const unknown = patterns.find((pattern) => !FAMILIES.some((family) => matches(pattern, family)));
  if (unknown !== undefined) {
    const words = new Set(FAMILIES.flatMap(({ name }) => name.split("-")));
    throw new InputError(`no family matches "${unknown}". ${choicesFor(unknown, [...words])}`);
  }
  return FAMILIES.filter((family) => patterns.some((pattern) => matches(pattern, family)));
}

/** The family's member of that number, which is also the seed of its run. */
export async function drawNetwork({ name, draw }: Family, seed: number): Promise<Member> {
  return { version: 1, name: `${name}/${seed}`, layoutSeed: seed, ...(await draw(new Draws(subSeed(seed, name)))) };
}
