import { readFileSync } from "node:fs";
import { packagePath } from "../support/files.js";
import { Core } from "./core.js";

/** `portable` and `simd` are the stock modules of one page. `large` is SIMD with a 2 MiB arena. */
export type Build = "portable" | "simd" | "large";

const compiled = new Map<Build, WebAssembly.Module>();

export function moduleBytes(build: Build): Uint8Array<ArrayBuffer> {
  return readFileSync(packagePath(`build/airbandit${build === "portable" ? "" : `.${build}`}.wasm`));
}

/** A new instance of one of the modules that ship with the package. */
export function loadCore(build: Build = "simd"): Core {
  const module = compiled.get(build) ?? new WebAssembly.Module(moduleBytes(build));
  compiled.set(build, module);
  return Core.loadSync(module);
}
