// An export, wrapped for the build systems that `--as` names.

import type { Packaging } from "../export/export.js";
import { arduinoLibrary } from "./arduino.js";
import { cSources, fillTemplates } from "./templates.js";

export const PACKAGES = {
  arduino: arduinoLibrary,
  cmake: ({ prefix }, files) => ({ ...cSources(files, ""), ...fillTemplates("cmake", prefix) }),
} as const satisfies Record<string, Packaging>;
