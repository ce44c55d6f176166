import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { builtInProfilePath, builtInProfiles, loadProfile, type Profile } from "../../scenarios/profile.js";
import { InputError } from "../../support/errors.js";
import { choicesFor } from "../../support/suggest.js";
import { print, printTable } from "../output.js";

const HELP = `
Examples:
  airbandit radios
  airbandit radios lora-eu868 > my-radio.yaml && airbandit simulate --radio my-radio.yaml`;

function rowOf({ name, frequenciesHz, levels, rates, description }: Profile): string[] {
  const powersDbm = levels.map(({ dbm }) => dbm).join(" ");
  return [name, `${frequenciesHz.length}`, powersDbm, rates.map((rate) => rate.name).join(" "), description];
}

async function run(name: string | undefined): Promise<void> {
  const names = builtInProfiles();
  if (name === undefined) {
    const profiles = await Promise.all(names.map((each) => loadProfile(each)));
    return printTable(["name", "channels", "levels, dBm", "rates", "description"], profiles.map(rowOf), [0, 2, 3, 4]);
  }
  if (!names.includes(name)) throw new InputError(`there is no built-in radio "${name}". ${choicesFor(name, names)}`);
  print(readFileSync(builtInProfilePath(name), "utf8").replaceAll("\r", "").trimEnd());
}

export function register(program: Command): void {
  program
    .command("radios")
    .description("list the built-in radios, or print one's profile to copy")
    .argument("[name]", "the radio to print")
    .addHelpText("after", HELP)
    .action(run);
}
