import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { builtInScenarios, IDEAL_SET, shippedScenarios } from "../../scenarios/built-in.js";
import { draftScenario, loadScenario } from "../../scenarios/file.js";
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

function printFile(path: string): void {
  print(readFileSync(path, "utf8").replaceAll("\r", "").trimEnd());
}

async function list(asJson: boolean): Promise<void> {
  const loaded = await Promise.all(
    shippedScenarios().map(async ({ name, set }) => ({ name, set, ...(await loadScenario(name)) })),
  );
  const scenarios = loaded.map(({ name, set, scenario, network }) => ({
    name,
    links: network.links.length,
    channels: network.channelIds.length,
    description: scenario.description ?? "",
    set,
  }));
  if (asJson) printJson({ scenarios });
  else {
    for (const set of new Set([IDEAL_SET, ...scenarios.map((scenario) => scenario.set)])) {
      const members = scenarios.filter((scenario) => scenario.set === set);
      if (set !== IDEAL_SET) print();
      const rows = members.map(({ name, links, channels, description }) => [
        name,
        `${links}`,
        `${channels}`,
        description,
      ]);
      printTable([`name (${set})`, "links", "channels", "description"], rows, [0, 3]);
    }
  }
}

async function run(name: string | undefined, { schema, json = false }: Flags): Promise<void> {
  if (schema && name !== undefined) throw new InputError("give a scenario's name or --schema, not both");
  if (schema) return printFile(packagePath("scenarios/scenario.schema.json"));
  if (name === undefined) return list(json);
  const shipped = shippedScenarios().find((scenario) => scenario.name === name);
  if (shipped === undefined) {
    throw new InputError(`there is no built-in scenario "${name}". ${choicesFor(name, builtInScenarios())}`);
  }
  if (json) printJson((await draftScenario(name)).input);
  else printFile(shipped.path);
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
