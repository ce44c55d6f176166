// Every function of an export's C interface. The header declares these, and the source defines them.

import { constantName, ERRORS, FUNCTIONS, type FunctionSpec, type ValueType } from "../../core/abi.js";
import { type CFunction, listed } from "./c-syntax.js";
import { radioFunctions } from "./radio-tables.js";
import type { SizedCore } from "./sizing.js";

/** By the heading that they have in the header. */
export type Api = Readonly<Record<string, readonly CFunction[]>>;

function cType(name: string, type: ValueType): string {
  if (type === "f32") return "float";
  const types = { node: "airbandit_node", receiver: "airbandit_receiver", seed: "uint32_t", link_id: "uint32_t" };
  return types[name as keyof typeof types] ?? "int32_t";
}

function exported(name: string, { params, result, doc }: FunctionSpec, inner: string): CFunction {
  const handle = /^(node|receiver)_(open|restore)(_rates)?$/.exec(name)?.[1] ?? "";
  const declared = Object.entries(params).map(([param, type]) => `${cType(param, type)} ${param}`);
  const args = Object.entries(params).map(([param, type]) => (type === "i32" ? `(u32)${param}` : param));
  return {
    doc,
    head: `${cType(handle, result)} airbandit_${name}(${declared.join(", ") || "void"})`,
    body: [`return ${result === "i32" ? "(s32)" : ""}${inner}(${args.join(", ")});`],
  };
}

function startUp({ receiverOnly }: SizedCore): CFunction[] {
  const byCode = new Map<number, string>(Object.entries(ERRORS).map(([key, { id }]) => [-id, constantName(key)]));
  const names = Array.from(
    { length: Math.max(...byCode.keys()) },
    (_, index) => `"${byCode.get(index + 1) ?? "UNKNOWN"}\\0"`,
  );
  return [
    {
      doc: "Clears the core's memory, which closes every handle. Call it first. Returns AIRBANDIT_OK, or AIRBANDIT_ERROR_ARITHMETIC if this build would not give the simulator's bits",
      head: "int32_t airbandit_init(void)",
      body: [
        "for (size_t i = 0; i < AIRBANDIT_MEMORY_BYTES / 4; i++) memory.words[i] = 0;",
        `return ${receiverOnly ? "AIRBANDIT_OK" : "arithmetic_is_exact() ? AIRBANDIT_OK : AIRBANDIT_ERROR_ARITHMETIC"};`,
      ],
    },
    {
      doc: 'An error code\'s name, such as "BAD_HANDLE". It is "OK" for 0 or more, and never NULL',
      head: "const char *airbandit_error_name(int32_t code)",
      body: [
        "const char *name =",
        ...listed(names, "    ").replaceAll(",", "").split("\n"),
        '    "UNKNOWN";',
        'if (code >= 0) return "OK";',
        'if (code == AIRBANDIT_ERROR_ARITHMETIC) return "ARITHMETIC";',
        `for (int32_t passed = -1; passed > code && passed >= -${names.length}; passed--) {`,
        "  while (*name++ != '\\0') {}",
        "}",
        "return name;",
      ],
    },
    {
      doc: "The start of linear memory, from which the module's addresses count",
      head: "uint8_t *airbandit_memory(void)",
      body: ["return memory.bytes;"],
    },
  ];
}

function restoring(name: string, doc: string, sizes: readonly string[]): CFunction {
  return {
    doc,
    head: `airbandit_node airbandit_${name}(${sizes.map((size) => `int32_t ${size}`).join(", ")}, const void *snapshot, int32_t bytes)`,
    body: [
      "if (snapshot == NULL) return AIRBANDIT_ERROR_SNAPSHOT_CORRUPT;",
      "const int32_t address = airbandit_node_restore_address(bytes);",
      "if (address < 0) return address;",
      "copy_bytes(memory.bytes + address, snapshot, (size_t)bytes);",
      `return airbandit_node_${name}(${sizes.join(", ")}, bytes);`,
    ],
  };
}

function snapshots({ hasRates }: SizedCore): CFunction[] {
  const kind = ["strategy", "channels", "levels"];
  return [
    {
      doc: "Seals a node's state where it lies, points *snapshot at it and returns its length, a multiple of 16. Write it out before the next call that changes a node",
      head: "int32_t airbandit_save(airbandit_node node, const void **snapshot)",
      body: [
        "if (snapshot == NULL) return AIRBANDIT_ERROR_OUT_OF_RANGE;",
        "const int32_t address = airbandit_node_snapshot(node);",
        "*snapshot = address < 0 ? NULL : memory.bytes + address;",
        "return airbandit_node_snapshot_bytes(node);",
      ],
    },
    restoring(
      "restore",
      "Opens a node from a snapshot that the processor can address, as in flash or retained RAM, at any alignment. The node's powers, utility, limits and options come back with it",
      kind,
    ),
    ...(hasRates ? [restoring("restore_rates", "The same for a node of several rates", [...kind, "rates"])] : []),
    {
      doc: "For a snapshot behind a bus or in a file: read it straight into this buffer, then call airbandit_node_restore. NULL if the length is no snapshot's, or there is no room",
      head: "void *airbandit_restore_buffer(int32_t bytes)",
      body: [
        "const int32_t address = airbandit_node_restore_address(bytes);",
        "return address < 0 ? NULL : memory.bytes + address;",
      ],
    },
  ];
}

/** `exports` names the translated function behind each of the module's exports. */
export function apiOf(core: SizedCore, exports: ReadonlyMap<string, string>): Api {
  return {
    "Start-up": startUp(core),
    ...(core.radio && { "This radio": radioFunctions(core.radio, !core.receiverOnly) }),
    ...(!core.receiverOnly && { "Snapshots by pointer": snapshots(core) }),
    "The module's exports": Object.entries<FunctionSpec>(FUNCTIONS).flatMap(([name, spec]) => {
      const inner = exports.get(name);
      return inner === undefined ? [] : [exported(name, spec, inner)];
    }),
  };
}
