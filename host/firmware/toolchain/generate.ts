// `npm run generate`: rewrites what follows from assembly/abi.yaml and the scenario schema.

import { packagePath, writeResult } from "../../support/files.js";
import { generatedFiles } from "./generated.js";

for (const [path, text] of Object.entries(generatedFiles())) writeResult(packagePath(path), text);
