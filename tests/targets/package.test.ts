// The package as its users get it, outside the checkout. This installs from the npm registry.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { airbandit, ROOT, scratchFolder } from "../support/cli.js";
import { examples } from "../support/docs.js";

const folder = scratchFolder();
const [origin, clone] = [join(folder, "origin"), join(folder, "fresh clone")];
// As in a user's shell, the checkout's own tools are not on the path.
const PATH = process.env.PATH.split(delimiter)
  .filter((entry) => !entry.includes("node_modules"))
  .join(delimiter);
const env = {
  ...process.env,
  PATH,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`).toBe(0);
  return stdout;
}

// A repository of the files as they are now, committed or not.
beforeAll(() => {
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name !== "" && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(origin, file));
  }
  run(origin, "git", "init", "--quiet");
  run(origin, "git", "add", "--all");
  const settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"].flatMap((one) => [
    "-c",
    one,
  ]);
  run(origin, "git", ...settings, "commit", "--quiet", "--message=Test");
  run(folder, "git", "clone", "--quiet", origin, clone);
});

it("has no registry's address in its lock file", () => {
  expect(readFileSync(join(ROOT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});

it("installs, builds and compares with npm start alone in a fresh clone, which stays clean", () => {
  expect(run(clone, "npm", "start")).toMatch(/^adaptive +\d/m);
  expect(run(clone, "git", "status", "--porcelain")).toBe("");
});

describe.each([
  ["npm pack", () => join(clone, run(clone, "npm", "pack", "--silent").trim())],
  ["a git URL", () => `git+${pathToFileURL(origin)}`],
])("installed from %s", (source, address) => {
  const project = join(folder, `user of ${source}`);
  const command = (...args) => run(project, join(project, "node_modules/.bin/airbandit"), ...args);

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
    run(project, "npm", "install", address());
  });

  it("simulates as the checkout does", () => {
    const args = ["simulate", "office", "--slots", "300", "--json"];
    expect(command(...args)).toBe(airbandit(args).stdout);
  });

  it("exports", () => {
    command("export", "--channels", "4", "--levels", "2", "--out", "radio");
    expect(WebAssembly.validate(readFileSync(join(project, "radio/airbandit.wasm")))).toBe(true);
    expect(readFileSync(join(project, "radio/airbandit.h"), "utf8")).toContain("node_select");
  });

  it("sweeps, and finds every command's dependencies", () => {
    expect(command("sweep", "--slots", "50", "--runs", "2", "--out", "study.csv")).toMatch(/^adaptive +\d/m);
    expect(command("--help")).toContain("merge");
  });

  it("has its licence, and exports only what is meant to stay", () => {
    expect(readFileSync(join(project, "node_modules/airbandit/LICENSE"), "utf8")).toContain("MIT License");
    const exported = (entry) =>
      run(
        project,
        process.execPath,
        "--input-type=module",
        "-e",
        `console.log(Object.keys(await import("${entry}")).join())`,
      );
    expect(exported("airbandit")).toBe("Core,CoreError,InputError,SILENT,loadCore,simulate\n");
    expect(exported("airbandit/node")).toBe("Core,CoreError\n");
  });

  it("compiles the docs' examples under strict TypeScript, and they print what they say", () => {
    const sources = examples("library.md", "ts");
    expect(sources.length).toBeGreaterThan(3);
    for (const [at, text] of sources.entries()) writeFileSync(join(project, `example-${at}.ts`), text);
    const misuse = [
      'import { simulate } from "airbandit";',
      'import type { Core } from "airbandit/node";',
      "// @ts-expect-error",
      'export const scenario = () => simulate({ feedback: "snir" });',
      "// @ts-expect-error",
      'export const node = (core: Core) => core.open({ channels: 2, strategy: "best" });',
    ];
    writeFileSync(join(project, "misuse.ts"), misuse.join("\n"));
    const compilerOptions = { strict: true, module: "NodeNext", target: "ES2022", types: [], skipLibCheck: false };
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    run(project, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"));
    for (const [at, text] of sources.entries()) {
      expect(run(project, process.execPath, `example-${at}.js`)).toBe(/\/\/ (.*\n)$/.exec(text)[1]);
    }
  });
});
