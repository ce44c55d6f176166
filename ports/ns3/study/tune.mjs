// Makes one pass of coordinate search for each baseline in each scene, from the flags in tuned.json, and rewrites it.
// Usage: node tune.mjs [the folder that make built]

import { readFileSync, writeFileSync } from "node:fs";
import { mean } from "../../../dist/support/statistics.js";
import { Runs, SCENES, TUNED } from "./runs.mjs";

/** @import { Flags } from "./runs.mjs" */
/** @typedef {Record<string, Flags[string][]>} Choices The values to try for each flag. A number's are in order. */
/** @typedef {(flags: Flags, seeds: number[]) => Promise<number>} Score */

/** Other rooms than those that measure.mjs reports. */
const SEEDS = [101, 102, 103];
/** About the standard error of a gain over those rooms. To follow smaller gains would weaken a baseline by chance. */
const LEAST_GAIN = 0.01;
/** A trial that is this far behind in the first room is not run in the others. */
const HOPELESS = 0.015;

/** Contiki's TSCH sequences of 16 and of 4 channels; the channels that are clean in one half of a run; the top two. */
const channels = [
  [16, 17, 23, 18, 26, 15, 25, 22, 19, 11, 12, 13, 24, 14, 20, 21],
  [15, 25, 26, 20],
  [11, 15, 17, 20, 22, 25, 26, 12],
  [25, 26],
];
const powersDbm = [[4], [-3, 4], [-10, -3, 4], [-3, 4, 10]];
const STEPS = { lossesToRaise: [1, 2, 3], deliveriesToLower: [3, 10, 30, 100], sinrToLowerDb: [0, 10, 20, 30] };

/**
 * `major` flags are tried in every scene, and `minor` ones in the first. Rules that learn no channel do as well in a
 * short run as in a long one.
 * @type {Record<string, { major: Choices, minor: Choices, slots: number }>}
 */
const BASELINES = {
  blacklist: {
    major: { powersDbm, threshold: [0.5, 0.6, 0.7, 0.8, 0.9] },
    minor: {
      ...STEPS,
      channelsInUse: [1, 2, 4, 8],
      step: [0.05, 0.1, 0.15, 0.25, 0.4],
      recovery: [0, 0.0005, 0.002, 0.008],
      missesToSearch: [1, 2, 3, 4, 6],
    },
    slots: 1000,
  },
  hopping: { major: { channels, powersDbm }, minor: { ...STEPS, aligned: [false, true] }, slots: 200 },
  fixed: { major: { channels, powersDbm }, minor: STEPS, slots: 200 },
};

/**
 * A number's neighbours, or all the values of any other flag.
 * @param {Flags[string][]} values @param {Flags[string]} now @returns {Flags[string][]}
 */
function alternatives(values, now) {
  return values.filter((_, at) => typeof now !== "number" || Math.abs(at - values.indexOf(now)) === 1);
}

/**
 * Tries each flag's alternatives in turn, and keeps those that gain.
 * @param {Flags} start @param {Choices} choices @param {Score} score @returns {Promise<Flags>}
 */
async function improve(start, choices, score) {
  let best = start;
  for (const [name, values] of Object.entries(choices)) {
    for (const value of alternatives(values, best[name])) {
      const trial = { ...best, [name]: value };
      /** @param {number[]} seeds */
      const gain = async (seeds) => (await score(trial, seeds)) - (await score(best, seeds));
      if ((await gain(SEEDS.slice(0, 1))) > -HOPELESS && (await gain(SEEDS)) > LEAST_GAIN) best = trial;
    }
  }
  return best;
}

const runs = new Runs(process.argv[2]);
/** @type {Record<string, Record<string, Flags>>} */
const tuned = JSON.parse(readFileSync(TUNED, "utf8"));
for (const [at, [scene, sceneFlags]] of Object.entries(SCENES).entries()) {
  for (const [policy, { major, minor, slots }] of Object.entries(BASELINES)) {
    /** @type {Score} */
    const score = async (flags, seeds) =>
      mean((await runs.over({ ...sceneFlags, policy, slots, ...flags }, seeds)).map(({ utility }) => utility));
    const best = await improve(tuned[scene][policy], at === 0 ? { ...major, ...minor } : major, score);
    tuned[scene][policy] = best;
    console.log(`${scene}, ${policy}: ${(await score(best, SEEDS)).toFixed(3)} with ${JSON.stringify(best)}`);
  }
}
writeFileSync(TUNED, `${JSON.stringify(tuned, null, 2)}\n`);
