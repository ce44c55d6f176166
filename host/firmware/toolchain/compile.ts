import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import asc, { type Transform } from "assemblyscript/asc";
import type binaryen from "assemblyscript/binaryen";
import {
  FUNCTIONS,
  type FunctionSpec,
  type Part,
  RECEIVER_BYTES,
  STRATEGIES,
  type StrategyName,
} from "../../core/abi.js";
import { packagePath } from "../../support/files.js";
import { foldOffsets, inlineKernels, resetOptions } from "./optimiser.js";

/** What a build of the core fixes. Whatever is left out is as in the stock module. */
export interface BuildSettings {
  readonly simd?: boolean;
  /** A multiple of 16, under 16 MiB. */
  readonly arenaBytes?: number;
  /** Working memory that all nodes share, in place of their own. Only for a build of `adaptive` alone. */
  readonly sharedWorkBytes?: number;
  /** At most 1024. */
  readonly maxNodes?: number;
  /** Their room is added to `arenaBytes`. Default: as many as nodes, in whatever room those leave. */
  readonly maxReceivers?: number;
  readonly maxActions?: number;
  readonly strategies?: readonly StrategyName[];
  /** Leaves out the code that restores snapshots of format 1. */
  readonly fresh?: boolean;
  /** False leaves out nodes of several rates. */
  readonly rates?: boolean;
  /** False leaves out senders, receivers and the calls for stacks that hop by themselves. */
  readonly link?: boolean;
  /** Leaves out everything but receivers. */
  readonly receiverOnly?: boolean;
  /** For tests: the core checks itself, and traps if a check fails. */
  readonly assertions?: boolean;
}

const PAGE_BYTES = 65536;
const STOCK_NODES = 128;

/** The modules that the package ships in build/. */
export const SHIPPED_BUILDS: Readonly<Record<string, BuildSettings>> = {
  "airbandit.wasm": {},
  "airbandit.simd.wasm": { simd: true },
  "airbandit.large.wasm": { simd: true, arenaBytes: 32 * PAGE_BYTES - belowArenaBytes(1024), maxNodes: 1024 },
};

/** Below the arena lie 16 unused bytes, two words, and a word for each node. */
function belowArenaBytes(nodes: number): number {
  return 16 + 16 * Math.ceil((2 + nodes) / 4);
}

function partsOf({ fresh = false, rates = true, link = true }: BuildSettings): Record<Part, boolean> {
  return { rates, sender: link, receiver: link, hopping: link, migration: !fresh };
}

/** Once a function is no export, the optimiser drops all that only it used. */
export function removeAbsentExports(module: binaryen.Module, settings: BuildSettings): void {
  for (const [name, { part }] of Object.entries<FunctionSpec>(FUNCTIONS)) {
    const isKept = settings.receiverOnly
      ? part === "receiver" || name === "abi_version"
      : part === undefined || partsOf(settings)[part];
    if (!isKept) module.removeExport(name);
  }
}

export function compilerArguments(settings: BuildSettings): string[] {
  const { simd, receiverOnly, maxActions, strategies, sharedWorkBytes = 0, assertions = false } = settings;
  const { maxNodes = STOCK_NODES, arenaBytes: nodesBytes } = receiverOnly ? { maxNodes: 0, arenaBytes: 0 } : settings;
  const maxReceivers = settings.maxReceivers ?? (receiverOnly ? 1 : undefined);
  const receiversBytes = 16 * Math.ceil(((maxReceivers ?? 0) * RECEIVER_BYTES) / 16);
  const arenaBytes = nodesBytes === undefined ? PAGE_BYTES - belowArenaBytes(maxNodes) : nodesBytes + receiversBytes;
  const parts = partsOf(settings);
  const constants = {
    BUILD_ARENA_BYTES: arenaBytes,
    BUILD_SHARED_WORK_BYTES: sharedWorkBytes,
    BUILD_MAX_NODES: maxNodes,
    BUILD_MAX_RECEIVERS: maxReceivers,
    BUILD_MAX_ACTIONS: maxActions,
    BUILD_STRATEGIES: strategies?.reduce((mask, name) => mask | (1 << STRATEGIES[name].id), 0),
    BUILD_RATES: Number(parts.rates),
    BUILD_LINK: Number(parts.sender),
    BUILD_MIGRATION: Number(parts.migration),
  };
  const pages = `${Math.ceil((sharedWorkBytes + belowArenaBytes(maxNodes) + arenaBytes) / PAGE_BYTES)}`;
  return [
    ...["--baseDir", packagePath(""), "--config", "asconfig.json", "--target", simd ? "simd" : "portable"],
    ...["--initialMemory", pages, "--maximumMemory", pages, "--outFile", "core.wasm"],
    ...(assertions ? [] : ["--noAssert"]),
    ...Object.entries(constants).flatMap(([name, value]) => (value === undefined ? [] : ["--use", `${name}=${value}`])),
  ];
}

/** Gives the text to compile in place of a source file's own. */
export type Rewrite = (path: string, source: string) => string;

async function compileAlone(settings: BuildSettings, rewrite: Rewrite): Promise<Uint8Array<ArrayBuffer>> {
  let binary = new Uint8Array();
  resetOptions();
  const afterCompile = (module: binaryen.Module): void => {
    removeAbsentExports(module, settings);
    (settings.simd ? inlineKernels : foldOffsets)(module);
  };
  const { error, stderr } = await asc.main(compilerArguments(settings), {
    transforms: [{ afterCompile } as Transform],
    readFile: async (path: string, folder: string): Promise<string | null> => {
      // The compiler tries several paths for each import.
      const source = await readFile(resolve(folder, path), "utf8").catch(() => null);
      return source === null ? null : rewrite(path, source);
    },
    writeFile: (_name: string, contents: Uint8Array | string): void => {
      if (typeof contents !== "string") binary = Uint8Array.from(contents);
    },
  });
  if (error) throw new Error(`the core did not compile: ${error.message}\n${stderr.toString()}`);
  return binary;
}

/** Compiles take turns, as they share Binaryen's options. */
let latestCompile: Promise<unknown> = Promise.resolve();

/** Compiles the core from the package's AssemblyScript source. Writes no file. */
export function compileCore(
  settings: BuildSettings,
  rewrite: Rewrite = (_, source) => source,
): Promise<Uint8Array<ArrayBuffer>> {
  const binary = latestCompile.then(() => compileAlone(settings, rewrite));
  latestCompile = binary.catch(() => undefined);
  return binary;
}
