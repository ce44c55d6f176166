// Installs and builds whatever is missing or stale. Plain JavaScript, as it runs before anything is installed.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../../..", import.meta.url)));

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
function run(command, args) {
  const shell = command === "npm" && process.platform === "win32";
  const { status, error } = spawnSync(command, args, { stdio: ["ignore", 2, 2], shell });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string[]} paths files or folders
 * @returns {string}
 */
function digest(paths) {
  const hash = createHash("sha256");
  for (const path of paths) {
    const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [""];
    for (const file of inside.sort().map((name) => join(path, name))) {
      if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
    }
  }
  return hash.digest("hex");
}

/**
 * Runs a step unless its output is there and its inputs are as they were when it last ran.
 * @param {string} name
 * @param {string[]} inputs
 * @param {string} output
 * @param {() => void} make
 * @returns {void}
 */
function step(name, inputs, output, make) {
  const stamp = `build/.${name}.stamp`;
  const now = digest(inputs);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === now) return;
  process.stderr.write(`Building the ${name}...\n`);
  make();
  mkdirSync("build", { recursive: true });
  writeFileSync(stamp, now);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
if (!Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(`node_modules/${name}`))) {
  process.stderr.write("Installing dependencies...\n");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--global=false", "--loglevel=error"]);
}
step("host", ["host", "tsconfig.json"], "dist/cli/main.js", () => {
  rmSync("dist", { recursive: true, force: true });
  run(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"]);
  chmodSync("dist/cli/main.js", 0o755);
});
step("core", ["assembly", "asconfig.json", "host/firmware/toolchain"], "build/airbandit.wasm", () =>
  run(process.execPath, ["dist/firmware/toolchain/build-modules.js"]),
);
