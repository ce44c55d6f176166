// From the compiler's WebAssembly, before it is optimised, to C that reads like the source: its functions, fields,
// locals and constants keep their names. The C compiler does the optimising.

import binaryen from "assemblyscript/binaryen";
import { atom, type Expression, float, integer } from "./expressions.js";
import { cType, FunctionBody, type Surroundings } from "./function-body.js";
import { commentOn, fileOf, globalName, localName, Namespace } from "./names.js";

export interface Translation {
  /** Constants, prototypes and static functions, over ports/c/airbandit_runtime.h. */
  readonly text: string;
  /** By export: the C function behind it. */
  readonly exports: ReadonlyMap<string, string>;
}

/** By path. */
type Sources = ReadonlyMap<string, string>;

interface CFunction {
  readonly name: string;
  readonly file: string;
  readonly access: number;
  readonly mask?: number;
  readonly comment?: string;
  readonly head: string;
  readonly lines: readonly string[];
}

/** These drop what the build's settings have made dead, and leave the rest as it was written. */
const TIDYING = ["dce", "remove-unused-names", "vacuum", "remove-unused-module-elements"];

/** Binaryen has this, and its types do not. */
const { Function: Functions } = binaryen as unknown as {
  Function: { hasLocalName(ref: number, index: number): boolean; getLocalName(ref: number, index: number): string };
};

/** How the runtime's macros are to declare a function with this body. */
function kindOf(lines: readonly string[]): "OPERATION" | "ACCESSOR" | "FUNCTION" {
  if (lines.length !== 1) return "FUNCTION";
  const line = lines[0].trim();
  // Inlined, the fields of one object share a bounds check. At -Os GCC would call a function for each.
  const isField = /^(return )?(\w+_(load|store)\w*\(self, \d+(, \w+)?\)|\w+);$/.test(line);
  // A choice of two constants, such as the address of an export's only node: a caller that knows it checks no field.
  const isKnown = /\? (0|\w+_[A-Z_]+) : (0|\w+_[A-Z_]+);$/.test(line) && !/&&|\|\|/.test(line);
  if (isField || isKnown) return "OPERATION";
  const isPlain = !/\?|&&|\|\|/.test(line) && (line.match(/\w\(| [-+*/] /g)?.length ?? 0) <= 3;
  return isPlain ? "ACCESSOR" : "FUNCTION";
}

class Translator implements Surroundings {
  readonly functions = new Map<string, CFunction>();
  readonly constants = new Map<string, { readonly use: Expression; readonly definition: string }>();
  private readonly names = new Namespace();
  private readonly underWay = new Set<string>();

  constructor(
    private readonly module: binaryen.Module,
    private readonly sources: Sources,
  ) {}

  constant(internalName: string): Expression {
    const known = this.constants.get(internalName);
    if (known !== undefined) return known.use;
    const { mutable, type, init } = binaryen.getGlobalInfo(this.module.getGlobal(internalName));
    if (mutable) throw new Error(`${internalName} is a variable outside linear memory, which the C export lacks`);
    const { value } = binaryen.getExpressionInfo(init) as binaryen.ConstInfo;
    const name = this.names.claim(globalName(internalName));
    const definition = `#define ${name} ((${cType(type)})${(type === binaryen.f32 ? float : integer)(value as number).text})`;
    const use = { ...atom(name), mask: type === binaryen.i32 ? (value as number) : undefined };
    this.constants.set(internalName, { use, definition: definition.replace(/\(f32\)|\(u32\)(?=\(u32\))/, "") });
    return use;
  }

  callee(internalName: string): CFunction {
    const known = this.functions.get(internalName);
    if (known !== undefined) return known;
    if (this.underWay.has(internalName)) throw new Error(`${internalName} calls itself, so its stack has no bound`);
    this.underWay.add(internalName);
    const ref = this.module.getFunction(internalName);
    const { params, vars, results, body } = binaryen.getFunctionInfo(ref);
    const parameterTypes = binaryen.expandType(params);
    const locals = [...parameterTypes, ...vars].map((type, index) => {
      return { type, name: localName(Functions.hasLocalName(ref, index) ? Functions.getLocalName(ref, index) : "") };
    });
    const writer = new FunctionBody(this, locals, parameterTypes.length);
    const lines = writer.translate(body, results);
    const name = this.names.claim(globalName(internalName));
    const parameters = parameterTypes.map((type, index) => `${cType(type)} ${writer.localNames[index]}`);
    const head = `${kindOf(lines)} ${cType(results)} ${name}(${parameters.join(", ") || "void"})`;
    const file = fileOf(internalName);
    const comment = commentOn(internalName, this.sources.get(`${file}.ts`) ?? "");
    const loadedBits = /^ *return i32_load(8|16)_u\(\w+, \d+\);$/.exec(lines.join())?.[1];
    const mask = loadedBits === undefined ? undefined : 2 ** Number(loadedBits) - 1;
    const translated = { name, file, access: writer.access, mask, comment, head, lines };
    this.functions.set(internalName, translated);
    return translated;
  }
}

function definition({ comment, head, lines }: CFunction): string {
  return head.startsWith("FUNCTION")
    ? ["", comment ?? "", `${head} {`, ...lines, "}", ""].join("\n")
    : `${head} { ${lines[0].trim()} }`;
}

function hasInitialData(module: binaryen.Module): boolean {
  return /^ \(data .*"(?!(?:\\00)*"\)$)[^"]+"\)$/m.test(module.emitText());
}

/** A call that has no effect is not written, which can leave its function unused. Callees come before their callers. */
function stillCalled(functions: readonly CFunction[], roots: Iterable<string>): CFunction[] {
  const called = new Set(roots);
  for (const { name, lines } of [...functions].reverse()) {
    if (called.has(name)) for (const callee of lines.join().match(/\w+(?=\()/g) ?? []) called.add(callee);
  }
  return functions.filter(({ name }) => called.has(name));
}

/** Everything that the module's exports reach, grouped by source file. Throws on what the runtime does not cover. */
export function translate(module: binaryen.Module, sources: Sources = new Map()): Translation {
  module.runPasses(TIDYING);
  if (hasInitialData(module)) throw new Error("the core has initialised data, which the C export lacks");
  const translator = new Translator(module, sources);
  const exports = new Map<string, string>();
  for (let index = 0; index < module.getNumExports(); index++) {
    const { kind, name, value } = binaryen.getExportInfo(module.getExportByIndex(index));
    if (kind === binaryen.ExternalFunction) exports.set(name, translator.callee(value).name);
  }
  const functions = stillCalled([...translator.functions.values()], exports.values());
  const files = [...new Set(functions.map(({ file }) => file))].sort();
  const section = (file: string): string =>
    `/* ---- ${file}.ts ---- */\n\n${functions.flatMap((one) => (one.file === file ? [definition(one)] : [])).join("\n")}`;
  const constants = Array.from(translator.constants.values(), (constant) => constant.definition).sort();
  const parts = [constants.join("\n"), functions.map(({ head }) => `${head};`).join("\n"), ...files.map(section)];
  return {
    text: parts
      .join("\n\n")
      .replace(/\n{3,}/g, "\n\n")
      .trim(),
    exports,
  };
}
