// Run by ensure-built.mjs: writes the shipped modules to build/.

import { packagePath, writeResult } from "../../support/files.js";
import { compileCore, SHIPPED_BUILDS } from "./compile.js";

for (const [name, settings] of Object.entries(SHIPPED_BUILDS)) {
  writeResult(packagePath(`build/${name}`), await compileCore(settings));
}
