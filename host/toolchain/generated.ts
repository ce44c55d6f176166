import { abiSource } from "./abi-source.js";

/** By path in the package: the text that each generated file should have. */
export function generatedFiles(): Record<string, string> {
  return {
    "assembly/abi.ts": abiSource(),
  };
}
