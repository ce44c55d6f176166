// Makes recorded calls on the C export: natively, or on an emulated Cortex-M that counts instructions.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { FUNCTIONS } from "../../core/abi.js";
import { ARM_GCC, PROCESSORS, type Processor } from "../../firmware/export/arm.js";
import { inScratchFolder, runTool, ToolError } from "../../firmware/export/tools.js";
import { packagePath } from "../../support/files.js";
import { type Call, dispatchCases, encodeCalls } from "./recording.js";

export const QEMU = "qemu-system-arm";
export const BOARDS: Readonly<Record<Processor, string>> = { m4f: "mps2-an386", m0: "microbit", m0plus: "rp2040" };
/** As in ports/replay/replay.c. */
const CALIBRATION_INSTRUCTIONS = 2_000_000;
const CLOCK_RAN_OUT = 0xffffffff;

export interface Replay {
  /** By call. */
  readonly results: number[];
  /** By call, with its arguments and return. Infinity past some 5 million. NaN where nothing counts. */
  readonly instructions: number[];
  /** By call, where the emulator counts them. */
  readonly cycles?: number[];
  readonly stackBytes: number;
  /** The core's RAM at the end: linear memory, then the guard, which began as bytes of 0xa5. */
  readonly ram: Uint8Array;
}

export type Replayer = (calls: readonly Call[]) => Promise<Replay>;

/** Reads results.bin. */
export function decode(bytes: Buffer, calls: readonly Call[]): Replay {
  const end = 8 * calls.length;
  if (bytes.length < end + 12) throw new ToolError("the target stopped before the last call");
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

/** For a program that reads calls.bin and writes results.bin. */
export function replayer(command: string, args: readonly string[]): Replayer {
  return (calls) =>
    inScratchFolder(async (folder) => {
      await writeFile(join(folder, "calls.bin"), encodeCalls(calls));
      await runTool(command, args, folder);
      return decode(await readFile(join(folder, "results.bin")), calls);
    });
}

/** What a C compiler needs to build the replay for the export in `folder`. `platform` is a header in ports/replay. */
export async function harnessArguments(folder: string, platform: string): Promise<string[]> {
  await writeFile(join(folder, "calls.inc"), dispatchCases(await readFile(join(folder, "airbandit.h"), "utf8")));
  return ["-O2", "-I.", `-DREPLAY_PLATFORM="${platform}"`, packagePath("ports/replay/replay.c")];
}

/** For the export in `folder`. `command` is a C compiler and any flags for it. */
export async function nativeReplayer(folder: string, [compiler, ...flags]: readonly string[]): Promise<Replayer> {
  const harness = await harnessArguments(folder, "native.h");
  await runTool(compiler, [...harness, ...flags, "airbandit.c", "-o", "replay"], folder);
  return replayer(join(folder, "replay"), []);
}

/** Links the replay with the object file that `compileForArm` left in `folder`, and returns the program's path. */
export async function linkForArm(
  folder: string,
  processor: Processor,
  platform: string,
  flags: readonly string[] = [],
): Promise<string> {
  const port = packagePath("ports/cortex-m");
  const elf = join(folder, `replay-${processor}.elf`);
  const build = [
    ...[...PROCESSORS[processor].flags, "-ffreestanding", ...flags, `-I${port}`],
    ...[...(await harnessArguments(folder, platform)), join(port, "board.c"), `${processor}.o`],
    ...["-nostdlib", `-L${port}`, `-T${join(port, `${BOARDS[processor]}.ld`)}`, "-lgcc", "-o", elf],
  ];
  await runTool(ARM_GCC, build, folder);
  return elf;
}

export const QEMU_FLAGS = [
  ...["-display", "none", "-monitor", "none", "-serial", "none"],
  ...["-semihosting-config", "enable=on,target=native"],
];

export function qemuReplayer(elf: string, processor: Processor, flags: readonly string[]): Replayer {
  return replayer(QEMU, ["-M", BOARDS[processor], ...QEMU_FLAGS, ...flags, "-kernel", elf]);
}

/** Counts instructions under QEMU, for the export that `compileForArm` compiled in `folder`. */
export async function armReplayer(folder: string, processor: Processor): Promise<Replayer> {
  return qemuReplayer(await linkForArm(folder, processor, "cortex-m.h"), processor, ["-icount", "shift=7"]);
}
