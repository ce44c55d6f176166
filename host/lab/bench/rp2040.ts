// Makes recorded calls on an emulated RP2040, whose Cortex-M0+ counts cycles.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { RP2040 } from "rp2040js";
import { runTool } from "../../firmware/export/tools.js";
import { ReplayPort } from "./port.js";
import type { Call } from "./recording.js";
import { decode, linkForArm, type Replay, type Replayer } from "./replay.js";

const FLASH_ADDRESS = 0x1000_0000;
/** No peripheral of the chip lies here. */
const PORT_ADDRESS = 0x4007_0000;

/** From a counter's value at each mark. The pair of marks after the last call has nothing between them. */
function spans(marks: readonly number[], calls: number): number[] {
  const span = (index: number): number => marks[2 * index + 1] - marks[2 * index];
  return Array.from({ length: calls }, (_, index) => span(index) - span(calls));
}

function run(image: Buffer, calls: readonly Call[]): Replay {
  const chip = new RP2040();
  const { core } = chip;
  const marks = { instructions: [] as number[], cycles: [] as number[] };
  let instructions = 0;
  let isRunning = true;
  const port = new ReplayPort(calls, () => {
    marks.instructions.push(instructions);
    marks.cycles.push(core.cycles);
  });
  const write = (offset: number, value: number): void => port.write(offset / 4, value);
  const readUint32 = (offset: number): number => port.read(offset / 4);
  chip.peripherals[PORT_ADDRESS >>> 12] = { readUint32, writeUint32: write, writeUint32Atomic: write };
  // The program ends in a breakpoint, and so does a trap.
  chip.onBreak = () => {
    isRunning = false;
  };
  chip.flash.set(image);
  core.SP = chip.readUint32(FLASH_ADDRESS);
  core.PC = chip.readUint32(FLASH_ADDRESS + 4) & ~1;
  for (; isRunning; instructions++) core.executeInstruction();
  return {
    ...decode(Buffer.from(port.output), calls),
    instructions: spans(marks.instructions, calls.length),
    cycles: spans(marks.cycles, calls.length),
  };
}

/** For the export in `folder`, once `compileForArm` has left its object file there. */
export async function rp2040Replayer(folder: string): Promise<Replayer> {
  const elf = await linkForArm(folder, "m0plus", "port.h", [`-DREPLAY_PORT=${PORT_ADDRESS}`]);
  await runTool("arm-none-eabi-objcopy", ["-O", "binary", elf, "replay.bin"], folder);
  const image = await readFile(join(folder, "replay.bin"));
  return async (calls) => run(image, calls);
}
