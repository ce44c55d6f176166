// The replay on processors that only the tests use.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { avrInstruction, CPU } from "avr8js";
import { ReplayPort } from "../../host/lab/bench/port.js";
import { decode, harnessArguments, QEMU_FLAGS, replayer } from "../../host/lab/bench/replay.js";
import { mustRun } from "./exports.js";

export async function riscvReplayer(cwd) {
  const processor = "-march=rv32imac -mabi=ilp32 -mcmodel=medany -ffreestanding".split(" ");
  const layout = "-nostdlib -Wl,--no-relax,--section-start=.start=0x80000000,-Ttext=0x80000100".split(" ");
  const sources = [...(await harnessArguments(cwd, "riscv.h")), "airbandit.c", "-lgcc"];
  mustRun("riscv64-unknown-elf-gcc", [...processor, ...layout, ...sources, "-o", "riscv.elf"], { cwd });
  const machine = ["-M", "virt", "-bios", "none", ...QEMU_FLAGS];
  return replayer("qemu-system-riscv32", [...machine, "-kernel", join(cwd, "riscv.elf")]);
}

/** An ATmega2560, whose `int` has 16 bits. No register of the chip lies at the port. */
export async function avrReplayer(cwd) {
  const [portAddress, flashBytes, ramEnd, jumpToItself] = [0x1f0, 256 * 1024, 0x2200, 0xcfff];
  const sources = [...(await harnessArguments(cwd, "port.h")), "airbandit.c", `-DREPLAY_PORT=${portAddress}`];
  mustRun("avr-gcc", ["-mmcu=atmega2560", "-std=gnu11", ...sources, "-Os", "-o", "avr.elf"], { cwd });
  mustRun("avr-objcopy", ["-O", "binary", "avr.elf", "avr.bin"], { cwd });
  const flash = new Uint8Array(flashBytes);
  flash.set(readFileSync(join(cwd, "avr.bin")));
  return async (calls) => {
    const cpu = new CPU(new Uint16Array(flash.buffer), ramEnd);
    const port = new ReplayPort(calls);
    for (const register of [ReplayPort.HAS_INPUT, ReplayPort.DATA, ReplayPort.MARK]) {
      cpu.readHooks[portAddress + 2 * register] = () => port.read(register);
      cpu.writeHooks[portAddress + 2 * register] = (value) => port.write(register, value);
    }
    // Both the end of main and a trap lead there.
    while (cpu.progMem[cpu.pc] !== jumpToItself) avrInstruction(cpu);
    return decode(Buffer.from(port.output), calls);
  };
}
