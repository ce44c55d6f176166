import type { Command } from "commander";
import { findEquilibria } from "../../lab/equilibria/equilibria.js";
import { columnsOption } from "../columns-option.js";
import { printEquilibria } from "../equilibria-table.js";
import { printJson } from "../output.js";
import { scenarioFromArguments } from "../scenario-source.js";

interface Flags {
  readonly trace?: string;
  readonly columns?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

const HELP = `
Each link is a player, and an action pays its expected utility for a slot. Welfare is the sum over links.

Examples:
  airbandit equilibria five-pairs
  airbandit equilibria --trace site.k7.gz --json`;

async function run(name: string | undefined, flags: Flags): Promise<void> {
  const loaded = await scenarioFromArguments(name, flags.trace, flags.columns);
  const equilibria = await findEquilibria(loaded.network, loaded.scenario.slots);
  if (flags.json) printJson({ ...equilibria, picks: loaded.picks });
  else printEquilibria(loaded, equilibria, flags.all === true);
}

export function register(program: Command): void {
  program
    .command("equilibria")
    .description("find a network's optimum, its Nash and correlated equilibria, and the price of anarchy")
    .argument("[scenario]", "a built-in scenario's name, or a YAML or JSON file (default: office)")
    .option("--trace <file>", "use a K7 trace or a survey; links, power levels and noise are picked")
    .addOption(columnsOption())
    .option("--all", "print long lists in full")
    .option("--json", "print the results as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
