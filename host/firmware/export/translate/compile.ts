import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import asc, { type Transform } from "assemblyscript/asc";
import type binaryen from "assemblyscript/binaryen";
import { type BuildSettings, compilerArguments, removeAbsentExports } from "../../toolchain/compile.js";
import { type Translation, translate } from "./translate.js";

/** Keeps a field's view or an array's element as a call with a name. The C compiler inlines it later. */
function withoutInlining(source: string): string {
  return source.replaceAll("@inline ", "");
}

/** The core of these settings as C: from the same source and compiler as its module. */
export async function compileToC(settings: BuildSettings): Promise<Translation> {
  let translation: Translation | undefined;
  const afterCompile = (module: binaryen.Module): void => {
    removeAbsentExports(module, settings);
    translation = translate(module);
  };
  const unoptimised = ["--debug", "--optimizeLevel", "0", "--shrinkLevel", "0", "--noEmit"];
  const { error, stderr } = await asc.main([...compilerArguments(settings), ...unoptimised], {
    readFile: (name: string, folder: string): Promise<string | null> =>
      readFile(resolve(folder, name), "utf8").then(withoutInlining, () => null),
    transforms: [{ afterCompile } as Transform],
  });
  if (translation === undefined) throw new Error(`the core did not compile: ${error?.message}\n${stderr.toString()}`);
  return translation;
}
