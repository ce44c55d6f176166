import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import asc, { type Transform } from "assemblyscript/asc";
import type binaryen from "assemblyscript/binaryen";
import { type BuildSettings, compilerArguments, removeAbsentExports } from "../../toolchain/compile.js";
import { type Translation, translate } from "./translate.js";

const UNOPTIMISED = ["--debug", "--optimizeLevel", "0", "--shrinkLevel", "0", "--noEmit"];

/** The core of these settings as C: from the same source and compiler as its module. */
export async function compileToC(settings: BuildSettings): Promise<Translation> {
  const sources = new Map<string, string>();
  let translation: Translation | undefined;
  const afterCompile = (module: binaryen.Module): void => {
    removeAbsentExports(module, settings);
    translation = translate(module, sources);
  };
  const { error, stderr } = await asc.main([...compilerArguments(settings), ...UNOPTIMISED], {
    transforms: [{ afterCompile } as Transform],
    readFile: async (path: string, folder: string): Promise<string | null> => {
      // Inlined here, an accessor would lose its name. The C compiler inlines it later.
      const source = (await readFile(resolve(folder, path), "utf8").catch(() => null))?.replaceAll("@inline ", "");
      if (source !== undefined) sources.set(path, source);
      return source ?? null;
    },
  });
  if (translation === undefined) throw new Error(`the core did not compile: ${error?.message}\n${stderr.toString()}`);
  return translation;
}
