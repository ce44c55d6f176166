import asc, { type Transform } from "assemblyscript/asc";
import { STRATEGIES, type StrategyName } from "../../core/abi.js";
import { packagePath } from "../../support/files.js";
import { foldOffsets, inlineKernels } from "./optimiser.js";

/** What a build of the core fixes. Whatever is left out is as in the stock module. */
export interface BuildSettings {
  readonly simd?: boolean;
  /** A multiple of 16, under 16 MiB. */
  readonly arenaBytes?: number;
  /** At most 1024. */
  readonly maxNodes?: number;
  readonly maxActions?: number;
  readonly strategies?: readonly StrategyName[];
}

const PAGE_BYTES = 65536;

/** The modules that the package ships in build/. */
export const SHIPPED_BUILDS: Readonly<Record<string, BuildSettings>> = {
  "airbandit.wasm": {},
  "airbandit.simd.wasm": { simd: true },
  "airbandit.large.wasm": { simd: true, arenaBytes: 32 * PAGE_BYTES - 4128, maxNodes: 1024 },
};

function compilerArguments({ simd, arenaBytes, maxNodes, maxActions, strategies }: BuildSettings): string[] {
  const constants = {
    BUILD_ARENA_BYTES: arenaBytes,
    BUILD_MAX_NODES: maxNodes,
    BUILD_MAX_ACTIONS: maxActions,
    BUILD_STRATEGIES: strategies?.reduce((mask, name) => mask | (1 << STRATEGIES[name].id), 0),
  };
  // Below the arena lie 16 unused bytes, a word, and a word for each node.
  const belowArenaBytes = 16 + 16 * Math.ceil((1 + (maxNodes ?? 128)) / 4);
  const pages = `${arenaBytes === undefined ? 1 : Math.ceil((belowArenaBytes + arenaBytes) / PAGE_BYTES)}`;
  return [
    ...["--baseDir", packagePath(""), "--config", "asconfig.json", "--target", simd ? "simd" : "portable"],
    ...["--initialMemory", pages, "--maximumMemory", pages, "--outFile", "core.wasm"],
    ...Object.entries(constants).flatMap(([name, value]) => (value === undefined ? [] : ["--use", `${name}=${value}`])),
  ];
}

/** Compiles the core from the package's AssemblyScript source. Writes no file. */
export async function compileCore(settings: BuildSettings): Promise<Uint8Array<ArrayBuffer>> {
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main(compilerArguments(settings), {
    transforms: [{ afterCompile: settings.simd ? inlineKernels : foldOffsets } as Transform],
    writeFile: (_name: string, contents: Uint8Array | string): void => {
      if (typeof contents !== "string") binary = Uint8Array.from(contents);
    },
  });
  if (error) throw new Error(`the core did not compile: ${error.message}\n${stderr.toString()}`);
  return binary;
}
