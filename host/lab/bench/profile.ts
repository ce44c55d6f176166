// Where an export's instructions and flash go on the Cortex-M4F, by the source's functions.

import { createReadStream } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ARM_GCC, PROCESSORS } from "../../firmware/export/arm.js";
import { writeExport } from "../../firmware/export/folder.js";
import type { SizedCore } from "../../firmware/export/sizing.js";
import { exportFiles } from "../../firmware/export/sources.js";
import { inScratchFolder, runTool } from "../../firmware/export/tools.js";
import { recordRun } from "./arm-bench.js";
import { linkForArm, qemuReplayer } from "./replay.js";
import { FEEDBACK_KINDS, type FeedbackKind, type Workload } from "./workload.js";

export interface FunctionCost {
  readonly name: string;
  /** At -Os, wherever the function was inlined too. */
  readonly flashBytes: number;
  /** At -O2, in a mean slot, less those of the functions that it calls. */
  readonly instructions: Readonly<Record<FeedbackKind, number>>;
}

/** Shares out weights by address among the functions. An inlined accessor's share goes to its caller. */
async function byFunction(folder: string, file: string, weights: Map<number, number>): Promise<Map<string, number>> {
  const source = await readFile(join(folder, "airbandit.c"), "utf8");
  const listed = new Set(source.match(/(?<=^FUNCTION \w+ )\w+|\bairbandit_\w+/gm));
  const accessors = new Set(source.match(/(?<=^ACCESSOR \w+ )\w+/gm));
  await writeFile(join(folder, "addresses"), Array.from(weights.keys(), (address) => address.toString(16)).join("\n"));
  const printed = await runTool("arm-none-eabi-addr2line", ["-afis", "-e", file, "@addresses"], folder);
  const totals = new Map<string, number>();
  for (const [address, ...frames] of printed.split(/^(?=0x)/m).map((entry) => entry.split("\n"))) {
    const name = frames.find((frame) => listed.has(frame)) ?? frames.findLast((frame) => accessors.has(frame));
    if (name !== undefined) totals.set(name, (totals.get(name) ?? 0) + (weights.get(Number(address)) ?? 0));
  }
  return totals;
}

/** From QEMU's log of each block of instructions when it is translated, and each time that it runs. */
async function runsByAddress(log: string): Promise<Map<number, number>> {
  const blocks = new Map<string, { addresses: number[]; runs: number }>();
  let translated: number[] = [];
  for await (const line of createInterface(createReadStream(log))) {
    if (line.startsWith("0x")) translated.push(Number.parseInt(line, 16));
    if (!line.startsWith("Trace")) continue;
    const key = line.slice(0, line.indexOf("["));
    const block = blocks.get(key) ?? { addresses: translated, runs: 0 };
    blocks.set(key, block);
    block.runs++;
    translated = [];
  }
  const runs = new Map<number, number>();
  for (const block of blocks.values()) {
    for (const address of block.addresses) runs.set(address, (runs.get(address) ?? 0) + block.runs);
  }
  return runs;
}

async function flashByFunction(folder: string): Promise<Map<string, number>> {
  await runTool(ARM_GCC, [...PROCESSORS.m4f.flags, "-Os", "-g", "-c", "airbandit.c", "-o", "small.o"], folder);
  const textBytes = Number(/^\.text +(\d+)/m.exec(await runTool("arm-none-eabi-size", ["-A", "small.o"], folder))?.[1]);
  return byFunction(folder, "small.o", new Map(Array.from({ length: textBytes / 2 }, (_, half) => [2 * half, 2])));
}

/** The costliest first. */
export function profile(core: SizedCore, workload: Workload, horizon: number): Promise<FunctionCost[]> {
  return inScratchFolder(async (folder) => {
    writeExport(folder, await exportFiles(core));
    const flash = await flashByFunction(folder);
    await runTool(ARM_GCC, [...PROCESSORS.m4f.flags, "-O2", "-g", "-c", "airbandit.c", "-o", "m4f.o"], folder);
    const elf = await linkForArm(folder, "m4f", "traced.h");
    const log = join(folder, "trace.log");
    const replay = qemuReplayer(elf, "m4f", ["-d", "in_asm,exec,nochain", "-D", log]);
    const runs: Map<string, number>[] = [];
    for (const kind of FEEDBACK_KINDS) {
      await replay(recordRun(core, workload, kind, horizon).flat());
      runs.push(await byFunction(folder, elf, await runsByAddress(log)));
    }
    const costs = Array.from(new Set([flash, ...runs].flatMap((totals) => [...totals.keys()])), (name) => {
      const means = FEEDBACK_KINDS.map((kind, index) => [kind, (runs[index].get(name) ?? 0) / workload.slots]);
      return { name, flashBytes: flash.get(name) ?? 0, instructions: Object.fromEntries(means) } as FunctionCost;
    });
    const most = ({ instructions }: FunctionCost): number => Math.round(Math.max(...Object.values(instructions)));
    return costs.sort((a, b) => most(b) - most(a) || b.flashBytes - a.flashBytes);
  });
}
