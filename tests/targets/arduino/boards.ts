// What a sketch runs on. `resume(reply, clockMs)` runs it to its next call of the stand-in radio, and gives that
// call's bytes, what it printed, and how long it took by its own clock.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { avrInstruction, CPU } from "avr8js";
import { mustRun } from "../../support/exports.js";

/** A sketch built for this computer, where computing takes no time. */
export function nativeBoard(program) {
  const child = spawn(program, { stdio: ["pipe", "pipe", "inherit"] });
  const chunks = child.stdout[Symbol.asyncIterator]();
  return {
    async resume(reply) {
      child.stdin.write(reply);
      const { value, done } = await chunks.next();
      if (done) throw new Error(`${program} has stopped`);
      return { request: value, printed: "", busyMs: 0 };
    },
    async off() {
      child.stdin.end();
      await once(child, "exit");
    },
  };
}

const MEGA = { sramBytes: 0x2100, cyclesPerMs: 16_000, yield: 0x3e, data: 0x4a, flush: 0x4b, ucsr0a: 0xc0, udr0: 0xc6 };

/** A sketch built for the Mega 2560, in an emulator. */
export function megaBoard(elf) {
  mustRun("avr-objcopy", ["-O", "binary", "-R", ".eeprom", elf, `${elf}.bin`]);
  const flash = new Uint8Array(256 * 1024);
  flash.set(readFileSync(`${elf}.bin`));
  const cpu = new CPU(new Uint16Array(flash.buffer), MEGA.sramBytes);
  const symbols = mustRun("avr-nm", [elf]);
  const [millisAt, overflowsAt] = ["timer0_millis", "timer0_overflow_count"].map(
    (name) => Number.parseInt(new RegExp(`^(\\w+) \\w ${name}\\b`, "m").exec(symbols)[1], 16) & 0xffff,
  );
  return {
    resume(reply, clockMs) {
      const [incoming, outgoing, startCycles] = [[...reply], [], cpu.cycles];
      let [printed, waitedMs, flushed] = ["", 0, false];
      const busyMs = () => waitedMs + (cpu.cycles - startCycles) / MEGA.cyclesPerMs;
      // In place of the timer's interrupt, which cannot come while the clock is being read.
      const tick = () => {
        if (!cpu.interruptsEnabled) return;
        cpu.dataView.setUint32(millisAt, clockMs + busyMs(), true);
        cpu.dataView.setUint32(overflowsAt, (clockMs + busyMs()) / 1.024, true);
      };
      cpu.readHooks[MEGA.data] = () => incoming.shift();
      cpu.readHooks[MEGA.ucsr0a] = () => 0x60;
      cpu.writeHooks[MEGA.data] = (byte) => void outgoing.push(byte);
      cpu.writeHooks[MEGA.udr0] = (byte) => {
        printed += String.fromCharCode(byte);
      };
      cpu.writeHooks[MEGA.flush] = () => {
        flushed = true;
      };
      cpu.writeHooks[MEGA.yield] = () => {
        waitedMs++;
        tick();
      };
      for (let step = 0; !flushed; step++) {
        if (step % 4096 === 0) tick();
        if (step > 2e8) throw new Error(`${elf} has stopped calling the radio, and printed: ${printed.slice(0, 80)}`);
        avrInstruction(cpu);
      }
      return { request: Buffer.from(outgoing), printed, busyMs: busyMs() };
    },
    off() {},
  };
}
