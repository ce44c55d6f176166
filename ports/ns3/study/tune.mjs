// Tunes each baseline for each scene, one flag at a time, and writes tuned.json.
// Usage: node tune.mjs [the folder that make built]

import { writeFileSync } from "node:fs";
import { mean } from "../../../dist/support/statistics.js";
import { Runs, SCENES, TUNED } from "./runs.mjs";

/** @import { Flags } from "./runs.mjs" */
/** @typedef {Record<string, Flags[string][]>} Choices The values to try for each flag. A number's are in order. */
/** @typedef {(flags: Flags, seeds: number[]) => Promise<number>} Score */

/** Other rooms than those that measure.mjs reports. */
const SEEDS = [101, 102, 103];

/** Contiki's TSCH sequences of 16 and of 4 channels; the channels that are clean in one half of a run; the top two. */
const CHANNEL_SETS = [
  [16, 17, 23, 18, 26, 15, 25, 22, 19, 11, 12, 13, 24, 14, 20, 21],
  [15, 25, 26, 20],
  [11, 15, 17, 20, 22, 25, 26, 12],
  [25, 26],
];

/** @type {Choices} */
const POWER = {
  powersDbm: [[4], [10], [-3, 4], [4, 10], [-3, 4, 10], [-10, -3, 4, 10]],
  lossesToRaise: [1, 2, 3],
  deliveriesToLower: [2, 5, 10, 30, 100],
  sinrToLowerDb: [0, 10, 20, 30, 40],
};
const POWER_START = { powersDbm: [-3, 4, 10], lossesToRaise: 1, deliveriesToLower: 10, sinrToLowerDb: 10 };

/**
 * Rules that learn no channel do as well in a short run as in a long one, so they are tuned on short ones.
 * @type {Record<string, { start: Flags, choices: Choices, slots: number }>}
 */
const BASELINES = {
  blacklist: {
    start: { channelsInUse: 1, step: 0.15, threshold: 0.7, recovery: 0.002, missesToSearch: 4, ...POWER_START },
    choices: {
      ...POWER,
      channelsInUse: [1, 2, 3, 4, 8],
      threshold: [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
      step: [0.025, 0.05, 0.1, 0.15, 0.25, 0.4],
      recovery: [0, 0.0005, 0.002, 0.008, 0.03],
      missesToSearch: [2, 3, 4, 6, 10],
    },
    slots: 1000,
  },
  hopping: {
    start: { channels: CHANNEL_SETS[2], aligned: true, ...POWER_START },
    choices: { channels: CHANNEL_SETS, aligned: [false, true], ...POWER },
    slots: 250,
  },
  fixed: {
    start: { channels: CHANNEL_SETS[2], ...POWER_START },
    choices: { channels: CHANNEL_SETS, ...POWER },
    slots: 250,
  },
};

/** A trial that is this far behind in the first room is not run in the others. It is about twice a run's noise. */
const HOPELESS = 0.02;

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
      if ((await gain(SEEDS.slice(0, 1))) > -HOPELESS && (await gain(SEEDS)) > 0) best = trial;
    }
  }
  return best;
}

const runs = new Runs(process.argv[2]);
/** @type {Record<string, Record<string, Flags>>} */
const tuned = Object.fromEntries(Object.keys(SCENES).map((scene) => [scene, {}]));
for (const [policy, { start, choices, slots }] of Object.entries(BASELINES)) {
  /** @type {(scene: Flags) => Score} */
  const scoreIn = (scene) => async (flags, seeds) =>
    mean((await runs.over({ ...scene, policy, slots, ...flags }, seeds)).map(({ utility }) => utility));
  const rough = await improve(start, choices, scoreIn({}));
  const refined = Object.entries(SCENES).map(async ([scene, flags]) => {
    const best = await improve(rough, choices, scoreIn(flags));
    tuned[scene][policy] = best;
    console.log(`${scene}, ${policy}: ${(await scoreIn(flags)(best, SEEDS)).toFixed(3)} with ${JSON.stringify(best)}`);
  });
  await Promise.all(refined);
}
writeFileSync(TUNED, `${JSON.stringify(tuned, null, 2)}\n`);
