// Runs the core and the tuned baselines in each scene. Prints the table of docs/ns3.md, and draws its picture.
// Usage: node measure.mjs [the folder that make built] [the picture's file]

import { readFileSync, writeFileSync } from "node:fs";
import { argMax, confidence95, mean } from "../../../dist/support/statistics.js";
import { drawChart } from "./chart.mjs";
import { Runs, SCENES, TUNED } from "./runs.mjs";

/** @import { Figures, Flags } from "./runs.mjs" */
/** @typedef {{ label: string, isBaseline: boolean, runs: Figures[] }} Entry */

/** In the first scene, and in each of the others. */
const ROOMS = { first: 10, other: 5 };

const BASELINE_LABELS = { fixed: "Fixed channel", hopping: "TSCH-style hopping", blacklist: "Greedy blacklist" };
/** @type {Record<string, Flags>} */
const CORE = { airbandit: {} };
/** @type {Record<string, Flags>} Run in the first scene only. */
const VARIANTS = {
  "airbandit, ACKs only": { useSinr: false },
  "airbandit, all-hearing": { singleRadio: false },
  "airbandit, all-hearing, ACKs only": { singleRadio: false, useSinr: false },
};

const [folder, picture = "ns3.svg"] = process.argv.slice(2);
const runs = new Runs(folder);
/** @type {Record<string, Record<string, Flags>>} */
const tuned = JSON.parse(readFileSync(TUNED, "utf8"));

/** @param {string} scene @param {Record<string, Flags>} variants @param {number} rooms @returns {Promise<Entry[]>} */
function measure(scene, variants, rooms) {
  const seeds = Array.from({ length: rooms }, (_, at) => at + 1);
  /** @type {(label: string, policy: string, flags: Flags) => Promise<Entry>} */
  const entry = async (label, policy, flags) => ({
    label,
    isBaseline: policy !== "adaptive",
    runs: await runs.over({ ...SCENES[scene], policy, ...flags }, seeds),
  });
  return Promise.all([
    ...Object.entries(BASELINE_LABELS).map(([policy, label]) => entry(label, policy, tuned[scene][policy])),
    ...Object.entries(variants).map(([label, flags]) => entry(label, "adaptive", flags)),
  ]);
}

/** @param {number[]} values @param {number} digits @returns {string} */
function estimate(values, digits) {
  return `${mean(values).toFixed(digits)} ± ${confidence95(values).toFixed(digits)}`.replace("-", "−");
}

/** @param {string} scene @param {Entry[]} entries */
function printRows(scene, entries) {
  const baselines = entries.filter(({ isBaseline }) => isBaseline);
  const best = baselines[argMax(baselines.map((entry) => mean(entry.runs.map(({ utility }) => utility))))];
  for (const [at, entry] of entries.entries()) {
    /** @type {(name: string, scale?: number) => number[]} */
    const values = (name, scale = 1) => entry.runs.map((figures) => scale * figures[name]);
    const leads = values("utility").map((utility, seed) => utility - best.runs[seed].utility);
    const cells = [
      ...[at === 0 ? scene : "", entry.label, estimate(values("deliveryRatio", 100), 1)],
      ...[mean(values("worstLinkDelivery", 100)).toFixed(0), estimate(values("radiatedUjPerDelivery"), 1)],
      ...[mean(values("utility")).toFixed(3), entry === best ? "" : estimate(leads, 3)],
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}

console.log(
  "| Scene | Policy | Delivered, % | Worst link, % | µJ a delivery | Utility | Lead over the best baseline |",
);
console.log("|---|---|---|---|---|---|---|");
for (const [at, scene] of Object.keys(SCENES).entries()) {
  const entries = await (at === 0
    ? measure(scene, { ...CORE, ...VARIANTS }, ROOMS.first)
    : measure(scene, CORE, ROOMS.other));
  printRows(scene, entries);
  if (at === 0) writeFileSync(picture, await drawChart(entries.filter(({ label }) => !(label in VARIANTS))));
}
