// Runs the as-pect specs. as-pect passes when it finds nothing to run, so this also counts what ran.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

const { status, stdout, error } = spawnSync(
  process.execPath,
  [
    "node_modules/@as-pect/cli/bin/asp.js",
    ...[
      "--no-logo",
      "--config",
      "tests/assembly/as-pect.config.js",
      "--as-config",
      "tests/assembly/as-pect.asconfig.json",
    ],
    ...process.argv.slice(2),
  ],
  { cwd: fileURLToPath(new URL("../..", import.meta.url)), encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] },
);
if (error) throw error;
process.stdout.write(`${stdout.trimEnd()}\n`);

const passed = Number(/\[Summary\]\s+\[Tests\]: (\d+)/.exec(stripVTControlCharacters(stdout))?.[1] ?? 0);
if (status === 0 && passed === 0) process.stderr.write("error: no spec ran\n");
process.exitCode = status === 0 && passed > 0 ? 0 : 1;
