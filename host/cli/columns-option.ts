import { Option } from "commander";
import { type ColumnChoices, ROLES, type Role } from "../measurements/roles.js";
import { InputError } from "../support/errors.js";
import { choicesFor } from "../support/suggest.js";

/** `--columns`, for every command that reads a measurement file. Its value stays text, so that it can be passed on. */
export function columnsOption(): Option {
  return new Option(
    "--columns <list>",
    "which of the file's columns is which, such as source=Node,rssi=4 (see docs/measurements.md)",
  ).argParser((text: string, earlier?: string) => (earlier === undefined ? text : `${earlier},${text}`));
}

/** What `--columns` says. A heading may hold commas. */
export function parseColumns(text: string | undefined): ColumnChoices | undefined {
  if (text === undefined) return undefined;
  const choices: Partial<Record<Role, string>> = {};
  for (const pair of text.split(/,(?=\s*[\w-]+\s*=)/)) {
    const [, name, column] = /^\s*([\w-]+)\s*=\s*(\S.*?)\s*$/.exec(pair) ?? [];
    if (name === undefined) throw new InputError(`--columns: expected pairs such as rssi=Signal, not "${pair}"`);
    const role = ROLES.find((known) => known.toLowerCase() === name.toLowerCase().replace(/[-_]/g, ""));
    if (role === undefined) throw new InputError(`--columns: "${name}" is not known. ${choicesFor(name, ROLES)}`);
    if (role in choices) throw new InputError(`--columns: ${role} is given twice`);
    choices[role] = column;
  }
  return choices;
}
