import { type Command, Option } from "commander";
import { STRATEGIES } from "../../core/abi.js";
import { FOLLOW_LIMIT_SLOTS, type SoakResult, type SoakSettings, soak, YOUNG_SLOTS } from "../../lab/soak/soak.js";
import { wholeNumber } from "../arguments.js";
import { count, note, print, printJson } from "../output.js";
import { withProgress } from "../progress.js";

const DEFAULT_SLOTS = 1e9;
const MAX_SLOTS = 1e12;

const HELP = `
One node of 4 channels and 4 levels runs in a steady band, and its probabilities and counters are checked
as it goes. Then the best channel turns into the worst. The node has followed once 16 of 20 selects in a row
are on the new best one. Exits with 1 if a check fails, or if adaptive has not followed in ${count(FOLLOW_LIMIT_SLOTS)} slots.
The default run takes minutes; with bfpls, about an hour.

Examples:
  airbandit soak
  airbandit soak --strategy bewas --slots 2e7 --json`;

function followText(slots: number | null): string {
  return slots === null ? `not within ${count(FOLLOW_LIMIT_SLOTS)} slots` : `in ${count(slots)} slots`;
}

function printResult(result: SoakResult): void {
  const facts = {
    Strategy: result.strategy,
    Slots: `${count(result.slots)}, ${(100 * result.bestChannelShare).toFixed(2)}% of them on the best channel`,
    Checks: `${count(result.checks)}; probabilities summed to 1 within ${result.worstSumError.toExponential(1)}`,
    Followed: `${followText(result.followSlots)} (a node ${count(YOUNG_SLOTS)} slots old: ${followText(result.youngFollowSlots)})`,
    Result: result.failure === null ? "passed" : "failed",
  };
  for (const [label, value] of Object.entries(facts)) print(`${label.padEnd(10)}${value}`);
}

async function run({ json, ...settings }: SoakSettings & { json?: boolean }): Promise<void> {
  const result = await withProgress("soaking", (onProgress) => soak({ ...settings, onProgress }));
  if (json) printJson(result);
  else printResult(result);
  if (result.failure === null) return;
  note(`error: ${result.failure}`);
  process.exitCode = 1;
}

export function register(program: Command): void {
  program
    .command("soak")
    .description("check that a node stays sound, and still follows a change, after a long uptime")
    .addOption(new Option("--strategy <name>", "what to run").choices(Object.keys(STRATEGIES)).default("adaptive"))
    .option("--slots <n>", "slots before the change", wholeNumber(YOUNG_SLOTS, MAX_SLOTS), DEFAULT_SLOTS)
    .option("--seed <n>", "the seed of the node and the band", wholeNumber(0, 2 ** 32 - 1), 1)
    .option("--json", "print the result as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
