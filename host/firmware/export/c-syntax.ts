// The ABI's tables as pieces of C.

import { ERRORS } from "../../core/abi.js";

const LINE_WIDTH = 120;

/** The core's errors, and one that only the C source can meet. Its code leaves room for the core's to grow. */
export const C_ERRORS = {
  ...ERRORS,
  arithmetic: {
    id: -100,
    doc: "float operations are fused, reordered or not rounded to nearest: use -ffp-contract=off -fno-fast-math",
  },
} as const;

/** A comment, wrapped to the line width. */
export function comment(text: string, indent = ""): string {
  const sentence = /[.:]$/.test(text) ? text : `${text}.`;
  const lines = sentence.match(new RegExp(`\\S.{0,${LINE_WIDTH - indent.length - 8}}(?= |$)`, "g")) ?? [];
  return `${indent}/** ${lines.join(`\n${indent} *  `)} */`;
}

/** The entries of an initialiser, wrapped likewise. */
export function listed(entries: readonly string[], indent: string): string {
  const lines: string[] = [];
  for (const entry of entries) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + entry.length + 2 <= LINE_WIDTH) lines[last] += ` ${entry},`;
    else lines.push(`${indent}${entry},`);
  }
  return lines.join("\n");
}

export interface CFunction {
  readonly doc: string;
  readonly head: string;
  readonly body: readonly string[];
}

export function nameOf({ head }: CFunction): string {
  return head.replace(/^.*?(\w+)\(.*/, "$1");
}
