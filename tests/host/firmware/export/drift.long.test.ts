// The module's real exports, the ABI's table (which is the TypeScript types) and the C header must agree.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import wabtReady from "wabt";
import {
  constantName,
  DIAGNOSTICS,
  ERRORS,
  FUNCTIONS,
  OPTIONS,
  SHAPES,
  STRATEGIES,
} from "../../../../host/core/abi.js";
import { moduleBytes } from "../../../../host/core/modules.js";
import { scratchFolder } from "../../../support/cli.js";
import { exportTo } from "../../../support/exports.js";

const folder = scratchFolder();
const wabt = await wabtReady();
const core = await exportTo(folder);
const header = readFileSync(join(folder, "airbandit.h"), "utf8");

function signaturesOf(bytes) {
  const text = wabt.readWasm(Uint8Array.from(bytes), { simd: true }).toText({ inlineExport: true });
  const exports = text.matchAll(/\(func .*?\(export "(\w+)"\).*?(?:\(param ([\w ]+)\) )?\(result (\w+)\)/g);
  return Object.fromEntries(Array.from(exports, ([, name, params = "", result]) => [name, `${params} -> ${result}`]));
}

test.each(["portable", "simd", "large", "exported"])("the %s module's signatures are the table's", (build) => {
  const table = Object.entries(FUNCTIONS).map(([name, { params, result }]) => [
    name,
    `${Object.values(params).join(" ")} -> ${result}`,
  ]);
  expect(signaturesOf(build === "exported" ? core.module : moduleBytes(build))).toEqual(Object.fromEntries(table));
});

test("the header's prototypes are the module's signatures, each with a comment", () => {
  const types = {
    int32_t: "i32",
    uint32_t: "i32",
    airbandit_node: "i32",
    airbandit_receiver: "i32",
    float: "f32",
    void: "",
  };
  const prototypes = header.matchAll(/\*\/\n(\w+) airbandit_((?:node|abi|sender|receiver|link)_\w+)\((.*)\);/g);
  const signatures = Array.from(prototypes, ([, result, name, params]) => {
    const paramTypes = params.split(", ").map((param) => types[param.split(" ")[0]]);
    return [name, `${paramTypes.join(" ")} -> ${types[result]}`];
  });
  expect(Object.fromEntries(signatures)).toEqual(signaturesOf(core.module));
});

test("the header has every constant, each with a value of its own", () => {
  const tables = { STRATEGY: STRATEGIES, SHAPE: SHAPES, OPTION: OPTIONS, DIAGNOSTIC: DIAGNOSTICS, ERROR: ERRORS };
  for (const [kind, table] of Object.entries(tables)) {
    const members = Array.from(header.matchAll(new RegExp(`AIRBANDIT_${kind}_(\\w+) = (-?\\d+)`, "g")));
    const values = Object.fromEntries(members.map(([, name, value]) => [name, Number(value)]));
    for (const [key, { id }] of Object.entries(table)) expect(values[constantName(key)], key).toBe(id);
    expect(new Set(Object.values(values)).size).toBe(members.length);
  }
});

test("the tables' words cannot end a comment of the header", () => {
  expect(header.match(/\*\//g)).toHaveLength(header.match(/\/\*/g).length);
});
