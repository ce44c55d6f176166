// What the C source takes on a Cortex-M, measured with the ARM compiler.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { DEFAULT_PREFIX, withPrefix } from "./prefix.js";
import { runTool } from "./tools.js";

export const ARM_GCC = "arm-none-eabi-gcc";

export const PROCESSORS = {
  m4f: { label: "Cortex-M4F", flags: ["-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16"] },
  m0: { label: "Cortex-M0", flags: ["-mcpu=cortex-m0", "-mthumb"] },
  m0plus: { label: "Cortex-M0+", flags: ["-mcpu=cortex-m0plus", "-mthumb"] },
} as const;

export type Processor = keyof typeof PROCESSORS;

/** The deepest chain of frames in libgcc's soft-float and division routines, of which GCC's call graph has no sizes. */
const LIBGCC_STACK_BYTES = 48;

export interface Footprint {
  /** Code and constants at -O2, with whatever they need from libgcc. */
  readonly flashBytes: number;
  /** The same at -Os. */
  readonly smallFlashBytes: number;
  readonly ramBytes: number;
  /** The deepest that any call can go. */
  readonly stackBytes: number;
}

/** The longest path through a call graph in GCC's format. The core has no recursion and no indirect calls. */
export function deepestStack(graph: string): number {
  const nodes = graph.matchAll(/^node: \{ title: "([^"]+)".*\\n(\d+) bytes/gm);
  const frames = new Map(Array.from(nodes, ([, name, bytes]) => [name, Number(bytes)]));
  const edges = [...graph.matchAll(/^edge: \{ sourcename: "([^"]+)" targetname: "([^"]+)"/gm)];
  const depths = new Map<string, number>();
  const depth = (name: string): number => {
    const bytes =
      depths.get(name) ??
      (frames.get(name) ?? LIBGCC_STACK_BYTES) +
        Math.max(0, ...edges.filter(([, caller]) => caller === name).map(([, , callee]) => depth(callee)));
    depths.set(name, bytes);
    return bytes;
  };
  return Math.max(...[...frames.keys()].map(depth));
}

export interface ArmBuild {
  readonly boundsChecks?: boolean;
  readonly prefix?: string;
}

/** Compiles the export in `folder` at -O2 to `PROCESSOR.o` there, and links it with no C library to see what it takes. */
export async function compileForArm(folder: string, processor: Processor, build: ArmBuild = {}): Promise<Footprint> {
  const { boundsChecks = true, prefix = DEFAULT_PREFIX } = build;
  const gcc = (command: string): Promise<string> =>
    runTool(ARM_GCC, [...PROCESSORS[processor].flags, ...withPrefix(command, prefix).split(" ")], folder);
  const sizes = async (level: string, output: string): Promise<number[]> => {
    const checks = `-DAIRBANDIT_BOUNDS_CHECKS=${Number(boundsChecks)}`;
    await gcc(`${level} -ffreestanding -fcallgraph-info=su ${checks} -c airbandit.c -o ${output}.o`);
    await gcc(`-nostdlib -Wl,--entry=airbandit_init ${output}.o -lgcc -o ${output}.elf`);
    const printed = await runTool("arm-none-eabi-size", [`${output}.elf`, `${output}.o`], folder);
    const [linked, own] = [1, 2].map((row) => printed.split("\n")[row].trim().split(/\s+/).map(Number));
    // The linked image's RAM would count the linker's padding.
    return [linked[0], own[1], own[2]];
  };
  const [[text, data, bss], [smallText]] = await Promise.all([
    sizes("-O2", processor),
    sizes("-Os", `${processor}-small`),
  ]);
  const stackBytes = deepestStack(await readFile(join(folder, `${processor}.ci`), "utf8"));
  return { flashBytes: text + data, smallFlashBytes: smallText + data, ramBytes: data + bss, stackBytes };
}
