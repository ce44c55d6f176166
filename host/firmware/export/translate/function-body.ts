// One function's tree of WebAssembly as lines of C.

import binaryen from "assemblyscript/binaryen";
import { declareLocals } from "./declarations.js";
import { Access, atom, BINARY, call, choice, type Expression, float, integer, UNARY } from "./expressions.js";
import { Namespace } from "./names.js";

type Tree = binaryen.ExpressionRef;

/** What a function may refer to outside itself. */
export interface Surroundings {
  callee(internalName: string): { readonly name: string; readonly access: number; readonly mask?: number };
  constant(internalName: string): Expression;
}

export interface Local {
  readonly name: string;
  readonly type: binaryen.Type;
}

/** Where a branch to a block or a loop goes, and the variable that takes its value. */
interface Target {
  readonly label: string;
  readonly result?: string;
}

function info<Info extends binaryen.ExpressionInfo>(tree: Tree): Info {
  return binaryen.getExpressionInfo(tree) as Info;
}

function is(tree: Tree | undefined, id: number): tree is Tree {
  return tree !== undefined && binaryen.getExpressionId(tree) === id;
}

/** A tree as a list of statements. */
function sequence(tree: Tree): Tree[] {
  const isList = is(tree, binaryen.BlockId) && !info<binaryen.BlockInfo>(tree).name;
  return isList ? info<binaryen.BlockInfo>(tree).children.flatMap(sequence) : [tree];
}

function isJumpTo(tree: Tree | undefined, name: string): boolean {
  if (!is(tree, binaryen.BreakId)) return false;
  const jump = info<binaryen.BreakInfo>(tree);
  return jump.name === name && !jump.condition;
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function unsupported(tree: Tree): never {
  throw new Error(`the C export has no translation of ${binaryen.emitText(tree).trim().split(/\s/)[0].slice(1)}`);
}

export function cType(type: binaryen.Type): string {
  const name = { [binaryen.i32]: "u32", [binaryen.f32]: "f32", [binaryen.none]: "void" }[type];
  if (name === undefined) throw new Error("the C export has no types but i32 and f32");
  return name;
}

export class FunctionBody {
  readonly localNames: readonly string[];
  /** The most that the function does to linear memory. */
  access: number = Access.none;
  private lines: string[] = [];
  private readonly names = new Namespace();
  private readonly variables = new Map<string, string>();
  private readonly targets = new Map<string, Target>();
  /** The targets that `break` and `continue` now reach. */
  private nearby: { break?: string; continue?: string } = {};

  constructor(
    private readonly surroundings: Surroundings,
    locals: readonly Local[],
    parameterCount: number,
  ) {
    this.localNames = locals.map(({ name, type }, index) =>
      index < parameterCount ? this.names.claim(name) : this.variable(name, type),
    );
  }

  translate(body: Tree, result: binaryen.Type): string[] {
    this.statement(body, result === binaryen.none ? undefined : "return");
    return indented(declareLocals(this.lines, this.variables));
  }

  private variable(wanted: string, type: binaryen.Type): string {
    const name = this.names.claim(wanted);
    this.variables.set(name, cType(type));
    return name;
  }

  /** Returns the lines that `write` wrote, in place of keeping them. */
  private aside<T>(write: () => T): [lines: string[], result: T] {
    const kept = this.lines;
    this.lines = [];
    const written: [string[], T] = [this.lines, write()];
    this.lines = kept;
    return written;
  }

  private touching(access: number, expression: Expression): Expression {
    this.access = Math.max(this.access, access);
    return { ...expression, access: Math.max(access, expression.access) };
  }

  /** WebAssembly evaluates operands from the left and C in any order, so one that a later one could disturb is held. */
  private operands(trees: readonly Tree[], holdsWrites = false): Expression[] {
    const parts = trees.map((tree) => this.aside(() => this.value(tree)));
    const values = parts.map(([, value]) => value);
    let laterLines: string[] = [];
    let laterAccess: number = Access.none;
    for (let index = parts.length - 1; index >= 0; index--) {
      const [lines, { text, access, literal }] = parts[index];
      const isChanged = laterLines.some((line) => text.match(/\w+/g)?.includes(/(\w+) [-+]?= /.exec(line)?.[1] ?? ""));
      const isRaced = access > Access.none && (laterLines.length > 0 || access + laterAccess > Access.writes);
      if (literal === undefined && (isChanged || isRaced || (holdsWrites && access === Access.writes))) {
        values[index] = atom(this.variable("held", binaryen.getExpressionType(trees[index])));
        lines.push(`${values[index].text} = ${text};`);
      }
      laterLines = [...lines, ...laterLines];
      laterAccess = Math.max(laterAccess, access);
    }
    this.lines.push(...laterLines);
    return values;
  }

  /** Writes whatever must come first, and returns the rest as an expression. */
  private value(tree: Tree, isTested = false): Expression {
    switch (binaryen.getExpressionId(tree)) {
      case binaryen.ConstId: {
        const { type, value } = info<binaryen.ConstInfo>(tree);
        return (cType(type) === "f32" ? float : integer)(value as number);
      }
      case binaryen.LocalGetId:
        return atom(this.localNames[info<binaryen.LocalGetInfo>(tree).index]);
      case binaryen.LocalSetId:
        return atom(this.assignLocal(tree));
      case binaryen.GlobalGetId:
        return this.surroundings.constant(info<binaryen.GlobalGetInfo>(tree).name);
      case binaryen.UnaryId: {
        const { op, value } = info<binaryen.UnaryInfo>(tree);
        return (UNARY.get(op) ?? unsupported(tree))(this.value(value, op === binaryen.EqZInt32));
      }
      case binaryen.BinaryId: {
        const { op, left, right } = info<binaryen.BinaryInfo>(tree);
        const [first, second] = this.operands([left, right]);
        return (BINARY.get(op) ?? unsupported(tree))(first, second);
      }
      case binaryen.SelectId: {
        const { ifTrue, ifFalse, condition } = info<binaryen.SelectInfo>(tree);
        const [yes, no, test] = this.operands([ifTrue, ifFalse, condition], true);
        return choice(test, yes, no, isTested);
      }
      case binaryen.CallId: {
        const { target, operands } = info<binaryen.CallInfo>(tree);
        const { name, access, mask } = this.surroundings.callee(target);
        return { ...this.touching(access, call(name, this.operands(operands))), mask };
      }
      case binaryen.LoadId: {
        const { type, bytes, isSigned, ptr, offset } = info<binaryen.LoadInfo>(tree);
        const width = bytes === 4 ? "" : `${8 * bytes}_${isSigned ? "s" : "u"}`;
        const name = `${cType(type).replace("u", "i")}_load${width}`;
        return this.touching(Access.reads, call(name, [this.value(ptr), integer(offset)]));
      }
      case binaryen.StoreId: {
        const { bytes, ptr, offset, value } = info<binaryen.StoreInfo>(tree);
        const [address, stored] = this.operands([ptr, value]);
        const name = `${cType(binaryen.getExpressionType(value)).replace("u", "i")}_store${bytes === 4 ? "" : 8 * bytes}`;
        return this.touching(Access.writes, call(name, [address, integer(offset), stored]));
      }
      case binaryen.IfId:
        return this.ifValue(tree, isTested);
      case binaryen.BlockId:
        return this.blockValue(tree, isTested);
      default:
        return unsupported(tree);
    }
  }

  private throughVariable(tree: Tree): Expression {
    const result = this.variable("result", binaryen.getExpressionType(tree));
    this.statement(tree, `${result} =`);
    return atom(result);
  }

  /** The value of a tree if it takes no statement. */
  private plainValue(tree: Tree, isTested = false): Expression | undefined {
    if (binaryen.getExpressionType(tree) === binaryen.unreachable) return undefined;
    const [lines, value] = this.aside(() => this.value(tree, isTested));
    return lines.length === 0 ? value : undefined;
  }

  private plainChoice(tree: Tree, isTested: boolean): Expression | undefined {
    const { condition, ifTrue, ifFalse } = info<binaryen.IfInfo>(tree);
    const yes = this.plainValue(ifTrue, isTested);
    const no = yes && this.plainValue(ifFalse, isTested);
    return yes && no && choice(this.value(condition, true), yes, no, isTested);
  }

  private ifValue(tree: Tree, isTested: boolean): Expression {
    return this.plainChoice(tree, isTested) ?? this.throughVariable(tree);
  }

  private blockValue(tree: Tree, isTested: boolean): Expression {
    if (info<binaryen.BlockInfo>(tree).name) return this.throughVariable(tree);
    const trees = sequence(tree);
    for (const child of trees.slice(0, -1)) this.statement(child);
    return this.value(trees[trees.length - 1], isTested);
  }

  private assignLocal(tree: Tree): string {
    const { index, value } = info<binaryen.LocalSetInfo>(tree);
    const name = this.localNames[index];
    const assignment = `${name} = ${this.value(value).text};`;
    this.lines.push(assignment.replace(/^(\w+) = \1 ([-+]) ([\w.]+);$/, "$1 $2= $3;"));
    return name;
  }

  /** `taker`, such as "return" or "x =", gets the tree's value. */
  private statement(tree: Tree, taker?: string): void {
    const id = binaryen.getExpressionId(tree);
    if (id === binaryen.BlockId) this.block(tree, taker);
    else if (id === binaryen.IfId) this.branch(tree, taker);
    else if (id === binaryen.LoopId) this.loop(tree, taker);
    else if (id === binaryen.BreakId) this.jump(tree);
    else if (id === binaryen.UnreachableId) this.lines.push("trap();");
    else if (id === binaryen.DropId) this.statement(info<binaryen.DropInfo>(tree).value);
    else if (id === binaryen.ReturnId) {
      const { value } = info<binaryen.ReturnInfo>(tree);
      if (value) this.statement(value, "return");
      else this.lines.push("return;");
    } else if (id !== binaryen.NopId) {
      const { text, form, access } = this.value(tree);
      if (taker !== undefined) this.lines.push(`${taker} ${text};`);
      else if (access === Access.writes) this.lines.push(form === "atom" ? `${text};` : `(void)(${text});`);
    }
  }

  private statements(trees: readonly Tree[], taker?: string): void {
    for (const [index, tree] of trees.entries()) this.statement(tree, index === trees.length - 1 ? taker : undefined);
  }

  private branch(tree: Tree, taker?: string): void {
    const { condition, ifTrue, ifFalse } = info<binaryen.IfInfo>(tree);
    const whole = taker !== undefined && ifFalse ? this.plainChoice(tree, false) : undefined;
    if (whole !== undefined) {
      this.lines.push(`${taker} ${whole.text};`);
      return;
    }
    const head = `if (${this.value(condition, true).text})`;
    const [yes] = this.aside(() => this.statement(ifTrue, taker));
    const [no] = this.aside(() => ifFalse && this.statement(ifFalse, taker));
    if (no.length > 0) this.lines.push(`${head} {`, ...indented(yes), "} else {", ...indented(no), "}");
    else if (yes.length === 1 && /^(return|break|continue|goto)\b/.test(yes[0])) this.lines.push(`${head} ${yes[0]}`);
    else this.lines.push(`${head} {`, ...indented(yes), "}");
  }

  private target(name: string, result?: string): Target {
    const target = { label: this.names.claim(name.replace(/.*[/#.](?=.*\|)|\|.*/g, "")), result };
    this.targets.set(name, target);
    return target;
  }

  private block(tree: Tree, taker?: string): void {
    const { name, children } = info<binaryen.BlockInfo>(tree);
    const trees = children.flatMap(sequence);
    const last = trees[trees.length - 1];
    if (!name) {
      this.statements(trees, taker);
      return;
    }
    const target = this.target(name, taker);
    if (is(last, binaryen.LoopId)) {
      this.statements(trees.slice(0, -1));
      this.loop(last, taker, name);
    } else this.statements(trees, taker);
    if (this.lines.at(-1) === `goto ${target.label};`) this.lines.pop();
    if (this.lines.some((line) => line.endsWith(`goto ${target.label};`))) this.lines.push(`${target.label}:;`);
  }

  private jump(tree: Tree): void {
    const { name, condition, value } = info<binaryen.BreakInfo>(tree);
    const { label, result } = this.targets.get(name) ?? unsupported(tree);
    if (condition && value) unsupported(tree);
    if (value) this.statement(value, result);
    if (value && result === "return") return;
    const word = name === this.nearby.break ? "break" : name === this.nearby.continue ? "continue" : `goto ${label}`;
    this.lines.push(condition ? `if (${this.value(condition, true).text}) ${word};` : `${word};`);
  }

  /** `exit` names the block that ends with the loop. */
  private loop(tree: Tree, taker?: string, exit?: string): void {
    const { name, body } = info<binaryen.LoopInfo>(tree);
    const { label } = this.target(name);
    const outer = this.nearby;
    const [lines] = this.aside(() => {
      if (this.testedLoop(name, body, exit)) return;
      this.nearby = { break: exit, continue: name };
      const [inner] = this.aside(() => this.statement(body, taker));
      const rest = inner.at(-1) === "continue;" ? inner.slice(0, -1) : [...inner, "break;"];
      this.lines.push("for (;;) {", ...indented(rest), "}");
    });
    this.nearby = outer;
    if (lines.some((line) => line.endsWith(`goto ${label};`))) this.lines.push(`${label}:;`);
    this.lines.push(...lines);
  }

  /** Writes a loop of the form `if (test) { ...; repeat }` as `for` or `while`. False if it has another form. */
  private testedLoop(name: string, body: Tree, exit?: string): boolean {
    const [only, ...others] = sequence(body);
    if (others.length > 0 || !is(only, binaryen.IfId)) return false;
    const { condition, ifTrue, ifFalse } = info<binaryen.IfInfo>(only);
    const trees = sequence(ifTrue);
    const test = !ifFalse && isJumpTo(trees.pop(), name) && this.plainValue(condition, true);
    if (!test) return false;
    const last = trees.at(-1);
    const [step] = this.aside(() => trees.length > 1 && is(last, binaryen.LocalSetId) && this.assignLocal(last));
    const hasStep = step.length === 1;
    if (hasStep) trees.pop();
    const turn = trees.at(-1);
    const next = hasStep ? is(turn, binaryen.BlockId) && info<binaryen.BlockInfo>(turn).name : name;
    this.nearby = { break: exit, continue: next || undefined };
    const [inner] = this.aside(() => this.statements(trees));
    const head = hasStep ? `for (; ${test.text}; ${step[0].slice(0, -1)})` : `while (${test.text})`;
    this.lines.push(`${head} {`, ...indented(inner), "}");
    return true;
  }
}
