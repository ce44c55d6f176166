import { type Command, Option } from "commander";
import { MAX_ACTIONS, type StrategyName } from "../../core/abi.js";
import { ARM_GCC, PROCESSORS } from "../../firmware/export/arm.js";
import { type ExportSummary, exportRadio } from "../../firmware/export/export.js";
import { MAX_NODES } from "../../firmware/export/sizing.js";
import { counted } from "../../lab/report/wording.js";
import { InputError } from "../../support/errors.js";
import { packagePath } from "../../support/files.js";
import { wholeNumber } from "../arguments.js";
import { coreStrategyList } from "../core-strategies.js";
import { count, print, printJson, printTable, warn } from "../output.js";

interface Flags {
  readonly channels: number;
  readonly levels: number;
  readonly nodes: number;
  readonly strategy: StrategyName[];
  readonly out: string;
  readonly json?: boolean;
}

const HELP = `
Examples:
  airbandit export --channels 16 --levels 4 --out radio
  airbandit export --channels 8 --levels 2 --nodes 10 --strategy adaptive,bewas --out gateway`;

function printSummary(summary: ExportSummary): void {
  const { nodes, channels, levels, strategies, targets } = summary;
  const radio = `${counted(nodes, "node")} of ${counted(channels, "channel")} at ${counted(levels, "power level")}`;
  print(`Exported ${strategies.join(", ")} for ${radio} to ${summary.folder}

  airbandit.h                        the API, documented
  airbandit.c, airbandit_runtime.h   the core as plain C99, for a board with no WebAssembly runtime
  airbandit.wasm, airbandit_wasm.h   the module, and the same bytes as a C array
`);
  const rows = targets.map(({ processor, measured, flashBytes, ramBytes, stackBytes }) => [
    `C on a ${PROCESSORS[processor].label}`,
    `${count(flashBytes)} bytes`,
    `${count(ramBytes)} bytes`,
    stackBytes === null ? "" : `${count(stackBytes)} bytes`,
    measured ? `measured with ${ARM_GCC} -O2` : `flash is an estimate; measuring it needs ${ARM_GCC}`,
  ]);
  const wasm = [`${count(summary.moduleBytes)} bytes`, `${count(summary.memoryBytes)} bytes`];
  printTable(
    ["", "Flash", "RAM", "Stack", ""],
    [...rows, ["WebAssembly", ...wasm, "", "plus the runtime's own"]],
    [0, 4],
  );
  print(`\nA snapshot takes ${count(summary.snapshotBytes)} bytes. Next: ${packagePath("docs/firmware.md")}`);
}

async function run({ channels, levels, nodes, strategy, out, json }: Flags): Promise<void> {
  if (out === "") throw new InputError("--out needs a folder's name");
  const summary = await exportRadio({ channels, levels, nodes, strategies: strategy }, out, warn);
  if (json) printJson(summary);
  else printSummary(summary);
}

export function register(program: Command): void {
  program
    .command("export")
    .description("write the core sized for one radio, as a module and as plain C with its header")
    .requiredOption("--channels <n>", "channels to choose among", wholeNumber(1, MAX_ACTIONS))
    .option("--levels <n>", "power levels on each channel", wholeNumber(1, MAX_ACTIONS), 1)
    .option("--nodes <n>", "nodes open at once: one for each link", wholeNumber(1, MAX_NODES), 1)
    .addOption(
      new Option("--strategy <names>", "what to compile in, separated by commas: adaptive, bewas, bfpls, berts or all")
        .argParser(coreStrategyList)
        .default(["adaptive"], "adaptive"),
    )
    .requiredOption("--out <folder>", "where to write; other files there are left alone")
    .option("--json", "print the sizes as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
