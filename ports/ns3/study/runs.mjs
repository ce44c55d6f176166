// Runs of the example, on all cores, each kept so that it is never made twice.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

/** @typedef {Record<string, string | number | boolean | number[]>} Flags The example's flags, by name. */
/** @typedef {Record<string, number>} Figures What the example prints. */

/** @type {Record<string, Flags>} */
export const SCENES = {
  "6 links": {},
  "16 links": { links: 16 },
  "No clean channel": { wifiBefore: [1, 5, 9, 13], wifiAfter: [9, 13, 1, 5] },
  "Rayleigh fading": { rayleigh: true },
};

/** The baselines' flags in each scene, as tune.mjs found them. */
export const TUNED = new URL("tuned.json", import.meta.url);

/** No baseline runs these, so a new core leaves the baselines' results good. */
const CORE_OBJECTS = /airbandit(?:-core)?\.o$/;

export class Runs {
  /** @type {Promise<unknown>[]} */
  #lanes = Array.from({ length: availableParallelism() }, () => Promise.resolve());
  /** @type {Map<string, Figures>} */
  #kept;
  #folder;
  #cache;

  /** @param {string} folder Where make built the example. */
  constructor(folder = "airbandit-ns3") {
    this.#folder = resolve(folder);
    this.#cache = join(folder, "runs.jsonl");
    const lines = existsSync(this.#cache) ? readFileSync(this.#cache, "utf8").split("\n").slice(0, -1) : [];
    this.#kept = new Map(lines.map((line) => JSON.parse(line)));
  }

  /** @param {Flags} flags @param {number[]} seeds @returns {Promise<Figures[]>} */
  over(flags, seeds) {
    const words = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
    const code = this.#digest(flags.policy === "adaptive");
    return Promise.all(seeds.map((seed) => this.#one(code, [...words.sort(), `--RngRun=${seed}`])));
  }

  /** @param {boolean} withCore @returns {string} */
  #digest(withCore) {
    const hash = createHash("sha256");
    for (const file of readdirSync(this.#folder, { recursive: true, encoding: "utf8" }).sort()) {
      const counts = file.endsWith(".o") && !file.startsWith("program") && (withCore || !CORE_OBJECTS.test(file));
      if (counts) hash.update(readFileSync(join(this.#folder, file)));
    }
    return hash.digest("hex").slice(0, 12);
  }

  /** @param {string} code @param {string[]} words @returns {Figures | Promise<Figures>} */
  #one(code, words) {
    const key = [code, ...words].join(" ");
    const kept = this.#kept.get(key);
    if (kept !== undefined) return kept;
    const run = Promise.resolve(this.#lanes.shift()).then(async () => {
      // That scheduler gives the same results as the default, a little sooner.
      const flags = [...words, "--SchedulerType=ns3::PriorityQueueScheduler"];
      const figures = JSON.parse((await promisify(execFile)(join(this.#folder, "room"), flags)).stdout);
      appendFileSync(this.#cache, `${JSON.stringify([key, figures])}\n`);
      this.#kept.set(key, figures);
      return figures;
    });
    this.#lanes.push(run);
    return run;
  }
}
