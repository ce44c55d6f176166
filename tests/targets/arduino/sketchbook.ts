import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadProfile } from "../../../host/scenarios/profile.js";
import { CLI, ROOT } from "../../support/cli.js";
import { mustRun } from "../../support/exports.js";
import { megaBoard, nativeBoard } from "./boards.js";

const STAND_INS = join(ROOT, "tests/targets/arduino");
const STRICT = "-std=gnu++11 -Wall -Wextra -Wshadow -Werror -fsanitize=undefined -fno-sanitize-recover".split(" ");

/** Exports a library into a new sketchbook, beside the stand-in for RadioLib. Each build gives a maker of boards. */
export async function sketchbook(cwd, radio) {
  cpSync(join(STAND_INS, "RadioLib"), join(cwd, "libraries/RadioLib"), { recursive: true });
  const args = ["export", "--radio", radio, "--as", "arduino", "--out", "libraries/airbandit"];
  // With no ARM compiler in reach, the export spends no time on measuring its size.
  mustRun(process.execPath, [CLI, ...args], { cwd, env: { PATH: "" } });
  const src = join(cwd, "libraries/airbandit/src");
  /** An example's text, with each [from, to] replaced in it. */
  const example = (name, edits) =>
    edits.reduce(
      (text, [from, to]) => {
        if (text.replace(from, to) === text) throw new Error(`${name} has no ${from}`);
        return text.replace(from, to);
      },
      readFileSync(join(src, `../examples/${name}/${name}.ino`), "utf8"),
    );
  const flags = [...STRICT, `-I${src}`, "-Ilibraries/RadioLib", `-I${STAND_INS}/native`];
  const wrapper = readdirSync(src).flatMap((file) => (file.endsWith(".cpp") ? [join(src, file)] : []));
  const standIns = ["libraries/RadioLib/RadioLib.cpp", `${STAND_INS}/native/main.cpp`];
  mustRun("gcc", ["-c", join(src, "airbandit.c")], { cwd });
  mustRun("g++", [...flags, "-c", ...wrapper, ...standIns], { cwd });
  const objects = readdirSync(cwd).filter((file) => file.endsWith(".o"));
  let sketches = 0;
  return {
    src,
    profile: await loadProfile(radio),
    native(name, ...edits) {
      const program = join(cwd, `sketch-${sketches++}`);
      writeFileSync(`${program}.cpp`, example(name, edits));
      mustRun("g++", [...flags, `${program}.cpp`, ...objects, "-o", program], { cwd });
      return () => nativeBoard(program);
    },
    mega(name, ...edits) {
      const [sketch, build] = [join(cwd, name, `${name}.ino`), join(cwd, `${name}-build`)];
      for (const folder of [join(cwd, name), build]) mkdirSync(folder);
      writeFileSync(sketch, example(name, edits));
      const hardware = ["-hardware", "/usr/share/arduino/hardware", "-hardware", "/usr/share/arduino-builder"];
      const board = ["-fqbn", "arduino:avr:mega:cpu=atmega2560", "-prefs=compiler.cpp.extra_flags=-DDECIMAL_DIG=9"];
      const paths = ["-tools", "/usr/bin", "-libraries", join(cwd, "libraries"), "-build-path", build];
      mustRun("arduino-builder", [...hardware, ...board, ...paths, sketch]);
      return () => megaBoard(join(build, `${name}.ino.elf`));
    },
  };
}
