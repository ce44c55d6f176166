import { readFileSync } from "node:fs";
import { scenarioJsonSchema } from "../../scenarios/json-schema.js";
import { packagePath } from "../../support/files.js";
import { abiPage } from "./abi-page.js";
import { abiSource } from "./abi-source.js";

/** By path in the package: the text that each generated file should have. */
export function generatedFiles(): Record<string, string> {
  return {
    "assembly/abi.ts": abiSource(),
    "docs/abi.md": abiPage(readFileSync(packagePath("docs/abi.md"), "utf8")),
    "scenarios/scenario.schema.json": scenarioJsonSchema(),
  };
}
