// Calls made on a module in Node, written down so that another target can make the same ones.

import { type CoreExports, FUNCTIONS, type FunctionSpec } from "../../core/abi.js";

export type FunctionName = keyof typeof FUNCTIONS;
export type CoreCalls = Pick<CoreExports, FunctionName>;

export interface Call {
  readonly name: FunctionName;
  readonly args: readonly number[];
  readonly result: number;
}

/** Runs `drive` on a module, and returns every call that it made. */
export function record(abi: CoreCalls, drive: (abi: CoreCalls) => void): Call[] {
  const calls: Call[] = [];
  const recorders = (Object.keys(FUNCTIONS) as FunctionName[]).map((name) => [
    name,
    (...args: number[]): number => {
      const result = abi[name](...args);
      calls.push({ name, args, result });
      return result;
    },
  ]);
  drive(Object.fromEntries(recorders) as CoreCalls);
  return calls;
}

const NAMES = Object.keys(FUNCTIONS);
const CALL_BYTES = 28;

/** The contents of calls.bin; see ports/replay/replay.c. */
export function encodeCalls(calls: readonly Call[]): Buffer {
  const bytes = Buffer.alloc(calls.length * CALL_BYTES);
  for (const [index, { name, args }] of calls.entries()) {
    let offset = bytes.writeInt32LE(NAMES.indexOf(name), index * CALL_BYTES);
    for (const [place, type] of Object.values(FUNCTIONS[name].params).entries()) {
      offset = type === "f32" ? bytes.writeFloatLE(args[place], offset) : bytes.writeInt32LE(args[place] | 0, offset);
    }
  }
  return bytes;
}

/** The contents of calls.inc: a case of C for each function that the export's header declares. */
export function dispatchCases(header: string): string {
  const cases = Object.entries<FunctionSpec>(FUNCTIONS).map(([name, { params, result }], index) => {
    if (!new RegExp(`^\\w+ airbandit_${name}\\(`, "m").test(header)) return "";
    const args = Object.values(params).map((type, place) => `${"abcdef"[place]}.${type}`);
    return `case ${index}: TIMED(out->value.${result} = airbandit_${name}(${args.join(", ")})); break;\n`;
  });
  return cases.join("");
}
