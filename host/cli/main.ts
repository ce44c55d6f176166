#!/usr/bin/env node
import { readdirSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../support/errors.js";
import { packageVersion } from "../support/files.js";
import { note } from "./output.js";
import { blamedOnLimit, needsRelaunch, relaunch } from "./relaunch.js";

const EXIT_BAD_INPUT = 2;

/** Each file of commands/ is one subcommand, named after the file. */
interface CommandModule {
  register(program: Command): void;
}

async function buildProgram(wanted: string | undefined): Promise<Command> {
  const program = new Command("airbandit")
    .description(
      "Simulate, measure and export a core that picks a radio's channel, power and rate from its own feedback.",
    )
    .version(packageVersion())
    .exitOverride();
  const files = readdirSync(new URL("commands", import.meta.url)).filter((file) => file.endsWith(".js"));
  // Loading only the subcommand that was asked for keeps start-up short.
  for (const file of files.includes(`${wanted}.js`) ? [`${wanted}.js`] : files) {
    ((await import(`./commands/${file}`)) as CommandModule).register(program);
  }
  return program;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  if (needsRelaunch()) await relaunch();
  else await (await buildProgram(process.argv[2])).parseAsync();
} catch (thrown) {
  const error = blamedOnLimit(thrown);
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  } else if (error instanceof InputError) {
    note(`error: ${error.message}`);
    process.exitCode = EXIT_BAD_INPUT;
  } else {
    throw error;
  }
}
