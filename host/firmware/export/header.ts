import {
  ABI_VERSION,
  constantName,
  DIAGNOSTICS,
  OPTIONS,
  type OptionSpec,
  SHAPES,
  SNAPSHOT_VERSION,
  STRATEGIES,
  TICKET_WINDOW,
} from "../../core/abi.js";
import { C_ERRORS, C_FUNCTIONS, comment, prototype } from "./c-syntax.js";
import type { SizedCore } from "./sizing.js";

type Table = Readonly<Record<string, { readonly id: number; readonly doc: string }>>;

const GUIDE = ` *
 *   airbandit_init();
 *   airbandit_node node = airbandit_node_open(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, 0, seed);
 *   for (;;) {
 *     int32_t action = airbandit_node_select(node);
 *     bool acked = transmit(AIRBANDIT_CHANNEL_OF(action), AIRBANDIT_LEVEL_OF(action));
 *     airbandit_node_feedback_ack(node, acked);
 *   }
 *
 * A negative result is an AIRBANDIT_ERROR_ code, and the call changed nothing. Nothing allocates or blocks. The calls
 * are not reentrant: make them all from one thread or interrupt priority, or under one lock.
 *
 * Compile airbandit.c as C99 or later, at -O2. It takes two switches:
 *   -DAIRBANDIT_BOUNDS_CHECKS=0     drops the check on each memory access, for speed and size
 *   -DAIRBANDIT_TRAP_HANDLER=name   calls your \`void name(void)\` if a check fails, before the trap instruction
 *
 * Under a WebAssembly runtime the constants hold as they are, and airbandit_node_x is the module's export node_x.`;

const HELPERS = `${comment(
  "Clears the core's memory, which closes every node. Call it first. Returns AIRBANDIT_OK, or AIRBANDIT_ERROR_ARITHMETIC if this build would not give the simulator's bits",
)}
int32_t airbandit_init(void);

${comment('An error code\'s name, such as "BAD_HANDLE". It is "OK" for 0 or more, and never NULL')}
const char *airbandit_error_name(int32_t code);

${comment(
  "Seals a node's state where it lies, points *snapshot at it and returns its length, a multiple of 16. Write it out before the next call that changes a node",
)}
int32_t airbandit_save(airbandit_node node, const void **snapshot);

${comment(
  "Opens a node from a snapshot that the processor can address, as in flash or retained RAM, at any alignment. The node's powers, utility, limits and options come back with it",
)}
airbandit_node airbandit_restore(int32_t strategy, int32_t channels, int32_t levels, const void *snapshot,
                                 int32_t bytes);

${comment(
  "For a snapshot behind a bus or in a file: read it straight into this buffer, then call airbandit_node_restore. NULL if the length is no snapshot's, or there is no room",
)}
void *airbandit_restore_buffer(int32_t bytes);

${comment("The start of linear memory, from which the addresses below count")}
uint8_t *airbandit_memory(void);`;

function enumeration(kind: string, doc: string, table: Table): string {
  const members = Object.entries(table).map(
    ([key, entry]) =>
      `${comment(entry.doc, "  ")}\n  AIRBANDIT_${constantName(kind)}_${constantName(key)} = ${entry.id}`,
  );
  return `${comment(doc)}\nenum airbandit_${kind} {\n${members.join(",\n")}\n};`;
}

function redocumented<Entry extends Table[string]>(
  table: Readonly<Record<string, Entry>>,
  doc: (entry: Entry, key: string) => string,
): Table {
  return Object.fromEntries(Object.entries(table).map(([key, entry]) => [key, { id: entry.id, doc: doc(entry, key) }]));
}

function optionDoc({ doc, strategy, min, max, initial, whole }: OptionSpec): string {
  const owner = strategy === undefined ? "" : ` For ${strategy} only.`;
  return `${doc}. ${whole ? "A whole number from" : "From"} ${min} to ${max}; at first ${initial}.${owner}`;
}

function enumerations({ strategies }: SizedCore): string[] {
  const strategyDoc = ({ doc }: Table[string], key: string): string =>
    strategies.some((name) => name === key) ? doc : `${doc}. Not in this export`;
  return [
    enumeration("strategy", "For airbandit_node_open", redocumented<Table[string]>(STRATEGIES, strategyDoc)),
    enumeration("shape", "For airbandit_node_set_utility. P is in mW", SHAPES),
    enumeration("option", "For airbandit_node_set_option", redocumented<OptionSpec>(OPTIONS, optionDoc)),
    enumeration("diagnostic", "For airbandit_node_diagnostic", DIAGNOSTICS),
    enumeration("error", "Why a call was refused", C_ERRORS),
  ];
}

function macros(core: SizedCore, exportId: string): string {
  const entries: [name: string, value: string | number, doc: string][] = [
    ["ABI_VERSION", ABI_VERSION, "Of the calls"],
    ["SNAPSHOT_VERSION", SNAPSHOT_VERSION, "Of the stored format"],
    ["EXPORT_ID", exportId, "Differs between exports of different code or size"],
    ["STRATEGY", `AIRBANDIT_STRATEGY_${constantName(core.strategies[0])}`, "The first strategy of this export"],
    ["CHANNELS", core.channels, "A node may have this many channels, or fewer"],
    ["LEVELS", core.levels, "And this many power levels on each, or fewer"],
    ["ACTIONS", core.channels * core.levels, "Channels times levels"],
    ["NODES", core.nodes, "Nodes open at once"],
    ["TICKET_WINDOW", TICKET_WINDOW, "Feedback is taken for this many of the latest selects"],
    ["SNAPSHOT_BYTES", core.snapshotBytes, "The longest snapshot"],
    ["MEMORY_BYTES", core.memoryBytes, "All the linear memory that the module touches"],
    ["RAM_BYTES", core.ramBytes, "All the static RAM of airbandit.c"],
    ["CHANNEL_OF(action)", "((action) / AIRBANDIT_LEVELS)", "For a node of AIRBANDIT_LEVELS levels"],
    ["LEVEL_OF(action)", "((action) % AIRBANDIT_LEVELS)", "Likewise"],
    ["OK", 0, "What a call returns if it has nothing else to return"],
  ];
  return entries
    .map(([name, value, doc]) => `${`#define AIRBANDIT_${name} ${value}`.padEnd(48)} /**< ${doc}. */`)
    .join("\n");
}

/** The text of airbandit.h. `banner` opens its first comment. */
export function headerText(core: SizedCore, exportId: string, banner: string): string {
  const parts = [
    `/* airbandit: picks a radio's channel and transmit power each slot, from its own feedback.\n${GUIDE}\n *\n${banner} */`,
    "#ifndef AIRBANDIT_H\n#define AIRBANDIT_H",
    "#include <stdint.h>",
    '#ifdef __cplusplus\nextern "C" {\n#endif',
    macros(core, exportId),
    `${comment("A node's handle, 0 or more; or an error code")}\ntypedef int32_t airbandit_node;`,
    ...enumerations(core),
    "/* ---- Start-up, and snapshots by pointer ---- */",
    HELPERS,
    "/* ---- The module's exports ---- */",
    ...C_FUNCTIONS.map(([name, spec]) => `${comment(spec.doc)}\n${prototype(name, spec)};`),
    "#ifdef __cplusplus\n}\n#endif",
    "#endif",
  ];
  return `${parts.join("\n\n")}\n`;
}
