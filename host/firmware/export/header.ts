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
import type { Api } from "./api.js";
import { C_ERRORS, comment } from "./c-syntax.js";
import { RATE_TYPE } from "./radio-tables.js";
import type { SizedCore } from "./sizing.js";
import { stampedCalls } from "./stamp.js";

type Table = Readonly<Record<string, { readonly id: number; readonly doc: string }>>;

const NODE_LOOP = `airbandit_node node = OPEN;
for (;;) {
  int32_t action = airbandit_node_select(node);
  bool acked = transmit(SETTINGS);
  airbandit_node_feedback_ack(node, acked);
}`;

const RECEIVER_LOOP = `airbandit_receiver receiver = airbandit_receiver_open(AIRBANDIT_CHANNELS, AIRBANDIT_RATES, link_id);
for (;;) {
  int32_t action = AIRBANDIT_ACTION_OF_LISTEN(airbandit_receiver_listen(receiver));
  if (receive(AIRBANDIT_CHANNEL_OF(action), AIRBANDIT_RATE_OF(action), &header)) airbandit_receiver_heard(receiver, header);
}`;

function example({ radio, rates, receiverOnly }: SizedCore): string {
  const sizes = `AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS${rates > 1 ? ", AIRBANDIT_RATES" : ""}`;
  const open = radio
    ? "airbandit_radio_open(seed)"
    : `airbandit_node_open${rates > 1 ? "_rates" : ""}(${sizes}, 0, seed)`;
  const getters = radio
    ? ["airbandit_radio_hz", "airbandit_radio_dbm", "airbandit_radio_rate"]
    : ["AIRBANDIT_CHANNEL_OF", "AIRBANDIT_LEVEL_OF", ...(rates > 1 ? ["AIRBANDIT_RATE_OF"] : [])];
  const settings = getters.map((getter) => `${getter}(action)`).join(", ");
  const loop = receiverOnly ? RECEIVER_LOOP : NODE_LOOP.replace("OPEN", open).replace("SETTINGS", settings);
  return `airbandit_init();\n${loop}`.replace(/^/gm, " *   ");
}

const GUIDE = ` * A negative result is an AIRBANDIT_ERROR_ code, and the call changed nothing. Nothing allocates or blocks. The calls
 * are not reentrant: make them all from one thread or interrupt priority, or under one lock.
 *
 * Compile airbandit.c as C99 or later, at -O2 for speed or -Os for size. It takes these switches:
 *   -DAIRBANDIT_BOUNDS_CHECKS=0     drops the check on each memory access, for speed and size
 *   -DAIRBANDIT_TRAP_HANDLER=name   calls your \`void name(void)\` if a check fails, before the trap instruction
 *   -DAIRBANDIT_UNOPTIMIZED         accepts -O0 as it is, at many times the flash and the stack
 *
 * Under a WebAssembly runtime the constants hold as they are, and airbandit_node_x is the module's export node_x.`;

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

type Macro = readonly [name: string, value: string | number, doc: string];

function sizeMacros(core: SizedCore): Macro[] {
  const { channels, levels, rates } = core;
  const snapshotDoc = `The longest snapshot${core.fresh ? "" : ", of this format or of format 1"}`;
  return [
    ["STRATEGY", `AIRBANDIT_STRATEGY_${constantName(core.strategies[0])}`, "The first strategy of this export"],
    ["CHANNELS", channels, "A node may have this many channels, or fewer"],
    ["LEVELS", levels, "And this many power levels on each, or fewer"],
    ["RATES", rates, "And this many rates, or fewer"],
    ["ACTIONS", channels * levels * rates, "Channels times levels times rates"],
    ["NODES", core.receiverOnly ? 0 : core.nodes, "Nodes open at once"],
    ["RECEIVERS", core.link ? core.nodes : 0, "Receivers open at once"],
    ["TICKET_WINDOW", TICKET_WINDOW, "Feedback is taken for this many of the latest selects"],
    ["SNAPSHOT_BYTES", core.snapshotBytes, snapshotDoc],
    ["MEMORY_BYTES", core.memoryBytes, "All the linear memory that the module touches"],
    ["RAM_BYTES", core.ramBytes, "All the static RAM of airbandit.c"],
    ["GUARD_BYTES", core.guardBytes, "The top of that, which lets nearby accesses share a bounds check"],
  ];
}

const ACTION_MACROS: readonly Macro[] = [
  ["CHANNEL_OF(action)", "((action) / (AIRBANDIT_LEVELS * AIRBANDIT_RATES))", "For a node of the exported size"],
  ["LEVEL_OF(action)", "((action) / AIRBANDIT_RATES % AIRBANDIT_LEVELS)", "Likewise"],
  ["RATE_OF(action)", "((action) % AIRBANDIT_RATES)", "Likewise"],
  ["ACTION(channel, level, rate)", "(((channel) * AIRBANDIT_LEVELS + (level)) * AIRBANDIT_RATES + (rate))", "Likewise"],
];

function linkMacros(headerBytes: number): Macro[] {
  return [
    ["HEADER_BYTES", headerBytes, "What a packet must carry of airbandit_sender_header"],
    ["ACTION_OF_LISTEN(listen)", "airbandit_action_of_listen(listen)", "See that function"],
  ];
}

const LINK_DECLARATIONS = `${comment("A receiver's, likewise")}
typedef int32_t airbandit_receiver;

${comment("What airbandit_receiver_listen returned, as an action at the top level, with which to send the ACK")}
static inline int32_t airbandit_action_of_listen(int32_t place) {
  return place < 0 ? place : AIRBANDIT_ACTION(place / AIRBANDIT_RATES, AIRBANDIT_LEVELS - 1, place % AIRBANDIT_RATES);
}`;

function macros(core: SizedCore, exportId: string): string {
  const { radio } = core;
  const radioMacros: Macro[] = radio
    ? [
        ["RADIO_NAME", JSON.stringify(radio.profile.name), "The profile"],
        ["PAYLOAD_BYTES", radio.payloadBytes, "The packet for which airtimes and the price were worked out"],
      ]
    : [];
  const entries: Macro[] = [
    ["ABI_VERSION", ABI_VERSION, "Of the calls"],
    ["SNAPSHOT_VERSION", SNAPSHOT_VERSION, "Of the stored format"],
    ["EXPORT_ID", `0x${exportId}u`, "Differs between exports of different code or size"],
    ...[
      ...sizeMacros(core),
      ...radioMacros,
      ...ACTION_MACROS,
      ...(core.headerBytes === null ? [] : linkMacros(core.headerBytes)),
    ],
    ["OK", 0, "What a call returns if it has nothing else to return"],
  ];
  return entries
    .map(([name, value, doc]) => {
      const definition = `#define AIRBANDIT_${name} ${value}`;
      return definition.length > 60 ? `${comment(doc)}\n${definition}` : `${definition.padEnd(48)} /**< ${doc}. */`;
    })
    .join("\n");
}

/** The text of airbandit.h. `banner` closes its first comment. */
export function headerText(core: SizedCore, api: Api, exportId: string, banner: string): string {
  const purpose = "airbandit: picks a radio's channel, transmit power and rate each slot, from its own feedback.";
  const parts = [
    `/* ${[purpose, example(core), GUIDE, banner].join("\n *\n")} */`,
    "#ifndef AIRBANDIT_H\n#define AIRBANDIT_H",
    "#include <stdint.h>",
    '#ifdef __cplusplus\nextern "C" {\n#endif',
    macros(core, exportId),
    `${comment("A node's handle, 0 or more; or an error code")}\ntypedef int32_t airbandit_node;`,
    ...(core.link ? [LINK_DECLARATIONS] : []),
    ...(core.radio ? [RATE_TYPE] : []),
    ...enumerations(core),
    ...Object.entries(api).flatMap(([heading, functions]) => [
      `/* ---- ${heading} ---- */`,
      ...functions.map(({ doc, head }) => `${comment(doc)}\n${head};`),
    ]),
    stampedCalls(api, exportId),
    "#ifdef __cplusplus\n}\n#endif",
    "#endif",
  ];
  return `${parts.join("\n\n")}\n`;
}
