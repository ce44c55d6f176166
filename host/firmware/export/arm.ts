// What the C source takes on a Cortex-M, measured with the ARM compiler.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { runTool } from "./tools.js";

export const ARM_GCC = "arm-none-eabi-gcc";

export const PROCESSORS = {
  m4f: {
    label: "Cortex-M4F",
    flags: ["-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16"],
    /** For an estimate with no compiler at hand: flash = base + perModuleByte * the module's length. */
    flash: { base: 0, perModuleByte: 1.3 },
  },
  m0: { label: "Cortex-M0", flags: ["-mcpu=cortex-m0", "-mthumb"], flash: { base: 3500, perModuleByte: 1.8 } },
} as const;

export type Processor = keyof typeof PROCESSORS;

/** The deepest chain of frames in libgcc's soft-float and division routines, of which GCC's call graph has no sizes. */
const LIBGCC_STACK_BYTES = 48;

export interface Footprint {
  /** Code and constants, with whatever they need from libgcc. */
  readonly flashBytes: number;
  readonly ramBytes: number;
  /** The deepest that any call can go. */
  readonly stackBytes: number;
}

/** The longest path through a call graph in GCC's format. The core has no recursion and no indirect calls. */
function deepestStack(graph: string): number {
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

/** Compiles the export in `folder` to `PROCESSOR.o` there, and links it with no C library to see what it takes. */
export async function compileForArm(folder: string, processor: Processor, boundsChecks = true): Promise<Footprint> {
  const { flags } = PROCESSORS[processor];
  const compile = ["-O2", "-ffreestanding", "-fcallgraph-info=su", `-DAIRBANDIT_BOUNDS_CHECKS=${Number(boundsChecks)}`];
  await runTool(ARM_GCC, [...flags, ...compile, "-c", "airbandit.c", "-o", `${processor}.o`], folder);
  const link = ["-nostdlib", "-Wl,--entry=airbandit_init", `${processor}.o`, "-lgcc", "-o", `${processor}.elf`];
  await runTool(ARM_GCC, [...flags, ...link], folder);
  const sizes = await runTool("arm-none-eabi-size", [`${processor}.elf`], folder);
  const [text, data, bss] = sizes.split("\n")[1].trim().split(/\s+/).map(Number);
  const stackBytes = deepestStack(await readFile(join(folder, `${processor}.ci`), "utf8"));
  return { flashBytes: text + data, ramBytes: data + bss, stackBytes };
}
