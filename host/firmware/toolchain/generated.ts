import { readFileSync } from "node:fs";
import { scenarioJsonSchema } from "../../scenarios/json-schema.js";
import { packagePath } from "../../support/files.js";
import { readAbi } from "./abi-definition.js";
import { abiPage } from "./abi-page.js";
import { coreSource, hostSource } from "./abi-source.js";
import { dispatchSource } from "./dispatch-source.js";

/** By path in the package: the text that each generated file should have. */
export function generatedFiles(): Record<string, string> {
  const abi = readAbi();
  return {
    "assembly/abi.ts": coreSource(abi),
    "assembly/strategies/strategies.ts": dispatchSource(abi),
    "host/core/abi-table.ts": hostSource(abi),
    "docs/abi.md": abiPage(abi, readFileSync(packagePath("docs/abi.md"), "utf8")),
    "scenarios/scenario.schema.json": scenarioJsonSchema(),
  };
}
