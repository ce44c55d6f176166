// The ABI's tables as pieces of C.

import { constantName, ERRORS, FUNCTIONS, type FunctionSpec, type ValueType } from "../../core/abi.js";

const LINE_WIDTH = 120;

/** The core's errors, and one that only the C source can meet. Its code leaves room for the core's to grow. */
export const C_ERRORS = {
  ...ERRORS,
  arithmetic: {
    id: -100,
    doc: "float operations are fused, reordered or not rounded to nearest: use -ffp-contract=off -fno-fast-math",
  },
} as const;

export const C_FUNCTIONS = Object.entries<FunctionSpec>(FUNCTIONS);

export function errorConstant(name: string): string {
  return `AIRBANDIT_ERROR_${constantName(name)}`;
}

/** A comment, wrapped to the line width. */
export function comment(text: string, indent = ""): string {
  const sentence = /[.:]$/.test(text) ? text : `${text}.`;
  const lines = sentence.match(new RegExp(`\\S.{0,${LINE_WIDTH - indent.length - 8}}(?= |$)`, "g")) ?? [];
  return `${indent}/** ${lines.join(`\n${indent} *  `)} */`;
}

export function parameterType(name: string, type: ValueType): string {
  if (type === "f32") return "float";
  return { node: "airbandit_node", seed: "uint32_t" }[name] ?? "int32_t";
}

export function resultType(name: string, { result }: FunctionSpec): string {
  return parameterType(name === "node_open" || name === "node_restore" ? "node" : "", result);
}

export function prototype(name: string, spec: FunctionSpec): string {
  const params = Object.entries(spec.params).map(([param, type]) => `${parameterType(param, type)} ${param}`);
  return `${resultType(name, spec)} airbandit_${name}(${params.join(", ") || "void"})`;
}
