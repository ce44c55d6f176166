import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { builtInScenarios, draftScenario, loadScenario } from "../../scenarios/file.js";
import { InputError } from "../../support/errors.js";
import { packagePath } from "../../support/files.js";
import { choicesFor } from "../../support/suggest.js";
import { print, printJson, printTable } from "../output.js";

interface Flags {
  readonly schema?: boolean;
  readonly json?: boolean;
}

const HELP = `
Examples:
  airbandit scenarios
  airbandit scenarios office > mine.yaml && airbandit simulate mine.yaml`;

function printShipped(file: string): void {
  print(
    readFileSync(packagePath(`scenarios/${file}`), "utf8")
      .replaceAll("\r", "")
      .trimEnd(),
  );
}

async function list(asJson: boolean): Promise<void> {
  const loaded = await Promise.all(builtInScenarios().map(async (name) => ({ name, ...(await loadScenario(name)) })));
  const scenarios = loaded.map(({ name, scenario, network }) => ({
    name,
    links: network.links.length,
    channels: network.channelIds.length,
    description: scenario.description ?? "",
  }));
  if (asJson) printJson({ scenarios });
  else {
    const rows = scenarios.map((scenario) => Object.values(scenario).map(String));
    printTable(["name", "links", "channels", "description"], rows, [0, 3]);
  }
}

async function run(name: string | undefined, { schema, json = false }: Flags): Promise<void> {
  if (schema && name !== undefined) throw new InputError("give a scenario's name or --schema, not both");
  if (schema) return printShipped("scenario.schema.json");
  if (name === undefined) return list(json);
  if (!builtInScenarios().includes(name)) {
    throw new InputError(`there is no built-in scenario "${name}". ${choicesFor(name, builtInScenarios())}`);
  }
  if (json) printJson((await draftScenario(name)).input);
  else printShipped(`${name}.yaml`);
}

export function register(program: Command): void {
  program
    .command("scenarios")
    .description("list the built-in scenarios, or print one to copy")
    .argument("[name]", "the scenario to print")
    .option("--schema", "print the JSON Schema of scenario files")
    .option("--json", "print the list, or the scenario, as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
