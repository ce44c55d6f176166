import { type Command, Option } from "commander";
import { MAX_CHANNELS, MAX_MODES, MAX_RATES, type StrategyName } from "../../core/abi.js";
import { ARM_GCC, PROCESSORS } from "../../firmware/export/arm.js";
import { type ExportSummary, exportRadio } from "../../firmware/export/export.js";
import { DEFAULT_PREFIX, parsePrefix, withPrefix } from "../../firmware/export/prefix.js";
import { type ExportSettings, MAX_NODES } from "../../firmware/export/sizing.js";
import { PACKAGES } from "../../firmware/packages/index.js";
import { counted } from "../../lab/report/wording.js";
import { loadProfile } from "../../scenarios/profile.js";
import { planRadio } from "../../scenarios/profile-plan.js";
import { InputError } from "../../support/errors.js";
import { packagePath } from "../../support/files.js";
import { wholeNumber } from "../arguments.js";
import { coreStrategyList } from "../core-strategies.js";
import { type PartFlags, partsOf, withPartFlags } from "../export-parts.js";
import { count, print, printJson, printTable, warn } from "../output.js";
import { addRadioOptions } from "../radio-options.js";

interface Flags extends PartFlags {
  readonly channels?: number;
  readonly levels: number;
  readonly radio?: string;
  readonly saving?: number;
  readonly payload?: number;
  readonly nodes: number;
  readonly strategy: StrategyName[];
  readonly receiverOnly?: boolean;
  readonly prefix: string;
  readonly as?: keyof typeof PACKAGES;
  readonly out: string;
  readonly json?: boolean;
}

const HELP = `
--radio also writes that radio's tables and a call that opens a ready node. It implies --fresh.

Examples:
  airbandit export --radio lora-eu868 --out radio
  airbandit export --radio lora-eu868 --as arduino --out ~/Arduino/libraries/airbandit
  airbandit export --channels 16 --levels 4 --fresh --out radio
  airbandit export --channels 16 --receiver-only --prefix rx --out receiver
  airbandit export --channels 8 --levels 2 --nodes 10 --strategy adaptive,bewas --out gateway`;

const PLAIN_FILES = `  airbandit.h                        the API, documented
  airbandit.c, airbandit_runtime.h   the core as plain C99, for a board with no WebAssembly runtime
  airbandit.wasm, airbandit_wasm.h   the module, and the same bytes as a C array`;

function subjectOf({ nodes, channels, levels, rates, strategies, receiverOnly, radio }: ExportSummary): string {
  const named = radio === null ? "" : ` (${radio})`;
  const band = counted(channels, "channel");
  const withRates = rates > 1 ? ` and ${rates} rates` : "";
  if (receiverOnly) return `${counted(nodes, "receiver")} of ${band}${withRates}${named}`;
  const size = `${band} at ${counted(levels, "power level")}${withRates}`;
  return `${strategies.join(", ")} for ${counted(nodes, "node")} of ${size}${named}`;
}

function fileList({ files, prefix }: ExportSummary): string {
  if (!files.includes(`${prefix}.wasm`)) return files.map((name) => `  ${name}`).join("\n");
  const rows = withPrefix(PLAIN_FILES, prefix)
    .split("\n")
    .map((line) => line.split(/ {3,}/));
  const width = Math.max(...rows.map(([names]) => names.length));
  return rows.map(([names, what]) => `${names.padEnd(width)}   ${what}`).join("\n");
}

function printNotes(summary: ExportSummary, page: string): void {
  const { snapshotBytes, headerBytes, receiverOnly, freshSaves, targets } = summary;
  print("");
  if (freshSaves !== null) {
    const flash = `${targets[0].measured ? "" : "about "}${count(freshSaves.flashBytes)} of flash`;
    print("This export also restores the snapshots of release 0.1 (format 1). If no board holds one, --fresh saves");
    print(
      `${count(freshSaves.ramBytes)} bytes of RAM, ${flash} and ${count(freshSaves.snapshotBytes)} of a snapshot's room.`,
    );
  }
  if (headerBytes !== null) print(`A link's header takes ${counted(headerBytes, "byte")} of each packet.`);
  const snapshot = receiverOnly ? "" : `A snapshot takes ${count(snapshotBytes)} bytes. `;
  print(`${snapshot}Next: ${packagePath(`docs/${page}.md`)}`);
}

function printSummary(summary: ExportSummary, page: string): void {
  print(`Exported ${subjectOf(summary)} to ${summary.folder}\n\n${fileList(summary)}\n`);
  const rows = summary.targets.map(({ processor, flashBytes, smallFlashBytes, ramBytes, stackBytes }) => [
    `C on a ${PROCESSORS[processor].label}`,
    `${count(flashBytes)} bytes`,
    `${count(ramBytes)} bytes`,
    stackBytes === null ? "" : `${count(stackBytes)} bytes`,
    smallFlashBytes === null
      ? `flash is an estimate, on the high side; measuring it needs ${ARM_GCC}`
      : `measured with ${ARM_GCC} -O2; flash is ${count(smallFlashBytes)} at -Os`,
  ]);
  const wasm = [`${count(summary.moduleBytes)} bytes`, `${count(summary.memoryBytes)} bytes`];
  printTable(
    ["", "Flash", "RAM", "Stack", ""],
    [...rows, ["WebAssembly", ...wasm, "", "plus the runtime's own"]],
    [0, 4],
  );
  printNotes(summary, page);
}

async function sizeOf(flags: Flags): Promise<Pick<ExportSettings, "channels" | "levels" | "rates" | "radio">> {
  const { channels, levels, rates, saving, payload } = flags;
  if (flags.radio !== undefined) {
    const radio = planRadio(await loadProfile(flags.radio), { saving, payloadBytes: payload });
    return { radio, channels: radio.frequenciesHz.length, levels: radio.powersDbm.length, rates: radio.rates.length };
  }
  if (saving !== undefined || payload !== undefined) throw new InputError("--saving and --payload need --radio");
  if (channels === undefined) throw new InputError("say what to export for: --channels <n>, or --radio <name>");
  return { channels, levels, rates: typeof rates === "number" ? rates : 1 };
}

async function run(flags: Flags): Promise<void> {
  const { nodes, strategy: strategies, receiverOnly, out } = flags;
  if (out === "") throw new InputError("--out needs a folder's name");
  if (receiverOnly && !flags.link) throw new InputError("--receiver-only with --no-link leaves nothing");
  const prefix = parsePrefix(flags.prefix);
  const settings = { ...(await sizeOf(flags)), ...partsOf(flags), nodes, strategies, receiverOnly, prefix };
  const summary = await exportRadio(settings, out, warn, flags.as && PACKAGES[flags.as]);
  if (flags.json) printJson(summary);
  else printSummary(summary, flags.as ?? "firmware");
}

export function register(program: Command): void {
  const size = (flag: string, doc: string, most: number): Option =>
    new Option(flag, doc).argParser(wholeNumber(1, most)).conflicts("radio");
  const command = program
    .command("export")
    .description("write the core sized for one radio, as a module and as plain C with its header");
  addRadioOptions(command)
    .addOption(size("--channels <n>", "channels to choose among", MAX_CHANNELS))
    .addOption(size("--levels <n>", "power levels on each channel", MAX_MODES).default(1))
    .addOption(size("--rates <n>", "rates at each level (default: 1)", MAX_RATES))
    .option("--nodes <n>", "nodes open at once, one for each link, and as many receivers", wholeNumber(1, MAX_NODES), 1)
    .addOption(
      new Option("--strategy <names>", "what to compile in, separated by commas: adaptive, bewas, bfpls, berts or all")
        .argParser(coreStrategyList)
        .default(["adaptive"], "adaptive"),
    );
  withPartFlags(command)
    .addOption(new Option("--receiver-only", "leave out everything but a link's receivers").conflicts("strategy"))
    .option("--prefix <name>", "what the names of files, functions and macros start with", DEFAULT_PREFIX)
    .addOption(
      new Option("--as <package>", "lay it out for Arduino and PlatformIO, or for CMake, Zephyr and ESP-IDF").choices(
        Object.keys(PACKAGES),
      ),
    )
    .requiredOption("--out <folder>", "where to write; other files there are left alone")
    .option("--json", "print the sizes as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
