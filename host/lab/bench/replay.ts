// Makes recorded calls on the C export: natively, or on an emulated Cortex-M that counts instructions.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { FUNCTIONS } from "../../core/abi.js";
import { ARM_GCC, PROCESSORS, type Processor } from "../../firmware/export/arm.js";
import { inScratchFolder, runTool, ToolError } from "../../firmware/export/tools.js";
import { packagePath } from "../../support/files.js";
import { type Call, dispatchCases, encodeCalls } from "./recording.js";

export const QEMU = "qemu-system-arm";
export const BOARDS: Readonly<Record<Processor, string>> = { m4f: "mps2-an386", m0: "microbit" };
/** As in ports/replay/replay.c. */
const CALIBRATION_INSTRUCTIONS = 2_000_000;
const CLOCK_RAN_OUT = 0xffffffff;

export interface Replay {
  /** By call. */
  readonly results: number[];
  /** By call, with its arguments and return. Infinity past some 5 million. NaN on the native target. */
  readonly instructions: number[];
  readonly stackBytes: number;
  /** The core's RAM at the end: linear memory, then the guard, which began as bytes of 0xa5. */
  readonly ram: Uint8Array;
}

export type Replayer = (calls: readonly Call[]) => Promise<Replay>;

function decode(bytes: Buffer, calls: readonly Call[]): Replay {
  const end = 8 * calls.length;
  const [emptyTicks, calibrationTicks, stackBytes] = [0, 4, 8].map((offset) => bytes.readUInt32LE(end + offset));
  const instructionsPerTick = CALIBRATION_INSTRUCTIONS / (calibrationTicks - emptyTicks);
  const results = calls.map(({ name }, index) =>
    FUNCTIONS[name].result === "f32" ? bytes.readFloatLE(8 * index) : bytes.readInt32LE(8 * index),
  );
  const instructions = calls.map((_, index) => {
    const ticks = bytes.readUInt32LE(8 * index + 4);
    return ticks === CLOCK_RAN_OUT ? Number.POSITIVE_INFINITY : Math.round((ticks - emptyTicks) * instructionsPerTick);
  });
  return { results, instructions, stackBytes, ram: Uint8Array.from(bytes.subarray(end + 12)) };
}

function replayer(command: string, args: readonly string[]): Replayer {
  return (calls) =>
    inScratchFolder(async (folder) => {
      await writeFile(join(folder, "calls.bin"), encodeCalls(calls));
      await runTool(command, args, folder);
      const bytes = await readFile(join(folder, "results.bin"));
      if (bytes.length < 8 * calls.length + 12) throw new ToolError(`${command} stopped before the last call`);
      return decode(bytes, calls);
    });
}

async function harnessArguments(folder: string): Promise<string[]> {
  await writeFile(join(folder, "calls.inc"), dispatchCases());
  return ["-O2", "-I.", packagePath("ports/replay/replay.c")];
}

/** For the export in `folder`. `command` is a C compiler and any flags for it. */
export async function nativeReplayer(folder: string, [compiler, ...flags]: readonly string[]): Promise<Replayer> {
  await runTool(compiler, [...(await harnessArguments(folder)), ...flags, "airbandit.c", "-o", "replay"], folder);
  return replayer(join(folder, "replay"), []);
}

/** For the export in `folder`, once `compileForArm` has left its object file there. */
export async function armReplayer(folder: string, processor: Processor): Promise<Replayer> {
  const port = packagePath("ports/cortex-m");
  const elf = join(folder, `replay-${processor}.elf`);
  const build = [
    ...[...PROCESSORS[processor].flags, "-ffreestanding", "-DREPLAY_ON_CORTEX_M", `-I${port}`],
    ...[...(await harnessArguments(folder)), join(port, "board.c"), `${processor}.o`],
    ...["-nostdlib", `-L${port}`, `-T${join(port, `${BOARDS[processor]}.ld`)}`, "-lgcc", "-o", elf],
  ];
  await runTool(ARM_GCC, build, folder);
  return replayer(QEMU, [
    ...["-M", BOARDS[processor], "-display", "none", "-monitor", "none", "-serial", "none", "-icount", "shift=7"],
    ...["-semihosting-config", "enable=on,target=native", "-kernel", elf],
  ]);
}
