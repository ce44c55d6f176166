// A build of the core whose fitted constants are given when it is loaded.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath, writeResult } from "../../support/files.js";
import {
  CONSTANTS_FILE,
  type Constant,
  checkValues,
  readConstants,
  type Values,
  withImports,
  withValues,
} from "./constants.js";

function constantsSource(): string {
  return readFileSync(packagePath(CONSTANTS_FILE), "utf8");
}

/** Compiling takes longer than a scoreboard, so the module is kept under a digest of its sources. */
async function compileWith(constants: string): Promise<Uint8Array<ArrayBuffer>> {
  const digest = createHash("sha256").update(constants);
  for (const folder of ["assembly", "dist/firmware/toolchain"].map(packagePath)) {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => /\.[jt]s$/.test(file));
    for (const file of files.sort()) digest.update(readFileSync(join(folder, file)));
  }
  const path = packagePath(`build/fit/${digest.digest("hex").slice(0, 16)}.wasm`);
  if (!existsSync(path)) {
    const { compileCore, SHIPPED_BUILDS } = await import("../../firmware/toolchain/compile.js");
    const rewrite = (file: string, source: string): string => (file.endsWith(CONSTANTS_FILE) ? constants : source);
    writeResult(
      path,
      await compileCore({ ...SHIPPED_BUILDS["airbandit.large.wasm"], strategies: ["adaptive"] }, rewrite),
    );
  }
  return readFileSync(path);
}

/** From the source as it stands, but for the values that are `set`. `constants` are those that the module imports. */
export async function buildTunable(set: Values): Promise<{ source: WebAssembly.Module; constants: Constant[] }> {
  const text = constantsSource();
  const all = readConstants(text);
  checkValues(all, set);
  const constants = all.filter(({ range }) => range !== undefined);
  const names = constants.map(({ name }) => name);
  return { source: new WebAssembly.Module(await compileWith(withImports(withValues(text, set), names))), constants };
}

/** Into the source file. */
export function writeConstants(values: Values): void {
  writeResult(packagePath(CONSTANTS_FILE), withValues(constantsSource(), values));
}
