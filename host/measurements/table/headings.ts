import { InputError } from "../../support/errors.js";
import { quote } from "../cells.js";

/** The names that each column of a link table goes by, best first. Case, spaces, punctuation and units do not count. */
const NAMES = {
  source: "source src from tx transmitter sender",
  destination: "destination dst dest to rx receiver target",
  channel: "channel channels chan ch frequency freq",
  rssi: "mean_rssi rssi signal_strength rx_power rssi_mean avg_rssi rssi_avg average_rssi median_rssi rss signal",
  delivery: "pdr delivery_ratio packet_delivery_ratio delivery_rate delivery prr packet_reception_ratio success_rate",
  time: "datetime timestamp time ts elapsed elapsed_time t seconds",
  date: "date day",
} as const;

type Role = keyof typeof NAMES;

/** Where each column is, or −1. */
export type LinkColumns = Readonly<Record<Role, number>>;

const ROLES = Object.keys(NAMES) as Role[];
const REQUIRED: readonly Role[] = ["source", "destination", "channel", "rssi"];
const UNIT = /^(?:dbm?|[kmg]hz|[mun]?s|secs?|seconds|min|minutes|h|hours|pct|percent|utc)$/;
const FILLER = /^(?:in|node|id|addr|address|mac|name|no|nr|num|number)$/;

/** The words of a heading, whether spaces, punctuation or capitals part them. */
export function wordsOf(heading: string): string[] {
  const spaced = heading.replace(/dBm?|[kMG]Hz/g, (unit) => ` ${unit.toLowerCase()}`).replace(/[µμ]/g, "u");
  return (
    spaced
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/** How good a name a heading is for a role: 0 is best, and Infinity is no match. */
function rank(heading: string, role: Role): number {
  const words = wordsOf(heading.replace(/[([].*/, ""));
  const bare = words.filter((word) => !UNIT.test(word) && !FILLER.test(word));
  const joined = words.join("");
  const spellings = [joined, bare.join(""), joined.replace(/(?:dbm|node|id)$/, "")];
  const place = NAMES[role].split(" ").findIndex((name) => spellings.includes(name.replaceAll("_", "")));
  return place < 0 ? Number.POSITIVE_INFINITY : place;
}

/** The columns that a link table needs and that these headings lack. */
export function missingColumns(headings: readonly string[]): string[] {
  return REQUIRED.filter((role) => headings.every((heading) => rank(heading, role) === Number.POSITIVE_INFINITY));
}

/** Says what a header lacks, if it has at least two of the columns that a link table needs. */
export function describeNearMiss(headings: readonly string[]): string | undefined {
  const missing = missingColumns(headings) as Role[];
  if (missing.length > REQUIRED.length - 2) return undefined;
  const wanted = missing.map((role) => `no ${role} column (name it one of: ${NAMES[role].split(" ", 4).join(", ")})`);
  return `the header has ${wanted.join(" and ")}; its columns are ${headings.slice(0, 20).map(quote).join(", ")}`;
}

/** Finds the columns in a header. `where` starts the message if two of them have an equal claim. */
export function linkColumns(headings: readonly string[], where: string): LinkColumns {
  const find = (role: Role): number => {
    const ranks = headings.map((heading) => rank(heading, role));
    const best = ranks.reduce((a, b) => Math.min(a, b));
    if (best === Number.POSITIVE_INFINITY) return -1;
    const [first, last] = [ranks.indexOf(best), ranks.lastIndexOf(best)];
    if (first !== last) {
      const both = `${quote(headings[first])} and ${quote(headings[last])}`;
      throw new InputError(`${where}: both ${both} could be the ${role} column; rename or remove one`);
    }
    return first;
  };
  return Object.fromEntries(ROLES.map((role) => [role, find(role)])) as LinkColumns;
}
